import fc from 'fast-check';
import { equalXml, learnOptions } from '../../src';
import { seeded } from '../support/arbitraries';

/** A repeatable stream of random numbers from 0 to 1. */
const randomFrom = (seed) => () => ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) >>> 8) / 2 ** 24;
const digits = (random, count, base) =>
  Array.from({ length: count }, () => Math.floor(random() * base).toString(base)).join('');
const instant = (random) => new Date(1.7e12 + Math.floor(random() * 1e11));

/** What a program may write differently on every run. `run` counts the runs, so that no two agree by chance. */
const NOISE = {
  time: (random) => instant(random).toISOString(),
  httpDate: (random) => instant(random).toUTCString(),
  unixTime: (random) => `${Math.floor(+instant(random) / 1000)}`,
  uuid: (random) => [8, 4, 4, 4, 12].map((count) => digits(random, count, 16)).join('-'),
  message: (random, run) => `order 77 took ${run + 1}${digits(random, 2, 10)}ms`,
  count: (random, run) => `order 77 had ${run + 1}${digits(random, 2, 10)} visits`,
  temporaryName: (random, run) => `/tmp/build-${'wxyz'[run]}${digits(random, 7, 36)}/out.o`,
  rounding: (random, run) => `${12.5 + (run + random()) * 1e-14}`,
};

const record = fc.record({
  noise: fc.option(fc.constantFrom(...Object.keys(NOISE)), { nil: undefined }),
  inAttribute: fc.boolean(),
  isShuffled: fc.boolean(),
  hasId: fc.boolean(),
});

/** One run's document. `steady` gives each value that is the same in all runs, and may edit it. */
function documentOf(records, seed, run, steady = (value) => value) {
  const random = randomFrom(seed + 7919 * run);
  const parts = records.map(({ noise, inAttribute, isShuffled, hasId }, at) => {
    const value = noise ? NOISE[noise](random, run).replace(/(?<=order )77|out(?=\.)/, steady) : steady(`plain${at}`);
    const id = `n${run}${digits(random, 5, 36)}${at}`;
    const tags = ['a', 'b', 'c', 'd'].map((tag) => `<tag>${steady(tag + at)}</tag>`);
    const turn = isShuffled ? run : 0;
    return `<item name="${steady(`item${at}`)}"${inAttribute ? ` value="${value}"` : ''}>
      <text>${inAttribute ? steady('none') : value}</text>
      <tags>${[...tags.slice(turn), ...tags.slice(0, turn)].join('')}</tags>
      ${hasId ? `<clip id="${id}"/><use clip="url(#${id})" n="${steady(`${at}`)}"/>` : ''}
    </item>`;
  });
  return `<r>${parts.join('')}</r>`;
}

test('after three runs a fourth is equal, and an edit to any value that never varied is still reported', () => {
  fc.assert(
    fc.property(fc.array(record, { minLength: 1, maxLength: 5 }), fc.nat(), fc.nat(), (records, seed, pick) => {
      const runs = [0, 1, 2].map((run) => documentOf(records, seed, run));
      const options = learnOptions(runs);
      let count = 0;
      expect(
        equalXml(
          runs[0],
          documentOf(records, seed, 3, (value) => (count++, value)),
          options,
        ),
      ).toBe(true);
      let at = 0;
      const edited = documentOf(records, seed, 3, (value) => (at++ === pick % count ? `${value}9` : value));
      expect(equalXml(runs[0], edited, options)).toBe(false);
    }),
    seeded(1500),
  );
});

test.each([
  ['a spelling', '<r n="1.0"/>', '<r n="1"/>', { as: { '/r/@n': 'number' } }],
  ['the order of classes', '<r class="a b"/>', '<r class="b a"/>', { as: { '/r/@class': 'tokens' } }],
  [
    'rounding in a list of numbers',
    '<r p="0.1,2 3,4"/>',
    '<r p="0.10000001,2 3,4"/>',
    { as: { '/r/@p': 'numbers' }, tolerance: { '/r/@p': 1e-7 } },
  ],
  [
    'a text without a pattern',
    '<r><q>Seize the day</q></r>',
    '<r><q>Less is more!</q></r>',
    { ignore: ['/r/q/text()'] },
  ],
  [
    'one date of several',
    '<r><head><date>2026-01-01</date></head><p><date>1999-01-01</date></p></r>',
    '<r><head><date>2026-01-02</date></head><p><date>1999-01-01</date></p></r>',
    { mask: { '/r/head/date': '\\d{4}-\\d\\d-\\d\\d' } },
  ],
  [
    'a comment',
    '<!--Built 09:30:11--><!--Licence--><r/>',
    '<!--Built 10:00:00--><!--Licence--><r/>',
    { mask: { '/comment()[1]': '\\d\\d?:\\d\\d:\\d\\d(?:[.,]\\d+)?' } },
  ],
  [
    'durations of which some agree by chance',
    '<r><t name="a" time="0"/><t name="b" time="0.2"/></r>',
    '<r><t name="a" time="0"/><t name="b" time="0.3"/></r>',
    { mask: { '/r/t/@time': '^\\d+(?:\\.\\d+)?$' } },
  ],
  [
    'a shuffled plist',
    '<plist><dict><key>a</key><true/><key>b</key><false/></dict></plist>',
    '<plist><dict><key>b</key><false/><key>a</key><true/></dict></plist>',
    { preset: ['plist'] },
  ],
  ['a name with stray hyphens', '<r k="a1-bcd2"/>', '<r k="wxy3-z4"/>', { mask: { '/r/@k': '^[\\w-]{7}$' } }],
  ['an element that comes and goes', '<r><a/><b/></r>', '<r><a/></r>', {}],
])('for %s it learns this', (_, first, second, options) => {
  expect(learnOptions([first, second])).toEqual(options);
});

test('it builds on the options that are given, and keeps what their mask matches', () => {
  const runs = ['<r a="1"><m>host-7 at 09:30:11</m></r>', '<r a="2"><m>host-7 at 09:41:52</m></r>'];
  const options = learnOptions(runs, { ignore: ['//@a'], mask: { '//m': 'host-\\d' } });
  expect(options.ignore).toEqual(['//@a']);
  expect(equalXml(runs[0], '<r><m>host-8 at 12:00:00</m></r>', options)).toBe(true);
});

test('one run is too few', () => {
  expect(() => learnOptions(['<r/>'])).toThrow('two or more runs');
});

import { strToU8, zipSync } from 'fflate';
import { useFolder } from '../support/command';

const { read, write, xmldiff } = useFolder();
const CLOCK = '\\d\\d?:\\d\\d:\\d\\d(?:[.,]\\d+)?';
const stamped = (second, more = '') => `<r at="09:30:0${second}">${more}</r>`;

test('it prints a config, and explains each rule with a count and an example', async () => {
  for (const run of [1, 2]) write(`${run}.xml`, stamped(run));
  const { status, stdout, stderr } = await xmldiff('learn 1.xml 2.xml');
  expect([status, JSON.parse(stdout)]).toEqual([0, { mask: { '/r/@at': CLOCK } }]);
  expect(stderr).toBe('mask /r/@at: a time varies in 1 value, such as "09:30:01" and "09:30:02"\n');
});

test('what comes and goes is listed, with the exit status 1', async () => {
  write('1.xml', stamped(1, '<a/>'));
  write('2.xml', stamped(2, '<a/><warning/>'));
  const { status, stdout, stderr } = await xmldiff('learn 1.xml 2.xml');
  expect([status, Object.keys(JSON.parse(stdout))]).toEqual([1, ['mask']]);
  expect(stderr).toContain('\n  2.xml: added /r/warning\n');
});

test('in folders, a rule that only some files need goes in an override, which holds in other folders too', async () => {
  for (const run of [1, 2, 3]) {
    write(`run${run}/a.xml`, stamped(run, '<id>5</id>'));
    write(`run${run}/sub/b[1].xml`, stamped(run, `<id>${run}</id>`));
  }
  expect((await xmldiff('learn run1 run2 -o xmldiff.config.json')).status).toBe(0);
  expect(JSON.parse(read('xmldiff.config.json'))).toEqual({
    mask: { '/r/@at': CLOCK },
    overrides: [{ files: ['b\\[1\\].xml'], mask: { '/r/id': expect.any(String) } }],
  });
  expect((await xmldiff('verify run1 run3')).status).toBe(0);
  write('run3/a.xml', stamped(3, '<id>6</id>'));
  expect((await xmldiff('verify run1 run3')).status).toBe(1);
});

test('a file that one run lacks is listed', async () => {
  for (const name of ['x/a.xml', 'x/b.xml', 'y/a.xml']) write(name, '<r/>');
  expect(await xmldiff('learn x y')).toMatchObject({ status: 1, stderr: expect.stringMatching(/y.b\.xml is missing/) });
});

test('it keeps the rules of the config that applies, of the file that it replaces, and of the flags', async () => {
  for (const run of [1, 2]) write(`${run}.xml`, stamped(run));
  write('s.xsd', '<schema xmlns="http://www.w3.org/2001/XMLSchema"/>');
  write('xmldiff.config.json', '{ "ignore": ["//a"], "schema": "s.xsd", "tolerance": 1 }');
  write('ci/c.json', '{ "ignore": ["//b"], "presets": { "ours": { "strict": true } } }');
  await xmldiff('learn 1.xml 2.xml --ignore-comments -o ci/c.json');
  expect(JSON.parse(read('ci/c.json'))).toEqual({
    ignore: ['//a', '//b'],
    schema: '../s.xsd',
    tolerance: 1,
    presets: { ours: { strict: true } },
    ignoreComments: true,
    mask: { '/r/@at': CLOCK },
  });
});

test('it does not replace a file that is no config, or one of the runs', async () => {
  for (const run of [1, 2]) write(`${run}.xml`, stamped(run));
  write('notes.txt', 'keep');
  for (const name of ['notes.txt', '2.xml']) expect((await xmldiff(`learn 1.xml 2.xml -o ${name}`)).status).toBe(2);
  expect([read('notes.txt'), read('2.xml')]).toEqual(['keep', stamped(2)]);
});

test('it learns from the parts of packages', async () => {
  for (const run of [1, 2])
    write(`${run}.zip`, zipSync({ 'meta.xml': strToU8(stamped(run)), 'a.xml': strToU8('<a/>') }));
  expect(JSON.parse((await xmldiff('learn 1.zip 2.zip')).stdout)).toEqual({ mask: { '/r/@at': CLOCK } });
});

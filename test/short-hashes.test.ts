// A hash may only suggest. Here every hash in memory has 4 bits, so nearly all of them collide.
import fc from 'fast-check';

jest.mock('../src/kernel/hash', () => {
  const cut = ([name, hash]) => [name, (...inputs) => hash(...inputs) & 15];
  return Object.fromEntries(Object.entries(jest.requireActual('../src/kernel/hash')).map(cut));
});
// The kernel in WebAssembly has the real hashes built in.
jest.mock('../src/platform/node/wasm', () => ({ loadKernel: () => undefined }));

// An import would run before the mocks.
const { canonicalizeXml, diffXml, equalXml, formatDiff, mergeXml, patchXml } = jest.requireActual('../src');
const { hashString } = jest.requireMock('../src/kernel/hash');
const { comparison, ruledComparison, seeded } = jest.requireActual('./support/arbitraries');
const { byLines } = jest.requireActual('./support/markers');
const { optionsForNormalForm } = jest.requireActual('./support/normal-form');
const { recordMerge } = jest.requireActual('./support/record-merges');

test('the hashes are short', () => {
  expect(new Set(Array.from({ length: 500 }, (_, at) => hashString(`${at}`))).size).toBe(16);
});

test.each([
  ['switches', comparison],
  ['rules', ruledComparison],
])('under %s, the result of a comparison and both patches are right', (_, pairs) => {
  const law = ({ a, b, options: given }) => {
    const options = optionsForNormalForm({ a, b, options: given });
    const wanted = canonicalizeXml(b, options);
    const diff = diffXml(a, b, options);
    const equal = canonicalizeXml(a, options) === wanted;
    expect([equalXml(a, b, options), diff.equal, diff.changes.length === 0]).toEqual([equal, equal, equal]);
    for (const format of ['diffgram', 'rfc5261'])
      expect(canonicalizeXml(patchXml(a, formatDiff(diff, format)), options)).toBe(wanted);
  };
  fc.assert(fc.property(pairs, law), seeded(1000));
});

test('a clean merge of records is the right one, or else the one by lines', () => {
  const { seed, numRuns } = seeded(1500);
  let clean = 0;
  for (let run = 0; run < 3 * numRuns; run++) {
    const { documents, expected } = recordMerge((Math.abs(seed) % 1000) * 100_000 + run);
    const { merged, conflicts } = mergeXml(...documents);
    if (conflicts.length > 0) continue;
    clean++;
    if (!expected || !equalXml(merged, expected, { unordered: ['/list'] }))
      expect([documents, merged]).toEqual([documents, byLines(documents)]);
  }
  expect(clean).toBeGreaterThan(numRuns);
});

test('an edit never lands on another record whose key has the same hash', () => {
  const user = (id, admin) => `<r><user id="u${id}" admin="${admin}"/></r>`;
  for (let id = 1; id < 100; id++)
    for (const options of [{}, { keys: { '//user': '@id' } }])
      expect(mergeXml(user(0, 'no'), user(id, 'no'), user(0, 'yes'), options).conflicts).toHaveLength(1);
});

test('records still pair by their keys, and paths still name them', () => {
  const list = (ids, value) => `<r>${ids.map((id) => `<p id="k${id}">${value}${id}</p>`).join('')}</r>`;
  const ids = Array.from({ length: 60 }, (_, at) => 7 * at);
  const { changes } = diffXml(list(ids, 'old'), list(ids.toReversed(), 'new'), {
    ignoreChildOrder: true,
    detect: false,
  });
  expect(changes.map(({ before, after }) => [before.path, after.path])).toEqual(
    ids.toReversed().map((id) => Array(2).fill(`/r/p[@id='k${id}']/text()`)),
  );
});

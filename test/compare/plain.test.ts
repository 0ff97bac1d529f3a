import fc from 'fast-check';
import { Mark } from '../../src/compare/normal-tree';
import { normalize } from '../../src/compare/normalize';
import { resolveOptions } from '../../src/rules/resolve';
import { readXml } from '../../src/xml/read/read';
import { comparison, ruledComparison, seeded } from '../support/arbitraries';
import { KERNELS } from '../support/kernels';

// The module itself, for jest.spyOn. An import gives a copy.
const plain = jest.requireActual('../../src/compare/plain');

afterEach(() => jest.restoreAllMocks());

test.each(KERNELS)('in %s, plain nodes get the marks and hashes that the normalizer would give them', (_, kernel) => {
  const { hashPlainNodes } = plain;
  let [window, skipped] = [0, 0];
  jest.spyOn(plain, 'hashPlainNodes').mockImplementation((_, normal, rules) => {
    const { size } = normal.tree;
    const left = window ? hashPlainNodes(kernel, normal, rules, window) : Int32Array.from(Array(size).keys());
    skipped += size - left.length;
    return left;
  });
  fc.assert(
    fc.property(fc.oneof(comparison, ruledComparison), fc.constantFrom(16, 60, 1000), ({ b, options }, size) => {
      const settings = resolveOptions(options);
      const [quick, full] = [size, 0].map((value) => {
        window = value;
        const { marks, hashes, tree } = normalize(readXml(b, 'test', settings), settings);
        return [
          marks.join(),
          hashes.filter((_, node) => !((marks[node] | marks[tree.parent(node)]) & Mark.Hidden)).join(),
        ];
      });
      expect(quick).toEqual(full);
    }),
    seeded(1500),
  );
  expect(skipped).toBeGreaterThan(2 * seeded(1500).numRuns);
});

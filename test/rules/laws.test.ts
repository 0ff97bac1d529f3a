import fc from 'fast-check';
import { canonicalizeXml, diffXml, equalXml, formatDiff, patchXml } from '../../src';
import { resolveOptions } from '../../src/rules/resolve';
import { Selector } from '../../src/xml/xpath/selector';
import { readXml } from '../../src/xml/read/read';
import { lenientComparison, ruledComparison, seeded } from '../support/arbitraries';
import { optionsForNormalForm } from '../support/normal-form';

const holds = (arbitrary, law, runs = 1500) => fc.assert(fc.property(arbitrary, law), seeded(runs));

test('a document equals itself, and only placeholders and subset care which comes first', () => {
  holds(lenientComparison, ({ a, b, options }) => {
    expect(equalXml(a, a, options)).toBe(true);
    const symmetric = { ...options, placeholders: false, subset: false };
    expect(equalXml(a, b, symmetric)).toBe(equalXml(b, a, symmetric));
  });
});

test('the verdict and the list of changes agree, and keys change neither', () => {
  holds(lenientComparison, ({ a, b, options }) => {
    const equal = equalXml(a, b, { ...options, keys: undefined });
    expect([equalXml(a, b, options), diffXml(a, b, options).changes.length === 0]).toEqual([equal, equal]);
  });
});

test('the canonical forms agree with the verdict', () => {
  holds(ruledComparison, ({ a, b, options }) => {
    const even = optionsForNormalForm({ a, b, options });
    expect(canonicalizeXml(a, even) === canonicalizeXml(b, even)).toBe(equalXml(a, b, even));
  });
});

test.each(['diffgram', 'rfc5261'] as const)('patching with the diff as %s gives an equal document', (format) => {
  holds(lenientComparison, ({ a, b, options }) => {
    const patched = patchXml(a, formatDiff(diffXml(a, b, options), format));
    expect(diffXml(patched, b, options).changes).toEqual([]);
  });
});

test("a change's path selects that node alone", () => {
  holds(ruledComparison, ({ a, b, options }) => {
    for (const { before } of diffXml(a, b, options).changes) {
      if (before) expect(selected(a, before.path, options)).toEqual([[before.line, before.column]]);
    }
  });
});

function selected(xml, path, options) {
  const settings = resolveOptions(options);
  const tree = readXml(xml, 'test', settings);
  const positions = new Selector(tree, settings).nodes(path).map((node) => tree.source.position(tree.start(node)));
  return positions.map(({ line, column }) => [line, column]);
}

import { resolveOptions } from '../../src/rules/resolve';
import { readXml } from '../../src/xml/read/read';
import { longTest } from '../support/long';

const read = (xml) => readXml(xml, 'a', resolveOptions({ maxDepth: 2e6 }));

test('records share a scope only if they declare the same in the same order', () => {
  const declarations = ['p="1" xmlns:q="2"', 'p="1" xmlns:q="2"', 'q="2" xmlns:p="1"', 'q="2" xmlns:p="3"'];
  const tree = read(`<r>${declarations.map((each) => `<i xmlns:${each}/>`).join('')}</r>`);
  const scopes = tree.children(tree.root()).map((node) => tree.scope(node));
  expect(scopes[1]).toBe(scopes[0]);
  expect(scopes.map((scope) => [...scope.bindings()].slice(0, 2).flat().join(''))).toEqual([
    'p1q2',
    'p1q2',
    'q2p1',
    'q2p3',
  ]);
});

longTest('bindings are found at every level of a nest that is deeper than a tree remembers', () => {
  const depth = 1_100_000;
  const tree = read(`<r xmlns:p="urn:1">${'<i>'.repeat(depth)}${'</i>'.repeat(depth)}</r>`);
  let bound = 0;
  for (let node = tree.size - depth; node < tree.size; node++) if (tree.scope(node).uriOf('p') === 'urn:1') bound++;
  expect(bound).toBe(depth);
});

// In a plist's dict, <key>A</key><true/> is one entry: the value belongs to the key before it.
import type { Tree } from '../xml/tree';

/** Maps each value among an element's children to its key. Undefined unless keys and values strictly alternate. */
export function entriesIn(tree: Tree, parent: number): Map<number, number> | undefined {
  const elements = tree.children(parent).filter((child) => tree.isElement(child));
  const inPairs = elements.every((element, at) => (tree.name(element).local === 'key') === (at % 2 === 0));
  if (!inPairs || elements.length % 2 !== 0) return undefined;
  return new Map(elements.flatMap((element, at) => (at % 2 === 0 ? [] : [[element, elements[at - 1]]])));
}

// Some ids only link elements within one part, and each save invents new ones. We replace them with numbers that depend
// only on the document's content.
//
//   <c:axId val="81734"/> … <c:axId val="5520"/> … <c:crossAx val="81734"/>   are read as #1, #2 and #1
import { cached } from '../../util/collections';
import { Kind } from '../../xml/tree';
import { nameSet, type NamedTree } from './names';

/** Each entry is `element/attribute`. The ids in these attributes are numbered in the order of their first use. */
const SHARED_IDS = nameSet('c:axId/val c:crossAx/val text:list/xml:id text:list/text:continue-list');

/**
 * The start and the end of a range share an id. Only overlapping ranges get different numbers, so adding a bookmark
 * does not renumber all the later ones.
 */
const STARTS = nameSet(`w:bookmarkStart/w:id w:moveFromRangeStart/w:id w:moveToRangeStart/w:id
  office:annotation/office:name`);
const ENDS = nameSet(`w:bookmarkEnd/w:id w:moveFromRangeEnd/w:id w:moveToRangeEnd/w:id
  office:annotation-end/office:name`);

const OWNERS = nameSet([...SHARED_IDS, ...STARTS, ...ENDS].map((pair) => pair.split('/')[0]).join(' '));

/**
 * Maps each attribute that holds a generated id to its number, such as `#1`, or to null if it is an unused `xml:id`.
 */
export function generatedIds(named: NamedTree, isSavedMark: (node: number) => boolean): Map<number, string | null> {
  const { tree } = named;
  const found = new Map<number, string | null>();
  if (!named.names.some((name) => OWNERS.has(name))) return found;
  const uses = new Map<string, number[]>();
  // `open` has the number of each open range by its id. `free` has the numbers of closed ranges, for reuse.
  const [open, free] = [new Map<string, number>(), [] as number[]];
  for (let node = 1; node < tree.size; node++) {
    if (tree.kind(node) !== Kind.Attribute || !OWNERS.has(named.name(tree.parent(node)))) continue;
    if (isSavedMark(tree.parent(node))) continue;
    const [pair, id] = [`${named.name(tree.parent(node))}/${named.name(node)}`, tree.value(node)];
    const range = open.get(id);
    if (SHARED_IDS.has(pair)) cached(uses, id, () => []).push(node);
    else if (STARTS.has(pair) && !range) {
      open.set(id, free.pop() ?? open.size + 1);
      found.set(node, `#${open.get(id)}`);
    } else if (ENDS.has(pair) && range) {
      found.set(node, `#${range}`);
      open.delete(id);
      free.push(range);
      if (open.size === 0) free.length = 0;
    }
  }
  let number = 0;
  for (const nodes of uses.values()) {
    const isUnused = nodes.length === 1 && named.name(nodes[0]) === 'xml:id';
    if (!isUnused) number++;
    for (const node of nodes) found.set(node, isUnused ? null : `#${number}`);
  }
  return found;
}

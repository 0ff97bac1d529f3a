// A clean merge by lines is used as the result, unless the merge by structure shows that it is wrong.
import { equalBytes } from '#platform';
import { Equality } from '../compare/equal';
import { normalize } from '../compare/normalize';
import { doublesKey } from '../diff/evidence/doubles';
import { DOCUMENT, Kind, type Tree } from '../xml/tree';
import type { Sides } from './sides';

/** How many attributes and texts a document has. */
function countValues(tree: Tree): number {
  let count = 0;
  for (let node = 1; node < tree.size; node++)
    count += Number(tree.kind(node) === Kind.Attribute || (tree.isText(node) && !tree.isWhitespace(node)));
  return count;
}

/**
 * Whether a clean merge by lines must be rejected. It must if the merge by structure found a certain conflict, or if
 * the merge by lines has a key twice in one list. It also must if the merge by structure is clean but has different
 * content, as when one side edited a record and the other sorted the list.
 */
export function objectsTo(byLines: Tree, sides: Sides, byStructure: () => Tree): boolean {
  const { exact, ours, theirs } = sides;
  if (sides.isCertain || doublesKey(normalize(byLines, exact), [ours.normal, theirs.normal])) return true;
  if (!sides.isClean) return false;
  const trees = [byLines, byStructure()];
  if (equalBytes(trees[0].bytes, trees[1].bytes)) return false;
  // If both sides added the same single value without a key, both copies may be wanted. So the merge by lines may keep
  // both, even where the merge by structure kept one.
  if (countValues(trees[0]) === countValues(trees[1]) + 1 && !sides.hasTwins) return false;
  const ignoreChildOrder = !ours.evidence.baseFormat.splitsRecords;
  const [a, b] = trees.map((tree) => normalize(tree, { ...exact, ignoreComments: true, ignoreChildOrder }));
  return !new Equality(a, b).same(DOCUMENT, DOCUMENT);
}

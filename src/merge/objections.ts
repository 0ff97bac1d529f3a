// A clean merge by lines is the result, unless the structure knows better.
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
 * Whether the structure is certain of a conflict, or is clean itself and says something else, as where an edit has
 * followed its record through a sort.
 */
export function objectsTo(byLines: Tree, sides: Sides, byStructure: () => Tree): boolean {
  const { exact, ours, theirs } = sides;
  if (sides.isCertain || doublesKey(normalize(byLines, exact), [ours.normal, theirs.normal])) return true;
  if (!sides.isClean) return false;
  const trees = [byLines, byStructure()];
  if (equalBytes(trees[0].bytes, trees[1].bytes)) return false;
  // An addition with one value and no key may be meant twice, even where both came to stand at one place.
  if (countValues(trees[0]) === countValues(trees[1]) + 1 && !sides.hasTwins) return false;
  const ignoreChildOrder = !ours.evidence.baseFormat.splitsRecords;
  const [a, b] = trees.map((tree) => normalize(tree, { ...exact, ignoreComments: true, ignoreChildOrder }));
  return !new Equality(a, b).same(DOCUMENT, DOCUMENT);
}

// Inserting a node into text splits that text, and removing one joins two texts. The pieces then no longer correspond
// to the base's text nodes, so they cannot be merged one by one with the other side's edits.
import { Mark } from '../compare/normal-tree';
import type { ParentResolver } from './parents';
import type { Side } from './side';
import type { Sides } from './sides';

function splitAt(ids: Iterable<number>, isAnchor: (id: number) => boolean): number[][] {
  const passages: number[][] = [[]];
  for (const id of ids) {
    if (isAnchor(id)) passages.push([]);
    else passages[passages.length - 1].push(id);
  }
  return passages;
}

const sameIds = (first: readonly number[], second: readonly number[]): boolean =>
  first.length === second.length && first.every((id, at) => id === second[at]);

/**
 * If one side has split or joined the text of a passage that the other side changed too, notes a conflict and takes the
 * winner's whole passage. A passage is everything between two nodes that both sides left in place.
 *
 * Returns `merged` with those passages replaced, as `ids`. `pinned` maps each of their texts to the side that it must
 * be copied from.
 */
export function settlePassages(
  sides: Sides,
  parents: ParentResolver,
  parent: number,
  merged: number[],
): { ids: number[]; pinned: Map<number, Side> } {
  const { base, ours, theirs } = sides;
  const both = [ours, theirs];
  const pinned = new Map<number, Side>();
  const holdsText = (side: Side): boolean => side.normal.has(side.node(parent)!, Mark.HasText);
  if (sides.nodesOf(parent).includes(undefined) || !(base.has(parent, Mark.HasText) || both.some(holdsText)))
    return { ids: merged, pinned };

  const inResult = new Set(merged);
  const staying = [...base.children(parent)].filter(
    (x) =>
      !base.tree.isText(x) && inResult.has(x) && both.every((side) => side.parent(x) === parent && !side.hasMoved(x)),
  );
  const anchors = new Set(staying);
  const [old, result, ...edited] = [base.children(parent), merged, ...both.map((side) => side.children(parent))].map(
    (ids) => splitAt(ids, (id) => anchors.has(id)),
  );
  const ids = old.flatMap((before, at) => {
    const passages = edited.map((each) => each[at]);
    const texts = both.map((side, n) => passages[n].filter((id) => side.tree.isText(side.node(id)!)));
    const oldTexts = before.filter((x) => base.tree.isText(x));
    const reshaped = passages.map((passage) => !sameIds(passage, before));
    const retyped = both.map((side, n) => !sameIds(texts[n], oldTexts) || !oldTexts.every((x) => side.isUnchanged(x)));
    const hasWords = oldTexts.some((x) => !base.tree.isWhitespace(x));
    const agree =
      passages[0].length === passages[1].length &&
      passages[0].every(
        (id, n) =>
          (id === passages[1][n] && !ours.tree.isText(ours.node(id)!)) ||
          sides.equality.same(ours.node(id)!, theirs.node(passages[1][n])!),
      );
    const clash =
      hasWords && !agree && [0, 1].some((n) => reshaped[n] && retyped[n] && (reshaped[1 - n] || retyped[1 - n]));
    const anchor = staying.slice(at, at + 1);
    if (!clash) return [...result[at], ...anchor];

    const chosen = sides.conflict('change', [
      oldTexts[0],
      ...both.map((side, n) => (texts[n].length > 0 ? side.node(texts[n][0]) : undefined)),
    ] as [number, number, number]);
    const winner = Number(chosen === theirs);
    for (const id of texts[winner]) pinned.set(id, chosen);
    const here = new Set(result[at]);
    const kept = passages[winner].filter(
      (id) => here.has(id) || (!inResult.has(id) && (parents.parentOf(id) ?? parent) === parent),
    );
    const movedIn = result[at].filter(
      (id) => sides.isBase(id) && !base.tree.isText(id) && !passages[winner].includes(id),
    );
    return [...kept, ...movedIn, ...anchor];
  });
  return { ids, pinned };
}

// What looks like a removal may be an edit that the matching did not recognize.
import { KeySource } from '../diff/keys/keys';
import { State } from '../diff/match/matching';
import { CLEARLY_ALIKE, SOMEWHAT_ALIKE } from '../diff/match/similarity';
import { overlap } from '../diff/match/sketch';
import { groupBy } from '../util/collections';
import { DOCUMENT, Kind } from '../xml/tree';
import { elementBefore, holdsElements } from './nodes';
import type { Side } from './side';

/** A node's earlier siblings are looked for this many nodes back. */
const REACH = 500;

/** For the elements that both sides removed, a new or changed one of that name in its place, which no key tells from it. */
export function successorsOf(side: Side, other: Side): [x: number, node: number][] {
  const { base, matching, tree } = side;
  const { keysA, keysB, similarity } = matching;
  const gone = side.removed.filter((x) => base.tree.isElement(x) && other.node(x) === undefined);
  if (gone.length === 0) return [];
  const shared = new Set([...other.added, ...other.changed].map(other.normal.hashOf));
  const own = new Set(
    [...side.added, ...side.changed].filter((y) => tree.isElement(y) && !shared.has(side.normal.hashes[y])),
  );
  const isKept = (y: number | undefined): boolean => y !== undefined && matching.inA(y) !== undefined && !own.has(y);
  const oldPlace = (x: number): string =>
    `${base.tree.parent(x)} ${elementBefore(base.tree, x, (sibling) => isKept(matching.inB(sibling)), REACH) ?? DOCUMENT} ${keysA.localHash(x)}`;
  const newPlace = (y: number): string =>
    `${side.id(tree.parent(y))} ${matching.inA(elementBefore(tree, y, isKept, REACH) ?? DOCUMENT)} ${keysB.localHash(y)}`;
  const places = groupBy([...own], newPlace);
  const maySucceed = (x: number, y: number): boolean => {
    const [partner, source = KeySource.Chance] = [matching.inA(y), similarity.keyDifference(x, y)];
    if (partner === undefined) return source === KeySource.Chance;
    // A learned key may be unique by chance, and have made an edit look like a move.
    const isUnsure =
      oldPlace(partner) === newPlace(y)
        ? matching.is(partner, State.Guess) && source === KeySource.Chance
        : source <= KeySource.Learned && keysA.usualField(x) === undefined;
    return isUnsure && overlap(similarity.sketchA(x), similarity.sketchB(y)) >= CLEARLY_ALIKE;
  };
  return gone.flatMap((x) => {
    const y = places.get(oldPlace(x))?.find((each) => maySucceed(x, each));
    return y === undefined ? [] : [[x, y]];
  });
}

/**
 * Whether the user's key or the format's shows that a record is gone. It may instead be commented out, or be a whole
 * section, such as a profile in a POM, that has got a new name.
 */
export function isSurelyGone(x: number, { base, matching, tree, added }: Side): boolean {
  const { keysA, similarity } = matching;
  const key = keysA.of(x);
  if (!key || key.source < KeySource.Format) return false;
  const written = key.parts?.[0].value ?? base.tree.stringValue(key.nodes[0]);
  const isSection = key.source === KeySource.Format && base.children(x).some((child) => holdsElements(base, child));
  const isRenamed = (y: number | undefined): boolean =>
    isSection &&
    y !== undefined &&
    similarity.namesakes(x, y) &&
    overlap(similarity.sketchA(x), similarity.sketchB(y)) >= SOMEWHAT_ALIKE;
  const isCommentedOut = (y: number): boolean => tree.kind(y) === Kind.Comment && tree.value(y).includes(written);
  return !isRenamed(matching.inB(x)) && !added.some((y) => isCommentedOut(y) || isRenamed(y));
}

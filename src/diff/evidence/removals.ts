// What looks like a removal may be an edit that the matching did not recognize.
import { Equality } from '../../compare/equal';
import { groupBy } from '../../util/collections';
import { elementBefore, holdsElements } from '../../xml/neighbours';
import { DOCUMENT, Kind } from '../../xml/tree';
import { KeySource } from '../keys/key';
import { State } from '../match/matching';
import type { Similarity } from '../match/similarity';
import { CLEARLY_ALIKE, SOMEWHAT_ALIKE } from '../tuning';
import type { Revision } from './revision';

/** The search for a node's previous sibling goes back at most this many nodes. */
const REACH = 500;

/**
 * Finds elements that both revisions seem to have removed, but that `revision` may have edited instead. Returns each
 * with its possible successor: a new or changed element of the same name in the same place, which no key shows to be a
 * different record.
 */
export function successorsIn(revision: Revision, other: Revision, similarity: Similarity): [x: number, y: number][] {
  const { base, matching, normal } = revision;
  const { keysA, keysB } = matching;
  const { tree } = normal;
  const gone = revision.removed.filter((x) => base.tree.isElement(x) && other.partnerOf(x) === undefined);
  if (gone.length === 0) return [];
  const [equality, theirs] = [
    new Equality(normal, other.normal),
    groupBy([...other.added, ...other.changed], other.normal.hashOf),
  ];
  const isInBoth = (y: number): boolean => (theirs.get(normal.hashes[y]) ?? []).some((z) => equality.same(y, z));
  const own = new Set([...revision.added, ...revision.changed].filter((y) => tree.isElement(y) && !isInBoth(y)));
  const isKept = (y: number | undefined): boolean => y !== undefined && matching.inA(y) !== undefined && !own.has(y);
  // Two elements are in the same place if they share their parent, their name, and the nearest kept element before
  // them.
  const oldPlace = (x: number): string => {
    const previous = elementBefore(base.tree, x, (sibling) => isKept(matching.inB(sibling)), REACH);
    return `${base.tree.parent(x)} ${previous ?? DOCUMENT} ${keysA.localName(x)}`;
  };
  const newPlace = (y: number): string => {
    const previous = elementBefore(tree, y, isKept, REACH);
    return `${matching.inA(tree.parent(y))} ${matching.inA(previous ?? DOCUMENT)} ${keysB.localName(y)}`;
  };
  const places = groupBy([...own], newPlace);
  const maySucceed = (x: number, y: number): boolean => {
    const [partner, source = KeySource.Chance] = [matching.inA(y), similarity.keyDifference(x, y)];
    if (partner === undefined) return source === KeySource.Chance;
    // A learned key may be unique only by chance, in which case it can make an edit look like a move.
    const isUnsure =
      oldPlace(partner) === newPlace(y)
        ? matching.is(partner, State.Guess) && source === KeySource.Chance
        : source <= KeySource.Learned && keysA.usualField(x) === undefined;
    return isUnsure && similarity.likeness(x, y) >= CLEARLY_ALIKE;
  };
  return gone.flatMap((x) => {
    const y = places.get(oldPlace(x))?.find((each) => maySucceed(x, each));
    return y === undefined ? [] : [[x, y]];
  });
}

/**
 * Whether a key from the user or the format proves that a record is gone. Returns false if the record may have been
 * commented out, or if it is a whole section, such as a profile in a POM, that may just have been renamed.
 */
export function isGoneByKey(
  x: number,
  { base, matching, normal: { tree }, added }: Revision,
  similarity: Similarity,
): boolean {
  const key = matching.keysA.of(x);
  if (!key || key.source < KeySource.Format) return false;
  const written = key.parts?.[0].value ?? base.tree.stringValue(key.nodes[0]);
  const isSection =
    key.source === KeySource.Format && base.children(x).some((child) => holdsElements(base.tree, child));
  const isRenamed = (y: number | undefined): boolean =>
    isSection && y !== undefined && similarity.namesakes(x, y) && similarity.likeness(x, y) >= SOMEWHAT_ALIKE;
  const isCommentedOut = (y: number): boolean => tree.kind(y) === Kind.Comment && tree.value(y).includes(written);
  return !isRenamed(matching.inB(x)) && !added.some((y) => isCommentedOut(y) || isRenamed(y));
}

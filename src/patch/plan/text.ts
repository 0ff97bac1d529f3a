import { isGap } from '../../compare/whitespace';
import { State, type Matching } from '../../diff/match/matching';
import { sameBytes } from '../../util/bytes';
import { trimmed } from '../../util/text';
import { Kind } from '../../xml/tree';
import { leafInPlace, leafLike, runOf } from '../edit/draft';
import type { ChildList } from './child-list';
import { isSpacedAlike } from './prose';

/**
 * Returns the value of `x`, partly edited to equal that of `y`, or undefined if the value should simply be replaced.
 */
export type ValueEditor = (matching: Matching, x: number, y: number) => string | undefined;

/**
 * Plans the text `y`, keeping as many pieces of `x` (text, CDATA, references) as it can. `x` is undefined if `y` is
 * new.
 */
export function planText(
  matching: Matching,
  list: ChildList,
  x: number | undefined,
  y: number,
  editValue: ValueEditor,
): void {
  const { tree: from } = matching.a;
  const { tree: to } = matching.b;
  const old = x === undefined ? [] : matching.a.pieces(x);
  const wanted = matching.b.pieces(y);
  let started = false;
  /** Advances to a piece. No extra whitespace may come between the pieces of a text, even next to an ignored node. */
  const reach = (piece: number): void => {
    list.advanceTo(piece, started);
    started = true;
  };
  const keep = (piece: number): void => {
    reach(piece);
    if (isGap(from, piece)) list.addBlank(from.value(piece));
    else list.add(runOf(from, piece, true));
  };
  const add = (piece: number): void => {
    if (started) list.addBlank('');
    started = true;
    if (isGap(to, piece)) list.addBlank(to.value(piece));
    else list.add(runOf(to, piece, false));
  };
  // XmlPatch drops blanks between nodes on loading. If xml:space now preserves one, the patch must add it again.
  const comesToCount = to.preservesSpace(to.parent(y)) && old.some((piece) => isGap(from, piece));
  const isSame = x !== undefined && matching.is(x, State.Identical) && isSpacedAlike(matching.a, x, matching.b, y);
  if (isSame && !comesToCount) return old.forEach(keep);

  const filled = old.filter((piece) => !from.isWhitespace(piece));
  const value = filled.length === 1 ? editValue(matching, x!, y) : undefined;
  if (value !== undefined) {
    return old.forEach((piece) => {
      if (piece !== filled[0]) return keep(piece);
      reach(piece);
      const edited = from.value(piece).replace(trimmed(from.value(piece)), () => value);
      list.add({ ...leafLike(from, piece), value: edited, tree: from, origin: piece, inPlace: true });
    });
  }

  const sameKind = (p: number, q: number): boolean => from.kind(p) === to.kind(q) && isGap(from, p) === isGap(to, q);
  const same = (p: number, q: number): boolean => sameKind(p, q) && sameBytes(from.valueSpan(p), to.valueSpan(q));
  const shorter = Math.min(old.length, wanted.length);
  let shared = 0;
  while (shared < shorter && same(old[old.length - 1 - shared], wanted[wanted.length - 1 - shared])) shared++;
  wanted.slice(0, wanted.length - shared).forEach((q, index) => {
    const p = index < old.length - shared ? old[index] : undefined;
    if (p !== undefined && same(p, q)) keep(p);
    else if (p !== undefined && sameKind(p, q) && (to.kind(q) === Kind.Text || to.kind(q) === Kind.CData)) {
      reach(p);
      list.add(leafInPlace(from, p, to, q));
    } else add(q);
  });
  old.slice(old.length - shared).forEach(keep);
}

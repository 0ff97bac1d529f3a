import { fieldName } from '../../compare/field-order';
import { Mark, type NormalTree } from '../../compare/normal-tree';
import { keepDependencies } from '../../compare/sibling-order';
import { groupBy, sortBy } from '../../util/collections';
import { longestIncreasing } from '../../util/sequence';
import { State, type Matching, type Siblings } from './matching';

/**
 * For a list in which fields of different names may swap, returns a sort position for each of `ys`, as a node of the
 * first document. `ys` must have no text between them.
 *
 * Fields of the same name must keep their order. So as many as possible take their partner's position, and the others
 * take the nearest position that keeps that order.
 */
function placesOfFields(matching: Matching, xs: Int32Array, ys: Int32Array): Int32Array {
  const places = new Int32Array(ys.length);
  const partnerAt = (at: number): number => {
    const x = matching.inA(ys[at]) ?? -1;
    return x >= xs[0] && x <= xs[xs.length - 1] && !matching.is(x, State.Moved) ? x : -1;
  };
  const lists = [...groupBy(ys.keys(), (at) => fieldName(matching.b, ys[at])).values()];
  for (const list of lists)
    for (const at of longestIncreasing(list.map(partnerAt))) places[list[at]] = partnerAt(list[at]);
  const stays = places.map((place) => Number(place > 0));
  for (let at = 1; at < ys.length; at++) places[at] ||= places[at - 1];
  for (const list of lists) {
    for (let at = list.length - 1, most = Infinity; at >= 0; at--)
      if (stays[list[at]]) most = places[list[at]];
      else places[list[at]] = Math.min(places[list[at]], most);
    for (let at = 1; at < list.length; at++) places[list[at]] = Math.max(places[list[at]], places[list[at - 1]]);
  }
  return places;
}

/**
 * Maps each child of `y` to the siblings that it must stay after. Even in an unordered list, some children may have to
 * keep their order, such as those that repeat a name. The map is needed only if `x` and `y` are both unordered but
 * differ in which children those are. For any other pair, this returns undefined.
 */
export function predecessorsIn({ a, b, lenient }: Matching, x: number, y: number): Siblings['predecessors'] {
  const isPlain = (normal: NormalTree, list: number): boolean =>
    normal.has(list, Mark.Unordered) &&
    !normal.has(list, Mark.HasText) &&
    !normal.joinsChildren(list) &&
    !normal.rules.holds('grouped', list);
  if (a.orderSignature(x) === b.orderSignature(y) || lenient || !isPlain(a, x) || !isPlain(b, y)) return undefined;
  return b.rules.selections.dependencies.get(y)?.predecessors ?? new Map();
}

/** If a sibling must stay after a new one, this places the new one before it, so that the old one need not move. */
function placeBeforeDependents(
  matching: Matching,
  ys: Int32Array,
  places: Int32Array,
  predecessors: NonNullable<Siblings['predecessors']>,
): void {
  const latest = new Map<number, number>();
  for (let at = ys.length - 1; at >= 0; at--) {
    if (matching.inA(ys[at]) === undefined) places[at] = Math.min(places[at], latest.get(ys[at]) ?? Infinity);
    for (const y of predecessors.get(ys[at]) ?? []) latest.set(y, Math.min(places[at], latest.get(y) ?? Infinity));
  }
}

/**
 * Gives each comment that belongs to the next element the same position as that element. Comments at the end of the
 * list stay there.
 */
function placeCommentsWithOwners({ b }: Matching, ys: Int32Array, places: Int32Array): void {
  if (ys.length === 0 || !b.rules.holds('commented', b.tree.parent(ys[0])) || b.has(b.tree.parent(ys[0]), Mark.HasText))
    return;
  for (let at = ys.length - 1; at >= 0; at--) if (!b.tree.isElement(ys[at])) places[at] = places[at + 1] ?? 2 ** 31 - 1;
}

/**
 * The second document's siblings, reordered to be as close to the first document's order as their meaning allows. Where
 * siblings may swap, those with a partner in `xs` take their partners' order, and each of the others stays after the
 * sibling that it followed.
 */
export function arranged(matching: Matching, { xs, ys, unordered, byName, predecessors }: Siblings): Int32Array {
  if (!(unordered || byName || predecessors) || xs.length === 0) return ys;
  const { tree } = matching.b;
  const places = new Int32Array(ys.length);
  const order = ys.map((_, index) => index);
  for (let from = 0, at = 0, place = 0; at <= ys.length; at++) {
    if (at === ys.length || tree.isText(ys[at])) {
      if (byName) places.set(placesOfFields(matching, xs, ys.subarray(from, at)), from);
      if (unordered) placeCommentsWithOwners(matching, ys, places);
      if (predecessors) placeBeforeDependents(matching, ys, places, predecessors);
      sortBy(order, from, at, (index) => places[index]);
      from = at + 1;
      place = 0;
    } else {
      const x = matching.inA(ys[at]) ?? -1;
      if (x >= xs[0] && x <= xs[xs.length - 1]) place = x;
      places[at] = place;
    }
  }
  if (predecessors) keepDependencies(order, [...ys], predecessors);
  return order.map((index) => ys[index]);
}

export const siblingsHoldText = ({ a, b }: Matching, { xs, ys }: Siblings): boolean =>
  xs.some((x) => a.tree.isText(x)) || ys.some((y) => b.tree.isText(y));

/**
 * Marks as few paired siblings as possible as moved, so that the rest are in order. Text is never marked as moved: it
 * is unpaired, and so shows as removed and added.
 */
export function markMoves(matching: Matching, siblings: Siblings): void {
  const { tree } = matching.a;
  const isText = (x: number): boolean => tree.isText(x);
  if (siblings.unordered && !siblingsHoldText(matching, siblings)) return;
  const partners = arranged(matching, siblings).map((y) => matching.inA(y) ?? -1);
  const staying = longestIncreasing(partners);
  for (let at = 0, next = 0; at < partners.length; at++) {
    const x = partners[at];
    if (staying[next] === at) next++;
    else if (x >= 0 && isText(x)) matching.unpair(x);
    else if (x >= 0) matching.set(x, State.Moved);
  }
}

import { State } from '../diff/match/matching';
import { twinsAmong, type Twins } from './additions';
import { areIndependent, areOtherFields, together } from './independent';
import type { ParentResolver } from './parents';
import type { Side } from './side';
import type { Sides } from './sides';

/**
 * Children that a side inserts somewhere between the places `from` and `to` of the old list. The old child at index `i`
 * has place `2i + 1`, and the even numbers are the spaces between children.
 */
interface Group {
  readonly ids: number[];
  readonly from: number;
  to: number;
}

/** Merges the lists of children of one node. */
export class ChildOrder {
  private readonly lists: ReadonlyMap<Side, Int32Array>;
  /** The place of each child in the reference list, which is the list that both sides' changes are measured against. */
  private readonly places = new Map<number, number>();
  /**
   * Whether the reference list is an agreed order instead of the base's: either both sides have that order, or it has
   * won a conflict.
   */
  private agreed = false;
  /** Where moves clash, the side whose order holds. */
  private winner?: Side;
  private twins!: Twins;

  constructor(
    private readonly sides: Sides,
    private readonly parents: ParentResolver,
    private readonly parent: number,
  ) {
    const both = [sides.ours, sides.theirs];
    this.lists = new Map(
      both.map((side) => [side, side.node(parent) === undefined ? new Int32Array(0) : side.children(parent)]),
    );
  }

  merged(): number[] {
    const { sides, parents, parent, lists } = this;
    const { ours, theirs } = sides;
    const inTheirs = new Set(lists.get(theirs));
    const common = new Set(lists.get(ours)!.filter((id) => inTheirs.has(id) && parents.parentOf(id) === parent));
    const [first, second] = [ours, theirs].map((side) => lists.get(side)!.filter((id) => common.has(id)));
    this.agreed =
      first.every((id, at) => id === second[at]) &&
      first.some((id) => !this.keepsPlace(id, ours) && !this.keepsPlace(id, theirs));
    const merged = this.against(
      this.agreed ? first : sides.isBase(parent) ? sides.base.children(parent) : new Int32Array(0),
      common,
    );
    if (!this.winner) return merged;
    this.agreed = true;
    return this.against(this.winner === ours ? first : second, common);
  }

  /** The merged list, with both sides' changes measured against `reference`. */
  private against(reference: Int32Array, common: ReadonlySet<number>): number[] {
    const { sides, parents, parent, places } = this;
    const { ours, theirs } = sides;
    places.clear();
    reference.forEach((id, index) => places.set(id, 2 * index + 1));

    const isAnchor = (id: number): boolean =>
      common.has(id) && this.holdsPlace(id, ours) && this.holdsPlace(id, theirs);
    this.twins = twinsAmong(sides, parents, parent, this.lists);
    sides.hasTwins ||= this.twins.dropped.size > 0;
    const wanted = (side: Side) => (id: number) => {
      if (parents.parentOf(id) !== parent || isAnchor(id)) return false;
      return !common.has(id) || !this.holdsPlace(id, side);
    };
    const groups = this.combine(this.groupsOf(ours, wanted(ours)), this.groupsOf(theirs, wanted(theirs)));
    const result: number[] = [];
    let next = 0;
    const takeGroups = (before: number): void => {
      for (; next < groups.length && groups[next].from < before; next++)
        for (const id of groups[next].ids) result.push(id);
    };
    for (const [id, place] of places) {
      if (!isAnchor(id)) continue;
      takeGroups(place);
      result.push(id);
    }
    takeGroups(Infinity);
    return result.map((id) => this.twins.winners.get(id) ?? id);
  }

  private keepsPlace(id: number, side: Side): boolean {
    return this.sides.isBase(id) && this.sides.base.tree.parent(id) === this.parent && !side.hasMoved(id);
  }

  private holdsPlace(id: number, side: Side): boolean {
    return this.agreed ? this.places.has(id) : this.keepsPlace(id, side);
  }

  /**
   * The places in the reference list that a child stands for: its own, those of the nodes that it now wraps, or that of
   * the removed wrapper that it was in. Empty for any other new or moved child.
   */
  private oldPlaces(id: number, side: Side): number[] {
    const { sides, places } = this;
    const { matching } = side;
    if (this.holdsPlace(id, side)) return [places.get(id)!];
    if (this.agreed || (sides.isBase(id) && side.hasMoved(id))) return [];
    if (!sides.isBase(id))
      return matching.wrappers.has(side.node(id)!)
        ? [...side.children(id)].flatMap((child) => this.oldPlaces(child, side))
        : [];
    let up = sides.base.tree.parent(id);
    while (!places.has(up) && matching.is(up, State.Unwrapped)) up = sides.base.tree.parent(up);
    return places.has(up) && matching.inB(up) === undefined ? [places.get(up)!] : [];
  }

  private groupsOf(side: Side, wanted: (id: number) => boolean): Group[] {
    const groups: Group[] = [];
    let open: Group | undefined;
    let reached = -1;
    for (const id of this.lists.get(side)!) {
      const places = this.oldPlaces(id, side);
      if (places.length === 0) {
        if (wanted(id)) (open ??= groups[groups.push({ ids: [], from: reached + 1, to: Infinity }) - 1]).ids.push(id);
        continue;
      }
      if (open) open.to = Math.max(open.from, places[0] - 1);
      open = undefined;
      reached = places[places.length - 1];
      if (wanted(id)) groups.push({ ids: [id], from: places[0], to: reached });
    }
    return groups;
  }

  /**
   * Puts both sides' groups, which are runs of inserted children, into one order. Groups whose places in the old list
   * overlap are merged into one, which may be a conflict.
   */
  private combine(first: readonly Group[], second: readonly Group[]): Group[] {
    const clusters: { from: number; to: number; ours: number[]; theirs: number[] }[] = [];
    for (let i = 0, j = 0; i < first.length || j < second.length;) {
      const isOurs = j === second.length || (i < first.length && first[i].from <= second[j].from);
      const { ids, from, to } = isOurs ? first[i++] : second[j++];
      if (from > (clusters.at(-1)?.to ?? -1)) clusters.push({ from, to, ours: [], theirs: [] });
      const cluster = clusters[clusters.length - 1];
      cluster.to = Math.max(cluster.to, to);
      for (const id of ids) cluster[isOurs ? 'ours' : 'theirs'].push(id);
    }
    this.dropSecondPlaces(clusters);
    return clusters.map(({ from, to, ours, theirs }) => ({ from, to, ids: this.settle(ours, theirs) }));
  }

  /**
   * If the two sides have moved a node to different places, removes it from one of them. In an ordered list, that is a
   * conflict.
   */
  private dropSecondPlaces(clusters: { ours: number[]; theirs: number[] }[]): void {
    const { sides, parent } = this;
    const byOurs = new Map(clusters.flatMap((cluster) => cluster.ours.map((id) => [id, cluster])));
    const twice = new Set(
      clusters.flatMap((cluster) => cluster.theirs.filter((id) => (byOurs.get(id) ?? cluster) !== cluster)),
    );
    if (twice.size === 0) return;
    const unordered = sides.isUnorderedList(parent);
    if (!unordered) for (const id of twice) this.winner = sides.conflict('move', sides.nodesOf(id));
    const loser = unordered || this.winner === sides.ours ? 'theirs' : 'ours';
    for (const cluster of clusters) cluster[loser] = cluster[loser].filter((id) => !twice.has(id));
  }

  private isPlain(id: number): boolean {
    return !this.sides.isBase(id) && !this.parents.isEntangled(id);
  }

  /** Whether `others`, starting at `offset`, begins with the same nodes as `mine`. */
  private agree(mine: readonly number[], others: readonly number[], offset = 0): boolean {
    const { ours, theirs, equality } = this.sides;
    const same = (id: number, other: number): boolean =>
      id === other || (this.isPlain(id) && this.isPlain(other) && equality.same(ours.node(id)!, theirs.node(other)!));
    return mine.length + offset <= others.length && mine.every((id, at) => same(id, others[at + offset]));
  }

  /**
   * Merges what the two sides have inserted at the same place. A node that both inserted is taken once, and the pieces
   * before and after it are merged separately. So `[x]` and `[x, y]` give `[x, y]`, since only theirs has anything
   * after `x`.
   */
  private settle(mine: readonly number[], others: readonly number[]): number[] {
    const { sides, parent, twins } = this;
    const { ours, theirs } = sides;
    const kept = (ids: readonly number[]): number[] => ids.filter((id) => !twins.dropped.has(id));
    if (mine.length === 0 || others.length === 0 || sides.isUnorderedList(parent))
      return [...new Set(kept([...mine, ...others]))];
    const holdsText =
      mine.some((id) => ours.tree.isText(ours.node(id)!)) || others.some((id) => theirs.tree.isText(theirs.node(id)!));
    if (holdsText && mine.length === others.length && this.agree(mine, others)) return [...mine];
    if (areIndependent(sides, mine, others) || (!holdsText && areOtherFields(sides, parent, mine, others)))
      return [...new Set(together(sides, kept(mine), kept(others)))];
    const placesInTheirs = new Map(others.map((id, at) => [id, at]));
    const shared = mine.flatMap((id, i) => {
      const j = placesInTheirs.get(twins.partners.get(id) ?? id);
      return j === undefined ? [] : [[i, j]];
    });
    if (holdsText || shared.some(([, j], at) => at > 0 && j < shared[at - 1][1])) {
      // Take the winner's list as it is. Where both sides have inserted the same node, keep the winner's copy.
      const chosen = this.choose(mine, others, holdsText);
      for (const [i, j] of chosen[0] === others[0] ? shared : []) {
        if (this.isPlain(mine[i]) && twins.dropped.delete(others[j])) twins.dropped.add(mine[i]);
      }
      return kept(chosen);
    }
    const result: number[] = [];
    let [fromMine, fromOthers] = [0, 0];
    for (const [i, j] of [...shared, [mine.length, others.length]]) {
      for (const id of this.choose(mine.slice(fromMine, i), others.slice(fromOthers, j), false)) result.push(id);
      if (i < mine.length) result.push(...new Set([mine[i], others[j]]));
      [fromMine, fromOthers] = [i + 1, j + 1];
    }
    return kept(result);
  }

  /**
   * Chooses between two lists that the sides inserted at the same place. If the longer one begins or ends with the
   * shorter and there is no text, returns the longer. Otherwise they conflict, and the winner's list is used.
   */
  private choose(first: readonly number[], second: readonly number[], holdsText: boolean): readonly number[] {
    const { sides, twins } = this;
    const { ours, theirs } = sides;
    if (first.length === 0 || second.length === 0) return [...first, ...second];
    const extra = second.length - first.length;
    const atEitherEnd =
      extra >= 0
        ? this.agree(first, second) || this.agree(first, second, extra)
        : [first.slice(0, extra), first.slice(-extra)].some((part) => this.agree(part, second));
    if (!holdsText && atEitherEnd) return extra > 0 ? second : first;
    // A node that one side removed can be in these lists only because the side that kept it has won that conflict. It
    // is left out of the check below, so that it does not cause a second conflict.
    const isContested = (id: number): boolean => sides.isBase(id) && sides.nodesOf(id).includes(undefined);
    const [own, foreign] = [first, second].map((ids) => ids.filter((id) => !isContested(id)));
    let side = own.length < first.length ? ours : theirs;
    if (own.length > 0 && foreign.length > 0) {
      let at = 0;
      while (at + 1 < Math.min(own.length, foreign.length) && own[at] === foreign[at]) at++;
      const kind = sides.isBase(own[at]) && sides.isBase(foreign[at]) ? 'move' : 'add';
      side = sides.conflict(
        kind,
        [undefined, ours.node(own[at]), theirs.node(foreign[at])],
        false,
        [...own, ...foreign].map((id) => sides.nodesOf(id)),
      );
      if (kind === 'move') this.winner ??= side;
      for (const id of holdsText ? [] : own) sides.keepWhole(ours, ours.node(id)!);
      for (const id of holdsText ? [] : foreign) sides.keepWhole(theirs, theirs.node(id)!);
    }
    const [winner, loser] = side === ours ? [first, second] : [second, first];
    return [...new Set([...winner, ...loser.filter((id) => !this.isPlain(id) || twins.partners.has(id))])];
  }
}

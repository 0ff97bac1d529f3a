import { Mark } from '../compare/normal-tree';
import { groupBy, HashIndex } from '../util/collections';
import { decide, isConflict } from './decisions';
import type { ParentResolver } from './parents';
import type { Side } from './side';
import type { Sides } from './sides';

/**
 * Twins are pairs of children, one from each side, that both sides brought into the same parent and that stand for the
 * same thing. They need not be at the same position.
 */
export interface Twins {
  /** Maps the id of each twin to the id of its counterpart on the other side. */
  readonly partners: Map<number, number>;
  /** The twins that are left out of the result, at most one of each pair. */
  readonly dropped: Set<number>;
  /** Maps our twin to theirs, where theirs has won the conflict and takes the place of ours. */
  readonly winners: Map<number, number>;
}

/** Whether the elements of a side's list all have different names, as the fields of a record do. */
function isRecord(side: Side, ids: Int32Array): boolean {
  const elements = Array.from(ids, (id) => side.node(id)!).filter((node) => side.tree.isElement(node));
  return elements.length > 1 && new Set(elements.map((node) => side.tree.nameId(node))).size === elements.length;
}

/** Finds the children that both sides brought into one list. */
class TwinFinder {
  readonly twins: Twins = { partners: new Map(), dropped: new Set(), winners: new Map() };
  private readonly isUnordered: boolean;

  constructor(
    private readonly sides: Sides,
    private readonly parents: ParentResolver,
    private readonly parent: number,
  ) {
    this.isUnordered = sides.isUnorderedList(parent);
  }

  private isNew(id: number): boolean {
    return !this.sides.isBase(id) && !this.parents.isEntangled(id);
  }

  /**
   * Finds twins that have the same key. The name serves as the key where it can occur only once: among the fields of an
   * unordered record, or for an element that the format calls independent.
   */
  findByIdentity(lists: readonly Int32Array[], areFields: boolean): void {
    const { sides } = this;
    const [first, second] = [sides.ours, sides.theirs].map((side, at) =>
      groupBy(lists[at], (id) => {
        const [node, { evidence }] = [side.node(id)!, side];
        const goesByName =
          side.tree.isElement(node) && ((areFields && this.isUnordered) || evidence.format.isIndependent(node));
        return evidence.identityOf(node) ?? (goesByName ? side.tree.name(node).local : undefined);
      }),
    );
    for (const [identity, [id, ...others]] of first) {
      const [twin, ...rivals] = second.get(identity) ?? [];
      const isUnique = identity !== undefined && twin !== undefined && others.length + rivals.length === 0;
      if (isUnique && twin !== id && (this.isNew(id) || this.isNew(twin))) this.join(id, twin);
    }
  }

  private join(id: number, twin: number): void {
    const { sides } = this;
    const { partners, dropped, winners } = this.twins;
    const [y, z] = [sides.ours.node(id)!, sides.theirs.node(twin)!];
    const areNew = this.isNew(id) && this.isNew(twin);
    const reason = sides.ours.evidence.identityOf(y) === undefined ? 'name' : 'key';
    const outcome = decide('added', areNew && sides.equality.same(y, z) ? 'added equal' : 'added', reason);
    const winner = isConflict(outcome)
      ? sides.conflict('add', [undefined, y, z], outcome === 'certain conflict')
      : sides.ours;
    const loser = winner === sides.ours ? twin : id;
    if (this.isNew(loser)) dropped.add(areNew ? twin : loser);
    if (areNew && loser === id) winners.set(id, twin);
    partners.set(id, twin).set(twin, id);
  }

  /**
   * Finds the remaining twins by equal content. In an ordered list, they must also be distinctive enough that nobody
   * would want both copies.
   */
  findByContent(lists: readonly Int32Array[]): void {
    const { sides, parent } = this;
    const { base, ours, theirs, equality } = sides;
    const { partners, dropped } = this.twins;
    const [left, right] = lists.map((ids) => ids.filter((id) => this.isNew(id) && !partners.has(id)));
    if (left.length === 0 || right.length === 0) return;
    const old = groupBy(sides.isBase(parent) ? base.children(parent) : [], base.hashOf);
    const repeatsOld = (y: number): boolean =>
      (old.get(ours.normal.hashes[y]) ?? []).some((x) => ours.matching.equality.same(x, y));
    const isTelling = (y: number): boolean =>
      !ours.normal.has(ours.tree.parent(y), Mark.HasText) && !repeatsOld(y) && ours.evidence.isKnownByContent(y);
    const byHash = new HashIndex(right.map((id) => theirs.normal.hashes[theirs.node(id)!]));
    for (const id of left) {
      const y = ours.node(id)!;
      if (decide('added', 'added equal', this.isUnordered || isTelling(y) ? 'content' : 'guess') !== 'take once')
        continue;
      const twin = byHash.take(ours.normal.hashes[y], (at) => equality.same(y, theirs.node(right[at])!));
      if (twin < 0) continue;
      partners.set(id, right[twin]).set(right[twin], id);
      dropped.add(right[twin]);
    }
  }
}

/** Finds the twins among the children of `parent`. `lists` has the ids of each side's children. */
export function twinsAmong(
  sides: Sides,
  parents: ParentResolver,
  parent: number,
  lists: ReadonlyMap<Side, Int32Array>,
): Twins {
  const both = [sides.ours, sides.theirs];
  const isBroughtIn = (side: Side, id: number): boolean =>
    !sides.isBase(id) || sides.base.tree.parent(id) !== parent || side.evidence.hasNewIdentity(id);
  const arrivals = both.map((side) =>
    lists.get(side)!.filter((id) => isBroughtIn(side, id) && parents.parentOf(id) === parent),
  );
  if (arrivals.some(({ length }) => length === 0))
    return { partners: new Map(), dropped: new Set(), winners: new Map() };
  const finder = new TwinFinder(sides, parents, parent);
  finder.findByIdentity(
    arrivals,
    both.every((side) => isRecord(side, lists.get(side)!)),
  );
  finder.findByContent(arrivals);
  return finder.twins;
}

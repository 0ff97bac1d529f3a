import { Equality } from '../../compare/equal';
import type { NormalTree } from '../../compare/normal-tree';
import { groupBy } from '../../util/collections';
import { DOCUMENT } from '../../xml/tree';
import { keysOf, type Keys } from '../keys/keys';
import { matchFarMoves, type FarMoves } from '../match/far-moves';
import { match, openIdentical } from '../match/match';
import { State, type Matching } from '../match/matching';

/** One edited document of a merge, matched with the base. Its matching is final once `matchRevisions` returns. */
export class Revision {
  readonly matching: Matching;
  /** The base's nodes that are gone though their parent is not. */
  readonly removed: number[] = [];
  /** The base's nodes that have another parent here. */
  readonly relocated: number[] = [];
  /**
   * `added` has the roots of this document's new subtrees, and `changed` its elements and comments that have changed.
   */
  readonly added: number[] = [];
  readonly changed: number[] = [];
  /** Maps a removed element to the new element that has its key, where the two could not be paired. */
  readonly unfollowed: ReadonlyMap<number, number>;
  /** New elements that have old nodes in them. */
  private readonly holders = new Set<number>();

  constructor(
    readonly base: NormalTree,
    readonly normal: NormalTree,
    keys: readonly Keys[],
  ) {
    this.matching = match(base, normal, keys);
    let moves: FarMoves;
    do {
      this.survey();
      moves = matchFarMoves(this.matching, this.removed, [...this.added, ...this.holders], this.holders);
    } while (moves.found);
    this.unfollowed = moves.unfollowed;
  }

  /** Fills `removed`, `relocated`, `added` and `changed` from the current matching. */
  private survey(): void {
    const { base, normal, matching, removed, relocated, added, changed } = this;
    removed.length = relocated.length = added.length = changed.length = 0;
    const pending = matching.is(DOCUMENT, State.Identical) ? [] : [DOCUMENT];
    for (let parent = pending.pop(); parent !== undefined; parent = pending.pop()) {
      const old = matching.inA(parent);
      for (const x of old === undefined ? [] : base.children(old)) if (matching.inB(x) === undefined) removed.push(x);
      for (const y of normal.children(parent)) {
        const x = matching.inA(y);
        if (x === undefined) {
          (matching.wrappers.has(y) || this.holders.has(y) ? pending : added).push(y);
          continue;
        }
        if (base.tree.parent(x) !== old) relocated.push(x);
        if (matching.is(x, State.Identical) || base.tree.isText(x)) continue;
        changed.push(y);
        if (base.tree.isElement(x)) pending.push(y);
      }
    }
  }

  /**
   * Undoes a pair that rests on a guess, or on nothing but a name, if the other side has added a node equal to the
   * pair's new node under the same parent. Most likely both sides added that node, so it counts as an addition here
   * too, and the old node counts as removed.
   */
  preferAdditionsOf(other: Revision): void {
    const { base, normal, matching } = this;
    const isBare = ({ tree }: NormalTree, node: number): boolean => tree.after(node) === node + 1;
    const mayBeNew = (y: number, x = matching.inA(y)!): boolean =>
      (matching.is(x, State.Guess) || (isBare(base, x) && isBare(normal, y))) &&
      (base.tree.parent(x) !== DOCUMENT || !base.tree.isElement(x)) &&
      matching.keysA.declared.keyHolder(x) === undefined;
    const candidates = this.changed.filter((y) => mayBeNew(y));
    if (candidates.length === 0 || other.added.length === 0) return;
    const equality = new Equality(normal, other.normal);
    const byHash = groupBy(other.added, other.normal.hashOf);
    const isAddedThere = (y: number): boolean => {
      const parent = matching.inA(normal.tree.parent(y));
      const hasParent = (z: number): boolean => other.matching.inA(other.normal.tree.parent(z)) === parent;
      return (
        parent !== undefined && (byHash.get(normal.hashes[y]) ?? []).some((z) => hasParent(z) && equality.same(y, z))
      );
    };
    const doubtful = candidates.filter((y) => isAddedThere(y) && !this.movesAcross(matching.inA(y)!));
    for (const y of doubtful) if (matching.inA(y) !== undefined) matching.unpair(matching.inA(y)!);
    if (doubtful.length > 0) this.survey();
  }

  /** Whether any node has been moved into or out of the base's element `x`. */
  movesAcross(x: number): boolean {
    const isIn = ({ tree }: NormalTree, top: number, node: number): boolean => node > top && node < tree.after(top);
    const crosses = (moved: number): boolean =>
      isIn(this.base, x, moved) !== isIn(this.normal, this.partnerOf(x)!, this.partnerOf(moved)!);
    return this.relocated.some(crosses);
  }

  /**
   * What a node of the base has become, or undefined if it is gone. Nodes inside an identical pair are matched lazily,
   * by this call.
   */
  partnerOf(x: number): number | undefined {
    const { base, matching } = this;
    if (matching.inB(x) !== undefined) return matching.inB(x);
    const ancestors = [];
    let top = x;
    do ancestors.push((top = base.tree.parent(top)));
    while (matching.inB(top) === undefined);
    if (!matching.is(top, State.Identical)) return undefined;
    for (const ancestor of ancestors.reverse()) openIdentical(matching, ancestor);
    return matching.inB(x);
  }

  /** The children of a node of this document. Matches them first if needed, so that `matching.inA` works for them. */
  childrenOf(y: number): Int32Array {
    const x = this.matching.inA(y);
    if (this.matching.isIdentical(x)) openIdentical(this.matching, x!);
    return this.normal.children(y);
  }

  /** Whether this revision has a node of the base with its whole subtree unchanged. The node may have moved. */
  isUnchanged(x: number): boolean {
    return this.partnerOf(x) !== undefined && this.matching.is(x, State.Identical);
  }

  /** Whether a node of the base has left its place among its siblings. */
  hasMoved(x: number): boolean {
    return this.matching.is(x, State.Moved);
  }
}

/** Matches ours and theirs with the base, by keys that are learned from all three. */
export function matchRevisions(base: NormalTree, ...edited: [NormalTree, NormalTree]): [Revision, Revision] {
  const keys = keysOf([base, ...edited]);
  const [ours, theirs] = edited.map((normal, at) => new Revision(base, normal, [keys[0], keys[at + 1]]));
  ours.preferAdditionsOf(theirs);
  theirs.preferAdditionsOf(ours);
  return [ours, theirs];
}

import type { NormalTree } from '../compare/normal-tree';
import { Keys } from '../diff/keys/keys';
import { matchFarMoves, type FarMoves } from '../diff/match/far-moves';
import { match, openIdentical } from '../diff/match/match';
import { State, type Matching } from '../diff/match/matching';
import { lastWhere } from '../util/collections';
import { DOCUMENT, Kind, type Tree } from '../xml/tree';

/**
 * One side's document, and what it did to the base. Throughout a merge, a node goes by an id: its number in the base,
 * or for a new node its number in this document plus `offset`.
 */
export class Side {
  readonly matching: Matching;
  readonly tree: Tree;
  /** The base's nodes that are gone though their parent is not. */
  removed: number[] = [];
  /** The base's nodes that have another parent here. */
  relocated: number[] = [];
  /** See `FarMoves.unfollowed`. */
  readonly unfollowed: ReadonlyMap<number, number>;
  /** This side's subtrees that are new, and the base's empty elements and comments that seem rewritten. */
  readonly added: number[] = [];
  private readonly renamed: number[] = [];
  /** This side's elements that have changed. */
  readonly changed: number[] = [];
  /** New nodes that are taken to be the same as one of the other side's, and that one's id; and the reverse. */
  private readonly aliases = new Map<number, number>();
  private readonly aliased = new Map<number, number>();

  constructor(
    readonly base: NormalTree,
    readonly normal: NormalTree,
    private readonly offset: number,
    keys: readonly Keys[],
  ) {
    this.tree = normal.tree;
    this.matching = match(base, normal, keys);
    const holders = new Set<number>();
    let moves: FarMoves;
    do {
      this.survey(holders);
      moves = matchFarMoves(this.matching, this.removed, [...this.added, ...holders], holders);
    } while (moves.found);
    this.unfollowed = moves.unfollowed;
  }

  /** Fills the lists. `holders` are new, but have old nodes in them. */
  private survey(holders: ReadonlySet<number>): void {
    const { base, normal, matching, added, renamed } = this;
    this.removed.length = this.relocated.length = this.changed.length = added.length = renamed.length = 0;
    const visitChildren = (y: number): void => {
      for (const child of normal.children(y)) {
        const x = matching.inA(child);
        if (x === undefined && (matching.wrappers.has(child) || holders.has(child))) pending.push(child);
        else if (x === undefined) added.push(child);
        else {
          const parent = base.tree.parent(x);
          if (matching.inB(parent) !== y) this.relocated.push(x);
          if (matching.is(x, State.Identical)) continue;
          if (base.tree.kind(x) === Kind.Comment) renamed.push(x);
          if (!base.tree.isElement(x)) continue;
          this.changed.push(child);
          pending.push(child);
          if (
            base.tree.after(x) === x + 1 &&
            this.tree.after(child) === child + 1 &&
            parent !== DOCUMENT &&
            !matching.keysA.declared.entriesIn(parent)
          )
            renamed.push(x);
        }
      }
    };
    const pending = matching.is(DOCUMENT, State.Identical) ? [] : [DOCUMENT];
    for (let y = pending.pop(); y !== undefined; y = pending.pop()) {
      const x = matching.inA(y);
      for (const child of x === undefined ? [] : base.children(x))
        if (matching.inB(child) === undefined) this.removed.push(child);
      visitChildren(y);
    }
  }

  /** Nothing but its place says that an empty element was renamed, or a comment rewritten. If the other side added the same, so did this one. */
  doubtRenames(other: Side): void {
    const { matching } = this;
    if (this.renamed.length === 0) return;
    const signature = (side: Side, node: number): string =>
      `${side.id(side.tree.parent(node))} ${side.normal.hashes[node]}`;
    const additions = new Set(other.added.map((node) => signature(other, node)));
    for (const x of this.renamed) {
      if (!additions.has(signature(this, matching.inB(x)!)) || this.relocated.includes(x)) continue;
      matching.unpair(x);
      this.removed.push(x);
    }
  }

  /** Whether a node has been moved into an element of the base, or out of it. */
  movesAcross(x: number): boolean {
    const isIn = (tree: Tree, top: number, node: number): boolean => node > top && node < tree.after(top);
    const crosses = (moved: number): boolean =>
      isIn(this.base.tree, x, moved) !== isIn(this.tree, this.node(x)!, this.node(moved)!);
    return this.relocated.some(crosses);
  }

  /** Leaves the removals and moves inside some elements of the base out of the lists. The elements are in order. */
  forgetInside(tops: readonly number[]): void {
    const isOutside = (x: number): boolean => {
      const at = lastWhere(tops.length, (index) => tops[index] < x);
      return at < 0 || x >= this.base.tree.after(tops[at]);
    };
    this.removed = this.removed.filter(isOutside);
    this.relocated = this.relocated.filter(isOutside);
  }

  /** The node that has an id here, or undefined. */
  node(id: number): number | undefined {
    const { base, matching, offset } = this;
    if (id >= base.tree.size) return id >= offset && id < offset + this.tree.size ? id - offset : this.aliased.get(id);
    if (matching.inB(id) !== undefined) return matching.inB(id);
    // Inside an identical pair, nodes get their partners only now.
    const ancestors = [];
    let top = id;
    do ancestors.push((top = base.tree.parent(top)));
    while (matching.inB(top) === undefined);
    if (!matching.is(top, State.Identical)) return undefined;
    for (const ancestor of ancestors.reverse()) openIdentical(matching, ancestor);
    return matching.inB(id);
  }

  /** The id of a node whose ancestors have been opened. */
  id(node: number): number {
    return this.matching.inA(node) ?? this.aliases.get(node) ?? this.offset + node;
  }

  alias(node: number, id: number): void {
    this.aliases.set(node, id);
    this.aliased.set(id, node);
  }

  /** The ids of the children of a node that this side has. */
  children(id: number): Int32Array {
    const node = this.node(id)!;
    if (this.isUnchanged(id)) openIdentical(this.matching, id);
    return this.normal.children(node).map((child) => this.id(child));
  }

  parent(id: number): number | undefined {
    const node = this.node(id);
    return node === undefined ? undefined : this.id(this.tree.parent(node));
  }

  /** Whether a node of the base is here with all that is in it, in whatever place. */
  isUnchanged(id: number): boolean {
    return id < this.base.tree.size && this.node(id) !== undefined && this.matching.is(id, State.Identical);
  }

  /** Whether a node of the base has left its place among its siblings. */
  hasMoved(x: number): boolean {
    return this.matching.is(x, State.Moved);
  }
}

import type { NormalTree } from '../compare/normal-tree';
import { Evidence } from '../diff/evidence/evidence';
import type { Revision } from '../diff/evidence/revision';
import type { Matching } from '../diff/match/matching';
import { lastWhere } from '../util/collections';
import type { Tree } from '../xml/tree';

/**
 * One side's document, and what it did to the base. Throughout a merge, a node goes by an id: its number in the base,
 * or for a new node its number in this document plus `offset`.
 */
export class Side {
  readonly base: NormalTree;
  readonly normal: NormalTree;
  readonly tree: Tree;
  readonly matching: Matching;
  readonly evidence: Evidence;
  /** As in `Revision`, but without what `forgetInside` has left out. */
  removed: readonly number[];
  relocated: readonly number[];
  /** New nodes that are taken to be the same as one of the other side's, and that one's id; and the reverse. */
  private readonly aliases = new Map<number, number>();
  private readonly aliased = new Map<number, number>();

  constructor(
    readonly revision: Revision,
    other: Revision,
    private readonly offset: number,
  ) {
    ({
      base: this.base,
      normal: this.normal,
      matching: this.matching,
      removed: this.removed,
      relocated: this.relocated,
    } = revision);
    this.tree = revision.normal.tree;
    this.evidence = new Evidence(revision, other);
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
    const { offset } = this;
    if (id < this.base.tree.size) return this.revision.partnerOf(id);
    return id >= offset && id < offset + this.tree.size ? id - offset : this.aliased.get(id);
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
    return this.revision.childrenOf(this.node(id)!).map((child) => this.id(child));
  }

  parent(id: number): number | undefined {
    const node = this.node(id);
    return node === undefined ? undefined : this.id(this.tree.parent(node));
  }

  /** Whether an id is that of a node of the base which is here with all that is in it. */
  isUnchanged(id: number): boolean {
    return id < this.base.tree.size && this.revision.isUnchanged(id);
  }

  hasMoved(x: number): boolean {
    return this.revision.hasMoved(x);
  }
}

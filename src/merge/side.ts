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
  /**
   * The base's nodes that this side has removed, and those that it has given another parent. Nodes inside the elements
   * that were passed to `forgetInside` are left out.
   */
  removed: readonly number[];
  relocated: readonly number[];
  /**
   * A new node of this side may be treated as the same node as a new one of the other side. `aliases` maps it to the id
   * of that other node, and `aliased` is the reverse map.
   */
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

  /**
   * Drops the nodes inside the base's elements `tops` from `removed` and `relocated`. `tops` must be in document order.
   */
  forgetInside(tops: readonly number[]): void {
    const isOutside = (x: number): boolean => {
      const at = lastWhere(tops.length, (index) => tops[index] < x);
      return at < 0 || x >= this.base.tree.after(tops[at]);
    };
    this.removed = this.removed.filter(isOutside);
    this.relocated = this.relocated.filter(isOutside);
  }

  /** This side's node for an id, or undefined if this side does not have it. */
  node(id: number): number | undefined {
    const { offset } = this;
    if (id < this.base.tree.size) return this.revision.partnerOf(id);
    return id >= offset && id < offset + this.tree.size ? id - offset : this.aliased.get(id);
  }

  /**
   * The id of one of this side's nodes. The children of all its ancestors must have been matched (see `State.Opened`),
   * or a node of the base would be taken for a new one.
   */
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

  /** Whether `id` is a node of the base that this side has with its whole subtree unchanged. */
  isUnchanged(id: number): boolean {
    return id < this.base.tree.size && this.revision.isUnchanged(id);
  }

  hasMoved(x: number): boolean {
    return this.revision.hasMoved(x);
  }
}

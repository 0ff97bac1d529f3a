import { Equality } from '../../compare/equal';
import { LenientEquality } from '../../compare/lenient/equality';
import { Mark, type NormalTree } from '../../compare/normal-tree';
import { IntList } from '../../util/collections';
import { DOCUMENT, Flag, Kind } from '../../xml/tree';
import { Keys, keysOf } from '../keys/keys';
import { Nominator } from './nominator';
import { Similarity } from './similarity';

/** What is known of a node of the first document. */
export const enum State {
  /** Equal to its partner under the options, with all that is in it. The nodes inside have no partners of their own. */
  Identical = 1,
  /** Its children have been matched with its partner's. */
  Opened = 2,
  /** Not in its partner's place: under another parent, or out of order. */
  Moved = 4,
  /** Gone, but its children stay in its place. */
  Unwrapped = 8,
  /** Its content is a placeholder that stands for its partner's. */
  Covered = 16,
  /** It has so many equal siblings that no move is looked for. */
  Common = 32,
  /** Paired by likeness or place, and not by its key, its name or equal content. `evidence/` gives the final reason. */
  Guess = 64,
}

/** Siblings of both documents that are matched with each other. */
export interface Siblings {
  readonly xs: Int32Array;
  readonly ys: Int32Array;
  readonly unordered: boolean;
  /** Whether siblings with different names may swap. Set only for the passes that decide on order. */
  readonly byName?: boolean;
  /**
   * For an unordered list, the siblings that each one must still stay after: see `predecessorsIn`. Set only for the
   * passes that decide on order.
   */
  readonly predecessors?: ReadonlyMap<number, readonly number[]>;
}

/** The store of pairs that every matching pass adds to. `x` is always a node of `a`, and `y` a node of `b`. */
export class Matching {
  readonly equality: Equality;
  readonly lenient: LenientEquality | undefined;
  readonly keysA: Keys;
  readonly keysB: Keys;
  readonly similarity: Similarity = new Similarity(this);
  readonly nominator: Nominator = new Nominator(this.similarity);
  /** New elements that enclose nodes which were there before. */
  readonly wrappers = new Set<number>();
  /** The `x` of each pair of elements that differ, and whose children have not been matched yet. */
  readonly unopened: number[] = [];
  /**
   * Each node's partner, or 0 for none. The document node is 0 too, but it is only ever paired with the other document
   * node, which `inA` and `inB` handle.
   */
  private readonly partnersOfA: Int32Array;
  private readonly partnersOfB: Int32Array;
  private readonly states: Uint8Array;

  constructor(
    readonly a: NormalTree,
    readonly b: NormalTree,
    keys: readonly Keys[] = keysOf([a, b]),
  ) {
    this.equality = new Equality(a, b);
    this.lenient = LenientEquality.of(this.equality);
    [this.keysA, this.keysB] = keys;
    this.partnersOfA = new Int32Array(a.tree.size);
    this.partnersOfB = new Int32Array(b.tree.size);
    this.states = new Uint8Array(a.tree.size);
  }

  /** The partner of `x` in the second document, or undefined. */
  inB(x: number): number | undefined {
    return this.partnersOfA[x] || (x === DOCUMENT ? DOCUMENT : undefined);
  }

  /** The partner of `y` in the first document, or undefined. */
  inA(y: number): number | undefined {
    return this.partnersOfB[y] || (y === DOCUMENT ? DOCUMENT : undefined);
  }

  is(x: number, state: State): boolean {
    return (this.states[x] & state) !== 0;
  }

  /** Whether `x` is defined and equals its partner. */
  isIdentical(x: number | undefined): boolean {
    return x !== undefined && this.is(x, State.Identical);
  }

  /** Whether `x` is defined, has a partner, and has not moved. */
  stays(x: number | undefined): boolean {
    return x !== undefined && this.inB(x) !== undefined && !this.is(x, State.Moved);
  }

  set(x: number, state: State): void {
    this.states[x] |= state;
  }

  areEqual(x: number, y: number): boolean {
    return this.lenient ? this.lenient.holds(x, y) : this.equality.same(x, y);
  }

  /** Pairs two nodes if they are equal, and returns whether they are. */
  pairIdentical(x: number, y: number): boolean {
    const equal = this.areEqual(x, y);
    if (equal) this.link(x, y, true);
    return equal;
  }

  /**
   * Pairs each of `xs` with the node at the same index in `ys`, if the two are equal. The caller must have checked that
   * their hashes are the same.
   */
  pairIdenticalRun(xs: Int32Array, ys: Int32Array): void {
    const { partnersOfA, partnersOfB, states } = this;
    const { types } = this.a.tree.data.columns;
    const { length } = xs;
    const isCopied = !this.lenient && this.equality.isCopiedRun(xs[0], xs[length - 1], ys[0], ys[length - 1]);
    for (let at = 0, shift = ys[0] - xs[0]; at < length; at++) {
      const x = xs[at];
      const y = ys[at];
      const kind = types[x] & Flag.KindMask;
      if (isCopied && y === x + shift && (kind === Kind.Element || kind === Kind.Comment)) {
        states[x] |= State.Identical;
        partnersOfA[x] = y;
        partnersOfB[y] = x;
      } else this.pairIdentical(x, y);
    }
  }

  /** Pairs two nodes of one kind, equal or not. */
  pair(x: number, y: number, evidence: 'fact' | 'guess'): void {
    if (evidence === 'guess') this.set(x, State.Guess);
    if (this.pairIdentical(x, y)) return;
    this.link(x, y, false);
    if (this.a.tree.isElement(x)) this.unopened.push(x);
  }

  /** Undoes the pairing of `x` and of the nodes inside it. */
  unpair(x: number): void {
    const end = this.is(x, State.Opened) ? this.a.tree.after(x) : x + 1;
    for (let node = x; node < end; node++) {
      this.partnersOfB[this.partnersOfA[node]] = 0;
      this.partnersOfA[node] = this.states[node] = 0;
    }
  }

  link(x: number, y: number, identical: boolean): void {
    if (identical) this.set(x, State.Identical);
    this.partnersOfA[x] = y;
    this.partnersOfB[y] = x;
  }

  /**
   * Whether a node of `b` takes part in the diff. Hidden nodes do not, nor do the extra elements that `subset` allows.
   */
  isWanted(y: number): boolean {
    const { b } = this;
    if (b.has(y, Mark.Hidden)) return false;
    return !b.settings.subset || !b.tree.isElement(y) || this.inA(y) !== undefined || this.wrappers.has(y);
  }

  wantedChildren(y: number): Int32Array {
    const { b } = this;
    return b.settings.subset ? b.children(y).filter((child) => this.isWanted(child)) : b.children(y);
  }

  /** The siblings that have no partner yet. */
  leftovers({ xs, ys, unordered }: Siblings): Siblings {
    return { xs: unpaired(xs, this.partnersOfA, xs), ys: unpaired(ys, this.partnersOfB, ys), unordered };
  }

  /** Where the siblings that have no partner yet stand in their lists. */
  leftoverPositions({ xs, ys }: Siblings): Positions {
    return [unpaired(xs, this.partnersOfA), unpaired(ys, this.partnersOfB)];
  }
}

export type Positions = readonly [inXs: Int32Array, inYs: Int32Array];

/**
 * The indexes of the `nodes` that have no partner. If `items` is given, returns its entries at those indexes instead.
 */
function unpaired(nodes: Int32Array, partners: Int32Array, items?: Int32Array): Int32Array {
  const found = new IntList();
  for (let at = 0; at < nodes.length; at++) if (partners[nodes[at]] === 0) found.push(items ? items[at] : at);
  return found.view();
}

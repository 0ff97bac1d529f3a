import { hashString } from '../../kernel/hash';
import { HashIndex, IntList, lastWhere } from '../../util/collections';
import { isNumber } from '../../util/decimal';
import { Kind } from '../../xml/tree';
import { isDefault } from '../defaults';
import { Mark, type NormalTree } from '../normal-tree';

/**
 * The search for a node's possible partners looks at up to MOST_VALUES of the values in it. It stops early once at most
 * FEW_CANDIDATES siblings remain possible.
 */
const MOST_VALUES = 64;
const FEW_CANDIDATES = 4;

/** How far a value's partner may be from it: a numeric distance, `any`, or undefined if the two must be equal. */
export type Leeway = (x: number) => number | 'any' | undefined;

function eachValue(normal: NormalTree, top: number, visit: (node: number) => boolean | void, defaults = false): void {
  const { tree } = normal;
  for (let node = top, end = tree.after(top); node < end;) {
    const hidden = normal.has(node, Mark.Hidden) && !(defaults && isDefault(normal, node));
    if (!hidden && !tree.isElement(node) && visit(node) === false) return;
    node = hidden ? tree.after(node) : node + 1;
  }
}

/**
 * Narrows down which of many siblings a node might match, without ever dropping a real match. A candidate must contain
 * the node's rarest exact value, or a number close to one of the node's numbers.
 */
export class Candidates {
  private readonly holders = new IntList();
  private readonly index: HashIndex;
  private readonly lists = new Map<number, Int32Array>();
  private numbers?: { values: Float64Array; holders: Int32Array };

  constructor(
    private readonly a: NormalTree,
    private readonly b: NormalTree,
    private readonly ys: ArrayLike<number>,
    private readonly leeway: Leeway,
  ) {
    const hashes = new IntList();
    const names = b.nameKeys.map(hashString);
    let at = 0;
    const note = (hash: number): void => {
      hashes.push(hash);
      this.holders.push(at);
    };
    const noteValue = (node: number): void => note(b.hashes[node]);
    for (; at < ys.length; at++) {
      note(names[b.tree.nameId(ys[at])]);
      eachValue(b, ys[at], noteValue);
    }
    this.index = new HashIndex(hashes.view());
  }

  /** Returns the positions in `ys` of the candidates for `x`. A position may occur more than once. */
  of(x: number): Int32Array {
    const { a } = this;
    let best: Int32Array | undefined;
    let seen = 0;
    const consider = (list: Int32Array): boolean => {
      if (!best || list.length < best.length) best = list;
      return best.length > FEW_CANDIDATES;
    };
    const near: [value: number, distance: number][] = [];
    eachValue(a, x, (node) => {
      const leeway = this.leeway(node);
      if (typeof leeway === 'number' && isNumber(a.value(node))) near.push([Number(a.value(node)), leeway]);
      else if (leeway !== 'any' && !consider(this.holdersOf(a.hashes[node]))) return false;
      return ++seen < MOST_VALUES;
    });
    if (best && best.length <= FEW_CANDIDATES) return best;
    consider(this.holdersOf(hashString(a.nameKeys[a.tree.nameId(x)])));
    near.every(([value, distance]) => !Number.isFinite(value) || consider(this.holdersNear(value, distance)));
    return best!;
  }

  private holdersOf(hash: number): Int32Array {
    let list = this.lists.get(hash);
    if (!list) {
      const found = new IntList();
      for (let at = this.index.first(hash); at >= 0; at = this.index.next(at)) found.push(this.holders.items[at]);
      list = found.view();
      if (list.length > FEW_CANDIDATES) this.lists.set(hash, list);
    }
    return list;
  }

  private holdersNear(value: number, distance: number): Int32Array {
    const { values, holders } = (this.numbers ??= this.sortNumbers());
    const reach = distance + 1e-9 * (Math.abs(value) + distance) + 1e-300;
    const below = (limit: number): number => lastWhere(values.length, (at) => values[at] < limit) + 1;
    return holders.subarray(below(value - reach), below(value + reach));
  }

  private sortNumbers(): { values: Float64Array; holders: Int32Array } {
    const { b, ys } = this;
    const found: { value: number; holder: number }[] = [];
    for (let holder = 0; holder < ys.length; holder++) {
      const note = (node: number): void => {
        const text = b.kind(node) <= Kind.Text ? b.value(node) : '';
        if (isNumber(text)) found.push({ value: Number(text), holder });
      };
      eachValue(b, ys[holder], note, true);
    }
    found.sort((p, q) => p.value - q.value || 0);
    return {
      values: Float64Array.from(found, ({ value }) => value),
      holders: Int32Array.from(found, ({ holder }) => holder),
    };
  }
}

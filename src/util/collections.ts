const { imul } = Math;

/** V8 keeps a typed array of up to 64 bytes, or this many integers, on the heap, where it is cheap to create. */
const ON_HEAP = 16;

/** A growing list of 32-bit integers, held outside the JavaScript heap once it is long. */
export class IntList {
  items = new Int32Array(ON_HEAP);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) this.grow(1);
    this.items[this.length++] = value;
  }

  append(values: Int32Array, from: number, to: number): void {
    if (this.length + to - from > this.items.length) this.grow(to - from);
    for (let at = from, { items } = this; at < to; at++) items[this.length++] = values[at];
  }

  private grow(more: number): void {
    const grown = new Int32Array(2 * this.items.length + more - 1);
    grown.set(this.items);
    this.items = grown;
  }

  pop(): number {
    return this.items[--this.length];
  }

  /** The items, for reading only. A short list is copied, because a small copy is far quicker to make than a view. */
  view(): Int32Array {
    return this.length > ON_HEAP ? this.items.subarray(0, this.length) : this.copy();
  }

  copy(): Int32Array {
    if (this.length > ON_HEAP) return this.items.slice(0, this.length);
    const copy = new Int32Array(this.length);
    for (let i = 0; i < copy.length; i++) copy[i] = this.items[i];
    return copy;
  }
}

/** The number of slots per hash (`room`) for a small HashIndex in which most look-ups will find nothing. */
export const ROOMY = 12;

/** Finds the positions at which a list holds a given hash, lowest first. */
export class HashIndex {
  /** Two numbers per slot: a hash, and its first position plus one. */
  private readonly slots: Int32Array;
  private readonly links: Int32Array;
  private readonly shift: number;
  /** 1 at each position whose hash occurs more than once. In a long list, even different keys collide now and then. */
  private repeated: Uint8Array | undefined = undefined;

  /** `room` is the least number of slots per hash. More room makes it quicker to find that a hash is absent. */
  constructor(hashes: ArrayLike<number>, room = 1.5) {
    const bits = 32 - Math.clz32(hashes.length * room + 2);
    this.shift = 32 - bits;
    this.slots = new Int32Array(2 << bits);
    this.links = new Int32Array(hashes.length);
    for (let i = hashes.length - 1; i >= 0; i--) {
      const slot = this.slotOf(hashes[i]);
      this.links[i] = this.slots[slot + 1] - 1;
      if (this.links[i] >= 0) (this.repeated ??= new Uint8Array(hashes.length))[i] = this.repeated[this.links[i]] = 1;
      this.slots[slot] = hashes[i];
      this.slots[slot + 1] = i + 1;
    }
  }

  private slotOf(hash: number): number {
    const { slots } = this;
    let slot = (imul(hash, 0x9e3779b1) >>> this.shift) << 1;
    while (slots[slot + 1] !== 0 && slots[slot] !== hash) slot = (slot + 2) & (slots.length - 1);
    return slot;
  }

  /** The first position with this hash, or -1. */
  first(hash: number): number {
    return this.slots[this.slotOf(hash) + 1] - 1;
  }

  /** Returns the positions in `hashes` whose hash is also in this index. */
  sharedBy(hashes: Int32Array): Int32Array {
    const { slots, shift } = this;
    const found = new IntList();
    for (let at = 0; at < hashes.length; at++) {
      // Most absent hashes land on an empty slot, so check that inline before calling `first`.
      const isTaken = slots[((imul(hashes[at], 0x9e3779b1) >>> shift) << 1) + 1] !== 0;
      if (isTaken && this.first(hashes[at]) >= 0) found.push(at);
    }
    return found.view();
  }

  /** The next position with the same hash as `position`, or -1. */
  next(position: number): number {
    return this.links[position];
  }

  /** The position with this hash when there is exactly one, else -1. */
  only(hash: number): number {
    const position = this.first(hash);
    return position >= 0 && this.links[position] < 0 ? position : -1;
  }

  /** Whether no other position had the same hash when the index was made. */
  isOnly(position: number): boolean {
    return this.repeated?.[position] !== 1;
  }

  /** Removes and returns the first position with this hash that passes `test`, or returns -1. */
  take(hash: number, test: (position: number) => boolean): number {
    const slot = this.slotOf(hash);
    for (let before = -1, at = this.slots[slot + 1] - 1; at >= 0; before = at, at = this.links[at]) {
      if (!test(at)) continue;
      if (before >= 0) this.links[before] = this.links[at];
      // A negative entry keeps an emptied slot occupied, so that probes pass over it.
      else this.slots[slot + 1] = this.links[at] + 1 || -1;
      return at;
    }
    return -1;
  }
}

/** The value stored under `key`, made and stored first if there is none. */
export function cached<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) cached(groups, keyOf(item), () => []).push(item);
  return groups;
}

/**
 * Binary search: returns the last index in `[0, length)` for which `holds` is true, or -1 if there is none. `holds`
 * must be true up to some index and false after it.
 */
export function lastWhere(length: number, holds: (index: number) => boolean): number {
  let low = -1;
  let high = length - 1;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (holds(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Up to this many items are sorted by insertion. */
const SHORT_LIST = 16;

/** The index (0 or 1) of the high 32-bit half of a 64-bit number in this machine's byte order. */
const HIGH = new Uint8Array(Uint16Array.of(1).buffer)[0];

/**
 * Sorts `items[from, to)` in place by a 32-bit key. The items must be non-negative. Items with equal keys come out in
 * ascending order, provided that they went in that way.
 */
export function sortBy(items: Int32Array, from: number, to: number, keyOf: (item: number) => number): void {
  if (to - from > SHORT_LIST) {
    // Pack each key and its item into one 64-bit number, so that the native sort needs no comparison function.
    const halves = new Int32Array(2 * (to - from));
    for (let at = from; at < to; at++) {
      halves[2 * (at - from) + HIGH] = keyOf(items[at]);
      halves[2 * (at - from) + 1 - HIGH] = items[at];
    }
    new BigInt64Array(halves.buffer).sort();
    for (let at = from; at < to; at++) items[at] = halves[2 * (at - from) + 1 - HIGH];
    return;
  }
  for (let i = from + 1; i < to; i++) {
    const item = items[i];
    const key = keyOf(item);
    let j = i;
    for (; j > from && keyOf(items[j - 1]) > key; j--) items[j] = items[j - 1];
    items[j] = item;
  }
}

/** The hashes that occur more than once in a list. */
export function repeatedIn(hashes: Int32Array): Set<number> {
  // A bit set first rules out most hashes, so few are left to sort. Unlike a hash table, it fits the CPU's caches.
  const shift = Math.max(5, Math.clz32(hashes.length | 1) - 4);
  const [once, twice] = [new Int32Array(2 ** (27 - shift)), new Int32Array(2 ** (27 - shift))];
  for (let at = 0; at < hashes.length; at++) {
    const bit = imul(hashes[at], 0x9e3779b1) >>> shift;
    twice[bit >> 5] |= once[bit >> 5] & (1 << bit);
    once[bit >> 5] |= 1 << bit;
  }
  const suspects = new IntList();
  for (let at = 0; at < hashes.length; at++) {
    const bit = imul(hashes[at], 0x9e3779b1) >>> shift;
    if ((twice[bit >> 5] & (1 << bit)) !== 0) suspects.push(hashes[at]);
  }
  const sorted = suspects.view().sort();
  const repeated = new Set<number>();
  for (let at = 1; at < sorted.length; at++) if (sorted[at] === sorted[at - 1]) repeated.add(sorted[at]);
  return repeated;
}

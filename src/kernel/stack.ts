import { Int, Ints, newInts } from './machine';

/** A growing list of integers. */
export class Stack {
  length: Int = 0;
  private capacity: Int = 16;
  items: Ints = newInts(16);

  push(value: Int): void {
    const at = this.extend(1);
    this.items[at] = value;
  }

  /** Adds `count` uninitialized items, and returns the index of the first. `count` must be at most 16. */
  extend(count: Int): Int {
    const at = this.length;
    if (at + count > this.capacity) this.grow();
    this.length = at + count;
    return at;
  }

  pop(): Int {
    return this.items[--this.length];
  }

  /** Appends `filler` until there is an item at `index`. */
  extendTo(index: Int, filler: Int): void {
    while (this.length <= index) this.push(filler);
  }

  private grow(): void {
    const old = this.items;
    this.capacity *= 2;
    this.items = newInts(this.capacity);
    for (let at = 0; at < this.length; at++) this.items[at] = old[at];
  }
}

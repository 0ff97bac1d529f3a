import { host } from './host';
import { Bytes, Int, Ints, newBytes, newInts, newShorts, Shorts } from './machine';

/** In a 16-bit column, FAR means that the real value does not fit and is stored elsewhere. */
export const FAR = 0xffff;

/** A batch of consecutive nodes, in the columns that xml/columns.ts describes. Node number `first` has index 0 here. */
export class Nodes {
  first: Int = 0;
  count: Int = 0;
  types: Bytes;
  nameIds: Ints;
  starts: Ints;
  lengths: Shorts;
  reaches: Shorts;
  rises: Shorts;
  private lastFarParent: Int = -1;

  constructor(private capacity: Int) {
    this.types = newBytes(capacity);
    this.nameIds = newInts(capacity);
    this.starts = newInts(capacity);
    this.lengths = newShorts(capacity);
    this.reaches = newShorts(capacity);
    this.rises = newShorts(capacity);
  }

  /** Starts the next batch. The host must have copied the current one. */
  clear(): void {
    this.first += this.count;
    this.count = 0;
  }

  /** Adds a node whose end is not known yet, and returns its number. */
  open(type: Int, start: Int, parent: Int): Int {
    const index = this.count;
    if (index === this.capacity) this.grow();
    this.count = index + 1;
    const node = this.first + index;
    this.types[index] = type;
    this.nameIds[index] = 0;
    this.starts[index] = start;
    this.rises[index] = node - parent < FAR ? node - parent : this.far(node, parent);
    return node;
  }

  private far(node: Int, parent: Int): Int {
    if (parent !== this.lastFarParent) host.farParent(node, parent);
    this.lastFarParent = parent;
    return FAR;
  }

  /** Ends an element or the document. */
  close(node: Int, length: Int): void {
    this.measure(node, length, this.first + this.count - node);
  }

  private measure(node: Int, length: Int, reach: Int): void {
    const index = node - this.first;
    // An element's reach is the number of nodes in its subtree. Every node but the document takes at least one byte, so
    // the reach is at most the length plus one, and only the length needs to be checked against FAR.
    if (index < 0 || length >= FAR - 1) return host.measure(node, length, reach);
    this.lengths[index] = length;
    this.reaches[index] = reach;
  }

  addLeaf(type: Int, start: Int, end: Int, valueStart: Int, parent: Int): Int {
    const node = this.open(type, start, parent);
    this.measure(node, end - start, valueStart - start);
    return node;
  }

  setType(node: Int, type: Int): void {
    this.types[node - this.first] = type;
  }

  setName(node: Int, nameId: Int): void {
    this.nameIds[node - this.first] = nameId;
  }

  private grow(): void {
    const grown = new Nodes(2 * this.capacity);
    for (let at = 0; at < this.count; at++) {
      grown.types[at] = this.types[at];
      grown.nameIds[at] = this.nameIds[at];
      grown.starts[at] = this.starts[at];
      grown.lengths[at] = this.lengths[at];
      grown.reaches[at] = this.reaches[at];
      grown.rises[at] = this.rises[at];
    }
    this.capacity = grown.capacity;
    this.types = grown.types;
    this.nameIds = grown.nameIds;
    this.starts = grown.starts;
    this.lengths = grown.lengths;
    this.reaches = grown.reaches;
    this.rises = grown.rises;
  }
}

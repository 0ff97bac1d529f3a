// How a tree is stored. Touching new memory is the largest cost of a big run, so each node takes only 13 bytes. Lengths
// and distances are nearly always small, so they take two bytes each, and the rare large ones are stored separately.
import { FAR, type Nodes } from '../kernel/nodes';
import type { Kernel } from '../platform/types';
import { lastWhere } from '../util/collections';
import { copyItems, zeroed, zeroedInts } from '../util/memory';

/** One entry per node, in document order; an element's attributes come directly after it. */
export interface ColumnData {
  readonly types: Uint8Array;
  readonly nameIds: Uint16Array | Int32Array;
  readonly starts: Int32Array;
  readonly lengths: Uint16Array;
  /** For an element or the document, the size of its subtree in nodes. For other nodes, the bytes before the value. */
  readonly reaches: Uint16Array;
  /** The node's number minus its parent's number. */
  readonly rises: Uint16Array;
  /**
   * Two entries per node: its full length and reach. They are set only if one of them does not fit in two bytes, in
   * which case its own column holds the marker FAR. Memory pages that are never written cost nothing.
   */
  readonly far: Int32Array;
  /**
   * Pairs of a node and a parent, in document order. A node that is too far from its parent for `rises` has the marker
   * FAR there, and finds its parent in the last pair that starts at or before it.
   */
  readonly farParents: number[];
}

export const lengthOf = (columns: ColumnData, node: number): number =>
  columns.lengths[node] === FAR ? columns.far[2 * node] : columns.lengths[node];

export const reachOf = (columns: ColumnData, node: number): number =>
  columns.reaches[node] === FAR ? columns.far[2 * node + 1] : columns.reaches[node];

export const parentOf = (columns: ColumnData, node: number): number =>
  columns.rises[node] === FAR ? farParentOf(columns.farParents, node) : node - columns.rises[node];

function farParentOf(pairs: readonly number[], node: number): number {
  if (pairs[pairs.length - 2] <= node) return pairs[pairs.length - 1];
  return pairs[2 * lastWhere(pairs.length / 2, (at) => pairs[2 * at] <= node) + 1];
}

/** The columns that have an entry for every node. */
export type Stretch = Omit<ColumnData, 'far' | 'farParents'>;

const COLUMNS = ['types', 'nameIds', 'starts', 'lengths', 'reaches', 'rises'] as const;

/** Views of the first `count` nodes in the kernel's columns. They are valid until the kernel runs again. */
export const stretchIn = ({ loops, open }: Kernel, nodes: Nodes, count: number): Stretch => ({
  types: open(Uint8Array, loops.typesOf(nodes), count),
  nameIds: open(Int32Array, loops.nameIdsOf(nodes), count),
  starts: open(Int32Array, loops.startsOf(nodes), count),
  lengths: open(Uint16Array, loops.lengthsOf(nodes), count),
  reaches: open(Uint16Array, loops.reachesOf(nodes), count),
  rises: open(Uint16Array, loops.risesOf(nodes), count),
});

export function copyNodes(from: Stretch, start: number, count: number, to: Stretch, at: number): void {
  for (const column of COLUMNS) copyItems(from[column], start, count, to[column], at);
}

/** Allocates all columns in one block, since for a small document getting the memory costs more than filling it. */
function allocate(capacity: number, shared: boolean, hasManyNames: boolean): Stretch {
  const { buffer, byteOffset } = zeroed(13 * capacity, shared);
  return {
    starts: new Int32Array(buffer, byteOffset, capacity),
    lengths: new Uint16Array(buffer, byteOffset + 4 * capacity, capacity),
    reaches: new Uint16Array(buffer, byteOffset + 6 * capacity, capacity),
    rises: new Uint16Array(buffer, byteOffset + 8 * capacity, capacity),
    nameIds: hasManyNames
      ? zeroedInts(capacity, shared)
      : new Uint16Array(buffer, byteOffset + 10 * capacity, capacity),
    types: new Uint8Array(buffer, byteOffset + 12 * capacity, capacity),
  };
}

/** Caps the estimated number of nodes, because Node 20 cannot allocate an array of more than 4 GiB. */
const MOST_EXPECTED = Math.floor(2 ** 32 / 13);

const NOTHING = allocate(0, false, false);
const NOTHING_FAR = new Int32Array(0);

/** The columns of a tree while it is being read. */
export class Builder {
  size = 0;
  readonly farParents: number[] = [];
  private columns = NOTHING;
  private far: Int32Array = NOTHING_FAR;
  /** Triples of node, length and reach, for nodes that `measure` was called on before they were appended. */
  private readonly waiting: number[] = [];

  /** `length` is the document's length in bytes. With `shared`, the columns are put in shared memory. */
  constructor(
    private readonly length: number,
    private readonly shared: boolean,
  ) {}

  /**
   * Appends a batch of nodes. `progress` is the offset that the parser has reached, and `names` the number of names so
   * far. Name ids take two bytes each until there are too many names for that.
   */
  append(stretch: Stretch, progress: number, names: number): void {
    const count = stretch.types.length;
    const { columns, size, waiting } = this;
    const hasManyNames = names > 0x10000;
    if (size + count > columns.types.length || hasManyNames !== (columns.nameIds.BYTES_PER_ELEMENT === 4)) {
      // Estimate the final size from the part read so far. Capacity that is never used costs nothing.
      const growth = progress === this.length ? 1 : Math.max(1.5, (1.2 * this.length) / (progress + 1));
      const capacity = Math.max(size + count, Math.min(Math.ceil((size + count) * growth), MOST_EXPECTED));
      this.columns = allocate(capacity, this.shared, hasManyNames);
      if (size > 0) copyNodes(columns, 0, size, this.columns, 0);
    }
    copyNodes(stretch, 0, count, this.columns, size);
    this.size += count;
    for (let at = 0; at < waiting.length; at += 3) this.measure(waiting[at], waiting[at + 1], waiting[at + 2]);
    waiting.length = 0;
  }

  measure(node: number, length: number, reach: number): void {
    if (node >= this.size) return void this.waiting.push(node, length, reach);
    const { lengths, reaches } = this.columns;
    lengths[node] = Math.min(length, FAR);
    reaches[node] = Math.min(reach, FAR);
    if (length < FAR && reach < FAR) return;
    if (2 * node >= this.far.length) {
      const { far } = this;
      this.far = zeroedInts(2 * lengths.length, this.shared);
      this.far.set(far);
    }
    this.far[2 * node] = length;
    this.far[2 * node + 1] = reach;
  }

  data(): ColumnData {
    const { types, nameIds, starts, lengths, reaches, rises } = this.columns;
    return { types, nameIds, starts, lengths, reaches, rises, far: this.far, farParents: this.farParents };
  }
}

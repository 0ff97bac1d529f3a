import type { Columns } from '../tree/tree';

const FIRST_CAPACITY = 1 << 16;

/** The columns of a tree while it is being read. */
export class Builder implements Columns {
  size = 0;
  types: Uint8Array;
  nameIds: Int32Array;
  starts: Int32Array;
  ends: Int32Array;
  links: Int32Array;
  parents: Int32Array;

  constructor(private readonly length: number) {
    const capacity = Math.min(FIRST_CAPACITY, (length >> 3) + 8);
    this.types = new Uint8Array(capacity);
    [this.nameIds, this.starts, this.ends, this.links, this.parents] = [0, 1, 2, 3, 4].map(
      () => new Int32Array(capacity),
    );
  }

  add(type: number, nameId: number, start: number, end: number, link: number, parent: number): number {
    const node = this.size++;
    if (node === this.types.length) this.grow(start);
    this.types[node] = type;
    this.nameIds[node] = nameId;
    this.starts[node] = start;
    this.ends[node] = end;
    this.links[node] = link;
    this.parents[node] = parent;
    return node;
  }

  /** Expects the rest to be like the part read so far. Pages that are never written cost no memory. */
  private grow(progress: number): void {
    const capacity = Math.ceil(this.size * Math.max(1.5, (1.2 * this.length) / (progress + 1)));
    const types = new Uint8Array(capacity);
    types.set(this.types);
    this.types = types;
    for (const column of ['nameIds', 'starts', 'ends', 'links', 'parents'] as const) {
      const grown = new Int32Array(capacity);
      grown.set(this[column]);
      this[column] = grown;
    }
  }
}

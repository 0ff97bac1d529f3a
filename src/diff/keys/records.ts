import { hashesOf } from '../../compare/normal-tree';
import { cached, IntList } from '../../util/collections';
import { markUnshared } from '../../util/sequence';
import { DOCUMENT } from '../../xml/tree';
import type { Fields } from './fields';

/** Sampling a document stops once it has this many records. At most half as many are taken from any one list. */
const SAMPLE = 400;

/**
 * The records at one path, such as `/port/bay`, in all the documents. One key is learned for all lists at that path.
 */
export class Records {
  private readonly children = new Map<number, Records>();
  private lazySample?: number[][][];
  private lazyChanges?: { changed: Int32Array; total: number }[];

  /** `local` is the number of the records' name. Without a parent, these are the documents themselves. */
  constructor(
    readonly documents: readonly Fields[],
    private readonly parent?: Records,
    private readonly local?: number,
  ) {}

  child(local: number | undefined): Records {
    return (
      this.children.get(local ?? 0) ?? cached(this.children, local ?? 0, () => new Records(this.documents, this, local))
    );
  }

  private listIn(document: number, parent: number, most = Infinity, into = new IntList()): IntList {
    const fields = this.documents[document];
    fields.collectNamed(fields.normal.children(parent), this.local, into, most);
    return into;
  }

  /**
   * For each document, the first records of some lists at this path. Lists whose parent has changed are taken first.
   */
  get sample(): number[][][] {
    return (this.lazySample ??= this.documents.map((_, document) => {
      if (!this.parent) return [[DOCUMENT]];
      const lists = [];
      let size = 0;
      for (const parent of new Set([
        ...this.parent.changes[document].changed.subarray(0, SAMPLE),
        ...this.parent.sample[document].flat(),
      ])) {
        const list = Array.from(this.listIn(document, parent, SAMPLE / 2).view());
        if (list.length > 0) lists.push(list);
        if ((size += list.length) >= SAMPLE) break;
      }
      return lists;
    }));
  }

  /**
   * For each document, `changed` has the records that have no equal in at least one other document. `total` counts all
   * records whose parent has changed.
   */
  get changes(): { changed: Int32Array; total: number }[] {
    return (this.lazyChanges ??= this.findChanges());
  }

  private findChanges(): Records['changes'] {
    const { parent, documents } = this;
    if (!parent) return documents.map(() => ({ changed: Int32Array.of(DOCUMENT), total: 1 }));
    const all = documents.map((_, document) => {
      const records = new IntList();
      for (const holder of parent.changes[document].changed) this.listIn(document, holder, Infinity, records);
      return records.view();
    });
    const hashes = all.map((records, document) => hashesOf(documents[document].normal, records));
    const lacking = hashes.map(({ length }) => new Uint8Array(length));
    for (let p = 0; p < all.length; p++)
      for (let q = p + 1; q < all.length; q++) markUnshared(hashes[p], hashes[q], lacking[p], lacking[q]);
    return all.map((records, document) => ({ changed: marked(records, lacking[document]), total: records.length }));
  }
}

function marked(records: Int32Array, marks: Uint8Array): Int32Array {
  const found = new IntList();
  for (let at = marks.indexOf(1); at >= 0; at = marks.indexOf(1, at + 1)) found.push(records[at]);
  return found.view();
}

// Whether some inputs could fill Node's heap, as far as can be told without reading them.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { headOf, statOf } from '../src/files/read';
import { loadV8 } from '../src/platform/node/lazy';
import { isGzip } from '../src/xml/read/diagnose';
import { isZip, SIGNATURE_BYTES } from '../src/xml/read/signature';

/** A report for people on documents of tiny elements that all differ takes up to this much heap for each byte. */
const HEAP_PER_BYTE = 128;
/** Node does not start with a smaller heap, and smaller inputs are not worth asking for its size. */
const SMALLEST_HEAP = 8e6;
/** The young generation counts in the size of the heap, but holds nothing for long. Node 24 has the largest. */
const YOUNG_BYTES = 192 * 2 ** 20;
/** Repetitive XML packs this well. */
const PACKING = 200;
/** In a folder, a file is taken for packed by its name. */
const PACKED_NAME = /\.(gz|zip|epub|kmz|(doc|xls|ppt)[xm]|od[gpst])$/i;
/** Looking at more entries of a folder would take longer than to start a second process. */
const MOST_ENTRIES = 1000;

const isPacked = (head: Uint8Array): boolean => isGzip(head) || isZip(head);

/** The files of a folder are compared one at a time. */
function largestIn(top: string): number {
  let [largest, seen] = [0, 0];
  for (const folders = [top]; folders.length > 0;) {
    const folder = folders.pop()!;
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      if (++seen > MOST_ENTRIES) return Infinity;
      const path = join(folder, entry.name);
      if (entry.isDirectory()) folders.push(path);
      else largest = Math.max(largest, Number(statOf(path)?.size ?? 0) * (PACKED_NAME.test(path) ? PACKING : 1));
    }
  }
  return largest;
}

/** The most XML that an input may hold. */
function weightOf(path: string): number {
  const stats = path === '-' ? undefined : statOf(path);
  if (path === '-' || stats?.isFIFO() || stats?.isSocket()) return Infinity;
  try {
    if (stats?.isDirectory()) return largestIn(path);
    return stats?.isFile() ? Number(stats.size) * (isPacked(headOf(path, SIGNATURE_BYTES)) ? PACKING : 1) : 0;
  } catch {
    // The command will say why it cannot be read.
    return 0;
  }
}

export function mayFillHeap(inputs: readonly string[]): boolean {
  const needed = HEAP_PER_BYTE * inputs.reduce((sum, path) => sum + weightOf(path), 0);
  return needed > SMALLEST_HEAP && needed > loadV8().getHeapStatistics().heap_size_limit - YOUNG_BYTES;
}

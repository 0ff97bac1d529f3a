// Whether some inputs could fill Node's heap, as far as can be told without reading them.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { headOf, statOf } from '../src/files/read';
import { loadV8 } from '../src/platform/node/lazy';
import { isGzip } from '../src/xml/read/diagnose';
import { isZip, SIGNATURE_BYTES } from '../src/xml/read/signature';

/**
 * The most bytes of heap needed for each byte of input. The worst case is a report on tiny elements that all differ.
 */
const HEAP_PER_BYTE = 128;
/** Node's heap is never smaller than this many bytes, so a run that needs less does not have to look up its size. */
const SMALLEST_HEAP = 8e6;
/**
 * The size of V8's young generation in Node 24, where it is largest. We subtract it from the heap's limit, because it
 * holds only short-lived objects.
 */
const YOUNG_BYTES = 192 * 2 ** 20;
/** A compressed file is assumed to unpack to this many times its size, as repetitive XML does. */
const PACKING = 200;
/** Inside a folder we do not open the files, and assume that those with these extensions are compressed. */
const PACKED_NAME = /\.(gz|zip|epub|kmz|(doc|xls|ppt)[xm]|od[gpst])$/i;
/** A folder with more entries is assumed to be too big, since measuring it is slower than starting a second process. */
const MOST_ENTRIES = 1000;

const isPacked = (head: Uint8Array): boolean => isGzip(head) || isZip(head);

/**
 * The estimated unpacked size of a folder's largest file. Only that one counts, as files are compared one at a time.
 */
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

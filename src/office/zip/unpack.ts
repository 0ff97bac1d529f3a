import { crc32, inflate } from '#platform';
import { refusal } from '../../util/error';
import { damaged, type ZipEntry } from './directory';

const STORED = 0;
const DEFLATED = 8;
const OTHER_METHODS: Record<number, string> = { 9: 'Deflate64', 12: 'bzip2', 14: 'LZMA', 93: 'Zstandard', 95: 'XZ' };

/** The best compression ratio that Deflate can reach: it needs at least two bits for 258 bytes. */
const BEST_RATIO = 1032;

/** Unpacks an entry. It never produces more than the entry's claimed size, so limits can rely on that size. */
export function unpack({ name, method, crc, size, packed }: ZipEntry, archive: string): Uint8Array {
  if (method !== STORED && method !== DEFLATED) {
    const cause = `${name} is compressed with ${OTHER_METHODS[method] ?? `method ${method}`}, which is not supported`;
    throw refusal('malformed', `${archive}: ${cause}`, 'Pack it again with Deflate, the usual method.');
  }
  const isPacked = method === DEFLATED && packed.length > 0;
  const bytes = !isPacked ? packed : size <= BEST_RATIO * packed.length ? inflate(packed, size) : undefined;
  if (bytes?.length !== size) throw damaged(archive, `${name} does not unpack to the ${size} bytes that it claims`);
  if (crc32(bytes) !== crc) throw damaged(archive, `${name} fails its checksum`);
  return bytes;
}

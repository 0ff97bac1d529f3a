// Inflate and CRC-32 for the web. On Node, zlib provides both.
import { Inflate } from 'fflate';

/** How many packed bytes fflate gets at a time. It cannot be stopped midway, and this many unpack to at most 17 MB. */
const PIECE = 1 << 14;

/** Unpacks raw Deflate data. Returns undefined if it is damaged, or unpacks to more than `size` bytes. */
export function inflate(packed: Uint8Array, size: number): Uint8Array | undefined {
  const bytes = new Uint8Array(size);
  let end = 0;
  const stream = new Inflate((piece) => {
    // This throws if the piece does not fit.
    bytes.set(piece, end);
    end += piece.length;
  });
  try {
    for (let at = 0; at < packed.length; at += PIECE)
      stream.push(packed.subarray(at, at + PIECE), at + PIECE >= packed.length);
  } catch {
    return undefined;
  }
  return bytes.subarray(0, end);
}

const CRC_POLYNOMIAL = 0xedb88320;
let crcTable: Int32Array | undefined;

/** We compute CRC-32 ourselves, because fflate does so only for data that it packs. */
export function crc32(bytes: Uint8Array): number {
  const table = (crcTable ??= Int32Array.from({ length: 256 }, (_, crc) => {
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? CRC_POLYNOMIAL : 0);
    return crc;
  }));
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = table[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

// Zip archives for tests: by fflate, and byte by byte where an archive must be unusual or wrong.
import { constants, crc32, deflateRawSync } from 'node:zlib';
import { strFromU8, unzipSync, zipSync } from 'fflate';

/** An archive of texts or bytes, by name. */
export const zip = (parts, options = {}) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, Buffer.from(part as string)])),
      options,
    ),
  );

/** A copy of a package in which some parts are new texts, have gone through a function, or with undefined are gone. */
export function edited(archive, edits) {
  const parts: Record<string, unknown> = unzipSync(archive);
  for (const [name, edit] of Object.entries(edits)) {
    const before = parts[name] && strFromU8(parts[name] as Uint8Array);
    const after = typeof edit === 'function' ? edit(before) : edit;
    if (after === before) throw new Error(`The edit leaves ${name} as it is.`);
    if (after === undefined) delete parts[name];
    else parts[name] = after;
  }
  return zip(parts);
}

export const partOf = (archive, name) => strFromU8(unzipSync(archive)[name]);

/** Little-endian fields, each a value and its length in bytes. */
const fields = (...pairs) =>
  Buffer.concat(pairs.map(([value, length]) => Buffer.from(new BigUint64Array([BigInt(value)]).buffer, 0, length)));

/**
 * An entry has a `name` and `content`, and may override `packed`, `size`, `crc`, `method`, `flags` and `localName`.
 * It may have a Unix `mode`, and a `unicodePath` with a `name` and the old name that it was made `for`.
 * With `streamed`, sizes follow each entry's data instead of standing in its header.
 */
export function rawZip(entries, { zip64 = false, streamed = false, comment = '' } = {}) {
  const [body, directory] = [[], []];
  let offset = 0;
  for (const entry of entries) {
    const content = Buffer.from(entry.content ?? '');
    const { method = 8, size = content.length, crc = crc32(content), flags = streamed ? 8 : 0 } = entry;
    const packed = entry.packed ?? (method === 0 ? content : deflateRawSync(content));
    const [name, localName] = [entry.name, entry.localName ?? entry.name].map((each) => Buffer.from(each));
    const start = fields([20, 2], [flags, 2], [method, 2], [0, 4]);
    const sizes = fields([crc, 4], [packed.length, 4], [size, 4]);
    const local = Buffer.concat([
      fields([0x04034b50, 4]),
      start,
      streamed ? Buffer.alloc(12) : sizes,
      fields([localName.length, 2], [0, 2]),
      localName,
      packed,
      ...(streamed ? [fields([0x08074b50, 4]), sizes] : []),
    ]);
    const timestamp = fields([0x5455, 2], [1, 2], [0, 1]);
    const extra = zip64 ? [timestamp, fields([1, 2], [24, 2], [size, 8], [packed.length, 8], [offset, 8])] : [];
    if (entry.unicodePath) {
      const path = Buffer.from(entry.unicodePath.name);
      extra.push(fields([0x7075, 2], [5 + path.length, 2], [1, 1], [crc32(entry.unicodePath.for ?? name), 4]), path);
    }
    directory.push(
      fields([0x02014b50, 4], [45, 1], [entry.mode ? 3 : 0, 1]),
      start,
      zip64 ? fields([crc, 4], [0xffffffff, 4], [0xffffffff, 4]) : sizes,
      fields([name.length, 2], [Buffer.concat(extra).length, 2], [0, 8]),
      fields([entry.mode ?? 0, 2], [zip64 ? 0xffffffff : offset, 4]),
      name,
      ...extra,
    );
    body.push(local);
    offset += local.length;
  }
  const list = Buffer.concat(directory);
  const count = entries.length;
  const end64 = [
    fields([0x06064b50, 4], [44, 8], [45, 2], [45, 2], [0, 8], [count, 8], [count, 8], [list.length, 8], [offset, 8]),
    fields([0x07064b50, 4], [0, 4], [offset + list.length, 8], [1, 4]),
  ];
  const place = zip64 ? fields([0xffffffff, 4], [0xffffffff, 4]) : fields([list.length, 4], [offset, 4]);
  const end = [fields([0x06054b50, 4], [0, 4], [count, 2], [count, 2]), place, fields([comment.length, 2])];
  return Buffer.concat([Buffer.concat(body), list, ...(zip64 ? end64 : []), ...end, Buffer.from(comment)]);
}

/** Deflate data for so many megabytes of spaces, made without holding them. */
export function spaces(megabytes) {
  const block = deflateRawSync(Buffer.alloc(1e6, ' '), { finishFlush: constants.Z_FULL_FLUSH });
  return Buffer.concat([...Array(megabytes).fill(block), deflateRawSync(Buffer.alloc(0))]);
}

// The list of entries at the end of a zip archive. Section numbers are those of PKWARE's APPNOTE.TXT.
import { crc32, find, isUtf8, textOf } from '#platform';
import { viewOf } from '../../kernel/machine';
import { refusal, type XmlError } from '../../util/error';
import { isCompoundFile } from '../../xml/read/signature';

export interface ZipEntry {
  /** The entry's path, with forward slashes. A folder's path ends in a slash. */
  readonly name: string;
  readonly method: number;
  readonly crc: number;
  /** The unpacked size in bytes, as the archive claims it. */
  readonly size: number;
  readonly packed: Uint8Array;
  /** Whether it is a symbolic link. Its content is then the link's target. */
  readonly isLink: boolean;
}

const enum Signature {
  LocalHeader = 0x04034b50,
  CentralHeader = 0x02014b50,
  End = 0x06054b50,
  End64 = 0x06064b50,
  Locator64 = 0x07064b50,
}

/** The length of each record, without its names, extra fields and comments. */
const enum Length {
  LocalHeader = 30,
  CentralHeader = 46,
  End = 22,
  End64 = 56,
  Locator64 = 20,
}

/** The most that a field of 16 bits holds, such as the length of the archive's comment. */
const LARGEST_SHORT = 0xffff;
/** A 32-bit field with this value means that the real value is in the entry's zip64 field. */
const SEE_ZIP64 = 0xffffffff;
const ZIP64_FIELD = 1;
const UNICODE_PATH_FIELD = 0x7075;
const ENCRYPTED_FLAG = 1;
/** The codes of Unix and macOS (section 4.4.2). Their entries store a file mode, whose top four bits are the type. */
const UNIX_SYSTEMS = [3, 19];
const LINK_TYPE = 0xa;

export const damaged = (name: string, cause: string): XmlError =>
  refusal('malformed', `${name}: the zip archive is damaged: ${cause}`, 'Write it again, or get another copy.');

export const encrypted = (name: string): XmlError =>
  refusal('malformed', `${name}: this file is encrypted`, 'Save a copy without a password, and compare that.');

const severalArchives = (name: string): XmlError =>
  refusal(
    'malformed',
    `${name}: this file holds one zip archive after another, and programs differ on which they read`,
    'Keep only one of them in the file.',
  );

function compoundFileError(bytes: Uint8Array, name: string): XmlError {
  // An encrypted Office file has a stream of this name, which is stored in UTF-16.
  if (find(bytes, [...'EncryptedPackage'].join('\0')) >= 0) return encrypted(name);
  const cause = 'this is an old binary Office file, such as .doc, .xls or .ppt, which holds no XML';
  return refusal('malformed', `${name}: ${cause}`, 'Save it as .docx, .xlsx or .pptx, and compare that.');
}

/** Decodes an entry's name. If it is not UTF-8, its code page is unknown, so non-ASCII bytes are spelled like `%E4`. */
function nameOf(bytes: Uint8Array): string {
  const spell = (byte: number): string =>
    byte < 0x80 ? String.fromCharCode(byte) : `%${byte.toString(16).toUpperCase()}`;
  // .NET Framework wrote backslashes before 4.6.1.
  return (isUtf8(bytes) ? textOf(bytes) : Array.from(bytes, spell).join('')).replaceAll('\\', '/');
}

/** 4.5.1. The data of the extra field with this id, or an empty array if the entry has no such field. */
function extraField(extra: Uint8Array, id: number): Uint8Array {
  const view = viewOf(extra);
  for (let at = 0, end; at + 4 <= extra.length; at = end) {
    end = at + 4 + view.getUint16(at + 2, true);
    if (view.getUint16(at, true) === id) return extra.subarray(at + 4, end);
  }
  return extra.subarray(0, 0);
}

/**
 * The name in the Unicode Path field (section 4.6.9). That field holds a checksum of the name in the header. If the
 * field is missing or the checksum does not match, the header's name is returned.
 */
function unicodeName(written: Uint8Array, extra: Uint8Array): Uint8Array {
  const field = extraField(extra, UNICODE_PATH_FIELD);
  const isCurrent = field.length > 5 && field[0] === 1 && viewOf(field).getUint32(1, true) === crc32(written);
  return isCurrent ? field.subarray(5) : written;
}

class DirectoryReader {
  private readonly view: DataView;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly name: string,
  ) {
    this.view = viewOf(bytes);
  }

  private short = (at: number): number => this.view.getUint16(at, true);
  private long = (at: number): number => this.view.getUint32(at, true);
  private quad = (at: number): number => Number(this.view.getBigUint64(at, true));

  private stands(at: number, signature: Signature, length: Length): boolean {
    return at >= 0 && at + length <= this.bytes.length && this.long(at) === signature;
  }

  private slice(start: number, length: number): Uint8Array {
    if (start + length > this.bytes.length) throw damaged(this.name, 'an entry reaches past its end');
    return this.bytes.subarray(start, start + length);
  }

  /** Reads the end records (4.3.14 to 4.3.16). Returns where the central directory lies and how many entries it has. */
  private bounds(): [start: number, end: number, count: number] {
    const { short, long, quad } = this;
    const last = this.bytes.length - Length.End;
    // The offset of the last end record whose archive does not start at the beginning of the file, or -1.
    let foreignEnd = -1;
    for (let at = last; at >= (foreignEnd < 0 ? Math.max(0, last - LARGEST_SHORT) : 0); at--) {
      if (long(at) !== Signature.End) continue;
      const locator = at - Length.Locator64;
      const end = this.stands(locator, Signature.Locator64, Length.Locator64) ? quad(locator + 8) : at;
      const is64 = this.stands(end, Signature.End64, Length.End64);
      const [disk, count, size, start] = is64
        ? [long(end + 16), quad(end + 32), quad(end + 40), quad(end + 48)]
        : [short(at + 4), short(at + 10), long(at + 12), long(at + 16)];
      // The offsets do not add up if the record belongs to another archive in this file, or is a chance match.
      if (start + size !== end) {
        if (this.endsArchive(at, size)) foreignEnd = Math.max(foreignEnd, at);
        continue;
      }
      if (foreignEnd >= 0) throw severalArchives(this.name);
      if (disk === 0) return [start, end, count];
      throw refusal('malformed', `${this.name}: this is one piece of a split zip archive`, 'Join the pieces first.');
    }
    const cause = 'the zip archive lacks the list of entries at its end. It looks truncated';
    throw refusal('malformed', `${this.name}: ${cause}`, 'Get a whole copy, or wait until it has been written.');
  }

  /** Whether an end record is real and not a chance match: a central directory precedes it, or it is empty or zip64. */
  private endsArchive(at: number, size: number): boolean {
    const hasZip64 = this.stands(at - Length.Locator64, Signature.Locator64, Length.Locator64);
    return size === 0 || hasZip64 || this.stands(at - size, Signature.CentralHeader, Length.CentralHeader);
  }

  /**
   * 4.5.3. Replaces each `SEE_ZIP64` among `values` with the real value from the zip64 field. That field holds only the
   * values that did not fit, in the same order.
   */
  private widened(values: readonly number[], extra: Uint8Array): readonly number[] {
    if (!values.includes(SEE_ZIP64)) return values;
    const field = extraField(extra, ZIP64_FIELD);
    let at = 0;
    return values.map((value) => {
      if (value !== SEE_ZIP64) return value;
      if ((at += 8) > field.length) throw damaged(this.name, 'an entry lacks its zip64 sizes');
      return Number(viewOf(field).getBigUint64(at - 8, true));
    });
  }

  /**
   * Reads the central directory (4.3.12). It has the sizes even if a streaming writer left them out of local headers.
   */
  *entries(): Generator<ZipEntry> {
    const { short, long } = this;
    const [start, end, count] = this.bounds();
    let seen = 0;
    for (let at = start; at < end; at += Length.CentralHeader + short(at + 28) + short(at + 30) + short(at + 32)) {
      if (!this.stands(at, Signature.CentralHeader, Length.CentralHeader))
        throw damaged(this.name, 'its list of entries cannot be read');
      if (short(at + 8) & ENCRYPTED_FLAG) throw encrypted(this.name);
      const written = this.slice(at + Length.CentralHeader, short(at + 28));
      const extra = this.slice(at + Length.CentralHeader + short(at + 28), short(at + 30));
      const name = nameOf(unicodeName(written, extra));
      const [size, packedSize, header] = this.widened([long(at + 24), long(at + 20), long(at + 42)], extra);
      const isThere =
        this.stands(header, Signature.LocalHeader, Length.LocalHeader) &&
        nameOf(this.slice(header + Length.LocalHeader, short(header + 26))) === nameOf(written);
      if (!isThere) throw damaged(this.name, `${name} is not where the list of entries says`);
      const packed = this.slice(header + Length.LocalHeader + short(header + 26) + short(header + 28), packedSize);
      const isLink = UNIX_SYSTEMS.includes(this.bytes[at + 5]) && long(at + 38) >>> 28 === LINK_TYPE;
      yield { name, method: short(at + 10), crc: long(at + 16), size, packed, isLink };
      seen++;
    }
    // Without zip64 the count has 16 bits. Beyond 65,535 entries, writers either let it wrap around or store 65,535.
    if (seen !== count && (seen <= LARGEST_SHORT || ![seen & LARGEST_SHORT, LARGEST_SHORT].includes(count)))
      throw damaged(this.name, `it should have ${count} entries, and lists ${seen}`);
  }
}

/** Yields the entries one by one, so that the caller can stop at a limit. Nothing is unpacked yet. */
export function zipEntries(bytes: Uint8Array, name: string): Iterable<ZipEntry> {
  if (isCompoundFile(bytes)) throw compoundFileError(bytes, name);
  return new DirectoryReader(bytes, name).entries();
}

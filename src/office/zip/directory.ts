// The list of entries at the end of a zip archive. Section numbers are those of PKWARE's APPNOTE.TXT.
import { crc32, find, isUtf8, textOf } from '#platform';
import { viewOf } from '../../kernel/machine';
import { refusal, type XmlError } from '../../util/error';
import { isCompoundFile } from '../../xml/read/signature';

export interface ZipEntry {
  /** With forward slashes. That of a folder ends in one. */
  readonly name: string;
  readonly method: number;
  readonly crc: number;
  /** Unpacked, as the archive claims. */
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
/** In a field of 32 bits, says that the value is in the entry's zip64 field. */
const SEE_ZIP64 = 0xffffffff;
const ZIP64_FIELD = 1;
const UNICODE_PATH_FIELD = 0x7075;
const ENCRYPTED_FLAG = 1;
/** 4.4.2. An entry from Unix or macOS has the mode of its file, whose top four bits are its type. */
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
  // The name of a stream, in UTF-16.
  if (find(bytes, [...'EncryptedPackage'].join('\0')) >= 0) return encrypted(name);
  const cause = 'this is an old binary Office file, such as .doc, .xls or .ppt, which holds no XML';
  return refusal('malformed', `${name}: ${cause}`, 'Save it as .docx, .xlsx or .pptx, and compare that.');
}

/** A name in some old code page keeps its bytes, as `%E4`, since the archive does not say which. */
function nameOf(bytes: Uint8Array): string {
  const spell = (byte: number): string =>
    byte < 0x80 ? String.fromCharCode(byte) : `%${byte.toString(16).toUpperCase()}`;
  // .NET Framework wrote backslashes before 4.6.1.
  return (isUtf8(bytes) ? textOf(bytes) : Array.from(bytes, spell).join('')).replaceAll('\\', '/');
}

/** 4.5.1. The data of one of an entry's extra fields, which is empty if it has none of that kind. */
function extraField(extra: Uint8Array, id: number): Uint8Array {
  const view = viewOf(extra);
  for (let at = 0, end; at + 4 <= extra.length; at = end) {
    end = at + 4 + view.getUint16(at + 2, true);
    if (view.getUint16(at, true) === id) return extra.subarray(at + 4, end);
  }
  return extra.subarray(0, 0);
}

/** 4.6.9. The name in UTF-8 wins over the one in the header, if it was made for that one, as its checksum shows. */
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

  /** 4.3.14 to 4.3.16, the end of central directory records. */
  private bounds(): [start: number, end: number, count: number] {
    const { short, long, quad } = this;
    const last = this.bytes.length - Length.End;
    // The last record that ends something other than an archive from the start of the file.
    let foreignEnd = -1;
    for (let at = last; at >= (foreignEnd < 0 ? Math.max(0, last - LARGEST_SHORT) : 0); at--) {
      if (long(at) !== Signature.End) continue;
      const locator = at - Length.Locator64;
      const end = this.stands(locator, Signature.Locator64, Length.Locator64) ? quad(locator + 8) : at;
      const is64 = this.stands(end, Signature.End64, Length.End64);
      const [disk, count, size, start] = is64
        ? [long(end + 16), quad(end + 32), quad(end + 40), quad(end + 48)]
        : [short(at + 4), short(at + 10), long(at + 12), long(at + 16)];
      // The record of an archive that is stored inside this one, or chance, does not add up.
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

  /** Whether an end record is one in earnest, wherever its archive starts: its list of entries stands before it. */
  private endsArchive(at: number, size: number): boolean {
    const hasZip64 = this.stands(at - Length.Locator64, Signature.Locator64, Length.Locator64);
    return size === 0 || hasZip64 || this.stands(at - size, Signature.CentralHeader, Length.CentralHeader);
  }

  /** 4.5.3. The field holds only those of the values that did not fit, in this order. */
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

  /** 4.3.12, the central directory. It has the sizes even where a writer that streams left them out of an entry. */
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
    // Writers without zip64 let the count wrap around, or stop it at its largest.
    if (seen !== count && (seen <= LARGEST_SHORT || ![seen & LARGEST_SHORT, LARGEST_SHORT].includes(count)))
      throw damaged(this.name, `it should have ${count} entries, and lists ${seen}`);
  }
}

/** The entries one by one, so that a limit can end the reading. Nothing is unpacked yet. */
export function zipEntries(bytes: Uint8Array, name: string): Iterable<ZipEntry> {
  if (isCompoundFile(bytes)) throw compoundFileError(bytes, name);
  return new DirectoryReader(bytes, name).entries();
}

// A zip archive as named parts, each unpacked and parsed when it is asked for.
import { find, sha256, textOf } from '#platform';
import type { Settings } from '../rules/options';
import { hexOf } from '../util/bytes';
import { refusal, XmlError } from '../util/error';
import { plural } from '../util/text';
import { checkSize } from '../xml/read/encoding';
import { readXml } from '../xml/read/read';
import type { Tree } from '../xml/tree';
import { damaged, encrypted, zipEntries, type ZipEntry } from './zip/directory';
import { unpack } from './zip/unpack';

/** The parts that identify a package as Office Open XML and as OpenDocument. */
const CONTENT_TYPES = '[Content_Types].xml';
const MANIFEST = 'META-INF/manifest.xml';

/** Names a part together with its package, as Java does for a JAR: `report.docx!word/document.xml`. */
export const partIn = (container: string, part: string): string => `${container}!${part}`;

/** Counts what one file has used of the limits. They apply to all its parts together, including nested packages. */
class Usage {
  entries = 0;
  bytes = 0;
  expansion = 0;

  constructor(
    private readonly name: string,
    readonly settings: Settings,
  ) {}

  count({ size }: ZipEntry): void {
    const { maxEntries, maxBytes } = this.settings;
    if (++this.entries > maxEntries) {
      const wayOut = 'Raise it with --max-entries (the maxEntries option).';
      throw refusal('limit', `${this.name}: more entries than the limit of ${maxEntries}`, wayOut);
    }
    checkSize((this.bytes += size), `${this.name}, unpacked`, maxBytes);
  }

  parse(bytes: Uint8Array, name: string): Tree {
    const { maxExpansion = 8e6 + 10 * this.bytes } = this.settings;
    const tree = readXml(bytes, name, { ...this.settings, maxExpansion: maxExpansion - this.expansion });
    this.expansion += Math.max(0, tree.bytes.length - tree.source.written.length);
    return tree;
  }
}

/** Enough for a byte-order mark and the blanks that may stand before the first tag. */
const HEAD_BYTES = 256;

export class Part {
  /** The part's name in messages, such as `report.docx!word/document.xml`. */
  readonly name: string;
  private content?: Uint8Array;
  private parsed?: { readonly tree?: Tree; readonly fault?: XmlError };

  constructor(
    private readonly entry: ZipEntry,
    private readonly archive: string,
    readonly usage: Usage,
  ) {
    this.name = partIn(archive, entry.name);
  }

  get bytes(): Uint8Array {
    return (this.content ??= unpack(this.entry, this.archive));
  }

  get isLink(): boolean {
    return this.entry.isLink;
  }

  /** Undefined for a part that is not XML. */
  get tree(): Tree | undefined {
    return (this.parsed ??= this.parse()).tree;
  }

  /** The parse error, if the part is named `.xml` or `.rels` but cannot be read as XML. */
  get fault(): XmlError | undefined {
    return (this.parsed ??= this.parse()).fault;
  }

  /** What a report shows for a part that is not compared as XML: its size and hash, or a link's target. */
  get summary(): string {
    if (this.isLink) return `a symbolic link to ${textOf(this.bytes)}`;
    const hash = sha256();
    hash.update(this.bytes);
    return `${plural(this.bytes.length, 'byte')}, SHA-256 ${hexOf(hash.digest())}`;
  }

  /** Lets go of the content, so that a package is never in memory whole. */
  release(): void {
    this.content = this.parsed = undefined;
  }

  private parse(): NonNullable<Part['parsed']> {
    const { bytes, isLink } = this;
    if (isLink) return {};
    // OpenDocument writers leave empty `.xml` parts behind, which must not count as malformed.
    const isNamedXml = bytes.length > 0 && /\.(xml|rels)$/i.test(this.entry.name);
    if (!isNamedXml && !/^[\s\0\ufffd]*</.test(textOf(bytes, 0, HEAD_BYTES))) return {};
    try {
      return { tree: this.usage.parse(bytes, this.name) };
    } catch (error) {
      if (!(error instanceof XmlError) || error.code === 'limit') throw error;
      return isNamedXml ? { fault: error } : {};
    }
  }
}

export class Package {
  readonly parts = new Map<string, Part>();

  /** `usage` is that of the package around this one, if there is one. */
  constructor(
    bytes: Uint8Array,
    readonly name: string,
    settings: Settings,
    usage = new Usage(name, settings),
  ) {
    checkSize(bytes.length, name, settings.maxBytes);
    for (const entry of zipEntries(bytes, name)) {
      usage.count(entry);
      if (entry.name.endsWith('/') && entry.size === 0) continue;
      if (this.parts.has(entry.name))
        throw damaged(name, `it holds ${entry.name} twice, and programs differ on which they read`);
      this.parts.set(entry.name, new Part(entry, name, usage));
    }
    // OpenDocument encrypts part by part, and says so only in its manifest.
    const manifest = this.parts.get(MANIFEST);
    if (manifest && find(manifest.bytes, ':encryption-data') >= 0) throw encrypted(name);
  }

  get isOffice(): boolean {
    return this.parts.has(CONTENT_TYPES) || this.parts.has(MANIFEST);
  }
}

// The parser's work on strings: names, namespaces and messages. kernel/host.ts says what each method is for.
import { textOf } from '#platform';
import type { Fault } from '../../kernel/faults';
import type { Host } from '../../kernel/host';
import { Flag, Kind } from '../../kernel/kinds';
import { viewOf } from '../../kernel/machine';
import { Role } from '../../kernel/name-table';
import { ByteWriter, hasAt, sameBytes, type Span } from '../../util/bytes';
import { cached } from '../../util/collections';
import type { Builder } from '../columns';
import { hasControls } from '../markup';
import {
  declaredPrefix,
  isNCName,
  isQName,
  makeName,
  NO_NAME,
  splitName,
  undeclaredUri,
  XML_URI,
  XMLNS_URI,
  type Name,
} from '../names';
import type { Source } from '../source';
import { BARE_AMPERSAND, characterRefusal, malformed, refuse, UNDECLARED_HINT } from './faults';
import type { Prolog } from './prolog';

/** Numbers strings in the order in which they come. */
class Numbering {
  private readonly numbers: Map<string, number>;

  constructor(readonly strings: string[] = []) {
    this.numbers = new Map(strings.map((text, number) => [text, number]));
  }

  of(text: string): number {
    return cached(this.numbers, text, () => this.strings.push(text) - 1);
  }
}

export class ParserHost implements Host {
  /** The names of the tree. */
  readonly names: Name[] = [NO_NAME];
  private readonly nameIds = new Map<string, number>();
  /** The names as written, which have no namespace yet. */
  private readonly written: Name[] = [];
  /** The first entries of `prefixes` and `uris` must be in the order of the kernel's `Prefix`. */
  private readonly prefixes = new Numbering(['', 'xml', 'xmlns']);
  private readonly uris = new Numbering(['', XML_URI, XMLNS_URI]);
  private readonly expandedNames = new Numbering();
  /**
   * For each `xmlns` attribute name, its last value and that namespace's number. Records often repeat a declaration.
   */
  private readonly declared: (Span & { uri: number })[] = [];
  private readonly bytes: Uint8Array;
  private readonly view: DataView;

  constructor(
    private readonly source: Source,
    private readonly prolog: Prolog,
    private readonly maxDepth: number,
    private readonly builder: Builder,
  ) {
    this.bytes = source.bytes;
    this.view = viewOf(source.bytes);
  }

  fail(fault: Fault, at: number, name: number, since: number): never {
    refuse(this.source, { fault, at, name: this.written[name]?.qname, since }, this.prolog.dtd.isXml11, this.maxDepth);
  }

  checkReference(start: number, end: number, code: number, inAttribute: boolean): void {
    const { dtd } = this.prolog;
    const name = textOf(this.bytes, start + 1, end - 1);
    let refusal = isNCName(name) ? dtd.refusal(name, inAttribute) : BARE_AMPERSAND;
    if (name.startsWith('#')) refusal = characterRefusal(code, `&${name};`, dtd.isXml11);
    if (refusal) malformed(this.source, start, ...refusal);
  }

  addName(start: number, end: number): Role {
    const { source } = this;
    const qname = textOf(this.bytes, start, end);
    if (end === this.bytes.length) malformed(source, end, 'a tag is not closed');
    if (qname === '') malformed(source, start, 'a name is missing', 'If a < is meant as text, write it as &lt;.');
    if (!isQName(qname)) malformed(source, start, `${qname} is not a valid name`);
    const [prefix, local] = splitName(qname);
    this.written.push({ qname, prefix, local, uri: '' });
    if (qname === 'xmlns' || prefix === 'xmlns') return Role.Declaration;
    return qname === 'xml:space' ? Role.Space : Role.Plain;
  }

  prefixOf(name: number, declared: boolean): number {
    return this.prefixes.of(declared ? declaredPrefix(this.written[name]) : this.written[name].prefix);
  }

  undeclaredNamespace(name: number, at: number): number {
    const { prefix } = this.written[name];
    if (this.prolog.dtd.letsPass(`${prefix}:`)) return this.uris.of(undeclaredUri(prefix));
    const wayOut = `Add xmlns:${prefix}="…" to this element or one around it. ${UNDECLARED_HINT}`;
    malformed(this.source, at, `the prefix ${prefix} is not declared`, wayOut);
  }

  resolve(name: number, uri: number): number {
    const { prefix, local } = this.written[name];
    return this.idOf(prefix, local, this.uris.strings[uri]);
  }

  private idOf(prefix: string, local: string, uri: string): number {
    return cached(this.nameIds, `${prefix}:${local} ${uri}`, () => this.names.push(makeName(prefix, local, uri)) - 1);
  }

  expandedName(nameId: number): number {
    const { local, uri } = this.names[nameId];
    return this.expandedNames.of(`${local} ${uri}`);
  }

  entityName(start: number, end: number): number {
    return this.idOf('', textOf(this.bytes, start, end), '');
  }

  private attributeValue(start: number, end: number): string {
    const value = new ByteWriter(end - start);
    value.decode({ view: this.view }, start, end, Kind.Attribute);
    return value.toString();
  }

  /**
   * Returns the number of the namespace that an `xmlns` attribute declares. Fails if it misuses `xml` or `xmlns`, or
   * binds a prefix to the empty string, which section 3 of Namespaces in XML forbids.
   */
  namespaceOf(name: number, start: number, valueStart: number, valueEnd: number): number {
    const value = { bytes: this.bytes, view: this.view, start: valueStart, end: valueEnd, uri: 0 };
    const last = this.declared[name];
    if (last && sameBytes(last, value)) return last.uri;
    const prefix = declaredPrefix(this.written[name]);
    const uri = this.attributeValue(valueStart, valueEnd);
    const fail = (cause: string): never => malformed(this.source, start, cause);
    if (prefix === 'xmlns' || uri === XMLNS_URI || (prefix === 'xml') !== (uri === XML_URI))
      fail('the prefixes xml and xmlns, and their namespaces, cannot be bound otherwise');
    if (prefix !== '' && uri === '') fail(`the prefix ${prefix} is bound to an empty namespace`);
    if (hasControls(uri)) fail('a namespace name cannot hold a control character');
    this.declared[name] = value;
    return (value.uri = this.uris.of(uri));
  }

  spaceFlag(valueStart: number, valueEnd: number, inherited: number): number {
    const mode = this.attributeValue(valueStart, valueEnd);
    return mode === 'preserve' ? Flag.Preserved : mode === 'default' ? 0 : inherited;
  }

  instructionName(start: number, nameEnd: number, isSeparate: boolean): number {
    if (start === this.prolog.declarationStart) return -1;
    const target = textOf(this.bytes, start + 2, nameEnd);
    if (target.toLowerCase() === 'xml') {
      const wayOut = 'Remove what stands before it, or the declaration.';
      malformed(this.source, start, 'an XML declaration may stand only at the very start', wayOut);
    }
    if (!isNCName(target) || !isSeparate)
      malformed(this.source, start + 2, 'a processing instruction must start with a name without a colon');
    return this.idOf('', target, '');
  }

  doctypeEnd(start: number): number {
    const { doctype } = this.prolog;
    if (doctype?.start === start) return doctype.end;
    const cause = hasAt(this.bytes, start, '<!DOCTYPE')
      ? 'a DOCTYPE may stand only once, before the root element'
      : '<! starts neither a comment, a CDATA section nor a DOCTYPE';
    malformed(this.source, start, cause);
  }

  measure(node: number, length: number, reach: number): void {
    this.builder.measure(node, length, reach);
  }

  farParent(node: number, parent: number): void {
    this.builder.farParents.push(node, parent);
  }
}

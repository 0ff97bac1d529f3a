import { textOf } from '#platform';
import { isSpace } from '../kernel/characters';
import { closingBytes, Flag, isAttributeKind, Kind } from '../kernel/kinds';
import { viewOf } from '../kernel/machine';
import { FAR } from '../kernel/nodes';
import { ByteWriter, type Span } from '../util/bytes';
import { XmlError, type XmlErrorCode } from '../util/error';
import { lengthOf, parentOf, reachOf, type ColumnData } from './columns';
import { REFERENCE_MARK, XML_11, type Doctype } from './markup';
import { declaredPrefix, isUndeclared, type Name } from './names';
import type { Scope } from './scope';
import { ScopeIndex } from './scope-index';
import { Source, type SourceData } from './source';

export { Flag, Kind };

/** Whether nodes of this kind are pieces of a run of text. */
export const isTextKind = (kind: Kind): boolean => kind >= Kind.Text && kind <= Kind.Reference;
export const isPrologKind = (kind: Kind): boolean => kind >= Kind.Doctype;

/** The document node. */
export const DOCUMENT = 0;

export interface TreeDoctype extends Doctype {
  /** The declarations of the internal subset, one string each, with their whitespace and quotes normalized. */
  readonly declarations: readonly string[];
  /** Each internal general entity with its text, and each attribute's type and default, as comparable strings. */
  readonly effects: ReadonlyMap<string, string>;
}

/** What a tree consists of, as data that can pass between threads. */
export interface TreeData {
  readonly source: SourceData;
  readonly columns: ColumnData;
  readonly size: number;
  readonly names: readonly Name[];
  /** The node of the last namespace declaration, or 0 if there is none. */
  readonly lastDeclaration: number;
  /** What is used without a declaration, under `allowUndeclared`: prefixes as `p:` and entities as `&e;`. */
  readonly undeclared?: readonly string[];
  readonly doctype?: TreeDoctype;
  readonly warnings: readonly string[];
}

/** A document as it was written. A node is a number, and a subtree is a range of numbers. */
export class Tree {
  readonly source: Source;
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly size: number;
  readonly names: readonly Name[];
  readonly doctype?: TreeDoctype;
  private readonly types: Uint8Array;
  private readonly nameIds: Uint16Array | Int32Array;
  private readonly starts: Int32Array;
  private readonly reaches: Uint16Array;
  private readonly columns: ColumnData;
  private scopes: ScopeIndex | undefined = undefined;
  private readonly decoded = new ByteWriter();
  private readonly raw: Span;

  constructor(readonly data: TreeData) {
    this.source = new Source(data.source);
    this.bytes = this.source.bytes;
    this.view = viewOf(this.bytes);
    this.size = data.size;
    this.names = data.names;
    this.doctype = data.doctype;
    ({ types: this.types, nameIds: this.nameIds, starts: this.starts, reaches: this.reaches } = data.columns);
    this.columns = data.columns;
    this.raw = { bytes: this.bytes, view: this.view, start: 0, end: 0 };
  }

  get isXml11(): boolean {
    const declaration = [1, 2].find((node) => node < this.size && this.kind(node) === Kind.Declaration);
    return declaration !== undefined && XML_11.test(this.value(declaration));
  }

  kind(node: number): Kind {
    return this.types[node] & Flag.KindMask;
  }

  has(node: number, flag: Flag): boolean {
    return (this.types[node] & flag) !== 0;
  }

  isElement(node: number): boolean {
    return (this.types[node] & Flag.KindMask) === Kind.Element;
  }

  isText(node: number): boolean {
    return isTextKind(this.types[node] & Flag.KindMask);
  }

  /** Whether a node is text that is all whitespace, and not written as CDATA. */
  isBlank(node: number): boolean {
    return (this.types[node] & Flag.KindMask) === Kind.Blank;
  }

  /** Whether an element or a blank is under `xml:space="preserve"`. */
  preservesSpace(node: number): boolean {
    return (this.types[node] & Flag.Preserved) !== 0;
  }

  /** An index into `names`. Nodes without a name have index 0, the empty name. */
  nameId(node: number): number {
    return this.nameIds[node];
  }

  name(node: number): Name {
    return this.names[this.nameIds[node]];
  }

  parent(node: number): number {
    return parentOf(this.columns, node);
  }

  /** The first node past this one's subtree. It is the next sibling if it is less than `after(parent)`. */
  after(node: number): number {
    if ((this.types[node] & Flag.KindMask) > Kind.Element) return node + 1;
    const reach = this.reaches[node];
    return node + (reach === FAR ? reachOf(this.columns, node) : reach);
  }

  /** The first node past the attributes. It is the first child if it is less than `after(node)`. */
  firstChild(node: number): number {
    let child = node + 1;
    while (child < this.size && isAttributeKind(this.kind(child))) child++;
    return child;
  }

  /** The sibling directly before a child, or undefined. */
  previous(node: number): number | undefined {
    const parent = this.parent(node);
    let sibling = node - 1;
    while (sibling !== parent && this.parent(sibling) !== parent) sibling = this.parent(sibling);
    return sibling === parent || isAttributeKind(this.kind(sibling)) ? undefined : sibling;
  }

  /** The sibling directly after a child, or undefined. */
  next(node: number): number | undefined {
    const sibling = this.after(node);
    return sibling < this.after(this.parent(node)) ? sibling : undefined;
  }

  /** Attributes and namespace declarations, as written. */
  attributes(node: number): number[] {
    const found = [];
    for (let attribute = node + 1, end = this.firstChild(node); attribute < end; attribute++) found.push(attribute);
    return found;
  }

  /** The attribute or declaration written with this name, or undefined. */
  attribute(node: number, qname: string): number | undefined {
    for (let at = node + 1; at < this.size && isAttributeKind(this.kind(at)); at++) {
      if (this.name(at).qname === qname) return at;
    }
    return undefined;
  }

  attributeValue(node: number, qname: string): string | undefined {
    const attribute = this.attribute(node, qname);
    return attribute === undefined ? undefined : this.value(attribute);
  }

  namespacedValue(node: number, uri: string, local: string): string | undefined {
    const found = this.attributes(node).find((at) => this.name(at).local === local && this.name(at).uri === uri);
    return found === undefined ? undefined : this.value(found);
  }

  children(node: number): number[] {
    const found = [];
    for (let child = this.firstChild(node), end = this.after(node); child < end; child = this.after(child)) {
      found.push(child);
    }
    return found;
  }

  /** The first top-level element, or the document itself in a fragment that has none. */
  root(): number {
    let node = 1;
    while (node < this.size && !this.isElement(node)) node++;
    return node < this.size ? node : DOCUMENT;
  }

  start(node: number): number {
    return this.starts[node];
  }

  end(node: number): number {
    return this.starts[node] + lengthOf(this.columns, node);
  }

  /** Where an element's start tag ends. */
  contentStart(node: number): number {
    if (node === DOCUMENT) return 0;
    const last = this.firstChild(node) - 1;
    let at = last === node ? this.starts[node] : this.end(last);
    while (this.bytes[at] !== 0x3e) at++;
    return at + 1;
  }

  /** Where an element's end tag starts; for `<a/>`, where the element ends. */
  contentEnd(node: number): number {
    let at = this.end(node);
    if (node === DOCUMENT || this.bytes[at - 2] === 0x2f) return at;
    while (this.bytes[--at] !== 0x3c);
    return at;
  }

  valueStart(node: number): number {
    return this.starts[node] + reachOf(this.columns, node);
  }

  valueEnd(node: number): number {
    return this.end(node) - closingBytes(this.kind(node));
  }

  /**
   * The decoded value of any node but an element. The span is reused, so it is valid only until the next `…Span` call.
   */
  valueSpan(node: number): Span {
    if (this.has(node, Flag.Escaped)) {
      this.decoded.end = 0;
      this.appendValue(node, this.decoded);
      return this.decoded;
    }
    this.raw.start = this.valueStart(node);
    this.raw.end = this.valueEnd(node);
    return this.raw;
  }

  /** The node as written. The span is valid only until the next `…Span` call. */
  markupSpan(node: number): Span {
    this.raw.start = this.starts[node];
    this.raw.end = this.end(node);
    return this.raw;
  }

  /**
   * An element's start tag from its first namespace declaration to its last. Valid only until the next `…Span` call.
   */
  declarationsSpan(element: number): Span {
    const { raw } = this;
    raw.start = raw.end = 0;
    for (let at = element + 1, end = this.firstChild(element); at < end; at++) {
      if (this.kind(at) !== Kind.Namespace) continue;
      raw.start ||= this.starts[at];
      raw.end = this.end(at);
    }
    return raw;
  }

  appendValue(node: number, out: ByteWriter): void {
    out.decode(this, this.valueStart(node), this.valueEnd(node), this.kind(node));
  }

  value(node: number): string {
    const { bytes, start, end } = this.valueSpan(node);
    return textOf(bytes, start, end);
  }

  /** XPath's string-value: all the text inside an element, or the value of any other node. */
  stringValue(node: number): string {
    if (this.kind(node) > Kind.Element) return this.value(node);
    let text = '';
    for (let at = node + 1, end = this.after(node); at < end; at++) if (this.isText(at)) text += this.value(at);
    return text;
  }

  /** Whether a piece of text holds only whitespace, or nothing. */
  isWhitespace(node: number): boolean {
    const kind = this.kind(node);
    if (kind !== Kind.CData) return kind === Kind.Blank;
    return this.bytes.subarray(this.valueStart(node), this.valueEnd(node)).every(isSpace);
  }

  /** The first node in a subtree with a reference to an entity that was not expanded, or undefined. */
  firstReference(node: number, skips?: (node: number) => boolean): number | undefined {
    const mayHaveOne = this.doctype || this.data.undeclared?.length;
    for (let at = node, end = mayHaveOne ? this.after(node) : node; at < end; at++) {
      if (skips?.(at)) at = this.after(at) - 1;
      else if (this.has(at, Flag.Escaped) && this.value(at).includes(REFERENCE_MARK)) return at;
    }
    return undefined;
  }

  holdsReferences(node: number, skips?: (node: number) => boolean): boolean {
    return this.firstReference(node, skips) !== undefined;
  }

  hasLineBreak(node: number): boolean {
    const { bytes, start, end } = this.valueSpan(node);
    for (let at = start; at < end; at++) if (bytes[at] === 0x0a || bytes[at] === 0x0d) return true;
    return false;
  }

  slice(start: number, end: number): string {
    return textOf(this.bytes, start, end);
  }

  /** The node as written, with the DTD applied. */
  markup(node: number): string {
    return this.slice(this.starts[node], this.end(node));
  }

  error(code: XmlErrorCode, node: number, cause: string, wayOut?: string): XmlError {
    return this.source.error(code, this.starts[node], cause, wayOut);
  }

  /** The namespace declarations on an element, by prefix. */
  declarations(node: number): Map<string, string> {
    const declared = new Map<string, string>();
    for (let at = node + 1, end = this.firstChild(node); at < end; at++) {
      if (this.kind(at) === Kind.Namespace) declared.set(declaredPrefix(this.name(at)), this.value(at));
    }
    return declared;
  }

  /**
   * The prefixes that a path may use: those that the root element declares, and those that `allowUndeclared` let pass.
   */
  bindingsForPaths(): Map<string, string> {
    const undeclared = this.names.filter(isUndeclared).map(({ prefix, uri }) => [prefix, uri] as const);
    return new Map([...undeclared, ...this.declarations(this.root())]);
  }

  /** Finds the prefixes that names in the siblings' subtrees use, and returns what they are bound to at the parent. */
  bindingsUsedBy(siblings: readonly number[]): Map<string, string> {
    const scope = this.scope(this.parent(siblings[0]));
    const used = new Map<string, string>();
    for (const top of siblings) {
      for (let node = top, end = this.after(top); node < end; node++) {
        const name = this.name(node);
        const { prefix } = name;
        const named = this.isElement(node) || (this.kind(node) === Kind.Attribute && prefix !== '');
        if (!named || prefix === 'xml' || used.has(prefix)) continue;
        const uri = isUndeclared(name) ? name.uri : scope.uriOf(prefix);
        if (uri !== undefined) used.set(prefix, uri);
      }
    }
    return used;
  }

  /** The bindings in force inside an element or the document. */
  scope(node: number): Scope {
    return (this.scopes ??= new ScopeIndex(this)).inside(node);
  }
}

// Parses XML 1.0 (fifth edition) with Namespaces in XML 1.0. Numbers of sections and productions refer to these two
// standards.
import { Fault } from './faults';
import { host } from './host';
import { Flag, Kind } from './kinds';
import { Bytes, Int } from './machine';
import { NameTable, Prefix, Role, UNBOUND, WrittenName } from './name-table';
import { Nodes } from './nodes';
import { BEYOND, Scanner } from './scanner';
import { Stack } from './stack';

const DOCUMENT = 0;

/** The fields that the stack `open` holds for each open element. `Size` is their count. */
const enum Open {
  Parent,
  Name,
  Start,
  ParentPreserved,
  Size,
}

/**
 * Parses a document one window (a slice of its bytes) at a time. Each parsing method takes the offset in the window at
 * which its construct starts, and returns the offset at which it ends.
 */
export class Parser {
  private readonly scanner: Scanner;
  private readonly table: NameTable;
  /** The innermost open element. `preserved` is its Flag.Preserved bit. */
  private parent: Int = DOCUMENT;
  private preserved: Int = 0;
  private depth: Int = 0;
  private readonly open: Stack = new Stack();
  /** Three numbers per namespace declaration in scope: its prefix, the prefix's previous namespace, and its element. */
  private readonly shadowed: Stack = new Stack();
  /** Three numbers per prefixed attribute of the current tag: its node, its name and its start offset. */
  private readonly prefixed: Stack = new Stack();
  /** For each expanded name (namespace and local name), the last element that had an attribute of that name. */
  private readonly owners: Stack = new Stack();
  private sawRoot: boolean = false;
  lastDeclaration: Int = DOCUMENT;

  constructor(
    private readonly nodes: Nodes,
    private readonly fragment: boolean,
    private readonly maxDepth: Int,
  ) {
    const scanner = new Scanner();
    this.scanner = scanner;
    this.table = new NameTable(scanner);
  }

  /**
   * Parses the next window of the document (production 1), and returns how many of its bytes were read. That is all of
   * them, unless a comment, CDATA section, processing instruction or DOCTYPE continues past the window.
   */
  read(bytes: Bytes, base: Int, length: Int): Int {
    this.scanner.show(bytes, base, length);
    this.nodes.clear();
    if (this.nodes.first === DOCUMENT) this.nodes.open(Kind.Document, 0, DOCUMENT);
    for (let at = 0; at < length;) {
      const second = bytes[at + 1];
      if (bytes[at] !== 0x3c) at = this.text(at);
      else if (second === 0x2f) at = this.endTag(at);
      else if (second !== 0x21 && second !== 0x3f) at = this.startTag(at);
      else {
        const end = second === 0x21 ? this.section(at) : this.instruction(at);
        if (end === BEYOND) return at;
        at = end;
      }
    }
    if (this.scanner.isDocumentEnd(length)) this.endDocument(length);
    return length;
  }

  private endDocument(end: Int): void {
    if (this.depth > 0) this.failInElement(Fault.ElementNotClosed, end);
    if (!this.sawRoot && !this.fragment) this.scanner.fail(Fault.NoRoot, end);
    this.nodes.close(DOCUMENT, this.scanner.base + end);
  }

  private failInElement(fault: Fault, at: Int): void {
    const open = this.open.items;
    const top = this.open.length - Open.Size;
    if (top < 0) this.scanner.fail(fault, at);
    this.scanner.fail(fault, at, open[top + Open.Name], open[top + Open.Start]);
  }

  private addLeaf(type: Int, start: Int, end: Int, valueStart: Int, parent: Int): Int {
    const base = this.scanner.base;
    return this.nodes.addLeaf(type, base + start, base + end, base + valueStart, parent);
  }

  /** Parses text and the references in it (productions 14 and 67, CharData and Reference). */
  private text(start: Int): Int {
    const scanner = this.scanner;
    const end = scanner.text(start);
    if (this.depth === 0 && !this.fragment) {
      const stray = scanner.skipSpace(start);
      if (stray < end || end === start) scanner.fail(Fault.TextOutsideRoot, stray);
    }
    if (end === start) return this.entityReference(start);
    const kind = scanner.blank ? Kind.Blank | this.preserved : Kind.Text;
    this.addLeaf(kind | scanner.flags, start, end, start, this.parent);
    return end;
  }

  /** Parses a reference to an entity that is not expanded (production 68, EntityRef). */
  private entityReference(start: Int): Int {
    const base = this.scanner.base;
    const end = this.scanner.reference(start, false);
    const node = this.addLeaf(Kind.Reference | Flag.Escaped, start, end, start, this.parent);
    this.nodes.setName(node, host.entityName(base + start + 1, base + end - 1));
    return end;
  }

  /** Parses a start tag or an empty-element tag (productions 40 and 44, STag and EmptyElemTag). */
  private startTag(start: Int): Int {
    const scanner = this.scanner;
    const nodes = this.nodes;
    const name = this.table.read(start + 1);
    if (this.depth === 0) {
      if (this.sawRoot && !this.fragment) scanner.fail(Fault.SecondRoot, start, name.index);
      this.sawRoot = true;
    }
    if (this.depth >= this.maxDepth) scanner.fail(Fault.TooDeep, start);
    const element = nodes.open(Kind.Element | this.preserved, scanner.base + start, this.parent);
    let at = start + 1 + name.length;
    if (scanner.bytes[at] !== 0x3e) at = this.attributes(element, at);
    if (name.prefix === Prefix.Xmlns) scanner.fail(Fault.ElementNamedXmlns, start + 1);
    nodes.setName(element, this.resolve(name, start + 1));
    if (scanner.bytes[at] === 0x2f) {
      this.close(element, at + 2 - start);
      return at + 2;
    }
    const top = this.open.extend(Open.Size);
    const open = this.open.items;
    open[top + Open.Parent] = this.parent;
    open[top + Open.Name] = name.index;
    open[top + Open.Start] = scanner.base + start;
    open[top + Open.ParentPreserved] = this.preserved;
    this.depth++;
    this.parent = element;
    this.preserved = nodes.types[element - nodes.first] & Flag.Preserved;
    return at + 1;
  }

  /** Returns a name's index in the tree's names. The host handles an undeclared prefix (Namespaces, section 5). */
  private resolve(name: WrittenName, at: Int): Int {
    const uri = this.table.uris.items[name.prefix];
    return this.table.resolve(
      name,
      uri === UNBOUND ? host.undeclaredNamespace(name.index, this.scanner.base + at) : uri,
    );
  }

  /** Parses all the attributes of a tag (production 41, Attribute). Returns the offset of the tag's `>` or `/>`. */
  private attributes(element: Int, from: Int): Int {
    const scanner = this.scanner;
    const bytes = scanner.bytes;
    let start = scanner.skipSpace(from);
    for (let at = from; bytes[start] !== 0x3e; start = scanner.skipSpace(at)) {
      if (bytes[start] === 0x2f) {
        if (bytes[start + 1] === 0x3e) break;
        scanner.fail(Fault.NoAttribute, start + 1);
      }
      if (start === at || bytes[start] === 0x3c) scanner.fail(Fault.NoAttribute, start);
      at = this.attribute(element, start);
    }
    if (this.prefixed.length > 0) this.resolvePrefixed(element);
    return start;
  }

  private attribute(element: Int, start: Int): Int {
    const scanner = this.scanner;
    const name = this.table.read(start);
    // A tag may not have the same attribute twice (section 3.1, Unique Att Spec).
    if (name.owner === element) scanner.fail(Fault.AttributeTwice, start, name.index);
    name.owner = element;
    let at = scanner.skipSpace(start + name.length);
    if (scanner.bytes[at] !== 0x3d) scanner.fail(Fault.NoValue, at, name.index);
    at = scanner.skipSpace(at + 1);
    const quote = scanner.bytes[at];
    if (quote !== 0x22 && quote !== 0x27) scanner.fail(Fault.NoQuotes, at, name.index);
    const valueEnd = scanner.value(at + 1, quote);
    const node = this.addLeaf(Kind.Attribute | scanner.flags, start, valueEnd + 1, at + 1, element);
    const base = scanner.base;
    if (name.role === Role.Declaration)
      this.declare(element, node, name, host.namespaceOf(name.index, base + start, base + at + 1, base + valueEnd));
    else if (name.prefix === Prefix.None) this.nodes.setName(node, this.table.resolve(name, Prefix.None));
    else {
      this.prefixed.push(node);
      this.prefixed.push(name.index);
      this.prefixed.push(start);
      if (name.role === Role.Space)
        this.nodes.setType(element, Kind.Element | host.spaceFlag(base + at + 1, base + valueEnd, this.preserved));
    }
    return valueEnd + 1;
  }

  /** Binds a prefix to a namespace until the end of `element` (Namespaces, section 3). */
  private declare(element: Int, node: Int, name: WrittenName, uri: Int): void {
    const uris = this.table.uris.items;
    const before = uris[name.declaredPrefix];
    this.lastDeclaration = node;
    this.nodes.setType(node, Kind.Namespace | this.scanner.flags | (before === uri ? Flag.Redundant : 0));
    this.nodes.setName(node, this.table.resolve(name, Prefix.Xmlns));
    if (before === uri) return;
    this.shadowed.push(name.declaredPrefix);
    this.shadowed.push(before);
    this.shadowed.push(element);
    uris[name.declaredPrefix] = uri;
  }

  /**
   * Resolves the names of a tag's prefixed attributes, and fails if two have the same namespace and local name
   * (Namespaces, section 6.3). This runs at the end of the tag, which may declare a prefix after using it.
   */
  private resolvePrefixed(element: Int): void {
    const prefixed = this.prefixed;
    const owners = this.owners;
    for (let at = 0; at < prefixed.length; at += 3) {
      const name = this.table.names[prefixed.items[at + 1]];
      const start = prefixed.items[at + 2];
      this.nodes.setName(prefixed.items[at], this.resolve(name, start));
      if (prefixed.length === 3) break;
      if (name.expanded < 0) name.expanded = host.expandedName(name.id);
      owners.extendTo(name.expanded, DOCUMENT);
      if (owners.items[name.expanded] === element)
        this.scanner.fail(Fault.AttributeUnderTwoPrefixes, start, name.index);
      owners.items[name.expanded] = element;
    }
    prefixed.length = 0;
  }

  /** Parses an end tag (production 42, ETag). */
  private endTag(start: Int): Int {
    const scanner = this.scanner;
    if (this.depth === 0) this.failInElement(Fault.WrongEndTag, start);
    const open = this.open.items;
    const top = this.open.length - Open.Size;
    const name = this.table.names[open[top + Open.Name]];
    if (!this.table.standsAt(name, start + 2)) this.failInElement(Fault.WrongEndTag, start);
    const at = scanner.skipSpace(start + 2 + name.length);
    if (scanner.bytes[at] !== 0x3e) scanner.fail(Fault.EndTagNotClosed, at);
    this.close(this.parent, scanner.base + at + 1 - open[top + Open.Start]);
    this.parent = open[top + Open.Parent];
    this.preserved = open[top + Open.ParentPreserved];
    this.open.length = top;
    this.depth--;
    return at + 1;
  }

  private close(element: Int, length: Int): void {
    const shadowed = this.shadowed;
    this.nodes.close(element, length);
    while (shadowed.length > 0 && shadowed.items[shadowed.length - 1] === element) {
      shadowed.pop();
      const uri = shadowed.pop();
      this.table.uris.items[shadowed.pop()] = uri;
    }
  }

  /**
   * Parses a comment, a CDATA section or a DOCTYPE (productions 15, 18 and 28). The host has already parsed the inside
   * of the DOCTYPE.
   */
  private section(start: Int): Int {
    const scanner = this.scanner;
    if (scanner.has(start, '<!--')) {
      const end = scanner.until(start + 4, '--', Fault.CommentNotClosed);
      if (end === BEYOND) return BEYOND;
      if (scanner.bytes[end + 2] !== 0x3e) scanner.fail(Fault.HyphensInComment, end + 2);
      this.addLeaf(Kind.Comment | scanner.flags, start, end + 3, start + 4, this.parent);
      return end + 3;
    }
    if (scanner.has(start, '<![CDATA[')) {
      if (this.depth === 0 && !this.fragment) scanner.fail(Fault.CDataOutsideRoot, start);
      const end = scanner.until(start + 9, ']]>', Fault.CDataNotClosed);
      if (end === BEYOND) return BEYOND;
      this.addLeaf(Kind.CData | scanner.flags, start, end + 3, start + 9, this.parent);
      return end + 3;
    }
    const end = host.doctypeEnd(scanner.base + start) - scanner.base;
    if (end > scanner.end) return BEYOND;
    scanner.checkCharacters(start, end);
    this.addLeaf(Kind.Doctype, start, end, start, this.parent);
    return end;
  }

  /**
   * Parses a processing instruction or the XML declaration (productions 16 and 23). The host has already checked the
   * XML declaration.
   */
  private instruction(start: Int): Int {
    const scanner = this.scanner;
    const nameEnd = scanner.skipName(start + 2);
    const dataStart = scanner.skipSpace(nameEnd);
    const end = scanner.until(dataStart, '?>', Fault.InstructionNotClosed);
    if (end === BEYOND) return BEYOND;
    const isSeparate = dataStart > nameEnd || end === nameEnd;
    const nameId = host.instructionName(scanner.base + start, scanner.base + nameEnd, isSeparate);
    const kind = nameId < 0 ? Kind.Declaration : Kind.Instruction;
    const node = this.addLeaf(kind | scanner.flags, start, end + 2, dataStart, this.parent);
    if (nameId >= 0) this.nodes.setName(node, nameId);
    return end + 2;
  }
}

import { textOf } from '#platform';
import { isSpace } from '../kernel/characters';
import { isAttributeKind, Mark } from '../kernel/kinds';
import type { Rule, Settings } from '../rules/options';
import { RuleIndex, type Selections } from '../rules/rule-index';
import type { TypeDefinition } from '../rules/types/type';
import { ByteWriter, type Span } from '../util/bytes';
import { IntList } from '../util/collections';
import { isShared, zeroed, zeroedInts } from '../util/memory';
import { CDATA_END, CDATA_START } from '../xml/markup';
import { XML_URI, type Name } from '../xml/names';
import { DOCUMENT, Flag, isPrologKind, isTextKind, Kind, type Tree } from '../xml/tree';
import { prologValue, resolvedQName } from './values';

export { Mark };

export const ABSENT = Mark.Hidden | Mark.Ignored | Mark.Vacant;
export const MAY_SWAP = Mark.Unordered | Mark.ByName;

/** The results of normalizing a tree. */
export type Normalized = Pick<NormalTree, 'marks' | 'hashes'> & { readonly selections: Selections };

/** Lists of children that are longer than this are cached. */
const LONG_LIST = 1000;

/** Applies the rules for values in one document. */
export interface Speller {
  /**
   * Returns the canonical text by which a typed value is compared, such as `1.5` for the number `01.50`. Returns
   * undefined if the value is compared as plain text.
   */
  spell(node: number): string | undefined;
  /**
   * Returns the spelling that `text` would have as the value of `node`, under the type that the schema gives `node`.
   */
  bySchema(text: string, node: number): string;
  /** Whether the schema gives a value a type other than text. */
  hasImpliedType(node: number): boolean;
  /** Returns the function that splits a value into parts if its type is a list of numbers, and otherwise undefined. */
  partsOf(node: number): TypeDefinition['parts'];
  /**
   * Whether a rule can affect a value: the value is of the rule's type, or contains a match for its mask, or is a
   * number that its tolerance can apply to.
   */
  fits(rule: Rule, node: number): boolean;
  /**
   * Parses and normalizes a document that is escaped in a value, with the same on/off options but without the rules
   * that select nodes. Returns undefined if it is malformed.
   */
  documentIn(text: string): NormalTree | undefined;
}

/**
 * Whether the children of `x` and `y` may be paired in any order. Both must be marked as unordered, and any children
 * that depend on each other must be in the same order in both.
 */
export const bothUnordered = (a: NormalTree, x: number, b: NormalTree, y: number): boolean =>
  a.has(x, Mark.Unordered) && b.has(y, Mark.Unordered) && a.orderSignature(x) === b.orderSignature(y);

/**
 * Returns the string by which a name is compared. If namespace declarations count, the name as written is enough,
 * because equal names under equal declarations have equal URIs. A changed declaration is then reported as one change,
 * instead of renaming every element.
 */
function nameKey(name: Name, settings: Settings): string {
  // xml:space decides which blanks count, so it never equals an ordinary attribute.
  if (settings.ignoreNamespaces) return name.uri === XML_URI && name.local === 'space' ? name.qname : name.local;
  return settings.ignorePrefixes && name.uri ? `${name.local} ${name.uri}` : name.qname;
}

/**
 * A document as the comparison sees it under some options. It adds marks and a hash to each node of the parsed tree,
 * and uses the same node numbers. Adjacent pieces of text, as in `a<![CDATA[b]]>`, are treated as one node, called a
 * run. The XML declaration and the DOCTYPE are treated as attributes of the document.
 */
export class NormalTree {
  readonly marks: Uint8Array;
  readonly hashes: Int32Array;
  /** For each name id of the tree, the string by which that name is compared. */
  readonly nameKeys: readonly string[];
  readonly rules: RuleIndex;
  readonly speller: Speller;

  private readonly longLists = new Map<number, Int32Array>();
  private readonly listed = new IntList();
  private readonly built = new ByteWriter();

  constructor(
    readonly tree: Tree,
    readonly settings: Settings,
    spellerOf: (normal: NormalTree) => Speller,
    done?: Normalized,
  ) {
    this.rules = new RuleIndex(tree, settings, done?.selections);
    this.hashes = done?.hashes ?? zeroedInts(tree.size, isShared(tree.bytes));
    this.marks = done?.marks ?? zeroed(tree.size, isShared(tree.bytes));
    this.nameKeys = tree.names.map((name) => nameKey(name, settings));
    this.speller = spellerOf(this);
  }

  readonly hashOf = (node: number): number => this.hashes[node];

  /** Whether the source bytes of a text or attribute value can be copied to the normal form unchanged. */
  isAsWritten(node: number): boolean {
    const { tree } = this;
    if (this.marks[node] !== 0 || this.settings.ignoreWhitespace) return false;
    return !tree.has(node, Flag.Escaped | Flag.Special) && tree.kind(node) <= Kind.Blank;
  }

  has(node: number, mark: Mark): boolean {
    return (this.marks[node] & mark) !== 0;
  }

  /**
   * Returns a string that describes the order of those children that may not swap because they depend on each other. It
   * is '' if there are none.
   */
  orderSignature(parent: number): string {
    const { dependencies } = this.rules.selections;
    return dependencies.size === 0 ? '' : (dependencies.get(parent)?.signature ?? '');
  }

  /**
   * Returns the preceding sibling that belongs to a node, such as the comment on a record, or undefined. Two nodes are
   * equal only if these siblings are equal too.
   */
  joinedTo(node: number): number | undefined {
    const { joinedTo } = this.rules.selections;
    return joinedTo.size === 0 ? undefined : joinedTo.get(node);
  }

  /** Whether any child has a preceding sibling attached to it, such as its comment or its key in a plist. */
  joinsChildren(parent: number): boolean {
    return (
      this.rules.selections.joinedTo.size > 0 &&
      this.children(parent).some((child) => this.joinedTo(child) !== undefined)
    );
  }

  /** The node's kind, with every kind of text as Text. */
  kind(node: number): Kind {
    const kind = this.tree.kind(node);
    return isTextKind(kind) ? Kind.Text : kind;
  }

  nameKey(node: number): string {
    return this.tree.isText(node) ? '' : this.nameKeys[this.tree.nameId(node)];
  }

  /** Returns the first sibling at or after `node` that counts. If there is none before `end`, returns `end` or more. */
  skipHidden(node: number, end: number): number {
    while (node < end && (this.marks[node] & Mark.Hidden) !== 0) node = this.tree.after(node);
    return node;
  }

  /** Appends the children that count. */
  collectChildren(node: number, list: IntList): void {
    const { tree } = this;
    for (let child = tree.firstChild(node), end = tree.after(node); child < end; child = tree.after(child)) {
      if ((this.marks[child] & Mark.Hidden) === 0) list.push(child);
    }
  }

  /** Returns the children that count. The array may be cached, so the caller must not change it. */
  children(node: number): Int32Array {
    const size = this.tree.after(node) - node;
    const known = size > LONG_LIST ? this.longLists.get(node) : undefined;
    if (known) return known;
    const { listed } = this;
    listed.length = 0;
    this.collectChildren(node, listed);
    const children = listed.copy();
    if (children.length > LONG_LIST) this.longLists.set(node, children);
    return children;
  }

  /** Whether `nodes` is the very array that `children` has cached for their parent. */
  isListOfChildren(nodes: Int32Array): boolean {
    return this.longLists.get(this.tree.parent(nodes[0])) === nodes;
  }

  attributes(node: number): number[] {
    const { tree } = this;
    const found = [];
    for (let at = node + 1, end = tree.firstChild(node); at < end; at++)
      if (!this.has(at, Mark.Ignored)) found.push(at);
    for (let child = 1; node === DOCUMENT && child < tree.size && !tree.isElement(child); child++) {
      if (isPrologKind(tree.kind(child)) && !this.has(child, Mark.Ignored)) found.push(child);
    }
    return found;
  }

  /** The piece that follows `piece` in its run of text, or undefined. */
  nextPiece(piece: number): number | undefined {
    let next = this.tree.next(piece);
    while (next !== undefined && this.has(next, Mark.Ignored)) next = this.tree.next(next);
    return next !== undefined && this.has(next, Mark.Continuation) ? next : undefined;
  }

  /** The nodes as written that a run of text consists of. */
  pieces(text: number): number[] {
    const pieces = [];
    for (let piece: number | undefined = text; piece !== undefined; piece = this.nextPiece(piece)) pieces.push(piece);
    return pieces;
  }

  /** The normalized value of any node but an element. The span is valid only until the next call. */
  valueSpan(node: number): Span {
    const { tree, settings, built } = this;
    const kind = tree.kind(node);
    const squeezed = settings.ignoreWhitespace && (kind === Kind.Attribute || isTextKind(kind));
    const special = kind === Kind.CData || isPrologKind(kind) || this.has(node, Mark.Joined | Mark.QName | Mark.Typed);
    if (!squeezed && !special) return tree.valueSpan(node);
    const typed = this.has(node, Mark.Typed) ? this.speller.spell(node) : undefined;
    built.end = 0;
    if (typed !== undefined) built.text(typed);
    else if (isPrologKind(kind)) built.text(prologValue(tree, node, settings));
    else if (isTextKind(kind) && this.has(node, Mark.Space)) built.text(squeezed ? '' : ' ');
    else if (this.has(node, Mark.QName)) built.text(resolvedQName(tree, node, settings)!);
    else {
      if (isAttributeKind(kind) || !this.has(node, Mark.Joined)) this.appendPiece(node);
      else
        for (let piece: number | undefined = node; piece !== undefined; piece = this.nextPiece(piece))
          this.appendPiece(piece);
      if (squeezed) squeezeInPlace(built);
    }
    return built;
  }

  value(node: number): string {
    const { bytes, start, end } = this.valueSpan(node);
    return textOf(bytes, start, end);
  }

  /** The characters of an attribute or a run of text, before any option or type is applied. */
  plainValue(node: number): string {
    const { tree } = this;
    return this.has(node, Mark.Joined) && tree.isText(node)
      ? this.pieces(node)
          .map((piece) => tree.value(piece))
          .join('')
      : tree.value(node);
  }

  private appendPiece(piece: number): void {
    const bounded = this.settings.strict && this.tree.kind(piece) === Kind.CData;
    if (bounded) this.built.text(CDATA_START);
    this.tree.appendValue(piece, this.built);
    if (bounded) this.built.text(CDATA_END);
  }
}

function squeezeInPlace(text: ByteWriter): void {
  const { bytes, end } = text;
  let length = 0;
  let pending = false;
  for (let at = 0; at < end; at++) {
    const byte = bytes[at];
    if (byte <= 0x20 && isSpace(byte)) pending = length > 0;
    else {
      if (pending) bytes[length++] = 0x20;
      pending = false;
      bytes[length++] = byte;
    }
  }
  text.end = length;
}

/** Caches the hashes of each long list that `children` returned, since several passes of the matcher ask for them. */
const hashesOfLongLists = new WeakMap<Int32Array, Int32Array>();

/** Returns the hash of each node. The array may be cached, so the caller must not change it. */
export function hashesOf(normal: NormalTree, nodes: Int32Array): Int32Array {
  const isRemembered = nodes.length > LONG_LIST && normal.isListOfChildren(nodes);
  const known = isRemembered ? hashesOfLongLists.get(nodes) : undefined;
  if (known) return known;
  const hashes = new Int32Array(nodes.length);
  for (let i = 0, all = normal.hashes; i < nodes.length; i++) hashes[i] = all[nodes[i]];
  if (isRemembered) hashesOfLongLists.set(nodes, hashes);
  return hashes;
}

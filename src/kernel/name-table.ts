import { isNameByte } from './characters';
import { hashBytes } from './hash';
import { host } from './host';
import { Int, Ints, multiply, newInts } from './machine';
import { Scanner } from './scanner';
import { Stack } from './stack';

/** What a name means for an attribute that has it. */
export const enum Role {
  Plain,
  /** `xmlns` or `xmlns:p` */
  Declaration,
  /** `xml:space` */
  Space,
}

/** The prefixes that are always bound. Each has the same number as its namespace. */
export const enum Prefix {
  None,
  Xml,
  Xmlns,
}

/** Used in place of a namespace number for a prefix that has not been declared. */
export const UNBOUND = -1;

/** The table that predicts the next name has 2 ** GUESS_BITS slots. */
const GUESS_BITS = 9;

/** A name as it is written in the document, such as `p:item`, before its prefix is resolved. */
export class WrittenName {
  /** The namespace that this name was last resolved in. `id` is the resulting index in the tree's names. */
  uri: Int = UNBOUND;
  id: Int = 0;
  /** The cached result of `host.expandedName(id)`, or -1 if it has not been called yet. */
  expanded: Int = -1;
  /** The last element that had an attribute with this name. */
  owner: Int = -1;
  /** The next name with the same hash, or -1. */
  collision: Int = -1;

  /** `words` holds the name's bytes, four to a word. `mask` selects the bytes of the last word that belong to it. */
  constructor(
    readonly index: Int,
    readonly length: Int,
    readonly words: Ints,
    readonly mask: Int,
    readonly role: Role,
    readonly prefix: Int,
    readonly declaredPrefix: Int,
  ) {}
}

/** Numbers the names and tracks the prefix bindings, so that only a new name costs a call to the host and a string. */
export class NameTable {
  readonly names: WrittenName[] = [];
  /** For each prefix, the namespace that it is bound to at the parser's current position. */
  readonly uris: Stack = new Stack();
  private readonly byHash: Map<Int, Int> = new Map<Int, Int>();
  /**
   * Predicts the next name. The previous name and the next two bytes select a slot, which holds the index of the name
   * that was found there last time, or -1.
   */
  private readonly guesses: Ints = newInts(1 << GUESS_BITS);
  private last: Int = 0;

  constructor(private readonly scanner: Scanner) {
    for (let slot = 0; slot < 1 << GUESS_BITS; slot++) this.guesses[slot] = -1;
    for (let prefix: Int = Prefix.None; prefix <= Prefix.Xmlns; prefix++) this.uris.push(prefix);
  }

  /** Whether `name` is the whole name that starts at the offset `at`. */
  standsAt(name: WrittenName, at: Int): boolean {
    const scanner = this.scanner;
    if (name.length > scanner.end - at) return false;
    const view = scanner.view;
    const words = name.words;
    const last = (name.length - 1) >> 2;
    for (let i = 0; i < last; i++) if (view.getInt32(at + 4 * i, true) !== words[i]) return false;
    if ((view.getInt32(at + 4 * last, true) & name.mask) !== words[last]) return false;
    const next = scanner.bytes[at + name.length];
    return next === 0x3e || (!isNameByte(next) && !scanner.isDocumentEnd(at + name.length));
  }

  read(at: Int): WrittenName {
    const twoBytes = this.scanner.view.getInt32(at, true) << 16;
    const slot = multiply(this.last ^ twoBytes, 0x9e3779b1 | 0) >>> (32 - GUESS_BITS);
    let index = this.guesses[slot];
    if (index < 0 || !this.standsAt(this.names[index], at)) {
      index = this.lookUp(at);
      this.guesses[slot] = index;
    }
    this.last = index;
    return this.names[index];
  }

  private lookUp(start: Int): Int {
    const end = this.scanner.skipName(start);
    const hash = hashBytes(this.scanner.view, start, end, 0);
    const first = this.byHash.has(hash) ? (this.byHash.get(hash) as Int) : -1;
    for (let known = first; known >= 0; known = this.names[known].collision)
      if (this.standsAt(this.names[known], start)) return known;
    const name = this.add(start, end);
    name.collision = first;
    this.byHash.set(hash, name.index);
    return name.index;
  }

  private add(start: Int, end: Int): WrittenName {
    const scanner = this.scanner;
    const index = this.names.length;
    const role = host.addName(scanner.base + start, scanner.base + end);
    const last = (end - start - 1) >> 2;
    const words = newInts(last + 1);
    for (let i = 0; i <= last; i++) words[i] = scanner.view.getInt32(start + 4 * i, true);
    const mask = (-1 >>> (8 * ((start - end) & 3))) | 0;
    words[last] &= mask;
    const prefix = host.prefixOf(index, false);
    const declaredPrefix = role === Role.Declaration ? host.prefixOf(index, true) : prefix;
    this.uris.extendTo(prefix, UNBOUND);
    this.uris.extendTo(declaredPrefix, UNBOUND);
    const name = new WrittenName(index, end - start, words, mask, role, prefix, declaredPrefix);
    this.names.push(name);
    return name;
  }

  /** The index in the tree's names for a name in a namespace. */
  resolve(name: WrittenName, uri: Int): Int {
    if (name.uri !== uri) {
      name.uri = uri;
      name.id = host.resolve(name.index, uri);
      name.expanded = -1;
    }
    return name.id;
  }
}

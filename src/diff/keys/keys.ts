import type { NormalTree } from '../../compare/normal-tree';
import { hashString } from '../../kernel/hash';
import { isAttributeKind } from '../../kernel/kinds';
import { cached } from '../../util/collections';
import { squeeze } from '../../util/text';
import { DOCUMENT, Kind } from '../../xml/tree';
import { Declared, formatsOf, type KeyPart } from './declared';
import { Fields } from './fields';
import { DetectedKey, KeySource, type Key } from './key';
import { KEY_NAMES, learnKey, type LearnedKey } from './learn';
import { Records } from './records';
import { Uniqueness } from './uniqueness';
import { Vocabulary } from './vocabulary';

const SOURCES = { names: KeySource.Chance, matches: KeySource.Likely, separates: KeySource.Learned };

/** A child with a name such as `id` is looked for only among this many nodes at the start of a record. */
const KEY_REACH = 24;
/** No keys are learned below this depth, so that very deep nesting adds no cost. */
const DEEPEST_LIST = 32;
/**
 * The size of the key cache, which must be a power of two. Scoring asks for the keys of the same few dozen neighbours
 * again and again.
 */
const RECENT = 1024;

/** Learns each list's key and common words from all documents of one diff or merge together, and caches them. */
class Learner {
  readonly top: Records;
  private readonly keys = new Map<Records, LearnedKey | null>();
  private readonly vocabularies = new Map<Records, Vocabulary>();

  constructor(documents: readonly Fields[]) {
    this.top = new Records(documents);
  }

  keyOf(records: Records): LearnedKey | null {
    const known = this.keys.get(records);
    return known === undefined ? cached(this.keys, records, () => learnKey(records) ?? null) : known;
  }

  vocabularyOf(records: Records): Vocabulary {
    return cached(this.vocabularies, records, () => new Vocabulary(records));
  }
}

/** Returns the `Keys` of each document. Keys are learned from the first `teachers` documents, by default from all. */
export function keysOf(documents: readonly NormalTree[], teachers = documents.length): Keys[] {
  const numbers = new Map<string, number>();
  const fields = documents.map((normal) => new Fields(normal, numbers));
  const learner = new Learner(fields.slice(0, teachers));
  let formats: ReturnType<typeof formatsOf> | undefined;
  return fields.map(
    (own) => new Keys(own, learner, () => new Declared(own.normal, (formats ??= formatsOf(documents)))),
  );
}

/**
 * Finds the keys of one document's elements. The user's key comes first, then the format's, then one learned from the
 * data, and last a field with a name such as `id`.
 */
export class Keys {
  private readonly normal: NormalTree;
  private readonly ranks: Int8Array;
  private readonly uniqueness: Uniqueness;
  /** A cache of recent keys, indexed by the low bits of the element's number. */
  private readonly recent: { element: number; key: Key | undefined }[] = [];
  /** The list whose learned key was last asked for. */
  private readonly last: { parent: number; name: number; key?: LearnedKey | null } = { parent: -1, name: 0, key: null };
  private lazyDeclared?: Declared;
  /** The last element that was too deep to learn from. */
  private tooDeep: number | undefined = undefined;

  constructor(
    readonly fields: Fields,
    private readonly learner: Learner,
    private readonly declare: () => Declared,
  ) {
    this.normal = fields.normal;
    this.uniqueness = new Uniqueness(fields);
    this.ranks = Int8Array.from(this.normal.tree.names, ({ local }) => KEY_NAMES.indexOf(local.toLowerCase()));
  }

  get declared(): Declared {
    return (this.lazyDeclared ??= this.declare());
  }

  localName(node: number): number {
    return this.fields.localName(node);
  }

  /** An element's key, whether or not a sibling shares it. */
  of(element: number): Key | undefined {
    if (!this.normal.tree.isElement(element)) return undefined;
    const recent = (this.recent[element & (RECENT - 1)] ??= { element: DOCUMENT, key: undefined });
    if (recent.element !== element) {
      recent.key = this.find(element);
      recent.element = element;
    }
    return recent.key;
  }

  private find(element: number): Key | undefined {
    const parts = this.declared.parts(element);
    if (parts) return parts.length === 0 ? undefined : this.declaredKey(element, parts);
    const holder = this.declared.keyHolder(element);
    if (holder !== undefined) {
      const value = `${holder === element} ${this.fields.spelling(holder)}`;
      return { source: KeySource.Format, nodes: [holder], value, hash: hashString(value), holder };
    }
    // In a list like a plist's `<dict>`, each `<key>` child identifies one entry, so it must not be taken as the key of
    // the list itself.
    if (this.declared.hasSplitRecords(element)) return undefined;
    const learned = this.learnedKey(element);
    if (learned && (learned.strength !== 'names' || this.usualField(element) === undefined)) {
      const nodes = this.fields.valuesAt(element, learned.fields);
      if (nodes) return new DetectedKey(this.fields, SOURCES[learned.strength], nodes);
    }
    const usual = this.usualField(element);
    return usual === undefined ? undefined : new DetectedKey(this.fields, KeySource.Likely, [usual]);
  }

  /**
   * The key to show in an element's path. A unique, non-numeric `id` is preferred to a learned key, because it reads
   * better even where it is worse at pairing records.
   */
  forPath(element: number): Key | undefined {
    const { tree } = this.normal;
    const key = this.of(element);
    const usual = key && key.source < KeySource.Format ? this.usualField(element) : undefined;
    if (usual === undefined || this.ranks[tree.nameId(usual)] !== 0) return key;
    if (key!.nodes.length === 1 && key!.nodes[0] === usual) return key;
    const byId = new DetectedKey(this.fields, KeySource.Likely, [usual]);
    return !/^\d+$/.test(tree.stringValue(usual)) && this.isUnique(element, byId) ? byId : key;
  }

  private declaredKey(element: number, parts: KeyPart[]): Key {
    const { tree } = this.normal;
    // The indentation inside a key such as <key><a>1</a></key> is no part of it.
    const spell = ({ expression, node, value }: KeyPart): string => {
      if (node === undefined) return `${expression}=${squeeze(value)}`;
      if (this.fields.isMarked(node)) return this.fields.spelling(node);
      const typed = this.fields.typedValue(node);
      return `${expression}=${squeeze(typed ?? (tree.isElement(node) ? value.replace(/[ \t]*\n\s*/g, '') : value))}`;
    };
    const text = parts.map(spell).join('\0');
    const value = this.declared.isCaseless && !this.declared.isGiven(element) ? text.toLowerCase() : text;
    const rank = ({ node }: KeyPart): number => (node === undefined ? -1 : this.ranks[tree.nameId(node)]) >>> 0;
    parts.sort((p, q) => rank(p) - rank(q));
    const source = this.declared.isGiven(element) ? KeySource.User : KeySource.Format;
    return { source, nodes: parts.flatMap(({ node }) => node ?? []), value, hash: hashString(value), parts };
  }

  /** An element's key, or undefined unless it reliably tells the element from its siblings. */
  identifying(element: number): Key | undefined {
    const key = this.of(element);
    if (!key || key.source === KeySource.Chance) return undefined;
    return key.source >= KeySource.Format || this.isUnique(element, key) ? key : undefined;
  }

  /**
   * An element's name and identifying key in one string, or undefined if it has no such key. The name is left out if
   * the record is split over two siblings, like a plist's `<key>A</key><true/>`, where the name of the second is part
   * of the value.
   */
  identity(element: number): string | undefined {
    const key = this.identifying(element);
    return key && `${key.holder === undefined ? this.localName(element) : 0} ${key.value}`;
  }

  /** The element's own attributes and children that could serve as its key in any list, the best first. */
  ownFields(element: number): number[] {
    const { tree } = this.normal;
    const key = this.of(element);
    const nodes = key?.parts ? key.nodes : [this.usualField(element), ...(key?.nodes ?? [])];
    return nodes.filter(
      (node): node is number =>
        node !== undefined && tree.parent(node) === element && tree.kind(node) <= Kind.Attribute,
    );
  }

  /** The attribute or child with a name such as `id`, or undefined. */
  usualField(element: number): number | undefined {
    const { tree } = this.normal;
    const { ranks } = this;
    let best: number | undefined;
    const end = Math.min(tree.after(element), tree.firstChild(element) + KEY_REACH);
    for (
      let at = element + 1;
      at < end && (best === undefined || isAttributeKind(tree.kind(at)));
      at = tree.after(at)
    ) {
      const rank = ranks[tree.nameId(at)];
      if (rank >= 0 && this.fields.holdsValue(at) && (best === undefined || rank < ranks[tree.nameId(best)])) best = at;
    }
    return best;
  }

  isUnique(element: number, key: Key): boolean {
    return this.uniqueness.holds(element, key);
  }

  /** The words that set a record apart from the others at its path. */
  rareWords(element: number): Set<string> {
    const records = this.recordsAt(element);
    return records ? this.learner.vocabularyOf(records).rareWords(this.fields, element) : new Set();
  }

  private learnedKey(element: number): LearnedKey | null | undefined {
    const { tree, settings } = this.normal;
    const isLeaf = tree.after(element) - element <= 2 && !isAttributeKind(tree.kind(element + 1));
    if (!settings.detect || isLeaf) return undefined;
    const { last } = this;
    const parent = tree.parent(element);
    const name = tree.nameId(element);
    if (last.parent !== parent || last.name !== name) {
      const records = this.recordsAt(element);
      last.key = records && this.learner.keyOf(records);
      last.parent = parent;
      last.name = name;
    }
    return last.key;
  }

  private recordsAt(element: number): Records | undefined {
    const records = this.recordsWithin(element, DEEPEST_LIST);
    if (!records) this.tooDeep = element;
    return records;
  }

  private recordsWithin(node: number, levels: number): Records | undefined {
    const { tree, settings } = this.normal;
    if (node === DOCUMENT) return this.learner.top;
    if (node === this.tooDeep || levels === 0) return undefined;
    const parent = tree.parent(node);
    // The root elements of all documents count as being at the same path, even if their names differ.
    const local = parent === DOCUMENT && !settings.fragment ? undefined : this.localName(node);
    return this.recordsWithin(parent, levels - 1)?.child(local);
  }
}

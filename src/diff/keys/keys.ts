import type { NormalTree } from '../../compare/normal-tree';
import { hashString, mix } from '../../kernel/hash';
import { isAttributeKind } from '../../kernel/kinds';
import { cached, IntList, repeatedIn } from '../../util/collections';
import { squeeze } from '../../util/text';
import { DOCUMENT, Kind } from '../../xml/tree';
import { Declared, formatsOf, type KeyPart } from './declared';
import { Fields, type Field } from './fields';
import { KEY_NAMES, learnKey, type LearnedKey } from './learn';
import { Records } from './records';
import { Vocabulary } from './vocabulary';

/** Where a key comes from, and so how far it is trusted. The later wins. */
export const enum KeySource {
  /** Unique in a list too short to be sure of. It serves only in paths. */
  Chance,
  /** It has a name such as `id`, or is a number that is unique in a long list. It pairs records, but may change. */
  Likely,
  /** Unique in a list long enough that this is no chance. */
  Learned,
  Format,
  User,
}

export interface Key {
  readonly source: KeySource;
  /** The nodes that hold it, the most telling first. */
  readonly nodes: readonly number[];
  /** A hash of its parts, without the element's own name. */
  readonly hash: number;
  /** For a key from the user or a format. */
  readonly parts?: readonly KeyPart[];
}

const SOURCES = { names: KeySource.Chance, matches: KeySource.Likely, separates: KeySource.Learned };

/** A child with a name such as `id` stands among the first few nodes of a record. */
const KEY_REACH = 24;
/** Nothing is learned deeper than this, so that a deep nest costs nothing. */
const DEEPEST_LIST = 32;
/** The keys of a list are remembered from this many records on. */
const LONG_LIST = 16;
/** Scoring asks for the keys of a few dozen neighbours again and again. A power of two. */
const RECENT = 1024;

/** A key from the data. Its hash takes a look at the text, which most who ask for a key can do without. */
class DetectedKey implements Key {
  private known = 0;

  constructor(
    private readonly fields: Fields,
    readonly source: KeySource,
    readonly nodes: readonly number[],
  ) {}

  get hash(): number {
    if (this.known === 0) for (const node of this.nodes) this.known = mix(this.known, this.fields.hash(node));
    return this.known;
  }
}

/** What the documents of one diff or merge teach together. */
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

/** The keys of each document. They learn from the first `teachers`, which in a merge are all three. */
export function keysOf(documents: readonly NormalTree[], teachers = documents.length): Keys[] {
  const fields = documents.map((normal) => new Fields(normal));
  const learner = new Learner(fields.slice(0, teachers));
  let formats: ReturnType<typeof formatsOf> | undefined;
  return fields.map(
    (own) => new Keys(own, learner, () => new Declared(own.normal, (formats ??= formatsOf(documents)))),
  );
}

/** What identifies an element: the user's key, else the format's, else one learned from the data, else a field such as `id`. */
export class Keys {
  private readonly normal: NormalTree;
  private readonly ranks: Int8Array;
  /** The keys that stand more than once in a list. By parent, and then by a hash of the records' name and of the key's fields. */
  private readonly repeats = new Map<number, Map<number, ReadonlySet<number>>>();
  /** The keys that were last asked for, each in the place that the low bits of its element give. */
  private readonly recent: { element: number; key: Key | undefined }[] = [];
  private readonly hashes = new IntList();
  /** The list whose learned key was last asked for. */
  private readonly last: { parent: number; name: number; key?: LearnedKey | null } = { parent: -1, name: 0, key: null };
  private lazyDeclared?: Declared;
  /** The last element that was too deep to learn from. */
  private tooDeep: number | undefined = undefined;

  constructor(
    private readonly fields: Fields,
    private readonly learner: Learner,
    private readonly declare: () => Declared,
  ) {
    this.normal = fields.normal;
    this.ranks = Int8Array.from(this.normal.tree.names, ({ local }) => KEY_NAMES.indexOf(local.toLowerCase()));
  }

  get declared(): Declared {
    return (this.lazyDeclared ??= this.declare());
  }

  localHash(node: number): number {
    return this.fields.localHash(node);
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
    const { tree } = this.normal;
    const parts = this.declared.parts(element);
    if (parts) return parts.length === 0 ? undefined : this.declaredKey(element, parts);
    const entries = this.declared.entriesIn(tree.parent(element));
    if (entries) {
      const key = entries.get(element) ?? element;
      return { source: KeySource.Format, nodes: [key], hash: mix(this.fields.hash(key), Number(key === element)) };
    }
    // The <key> in a plist's dict belongs to an entry, not to the dict.
    if (this.declared.entriesIn(element)) return undefined;
    const learned = this.learnedKey(element);
    if (learned && (learned.strength !== 'names' || this.usualField(element) === undefined)) {
      const nodes = this.fields.valuesAt(element, learned.fields);
      if (nodes) return new DetectedKey(this.fields, SOURCES[learned.strength], nodes);
    }
    const usual = this.usualField(element);
    return usual === undefined ? undefined : new DetectedKey(this.fields, KeySource.Likely, [usual]);
  }

  /** The key to name an element by. An `id` reads better than what was learned, even if it pairs records worse. */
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
    const spell = ({ expression, node, value }: KeyPart): string | number => {
      if (node === undefined) return squeeze(`${expression}=${value}`);
      if (this.fields.isMarked(node)) return this.fields.hash(node);
      const typed = this.fields.typedValue(node);
      return squeeze(`${expression}=${typed ?? (tree.isElement(node) ? value.replace(/[ \t]*\n\s*/g, '') : value)}`);
    };
    const spelled = parts.map(spell);
    const text = spelled.join('\0');
    const hash = hashString(this.declared.isCaseless && !this.declared.isGiven(element) ? text.toLowerCase() : text);
    const rank = ({ node }: KeyPart): number => (node === undefined ? -1 : this.ranks[tree.nameId(node)]) >>> 0;
    parts.sort((p, q) => rank(p) - rank(q));
    const source = this.declared.isGiven(element) ? KeySource.User : KeySource.Format;
    return { source, nodes: parts.flatMap(({ node }) => node ?? []), hash, parts };
  }

  /** A hash of the element's name and key, or 0 if it has none that tells it from its siblings. */
  identity(element: number): number {
    const key = this.of(element);
    if (!key || key.source === KeySource.Chance || (key.source < KeySource.Format && !this.isUnique(element, key)))
      return 0;
    // The name of a plist's value is its type.
    return key.source === KeySource.Format && !key.parts ? key.hash : mix(this.localHash(element), key.hash);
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

  /** Whether a path with a detected key would select its element alone. */
  isUnique(element: number, key: Key): boolean {
    const { nodes } = key;
    const { fields, normal } = this;
    const { tree } = normal;
    const parent = tree.parent(element);
    if (parent === DOCUMENT && !normal.settings.fragment) return false;
    const first = fields.fieldOf(element, nodes[0]);
    const second = nodes.length > 1 ? fields.fieldOf(element, nodes[1]) : undefined;
    const list = mix(mix(this.localHash(element), first.id), second?.id ?? 0);
    let repeats = this.repeats.get(parent)?.get(list);
    if (!repeats) {
      const hashes = this.hashesAmong(element, first, second);
      if (hashes.length < LONG_LIST && tree.after(parent) - parent < 50 * LONG_LIST)
        return hashes.indexOf(key.hash) === hashes.lastIndexOf(key.hash);
      cached(this.repeats, parent, () => new Map()).set(list, (repeats = repeatedIn(hashes)));
    }
    return repeats.size === 0 || !repeats.has(key.hash);
  }

  /** Every value that the siblings of an element's name have for a key of one or two fields. */
  private hashesAmong(element: number, first: Field, second: Field | undefined): Int32Array {
    const { fields, hashes } = this;
    const { tree } = this.normal;
    const parent = tree.parent(element);
    const local = this.localHash(element);
    hashes.length = 0;
    for (let record = tree.firstChild(parent), end = tree.after(parent); record < end; record = tree.after(record)) {
      if (!tree.isElement(record) || fields.localHash(record) !== local) continue;
      for (let node: number | undefined; (node = fields.next(record, first, node)) !== undefined;) {
        const hash = mix(0, fields.hash(node));
        if (!second) hashes.push(hash);
        else
          for (let other: number | undefined; (other = fields.next(record, second, other)) !== undefined;)
            hashes.push(mix(hash, fields.hash(other)));
      }
    }
    return hashes.view();
  }

  /** The words that set a record apart from the others at its path. */
  rareWords(element: number): Set<number> {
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
    // The root elements are one, whatever their names.
    const local = parent === DOCUMENT && !settings.fragment ? undefined : this.localHash(node);
    return this.recordsWithin(parent, levels - 1)?.child(local);
  }
}

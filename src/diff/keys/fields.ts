import { holdsIds } from '../../compare/ids/labels';
import { Mark, type NormalTree } from '../../compare/normal-tree';
import { hashBytes, hashNamed, hashString, mix } from '../../kernel/hash';
import { spanOf } from '../../util/bytes';
import { cached, type IntList } from '../../util/collections';
import { squeeze } from '../../util/text';
import type { ColumnData } from '../../xml/columns';
import { Flag, Kind } from '../../xml/tree';

/** The path from a record to one of its values: `@id`, `name`, or one level deeper, such as `identity/@name`. */
export interface Field {
  /** A number for this path, which is the same in every document. */
  readonly id: number;
  /** The local name of the child that holds the value. Undefined if the value is directly in the record. */
  readonly via?: number;
  readonly local: number;
  readonly isAttribute: boolean;
}

/** Only this many values of a record are considered, since a key is usually near the start. */
const MOST_FIELDS = 40;
/**
 * No name's number reaches this, as a `Map` cannot hold so many. It serves to pack two such numbers into a field's id.
 */
const MOST_NAMES = 2 ** 25;

/** Finds and hashes the fields of the records in one document. */
export class Fields {
  private readonly columns: ColumnData;
  /** Indexed by name id: the number of the local name, and the hash of the local name. */
  private readonly localNames: Int32Array;
  private readonly localHashes: Int32Array;
  /** Indexed by name id: whether the name is compared by its local name alone. */
  private readonly isBare: readonly boolean[];

  /** All documents that are compared share `numbers`, so that a local name has one number in them all. */
  constructor(
    readonly normal: NormalTree,
    numbers: Map<string, number>,
  ) {
    this.localNames = Int32Array.from(normal.tree.names, ({ local }) => cached(numbers, local, () => numbers.size + 1));
    this.columns = normal.tree.data.columns;
    this.localHashes = Int32Array.from(normal.tree.names, ({ local }) => hashString(local));
    this.isBare = normal.tree.names.map(({ local }, id) => normal.nameKeys[id] === local);
  }

  /** The number of a node's local name. */
  localName(node: number): number {
    return this.localNames[this.columns.nameIds[node]];
  }

  /**
   * Appends the elements in `nodes` whose local name is `local` to `list`, or all elements if `local` is undefined.
   * Stops once `list` has `most` items.
   */
  collectNamed(nodes: Int32Array, local: number | undefined, list: IntList, most = Infinity): void {
    const { localNames } = this;
    const { types, nameIds } = this.columns;
    for (let at = 0; at < nodes.length && list.length < most; at++) {
      const node = nodes[at];
      if (
        (types[node] & Flag.KindMask) === Kind.Element &&
        (local === undefined || localNames[nameIds[node]] === local)
      )
        list.push(node);
    }
  }

  /** Whether a node counts and holds a single value: it is an attribute, or an element with just one plain text. */
  holdsValue(node: number): boolean {
    const { tree } = this.normal;
    if (this.normal.has(node, Mark.Hidden)) return false;
    if (!tree.isElement(node)) return tree.kind(node) === Kind.Attribute;
    const text = tree.firstChild(node);
    return text + 1 === tree.after(node) && tree.kind(text) === Kind.Text && !this.normal.has(text, Mark.Hidden);
  }

  fieldOf(record: number, node: number): Field {
    const { tree } = this.normal;
    const via = tree.parent(node) === record ? undefined : this.localName(tree.parent(node));
    const local = this.localName(node);
    const isAttribute = !tree.isElement(node);
    return { id: 2 * ((via ?? 0) * MOST_NAMES + local) + Number(isAttribute), via, local, isAttribute };
  }

  /** The nodes that hold a record's values, up to `MOST_FIELDS`. The record's own come first, then its children's. */
  valuesOf(record: number): number[] {
    const { tree } = this.normal;
    const nodes: number[] = [];
    for (let at = 0, holders = [record]; at < holders.length; at++) {
      const end = tree.after(holders[at]);
      for (let node = holders[at] + 1, seen = 0; node < end && seen++ < 2 * MOST_FIELDS; node = tree.after(node)) {
        if (this.holdsValue(node) && nodes.push(node) === MOST_FIELDS) return nodes;
        if (at === 0 && tree.isElement(node) && !this.normal.has(node, Mark.Hidden)) holders.push(node);
      }
    }
    return nodes;
  }

  /** All the nodes that a field's path selects in a record. */
  find(record: number, field: Field): number[] {
    const found = [];
    for (let node: number | undefined; (node = this.next(record, field, node)) !== undefined;) found.push(node);
    return found;
  }

  /** The first node that a field's path selects in a record, or the next one after `previous`; else undefined. */
  next(record: number, { via, local, isAttribute }: Field, previous?: number): number | undefined {
    const { tree } = this.normal;
    if (via === undefined) return this.named(record, local, isAttribute, previous);
    let holder = previous === undefined ? this.named(record, via, false) : tree.parent(previous);
    for (; holder !== undefined; holder = this.named(record, via, false, holder), previous = undefined) {
      const node = this.named(holder, local, isAttribute, previous);
      if (node !== undefined) return node;
    }
    return undefined;
  }

  private named(parent: number, local: number, isAttribute: boolean, previous?: number): number | undefined {
    const { tree } = this.normal;
    const { types, nameIds } = this.columns;
    const wanted = isAttribute ? Kind.Attribute : Kind.Element;
    const end = tree.after(parent);
    for (let node = previous === undefined ? parent + 1 : tree.after(previous); node < end;) {
      const kind = types[node] & Flag.KindMask;
      if (kind === wanted && this.localNames[nameIds[node]] === local) return node;
      if (isAttribute && kind !== Kind.Attribute && kind !== Kind.Namespace) break;
      node = kind === Kind.Element ? tree.after(node) : node + 1;
    }
    return undefined;
  }

  /** The record's first node for each of the one or two `fields`, or undefined unless each exists and holds a value. */
  valuesAt(record: number, fields: readonly Field[]): number[] | undefined {
    const first = this.next(record, fields[0]);
    if (first === undefined || !this.holdsValue(first)) return undefined;
    if (fields.length === 1) return [first];
    const second = this.next(record, fields[1]);
    return second !== undefined && this.holdsValue(second) ? [first, second] : undefined;
  }

  /** A hash of the first value that a record has for each field. */
  keyHash(record: number, fields: readonly Field[]): number {
    return fields.reduce((hash, field) => mix(hash, this.hash(this.next(record, field))), 0);
  }

  /** Whether a field is a generated id or is masked, in which case its written value cannot serve as a key. */
  isMarked(field: number): boolean {
    const { normal } = this;
    const { tree } = normal;
    const node = tree.isElement(field) ? tree.firstChild(field) : field;
    return (
      node < tree.after(field) &&
      normal.has(node, Mark.Typed) &&
      (holdsIds(normal, node) || normal.rules.holds('mask', node))
    );
  }

  /**
   * The normalized value of a typed field, so that the keys `02` and `2` are the same number. Undefined if the field
   * has no type.
   */
  typedValue(field: number): string | undefined {
    const { normal } = this;
    const { tree } = normal;
    const node = tree.isElement(field) ? tree.firstChild(field) : field;
    return node + 1 === tree.after(field) && normal.has(node, Mark.Typed) ? normal.value(node) : undefined;
  }

  /**
   * A field's local name and XPath string value, such as `id=7`. Two fields are equal exactly when these strings are.
   */
  spelling(node: number): string {
    const { normal } = this;
    const { tree, settings } = normal;
    const name = tree.name(node).local;
    if (this.isMarked(node)) return `${name}~${normal.value(tree.isElement(node) ? tree.firstChild(node) : node)}`;
    return `${name}=${settings.ignoreWhitespace ? squeeze(tree.stringValue(node)) : tree.stringValue(node)}`;
  }

  /** A hash that is equal for fields with the same `spelling`, but is quicker to compute than that string. */
  hash(node: number | undefined): number {
    if (node === undefined) return 0;
    const { tree, settings, marks, hashes } = this.normal;
    const { types, nameIds, reaches } = this.columns;
    const local = this.localHashes[nameIds[node]];
    // Most values count as they are written, and have been hashed already.
    if (!settings.ignoreWhitespace) {
      const kind = types[node] & Flag.KindMask;
      if (kind === Kind.Attribute && marks[node] === 0 && this.isBare[nameIds[node]]) return hashes[node];
      const holdsText = kind === Kind.Element && reaches[node] === 2 && (marks[node] & Mark.HasText) !== 0;
      if (holdsText && marks[node + 1] === 0 && (types[node + 1] & Flag.KindMask) === Kind.Text)
        return hashNamed(local, Kind.Attribute, hashes[node + 1]);
    }
    const text = tree.isElement(node) ? tree.firstChild(node) : node;
    // A generated id is hashed by the label that stands in for it, and a masked value by the part that is not masked.
    if (this.isMarked(node)) return mix(local, hashes[text]);
    const isPlain =
      !settings.ignoreWhitespace && (text === node || (text + 1 === tree.after(node) && tree.isText(text)));
    const { view, start, end } = isPlain
      ? tree.valueSpan(text)
      : spanOf(settings.ignoreWhitespace ? squeeze(tree.stringValue(node)) : tree.stringValue(node));
    return hashNamed(local, Kind.Attribute, hashBytes(view, start, end, Kind.Text));
  }
}

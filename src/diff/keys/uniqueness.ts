import { mix } from '../../kernel/hash';
import { cached, IntList, repeatedIn } from '../../util/collections';
import { DOCUMENT } from '../../xml/tree';
import type { Field, Fields } from './fields';
import { DetectedKey, KeySource, type Key } from './key';

/** The keys of a list are remembered from this many records, or this many nodes, on. */
const [LONG_LIST, LARGE_LIST] = [16, 800];

/** What stands more than once among the keys of one list. */
interface Repeats {
  readonly hashes: ReadonlySet<number>;
  /** Worked out only once a key has one of those hashes. */
  values?: ReadonlySet<string>;
}

/** Tells whether an element's key from the data also stands in one of its namesakes. */
export class Uniqueness {
  /** By parent, and then by the records' name and the key's fields. */
  private readonly lists = new Map<number, Map<string, Repeats>>();
  private readonly hashes = new IntList();

  constructor(private readonly fields: Fields) {}

  /** Whether a path with the key would select its element alone. */
  holds(element: number, key: Key): boolean {
    const { fields, hashes } = this;
    const { tree, settings } = fields.normal;
    const parent = tree.parent(element);
    if (parent === DOCUMENT && !settings.fragment) return false;
    const wanted = key.nodes.map((node) => fields.fieldOf(element, node));
    const list = `${fields.localName(element)} ${wanted[0].id} ${wanted[1]?.id}`;
    let repeats = this.lists.get(parent)?.get(list);
    if (!repeats) {
      hashes.length = 0;
      this.forEachKey(element, wanted, (first, second) => hashes.push(this.hashOf(first, second)));
      const all = hashes.view();
      const isShort = all.length < LONG_LIST && tree.after(parent) - parent < LARGE_LIST;
      if (isShort && all.indexOf(key.hash) === all.lastIndexOf(key.hash)) return true;
      repeats = { hashes: isShort ? new Set([key.hash]) : repeatedIn(all) };
      if (!isShort) cached(this.lists, parent, () => new Map()).set(list, repeats);
    }
    if (repeats.hashes.size === 0 || !repeats.hashes.has(key.hash)) return true;
    return !(repeats.values ??= this.repeatedValues(element, wanted, repeats.hashes)).has(key.value);
  }

  private hashOf(first: number, second: number | undefined): number {
    const hash = mix(0, this.fields.hash(first));
    return second === undefined ? hash : mix(hash, this.fields.hash(second));
  }

  private repeatedValues(element: number, wanted: readonly Field[], hashes: ReadonlySet<number>): Set<string> {
    const [seen, repeated] = [new Set<string>(), new Set<string>()];
    this.forEachKey(element, wanted, (first, second) => {
      if (!hashes.has(this.hashOf(first, second))) return;
      const { value } = new DetectedKey(
        this.fields,
        KeySource.Chance,
        second === undefined ? [first] : [first, second],
      );
      (seen.has(value) ? repeated : seen).add(value);
    });
    return repeated;
  }

  /** Visits every value that an element and its namesakes have for one field, or every two that they have for two. */
  private forEachKey(
    element: number,
    [first, second]: readonly Field[],
    visit: (first: number, second?: number) => void,
  ): void {
    const { fields } = this;
    const { tree } = fields.normal;
    const parent = tree.parent(element);
    const local = fields.localName(element);
    for (let record = tree.firstChild(parent), end = tree.after(parent); record < end; record = tree.after(record)) {
      if (!tree.isElement(record) || fields.localName(record) !== local) continue;
      for (let node: number | undefined; (node = fields.next(record, first, node)) !== undefined;) {
        if (!second) visit(node);
        else
          for (let other: number | undefined; (other = fields.next(record, second, other)) !== undefined;)
            visit(node, other);
      }
    }
  }
}

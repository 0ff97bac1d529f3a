import { mix } from '../../kernel/hash';
import { cached, IntList, repeatedIn } from '../../util/collections';
import { DOCUMENT } from '../../xml/tree';
import type { Field, Fields } from './fields';
import { DetectedKey, KeySource, type Key } from './key';

/** A list's repeated keys are cached if it has at least this many records, or at least this many nodes. */
const [LONG_LIST, LARGE_LIST] = [16, 800];

/** The keys that occur more than once in one list. */
interface Repeats {
  readonly hashes: ReadonlySet<number>;
  /** The repeated values. Computed only when a key that is asked about has one of the `hashes`. */
  values?: ReadonlySet<string>;
}

/** Tells whether a key that was found in the data is unique among the siblings of the same name. */
export class Uniqueness {
  /**
   * Caches each list's repeated keys, first by the list's parent, and then by the records' name and the key's fields.
   */
  private readonly lists = new Map<number, Map<string, Repeats>>();
  private readonly hashes = new IntList();

  constructor(private readonly fields: Fields) {}

  /** Whether a path with this key would select `element` and nothing else. */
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

  /**
   * Calls `visit` with every node that the field selects in the element and its siblings of the same name. For a key of
   * two fields, it visits every combination within each record.
   */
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

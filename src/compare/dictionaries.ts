// A dictionary is an element whose children may swap, unless one depends on another. A preset says which names each
// child defines and uses. These two pairs must keep their order:
//
//   <v>1</v> <v>2</v>                                   the same name twice: which one wins depends on the order
//   <assembly alias="D"/> <data type="Point, D"/>       a name is used: it must stay on its side of the definition
import { hashString, mix } from '../kernel/hash';
import { entriesIn } from '../rules/entries';
import type { Dependencies } from '../rules/rule-index';
import { cached } from '../util/collections';
import { squeeze } from '../util/text';
import { splitOutside } from '../xml/xpath/syntax';
import { normalForms } from './normal-form';
import { Mark, type NormalTree } from './normal-tree';

/** The children seen so far that define or use one name. */
interface History {
  readonly definitions: number[];
  /** The children that have used the name since its last definition. */
  users: number[];
}

/**
 * Records which children of a document's dictionaries must keep their order. The children must already be normalized.
 */
export class DictionaryMarker {
  private readonly formOf: (node: number) => string;
  private readonly expressions = new Map<string, string[]>();

  constructor(private readonly normal: NormalTree) {
    this.formOf = normalForms(normal);
  }

  /**
   * Returns a hash of the order of the children that depend on each other, or 0 if none do. A dictionary that lacks the
   * shape its rules expect is marked as an ordered list instead.
   */
  mark(dictionary: number): number {
    const { rules, marks } = this.normal;
    const hasItsShape =
      (!rules.holds('grouped', dictionary) || this.isGrouped(dictionary)) &&
      (!rules.holds('entries', dictionary) || this.joinEntries(dictionary)) &&
      (!rules.holds('commented', dictionary) || this.joinComments(dictionary));
    if (!hasItsShape) {
      marks[dictionary] &= ~Mark.Unordered;
      return 0;
    }
    const dependencies = this.dependenciesIn(dictionary);
    if (dependencies) rules.selections.dependencies.set(dictionary, dependencies);
    return hashString(dependencies?.signature ?? '');
  }

  private isGrouped(dictionary: number): boolean {
    const { normal } = this;
    const elements = normal.children(dictionary).filter((child) => normal.tree.isElement(child));
    const names = Array.from(elements, (element) => normal.nameKey(element));
    return names.filter((name, at) => name !== names[at - 1]).length === new Set(names).size;
  }

  /**
   * Joins each key to its value, as in a plist's `<key>A</key><true/>`, so that they move together. Returns false
   * unless every key is directly followed by its value.
   */
  private joinEntries(dictionary: number): boolean {
    const { normal } = this;
    const { tree } = normal;
    const all = entriesIn(tree, dictionary);
    const entries = [...(all ?? [])].filter(([value]) => !normal.has(value, Mark.Hidden));
    const isWhole = ([value, key]: number[]): boolean =>
      !normal.has(key, Mark.Hidden) && normal.skipHidden(tree.after(key), tree.size) === value;
    if (!all || !entries.every(isWhole)) return false;
    for (const [value, key] of entries) this.join(key, value);
    return true;
  }

  /**
   * Joins each comment to the node after it, so that it moves with the next element. Returns false if the dictionary
   * has both comments and text, because it is then unclear what a comment belongs to.
   */
  private joinComments(dictionary: number): boolean {
    const { normal } = this;
    const children = normal.children(dictionary);
    const isComment = (child: number): boolean => !normal.tree.isElement(child) && !normal.tree.isText(child);
    if (normal.has(dictionary, Mark.HasText)) return !children.some(isComment);
    for (let at = 1; at < children.length; at++)
      if (isComment(children[at - 1])) this.join(children[at - 1], children[at]);
    return true;
  }

  private join(key: number, value: number): void {
    const { hashes, rules } = this.normal;
    rules.selections.joinedTo.set(value, key);
    hashes[value] = mix(hashes[value], hashes[key]);
  }

  /**
   * Returns the first of the siblings that move together with `child`, such as the comment before it, or else `child`
   * itself. That node represents them all in sorting.
   */
  private headOf(child: number): number {
    for (let key; (key = this.normal.joinedTo(child)) !== undefined;) child = key;
    return child;
  }

  /** The normal form of a child, and of the siblings after it that are joined to it. */
  private entryForm(head: number): string {
    const { normal } = this;
    let form = '';
    for (
      let node = head;
      this.headOf(node) === head;
      node = normal.skipHidden(normal.tree.after(node), normal.tree.size)
    )
      form += this.formOf(node);
    return form;
  }

  /** Works out which children must stay after which. Returns undefined if no child depends on another. */
  private dependenciesIn(dictionary: number): Dependencies | undefined {
    const histories = new Map<string, History>();
    const historyOf = (name: string): History =>
      cached(histories, this.normal.settings.caselessNames ? name.toLowerCase() : name, () => ({
        definitions: [],
        users: [],
      }));
    const predecessors = new Map<number, number[]>();
    // Each child gets a level, which records its order relative to the children that it depends on. A child that
    // defines a name is one level above all earlier definitions and uses of that name. A child that uses a name is at
    // least on the level of the definition that it refers to.
    const levels = new Map<number, number>();
    const follow = (child: number, earlier: number, rise: number): void => {
      cached(predecessors, child, () => []).push(earlier);
      const level = (levels.get(earlier) ?? 0) + rise;
      if (level > (levels.get(child) ?? 0)) levels.set(child, level);
    };
    const children = this.normal.children(dictionary);
    for (const node of children) {
      const child = this.headOf(node);
      const own = this.definedNames(node).map(historyOf);
      for (const history of this.usedNames(node).map(historyOf)) {
        if (own.includes(history)) continue;
        if (history.definitions.length > 0) follow(child, history.definitions.at(-1)!, 0);
        history.users.push(child);
      }
      for (const history of own) {
        for (const earlier of [...history.definitions.slice(-1), ...history.users]) follow(child, earlier, 1);
        history.definitions.push(child);
        history.users = [];
      }
    }
    // Comments at the end belong to no element, and must stay there.
    const last = children.at(-1);
    if (last && this.normal.rules.holds('commented', dictionary) && !this.normal.tree.isElement(last))
      predecessors.set(
        this.headOf(last),
        [...children].filter((child) => child < this.headOf(last) && child === this.headOf(child)),
      );
    if (predecessors.size === 0) return undefined;
    const repeated = [...histories.values()].flatMap(({ definitions }) => (definitions.length > 1 ? definitions : []));
    const bound = [...new Set([...repeated, ...levels.keys()])];
    const signature = bound
      .map((child) => `${levels.get(child) ?? 0} ${this.entryForm(child)}`)
      .sort()
      .join('\0');
    return { predecessors, signature };
  }

  private definedNames(child: number): string[] {
    return (['defines', 'aliases'] as const).flatMap((option) => this.nameBy(option, child) ?? []);
  }

  private nameBy(option: 'defines' | 'aliases', child: number): string | undefined {
    const { normal } = this;
    const key = normal.rules.valueAt(option, child) as string | undefined;
    if (!key) return key;
    const parts = cached(this.expressions, key, () => splitOutside(key, ',')).map((expression) => {
      const found = normal.rules.selector.evaluate(expression, child);
      return Array.isArray(found) ? this.valueOf(found[0]) : String(found);
    });
    return parts.map(squeeze).join('\0');
  }

  /**
   * The name that a child defines may consist of several fields, such as `@name,@type`. Returns the text by which one
   * such field is compared, or '' if the field is missing or hidden.
   */
  private valueOf(node: number | undefined): string {
    const { normal } = this;
    if (node === undefined || normal.has(node, Mark.Hidden)) return '';
    return normal.tree.isElement(node) ? this.formOf(node) : normal.value(node);
  }

  private usedNames(child: number): string[] {
    const { normal } = this;
    const { tree, rules } = normal;
    const names = [];
    for (let node = child, end = rules.selections.holding.uses ? tree.after(child) : child; node < end; node++) {
      const pattern = rules.valueAt('uses', node) as string | undefined;
      if (normal.has(node, Mark.Hidden)) node = tree.after(node) - 1;
      else if (pattern)
        for (const [, name] of normal.value(node).matchAll(new RegExp(pattern, 'g'))) names.push(squeeze(name));
    }
    return names;
  }
}

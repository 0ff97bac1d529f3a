// In a dictionary, children may swap unless one depends on another:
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

/** What has become of one name so far. */
interface History {
  readonly definitions: number[];
  /** The children that have used it since the last definition. */
  users: number[];
}

/** Notes what keeps its order in the dictionaries of one document. Their children must have been normalized. */
export class DictionaryMarker {
  private readonly formOf: (node: number) => string;
  private readonly expressions = new Map<string, string[]>();

  constructor(private readonly normal: NormalTree) {
    this.formOf = normalForms(normal);
  }

  /** Returns a hash of the order that counts, which is 0 for none. A dictionary of another shape than its rules expect is ordered. */
  mark(dictionary: number): number {
    const { rules, marks } = this.normal;
    const isGrouped = !rules.holds('grouped', dictionary) || this.isGrouped(dictionary);
    if (!isGrouped || (rules.holds('entries', dictionary) && !this.joinEntries(dictionary))) {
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

  /** Makes each value's key a part of it, if the two stand next to each other. */
  private joinEntries(dictionary: number): boolean {
    const { normal } = this;
    const { tree, hashes, rules } = normal;
    const all = entriesIn(tree, dictionary);
    const entries = [...(all ?? [])].filter(([value]) => !normal.has(value, Mark.Hidden));
    const isWhole = ([value, key]: number[]): boolean =>
      !normal.has(key, Mark.Hidden) && normal.skipHidden(tree.after(key), tree.size) === value;
    if (!all || !entries.every(isWhole)) return false;
    for (const [value, key] of entries) {
      rules.selections.entryKeys.set(value, key);
      hashes[value] = mix(hashes[value], hashes[key]);
    }
    return true;
  }

  /** A child's normal form, and for a key that of its value too. */
  private entryForm(child: number): string {
    const { normal } = this;
    const next = normal.skipHidden(normal.tree.after(child), normal.tree.size);
    return this.formOf(child) + (normal.entryKey(next) === child ? this.formOf(next) : '');
  }

  /** Undefined if no child depends on another. */
  private dependenciesIn(dictionary: number): Dependencies | undefined {
    const histories = new Map<string, History>();
    const historyOf = (name: string): History =>
      cached(histories, this.normal.settings.caselessNames ? name.toLowerCase() : name, () => ({
        definitions: [],
        users: [],
      }));
    const predecessors = new Map<number, number[]>();
    // A definition stands one level above all that came before it under its name, and a use on its definition's level.
    const levels = new Map<number, number>();
    const follow = (child: number, earlier: number, rise: number): void => {
      cached(predecessors, child, () => []).push(earlier);
      const level = (levels.get(earlier) ?? 0) + rise;
      if (level > (levels.get(child) ?? 0)) levels.set(child, level);
    };
    for (const child of this.normal.children(dictionary)) {
      const name = this.definedName(child);
      const own = name === undefined ? undefined : historyOf(name);
      for (const history of this.usedNames(child).map(historyOf)) {
        if (history === own) continue;
        if (history.definitions.length > 0) follow(child, history.definitions.at(-1)!, 0);
        history.users.push(child);
      }
      if (!own) continue;
      for (const earlier of [...own.definitions.slice(-1), ...own.users]) follow(child, earlier, 1);
      own.definitions.push(child);
      own.users = [];
    }
    if (predecessors.size === 0) return undefined;
    const repeated = [...histories.values()].flatMap(({ definitions }) => (definitions.length > 1 ? definitions : []));
    const bound = [...new Set([...repeated, ...levels.keys()])];
    const signature = bound
      .map((child) => `${levels.get(child) ?? 0} ${this.entryForm(child)}`)
      .sort()
      .join('\0');
    return { predecessors, signature };
  }

  private definedName(child: number): string | undefined {
    const { normal } = this;
    const key = normal.rules.valueAt('defines', child) as string | undefined;
    if (!key) return key;
    const parts = cached(this.expressions, key, () => splitOutside(key, ',')).map((expression) => {
      const found = normal.rules.selector.evaluate(expression, child);
      return Array.isArray(found) ? this.valueOf(found[0]) : String(found);
    });
    return parts.map(squeeze).join('\0');
  }

  /** What a part of a name compares by. */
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

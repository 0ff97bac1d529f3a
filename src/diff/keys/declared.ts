import { Mark, type NormalTree } from '../../compare/normal-tree';
import { entriesIn } from '../../rules/entries';
import type { DocumentFormat } from '../../rules/formats/format';
import { formatOf, PRESETS } from '../../rules/formats/index';
import type { Rule } from '../../rules/options';
import { rulesOf } from '../../rules/resolve';
import { RuleIndex } from '../../rules/rule-index';
import { cached } from '../../util/collections';
import { splitOutside } from '../../xml/xpath/syntax';

/** One part of an element's key. */
export interface KeyPart {
  readonly expression: string;
  /** The node that it selects, or undefined for an expression that gives a value. */
  readonly node: number | undefined;
  readonly value: string;
}

/** The formats that apply to the documents: the one that is detected, and those that the user asked for. */
export function formatsOf(documents: readonly NormalTree[]): DocumentFormat[] {
  const { formats, detect } = documents[0].settings;
  const recognized = detect ? documents.map(({ tree }) => formatOf(tree)).find(Boolean) : undefined;
  return [...new Set([...(recognized ? [recognized] : []), ...formats.map((name) => PRESETS[name])])];
}

/** What the user's `keys`, the schema and the formats say of the elements of one document. */
export class Declared {
  private readonly ofFormats: RuleIndex;
  private readonly implied?: ReadonlyMap<number, string>;
  private readonly expressions = new Map<string, string[]>();
  private readonly entries = new Map<number, Map<number, number> | null>();
  private readonly hasKeys: boolean;
  private readonly assigned = new Set<Rule['option']>();
  /** Whether the format has records that are two siblings, a key and a value. */
  readonly splitsRecords: boolean;
  /** Whether the format keeps siblings of one name together. */
  readonly isGrouped: boolean;
  /** Whether the format's keys are the same in either letter case. */
  readonly isCaseless: boolean;

  constructor(
    private readonly normal: NormalTree,
    formats: readonly DocumentFormat[],
  ) {
    const rules = formats.flatMap(({ keys, independent, derivedFrom = {}, rules: { entries } }): Rule[] => [
      ...rulesOf({ keys, entries }, false),
      ...independent.map((path) => ({ option: 'independent' as const, path, given: false })),
      ...Object.entries(derivedFrom).map(([path, value]) => ({
        option: 'derivedFrom' as const,
        path,
        value,
        given: false,
      })),
    ]);
    this.splitsRecords = formats.some((format) => format.rules.entries);
    this.isGrouped = formats.some((format) => format.rules.grouped);
    this.isCaseless = formats.some((format) => format.rules.caselessNames);
    this.ofFormats = new RuleIndex(normal.tree, { ...normal.settings, rules });
    this.ofFormats.assign('keys');
    this.ofFormats.assign('entries');
    this.implied = normal.rules.impliedKeys();
    this.hasKeys =
      this.implied !== undefined || [normal.rules, this.ofFormats].some(({ selections }) => selections.holding.keys);
  }

  isGiven(element: number): boolean {
    return this.normal.rules.holds('keys', element);
  }

  /** The parts of an element's declared key that are present in it, or undefined if no declared key applies to it. */
  parts(element: number): KeyPart[] | undefined {
    if (!this.hasKeys) return undefined;
    const { rules } = this.normal;
    const key = (rules.valueAt('keys', element) ??
      this.implied?.get(element) ??
      this.ofFormats.valueAt('keys', element)) as string | undefined;
    if (key === undefined) return undefined;
    const expressions = cached(this.expressions, key, () => splitOutside(key, ',').map((part) => part.trim()));
    const parts = expressions.flatMap((expression): KeyPart | [] => {
      const found = rules.selector.evaluate(expression, element);
      if (!Array.isArray(found)) return found === '' ? [] : { expression, node: undefined, value: String(found) };
      return found.length === 0
        ? []
        : { expression, node: found[0], value: rules.selector.model.stringValue(found[0]) };
    });
    // A key that the user ignores must not keep records apart.
    const counts = ({ node }: KeyPart): boolean => node === undefined || !this.normal.has(node, Mark.Ignored);
    if (this.isGiven(element)) return parts;
    return parts.length > 0 && parts.every(counts) ? parts : undefined;
  }

  /** Maps each value element in a plist's `<dict>` to its `<key>` element. Undefined for any other parent. */
  private entriesIn(parent: number): ReadonlyMap<number, number> | undefined {
    if (!this.splitsRecords || !this.ofFormats.holds('entries', parent)) return undefined;
    return cached(this.entries, parent, () => entriesIn(this.normal.tree, parent) ?? null) ?? undefined;
  }

  /** Whether each record in a list is two siblings, as `<key>A</key><true/>` is in a plist. */
  hasSplitRecords(list: number): boolean {
    return this.entriesIn(list) !== undefined;
  }

  /** Given either sibling of a record like `<key>A</key><true/>`, returns the one with the key. Otherwise undefined. */
  keyHolder(element: number): number | undefined {
    const entries = this.entriesIn(this.normal.tree.parent(element));
    return entries && (entries.get(element) ?? element);
  }

  /**
   * Whether the format says that the element is independent of its siblings. If both sides of a merge add such elements
   * at one place, both are kept. See `DocumentFormat.independent`.
   */
  isIndependent(element: number): boolean {
    return this.withRules('independent').holds('independent', element);
  }

  /** The name of the sibling that an element is made from. See `DocumentFormat.derivedFrom`. */
  sourceOf(element: number): string | undefined {
    return this.withRules('derivedFrom').valueAt('derivedFrom', element) as string | undefined;
  }

  /** The formats' rules, with `option` applied. It is applied on first use, because only a merge needs it. */
  private withRules(option: Rule['option']): RuleIndex {
    if (!this.assigned.has(option)) this.ofFormats.assign(option);
    this.assigned.add(option);
    return this.ofFormats;
  }
}

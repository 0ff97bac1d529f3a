// Warns about the user's rules that have no effect, because they select nothing, or nothing that they can apply to.
import { DESCRIPTIONS } from '../rules/descriptions';
import type { Rule } from '../rules/options';
import { isValueFor } from '../rules/rule-index';
import { hasTrait, pathsOf } from '../rules/traits';
import { groupBy } from '../util/collections';
import { printable } from '../util/text';
import { DOCUMENT, Kind } from '../xml/tree';
import { splitOutside } from '../xml/xpath/syntax';
import type { NormalTree } from './normal-tree';

/** Whether a rule can make a difference at a node that it selects. */
export function canAffect(normal: NormalTree, rule: Rule, node: number): boolean {
  const { tree, rules, settings, speller } = normal;
  const { option, value } = rule;
  const { holdsFor } = DESCRIPTIONS[option];
  const isParent = tree.kind(node) <= Kind.Element;
  if (holdsFor === 'nodes') return node !== DOCUMENT || option === 'only';
  if (isParent && hasTrait(rule, 'shapesProse')) return true;
  if (option === 'idRefs' && pathsOf(settings, 'ids').length === 0) return false;
  if (hasTrait(rule, 'onlyPairs'))
    return isParent && splitOutside(value as string, ',').some((part) => rules.selector.strings(part, node).length > 0);
  const children = isParent ? tree.children(node) : [];
  // A list or a value that is empty in these documents may well have something in it next time.
  if (isParent && children.every((child) => tree.isWhitespace(child))) return true;
  if (holdsFor === 'lists') return children.some((child) => !tree.isText(child));
  const values = isParent
    ? children.filter((child) => tree.isText(child))
    : isValueFor(option, tree, node)
      ? [node]
      : [];
  return values.some((each) => !tree.isWhitespace(each) && speller.fits(rule, each));
}

/**
 * A rule, and how far it gets in the documents. `reach` is 0 if the rule selects nothing, 1 if it selects nodes but has
 * no effect on them, and 2 if it has an effect.
 */
export type RuleUse = readonly [rule: Rule, reach: number];

export function ruleUse(...documents: readonly NormalTree[]): RuleUse[] {
  const reachOf = (index: number): number =>
    Math.max(
      ...documents.map(
        ({ rules: { selections } }) => Number(selections.used.has(index)) + Number(selections.used.get(index) ?? 0),
      ),
    );
  return documents[0].settings.rules.flatMap((rule, index) => (rule.given ? [[rule, reachOf(index)]] : []));
}

/** The warnings for the rules that applied nowhere. */
export function unusedRules(uses: readonly RuleUse[]): string[] {
  const nameOf = ([{ option, path }]: RuleUse): string =>
    DESCRIPTIONS[option].traits?.includes('describesFormat') ? `the ${option}` : `the ${option} rule ${path}`;
  return [...groupBy(uses, nameOf)].flatMap(([rule, same]) => {
    if (same.some(([, reach]) => reach === 2)) return [];
    const cause = same.some(([, reach]) => reach === 1)
      ? `has no effect: ${DESCRIPTIONS[same[0][0].option].ifIdle}.`
      : 'selects nothing. Check its spelling, and start it with // to find it at any depth.';
    return printable(`${rule} ${cause}`);
  });
}

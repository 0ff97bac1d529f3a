// Queries about the rules in use. Most go by traits, such as `decidesOrder`, which descriptions.ts lists for each rule.
import { DESCRIPTIONS, RULE_OPTIONS, SWITCHES, type Trait } from './descriptions';
import type { Rule, Settings } from './options';
import type { ValueType } from './types/index';

/** The extra traits that an `as` rule has for certain types. */
const TRAITS_OF_TYPES: Partial<Record<ValueType, readonly Trait[]>> = {
  prose: ['shapesProse', 'dependsOnOthers'],
  // The meaning of a prefix depends on the namespace declarations in scope.
  qname: ['dependsOnPlace'],
};

export const hasTrait = ({ option, value }: Rule, trait: Trait): boolean =>
  Boolean(
    DESCRIPTIONS[option].traits?.includes(trait) ||
    (option === 'as' && TRAITS_OF_TYPES[value as ValueType]?.includes(trait)),
  );

export const anyRule = ({ rules }: Settings, trait: Trait): boolean => rules.some((rule) => hasTrait(rule, trait));

/** The rules that have at least one of the given traits. */
export const rulesWith = ({ rules }: Settings, ...traits: Trait[]): Rule[] =>
  rules.filter((rule) => traits.some((trait) => hasTrait(rule, trait)));

export const optionsWith = (trait: Trait): Rule['option'][] =>
  RULE_OPTIONS.filter((option) => DESCRIPTIONS[option].traits?.includes(trait));

/** The rules that have a say in whether documents are equal. */
export const decidingRules = ({ rules }: Settings): Rule[] => rules.filter((rule) => !hasTrait(rule, 'onlyPairs'));

/** The paths of one option's rules. */
export const pathsOf = ({ rules }: Settings, wanted: Rule['option']): string[] =>
  rules.flatMap(({ option, path }) => (option === wanted ? path : []));

/**
 * Returns the name of a lenient option that is in use, or undefined. Under a lenient option, two documents can both
 * equal a third without equalling each other, so there is no normal form.
 */
export function lenientOption(settings: Settings): string | undefined {
  const { placeholders, holes, subset } = settings;
  return (
    rulesWith(settings, 'lenient').at(0)?.option ??
    (placeholders || holes ? 'placeholders' : subset ? 'subset' : undefined)
  );
}

export const withoutSchema = (settings: Settings): Settings => ({
  ...settings,
  schema: undefined,
  rules: settings.rules.filter((rule) => !hasTrait(rule, 'describesFormat')),
});

/**
 * Returns settings under which every difference counts. The `keys` rules stay, since they never decide whether
 * documents are equal.
 */
export function exactSettings(settings: Settings): Settings {
  const switches = Object.fromEntries(SWITCHES.map((name) => [name, false]));
  const { fragment, htmlEntities, allowUndeclared, detect } = settings;
  return {
    ...settings,
    ...switches,
    strict: true,
    fragment,
    htmlEntities,
    allowUndeclared,
    detect,
    rules: rulesWith(settings, 'onlyPairs'),
    auto: undefined,
  };
}

/**
 * Returns the rules that pair records, and those that say which blanks are text. Neither kind can hide a change. A
 * schema is reduced to what it says about mixed content.
 */
export const structuralRules = (settings: Settings): Rule[] =>
  settings.rules.flatMap((rule): Rule | [] => {
    if (hasTrait(rule, 'describesFormat')) return { ...rule, option: 'mixed' };
    return hasTrait(rule, 'onlyPairs') || hasTrait(rule, 'marksBlanks') ? rule : [];
  });

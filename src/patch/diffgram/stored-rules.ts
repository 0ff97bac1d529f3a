// The rules that a diffgram's digests were made under, as JSON in the shape of the library's options.
import type { NormalTree } from '../../compare/normal-tree';
import { checkOption } from '../../rules/check';
import { DESCRIPTIONS } from '../../rules/descriptions';
import type { Options, PresetRules, Rule, Switch } from '../../rules/options';
import type { ValueType } from '../../rules/types/index';
import { prefixesIn } from '../../xml/xpath/syntax';

export type StoredRules = Options & PresetRules;

export const VERSIONS = ['1', '2', '3', '4'];

const STORED = new Map(Object.entries(DESCRIPTIONS).filter(([, { storedSince }]) => storedSince));
/** The first format version that can store each value type. Types that are not listed came with version 3. */
const TYPES_SINCE: Partial<Record<ValueType, number>> = {
  ...{ number: 2, boolean: 2, dateTime: 2, qname: 2, tokens: 2, xml: 2 },
  ...{ svgLengths: 4, svgNumbers: 4, svgTransform: 4 },
};

export const isStored = ({ option }: Rule): boolean => STORED.has(option);

/** The lowest format version that can hold these rules. We write it so that older releases can read most diffgrams. */
export function versionOf(rules: StoredRules = {}): number {
  const options = Object.keys(rules).map((name) => STORED.get(name)?.storedSince ?? Infinity);
  const types = Object.values(rules.as ?? {}).map((type) => TYPES_SINCE[type] ?? 3);
  return Math.max(1, ...options, ...types);
}

/**
 * The rules to store in a diffgram, or undefined if there are none. Presets are expanded into their rules, and each
 * prefix that the paths use is stored with its namespace.
 */
export function storedRules({ settings, rules }: NormalTree): StoredRules | undefined {
  const stored: Record<string, unknown> = {};
  for (const [option, { shape }] of STORED) {
    const own = settings.rules.filter((rule) => rule.option === option);
    if (shape === 'switch' && settings[option as Switch]) stored[option] = true;
    else if (own.length === 0) continue;
    else if (shape === 'paths') stored[option] = own.map(({ path }) => path);
    else {
      const holding = own.filter(({ path }, at) => own.findLastIndex((other) => other.path === path) === at);
      stored[option] = Object.fromEntries(holding.map(({ path, value }) => [path, value]));
    }
  }
  const prefixes = settings.rules.filter(isStored).flatMap(({ path }) => prefixesIn(path));
  if (prefixes.length > 0)
    stored.namespaces = Object.fromEntries(prefixes.map((prefix) => [prefix, rules.selector.uriOf(prefix)!]));
  return Object.keys(stored).length > 0 ? stored : undefined;
}

/** Parses the `rules` attribute. Returns undefined if the rules are damaged, or need a later version than `version`. */
export function parseStoredRules(json: string, version: string): StoredRules | undefined {
  try {
    const rules: object = JSON.parse(json);
    if (versionOf(rules) > Number(version)) return undefined;
    for (const [name, value] of Object.entries(rules)) checkOption(name, value);
    return rules;
  } catch {
    return undefined;
  }
}

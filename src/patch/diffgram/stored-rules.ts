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
/** The types that version 3 was not the first to hold. */
const TYPES_SINCE: Partial<Record<ValueType, number>> = {
  ...{ number: 2, boolean: 2, dateTime: 2, qname: 2, tokens: 2, xml: 2 },
  ...{ svgLengths: 4, svgNumbers: 4, svgTransform: 4 },
};

export const isStored = ({ option }: Rule): boolean => STORED.has(option);

/** The lowest version that can hold some rules. A diffgram has that, so that older releases read as many as they can. */
export function versionOf(rules: StoredRules = {}): number {
  const options = Object.keys(rules).map((name) => STORED.get(name)?.storedSince ?? Infinity);
  const types = Object.values(rules.as ?? {}).map((type) => TYPES_SINCE[type] ?? 3);
  return Math.max(1, ...options, ...types);
}

/** Undefined where there are none. Presets are spelled out, and so is each prefix that the paths use. */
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

/** Undefined if they are damaged. */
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

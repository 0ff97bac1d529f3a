import { Tree } from '../xml/tree';
import { checkOptions } from './check';
import { OPTION_NAMES, OPTIONS, RULE_OPTIONS, SWITCHES } from './descriptions';
import { PRESETS, recognize, type Preset } from './formats/index';
import {
  ALL_VALUES,
  type Options,
  type OwnPresets,
  type PresetRules,
  type Rule,
  type Settings,
  type Switch,
} from './options';
import { loadSchema } from './schema/load';

function entriesOf(value: object | number = {}): [string, Rule['value']][] {
  return typeof value === 'number' ? [[ALL_VALUES, value]] : Object.entries(value);
}

/** Merges layers of checked options. Lists and maps are combined, and where values conflict, the later layer wins. */
export function mergeOptions(...layers: readonly Options[]): Options {
  const merged: Record<string, unknown> = {};
  for (const name of OPTION_NAMES) {
    const values = layers.map((layer) => layer[name]).filter((value) => value !== undefined);
    if (values.length === 0) continue;
    const { shape } = OPTIONS[name];
    if (shape === 'presets' || shape === 'paths' || shape === 'schemas') merged[name] = [...new Set(values.flat())];
    else if (shape === 'map' || shape === 'pathMap' || shape === 'functions') {
      const entries = values.flatMap((value) => entriesOf(value as object | number));
      const last = entries.filter(([key], at) => entries.findLastIndex(([other]) => other === key) === at);
      // A tolerance without a path goes first, so that any tolerance with a path overrides it.
      merged[name] = Object.fromEntries(last.sort(([p], [q]) => Number(q === ALL_VALUES) - Number(p === ALL_VALUES)));
    } else merged[name] = values.at(-1);
  }
  return merged;
}

export function rulesOf(options: Options & PresetRules, given: boolean): Rule[] {
  return RULE_OPTIONS.flatMap((option): Rule[] => {
    const setting = options[option];
    if (Array.isArray(setting)) return setting.map((path) => ({ option, path, given }));
    return entriesOf(setting).map(([path, value]) => ({ option, path, value, given: given && path !== ALL_VALUES }));
  });
}

/** Checks options and fills in the defaults. `extra` names further options that the caller handles itself. */
export const resolveOptions = (options?: unknown, extra?: readonly string[]): Settings =>
  withPresets(checkOptions(options, extra));

/**
 * Returns the settings for checked options. A user's own preset may build on other presets, and its options then
 * override theirs.
 */
export function withPresets(given: Options, own: OwnPresets = {}, recognized?: Preset): Settings {
  const [seen, layers, formats] = [new Set<string>(), [] as (Options & PresetRules)[], [] as Preset[]];
  const add = (name: string): void => {
    if (seen.size === seen.add(name).size) return;
    if (Object.hasOwn(own, name)) {
      [own[name].preset ?? []].flat().forEach(add);
      layers.push(own[name]);
    } else if (name !== 'auto') {
      formats.push(name as Preset);
      layers.push(PRESETS[name as Preset].rules);
    } else if (recognized) add(recognized);
  };
  [given.preset ?? []].flat().forEach(add);
  return { ...settingsOf(given, layers), formats, auto: seen.has('auto') ? { given, own } : undefined };
}

/** Resolves `preset: 'auto'` for the given documents. A format's rules apply only if all of them have that format. */
export function withRecognized(settings: Settings, trees: readonly Tree[]): Settings {
  if (!settings.auto) return settings;
  const [format, ...others] = new Set(trees.map(recognize));
  const { given, own } = settings.auto;
  return { ...settings, ...withPresets(given, own, others.length === 0 ? format : undefined), auto: undefined };
}

/** Returns the settings for checked options and presets. The options override the presets. */
export function settingsOf(given: Options, presets: readonly (Options & PresetRules)[]): Settings {
  const chosen = mergeOptions(...presets, given);
  const switches = Object.fromEntries(SWITCHES.map((name) => [name, chosen[name] ?? false]));
  const schemas = [chosen.schema ?? []].flat();
  const bySchema: Rule[] = schemas.length > 0 ? [{ option: 'schema', path: '/', given: true }] : [];
  return {
    ...(switches as Record<Switch, boolean>),
    ignoreXmlDecl: chosen.ignoreXmlDecl ?? !chosen.strict,
    detect: chosen.detect ?? true,
    maxBytes: chosen.maxBytes ?? 2 ** 31,
    maxDepth: chosen.maxDepth ?? 4096,
    maxExpansion: chosen.maxExpansion,
    maxEntries: chosen.maxEntries ?? 100_000,
    formats: [],
    rules: [...bySchema, ...presets.flatMap((each) => rulesOf(each, false)), ...rulesOf(given, true)],
    schema: schemas.length > 0 ? loadSchema(schemas).schema : undefined,
    schemaInputs: schemas,
    caselessNames: presets.some((each) => each.caselessNames),
    namespaces: { ...chosen.namespaces },
    settle: { ...chosen.settle },
  };
}

// Reads and joins config files as plain JSON, so that rules can be added to a file without losing those that it has.
import { dirname, join, relative } from 'node:path';
import { withPathsMoved } from '../rules/config';
import type { Options } from '../rules/options';
import { mergeOptions } from '../rules/resolve';
import { configFrom, readJson } from './config';
import { withSlashes } from './read';

export type Override = Options & { readonly files: string | readonly string[] };

export interface ConfigJson extends Options {
  readonly overrides?: readonly Override[];
  readonly presets?: Readonly<Record<string, Options>>;
}

/** Both configs as one. What only one of them sets stays as it is written. */
export function joinConfigs(first: ConfigJson, second: ConfigJson): ConfigJson {
  const inBoth = Object.entries(mergeOptions(first, second)).filter(([name]) => name in first && name in second);
  const overrides = [...(first.overrides ?? []), ...(second.overrides ?? [])];
  return {
    ...first,
    ...second,
    ...Object.fromEntries(inBoth),
    ...(first.presets && { presets: { ...first.presets, ...second.presets } }),
    ...(overrides.length > 0 && {
      overrides: [...new Map(overrides.map((each) => [JSON.stringify(each), each])).values()],
    }),
  };
}

/** Reads and checks a config file. Its schemas and globs are rewritten to start from `folder`. */
export function readConfigJson(path: string, folder: string): ConfigJson {
  const json = readJson(path) as ConfigJson;
  configFrom(json, path);
  if (relative(folder, dirname(path)) === '') return json;
  return withPathsMoved(json, (name) => withSlashes(relative(folder, join(dirname(path), name))));
}

// Reads and joins config files as plain JSON, so that rules can be added to a file without losing those that it has.
import { dirname, isAbsolute, join, relative } from 'node:path';
import type { Options } from '../rules/options';
import { mergeOptions } from '../rules/resolve';
import { looksLikeXml } from '../rules/schema/sources';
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
  const moved = (name: string): string => withSlashes(relative(folder, join(dirname(path), name)));
  const movedSchema = (name: unknown): unknown =>
    typeof name === 'string' && !isAbsolute(name) && !looksLikeXml(name) ? moved(name) : name;
  // A glob cannot match above its config's folder, so any leading `../` steps are replaced by a wildcard for any
  // folder.
  const movedGlob = (glob: string): string => (!glob.includes('/') ? glob : moved(glob).replace(/^(?:\.\.\/)+/, '**/'));
  return JSON.parse(JSON.stringify(json), (key, value) => {
    if (key === 'schema' || key === '$schema')
      return Array.isArray(value) ? value.map(movedSchema) : /^\w+:/.test(value) ? value : movedSchema(value);
    return key === 'files' ? [value].flat().map(movedGlob) : value;
  });
}

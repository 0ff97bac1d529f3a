import { refusal } from '../util/error';
import { checkOptions, isRecord } from './check';
import type { Options, OwnPresets } from './options';
import { isAbsolute, isFileName, schemaFile } from './schema/sources';

/** What xmldiff.config.json says. */
export interface ConfigContents {
  readonly base: Options;
  readonly overrides: readonly { readonly files: readonly string[]; readonly options: Options }[];
  readonly presets: OwnPresets;
}

export const NO_CONFIG: ConfigContents = { base: {}, overrides: [], presets: {} };

/** Copies a config's JSON for use in another folder. `moved` rewrites each file name and each glob that names a folder. */
export function withPathsMoved<Json>(json: Json, moved: (name: string) => string): Json {
  const movedSchema = (name: unknown): unknown => (isFileName(name) && !isAbsolute(name) ? moved(name) : name);
  // A glob cannot match above its config's folder, so any leading `../` steps are replaced by a wildcard for any
  // folder.
  const movedGlob = (glob: string): string => (!glob.includes('/') ? glob : moved(glob).replace(/^(?:\.\.\/)+/, '**/'));
  return JSON.parse(JSON.stringify(json), (key, value) => {
    if (key === 'schema' || key === '$schema')
      return Array.isArray(value) ? value.map(movedSchema) : movedSchema(value);
    return key === 'files' ? [value].flat().map(movedGlob) : value;
  });
}

/** In a config, `schema` holds file names. Returns the options with those names turned into schema inputs. */
function withSchemaFiles(options: Record<string, unknown>, pathOf: (name: string) => string): Record<string, unknown> {
  const inputOf = (each: unknown): unknown => (isFileName(each) ? schemaFile(pathOf(each)) : each);
  return options.schema === undefined ? options : { ...options, schema: [options.schema].flat().map(inputOf) };
}

/** Checks a parsed config. `source` is its name in error messages, and `pathOf` resolves the file names in it. */
export function checkConfig(json: unknown, source: string, pathOf = (name: string) => name): ConfigContents {
  const refuse = (entry: string, cause: string): never => {
    throw refusal('invalid-option', `${source}: ${entry && `${entry}: `}${cause}`);
  };
  const { presets = {} } = isRecord(json) ? json : {};
  if (!isRecord(presets))
    return refuse('presets', 'this must be an object such as { "ours": { "ignore": ["//@at"] } }.');
  const names = Object.keys(presets);
  const checked = (entry: string, given: unknown, extra: string[]): Options & Record<string, unknown> => {
    if (!isRecord(given)) return refuse(entry, 'this must be an object such as { "ignoreComments": true }.');
    const value = withSchemaFiles(given, pathOf);
    for (const [name, option] of Object.entries(value)) {
      try {
        checkOptions({ [name]: option }, extra, names);
      } catch (error) {
        refuse(entry ? `${entry}.${name}` : name, (error as Error).message);
      }
    }
    return value;
  };
  const base = checked('', json, ['$schema', 'overrides', 'presets']);
  const { overrides = [] } = base;
  if (!Array.isArray(overrides))
    return refuse('overrides', 'this must be an array such as [{ "files": "*.resx", "preset": "resx" }].');
  return {
    base,
    presets: Object.fromEntries(names.map((name) => [name, checked(`presets.${name}`, presets[name], [])])),
    overrides: overrides.map((override, at) => {
      const options = checked(`overrides[${at}]`, override, ['files']);
      const files = [options.files].flat();
      if (files.length > 0 && files.every((glob): glob is string => typeof glob === 'string' && glob !== ''))
        return { files, options };
      return refuse(`overrides[${at}].files`, 'this must be a glob such as "*.resx", or an array of them.');
    }),
  };
}

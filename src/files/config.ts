import * as fs from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { loadPicomatch } from '../platform/node/lazy';
import { checkOptions } from '../rules/check';
import { checkConfig, type ConfigContents } from '../rules/config';
import type { Options, Settings } from '../rules/options';
import { mergeOptions, withPresets } from '../rules/resolve';
import { cached } from '../util/collections';
import { refusal } from '../util/error';
import { plainSource } from '../xml/source';
import { ioError, withSlashes } from './read';

const FILE_NAME = 'xmldiff.config.json';

/** The options of a run, as data that can pass between threads. */
export interface Config extends ConfigContents {
  /** The folder that the globs start from. */
  readonly folder: string;
  readonly flags: Options;
}

/** A test for paths with forward slashes. A glob without a slash matches a file's name at any depth. */
export function globTest(globs: readonly string[]): (path: string) => boolean {
  if (globs.length === 0) return () => false;
  const anywhere = globs.map((glob) => (glob.includes('/') ? glob : `**/${glob}`));
  return loadPicomatch()(anywhere, { dot: true });
}

/** The config file of a folder: its own, or the nearest above it. */
export function findUpward(folder: string): string | undefined {
  const path = join(folder, FILE_NAME);
  if (fs.existsSync(path)) return relative('.', path);
  return dirname(folder) === folder ? undefined : findUpward(dirname(folder));
}

export function readJson(path: string): unknown {
  let text: string;
  try {
    const bytes = fs.readFileSync(path);
    text = bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8').replace(/^\ufeff/, '');
  } catch (error) {
    throw ioError(error, 'read', path);
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const wayOut = 'Correct it, or pass --no-config. JSON has no comments, and no comma after the last entry.';
    const position = /at position (\d+)/.exec(message)?.[1];
    if (!position) throw refusal('invalid-option', `${path}: this is not JSON (${message})`, wayOut);
    const offset = Buffer.byteLength(text.slice(0, Number(position)));
    throw plainSource(path, Buffer.from(text)).error('invalid-option', offset, 'this is not JSON', wayOut);
  }
}

/** `file` is the config file: undefined to look for one in `folder` and above, or false for none. */
export function loadConfig(file: string | false | undefined, flags: Options, folder = '.'): Config {
  const path = file === false ? undefined : (file ?? findUpward(resolve(folder)));
  return configFrom(path ? readJson(path) : {}, path ?? FILE_NAME, flags);
}

/** The config that some JSON would be if it stood in the file `path`. */
export function configFrom(json: unknown, path: string, flags: Options = {}): Config {
  const parsed = checkConfig(json, path, (name) => (isAbsolute(name) ? name : join(dirname(path), name)));
  return { ...parsed, folder: resolve(dirname(path)), flags: checkOptions(flags, [], Object.keys(parsed.presets)) };
}

/**
 * The path to match globs against. For a file outside the config's folder, or on another drive, it is just the name.
 */
function nameUnder(folder: string, path: string): string {
  const name = withSlashes(relative(folder, path));
  return name.startsWith('../') || isAbsolute(name) ? basename(name) : name;
}

/** Caches, for each config, the glob tests of its overrides and the settings for each combination of them seen. */
const lookups = new WeakMap<Config, { tests: ((path: string) => boolean)[]; known: Map<string, Settings> }>();

/** The settings for a comparison of some files. An override applies if it matches any of them. */
export function settingsUnder(config: Config, ...paths: string[]): Settings {
  const { folder, base, overrides, presets, flags } = config;
  const { tests, known } = cached(lookups, config, () => ({
    tests: overrides.map(({ files }) => globTest(files)),
    known: new Map<string, Settings>(),
  }));
  const names = tests.length === 0 ? [] : paths.map((path) => nameUnder(folder, path));
  const applies = tests.map((test) => names.some((name) => test(name)));
  const layers = overrides.filter((_, at) => applies[at]).map(({ options }) => options);
  return cached(known, applies.join(), () => withPresets(mergeOptions(base, ...layers, flags), presets));
}

import { refusal } from '../util/error';
import { didYouMean } from '../util/suggest';
import { isNCName } from '../xml/names';
import { expressionFault } from '../xml/xpath/selector';
import { splitOutside } from '../xml/xpath/syntax';
import { DESCRIPTIONS, OPTION_NAMES, type EntryKind } from './descriptions';
import { PRESETS } from './formats/index';
import type { Options } from './options';
import { compilePattern } from './pattern';
import { looksLikeXml } from './schema/sources';
import { suggestOption } from './suggest';

function describe(value: unknown): string {
  if (typeof value === 'string') return `the string ${JSON.stringify(value)}`;
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'function') return 'a function';
  return value === null || typeof value !== 'object' ? String(value) : 'an object';
}

/** Whether a value is a plain object, from any realm. A Map is rejected, as it would be read as an empty object. */
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]';

function refuse(message: string): never {
  throw refusal('invalid-option', message);
}

export function checkChoice(value: unknown, what: string, known: readonly string[], place = ''): void {
  if (known.includes(value as string)) return;
  const wayOut = didYouMean(String(value), known) || ` Use one of ${known.join(', ')}.`;
  refuse(`unknown ${what} ${String(value)}${place}.${wayOut}`);
}

function checkPath(path: unknown, name: string): void {
  if (typeof path !== 'string') refuse(`the option ${name} takes XPath as strings, not ${describe(path)}.`);
  const fault = expressionFault(path);
  if (fault) refuse(`the path ${path || "''"} in the option ${name} ${fault}`);
}

function checkAmount(value: unknown, place: string): void {
  if (typeof value === 'number' && value >= 0 && value < Infinity) return;
  refuse(`a tolerance must be a number, zero or more, not ${describe(value)}${place}.`);
}

function checkPattern(pattern: unknown, place: string): void {
  if (typeof pattern !== 'string' || pattern === '')
    refuse(
      `the pattern${place} must be a string such as '[0-9]+', not ${describe(pattern)}. Of a RegExp, give the source.`,
    );
  try {
    compilePattern(pattern);
  } catch (error) {
    const cause = (error as Error).message.split(': ').at(-1)!.toLowerCase();
    refuse(
      `the pattern ${pattern}${place} is wrong: ${cause}. Write it in JavaScript's syntax, without slashes around it.`,
    );
  }
}

function checkSchema(schema: unknown): void {
  if (typeof schema === 'string' ? looksLikeXml(schema) : typeof schema === 'object' && schema !== null) {
    if (!isRecord(schema) || 'nodeType' in schema || Object.keys(schema).length > 0) return;
  }
  refuse(
    `the option schema takes a schema's text, or texts by location as in { 'order.xsd': text }, not ${describe(schema)}. The library reads no files.`,
  );
}

function checkEntry(name: string, kind: EntryKind, key: string, value: unknown): void {
  if (kind === 'uri') {
    if (isNCName(key) && typeof value === 'string' && value !== '') return;
    refuse(`the option ${name} binds a prefix to a URI, not ${JSON.stringify(key)} to ${describe(value)}.`);
  }
  checkPath(key, name);
  const place = ` in the ${name} rule ${key}`;
  if (typeof kind === 'object') checkChoice(value, kind.noun, kind.choices, place);
  else if (kind === 'amount') checkAmount(value, place);
  else if (kind === 'pattern') checkPattern(value, place);
  else if (kind === 'fields' || value !== '')
    for (const field of typeof value === 'string' ? splitOutside(value, ',') : [value]) checkPath(field, name);
}

/** Checks an option, or a rule of a preset. */
export function checkOption(name: string, value: unknown, ownPresets: readonly string[] = []): void {
  const mustBe = (what: string): never => refuse(`the option ${name} must be ${what}, not ${describe(value)}.`);
  const option = DESCRIPTIONS[name as keyof typeof DESCRIPTIONS];
  switch (option.shape) {
    case 'switch':
      if (typeof value !== 'boolean') mustBe('true or false');
      return;
    case 'limit':
      if (!((Number.isInteger(value) && (value as number) >= 0) || value === Infinity))
        mustBe('a whole number, zero or more');
      return;
    case 'paths':
      for (const path of Array.isArray(value) ? value : mustBe("an array such as ['//item']")) checkPath(path, name);
      return;
    case 'functions':
      for (const [path, each] of Object.entries(
        isRecord(value) ? value : mustBe("an object such as { '//id': (a, b) => a.length === b.length }"),
      )) {
        checkPath(path, name);
        if (typeof each !== 'function')
          refuse(
            `the ${name} rule ${path} must be a function, not ${describe(each)}. Give it in code, as no config file can.`,
          );
      }
      return;
    case 'schemas':
      for (const schema of [value].flat()) checkSchema(schema);
      return;
    case 'presets':
      for (const preset of [value].flat())
        checkChoice(preset, 'preset', [...Object.keys(PRESETS), 'auto', ...ownPresets]);
      return;
    default: {
      const { entry, example } = option;
      if (entry === 'amount' && typeof value === 'number') return checkAmount(value, ` in the option ${name}`);
      const wanted = `{ '${example[0]}': ${entry === 'amount' ? `${example[1]} }, or a number` : `'${example[1]}' }`}`;
      for (const [key, each] of Object.entries(isRecord(value) ? value : mustBe(`an object such as ${wanted}`)))
        checkEntry(name, entry, key, each);
    }
  }
}

/** Checks options from any caller. `extra` names further options that are allowed, which the caller checks itself. */
export function checkOptions(
  options: unknown = {},
  extra: readonly string[] = [],
  ownPresets?: readonly string[],
): Options {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    refuse(`options must be an object such as { ignoreComments: true }, not ${describe(options)}.`);
  }
  const known = [...OPTION_NAMES, ...extra];
  for (const [name, value] of Object.entries(options)) {
    if (!known.includes(name)) {
      const wayOut =
        suggestOption(name, 'option') || didYouMean(name, known) || ` The options are ${known.join(', ')}.`;
      refuse(`unknown option ${name}.${wayOut}`);
    }
    if (value !== undefined && !extra.includes(name)) checkOption(name, value, ownPresets);
  }
  return options;
}

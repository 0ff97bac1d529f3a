// Options as people type them, on the command line and on the page.
import { isNumber } from '../util/decimal';
import { refusal } from '../util/error';
import { kebabCase } from '../util/text';
import { splitOutside } from '../xml/xpath/syntax';
import { DESCRIPTIONS, FLAG_OPTIONS, flagOf, type Description } from './descriptions';
import { ALL_VALUES, type Options } from './options';
import { schemaFile } from './schema/sources';

type Given = boolean | string | string[];

/** Splits each `LEFT=RIGHT` into its two sides. An equals sign inside an XPath predicate is part of the path. */
function assignments(flag: string, values: readonly string[], example: string): [string, string][] {
  return values.map((value) => {
    const [left] = splitOutside(value, '=');
    if (left === '' || left.length >= value.length - 1)
      throw refusal('invalid-option', `--${flag} takes the form ${example}, not ${value}.`);
    return [left, value.slice(left.length + 1)];
  });
}

function amounts(flag: string, values: readonly string[], example: string): [string, number][] {
  const general = values.map((value) => (isNumber(value) ? `${ALL_VALUES}=${value}` : value));
  return assignments(flag, general, example).map(([path, value]) => {
    if (!isNumber(value)) throw refusal('invalid-option', `--${flag} takes a number, not ${value}.`);
    return [path, Number(value)];
  });
}

function optionValue(flag: string, option: Description, given: Given, fileOf: (path: string) => unknown): unknown {
  if (typeof given === 'string') {
    if (!/^\d+$/.test(given)) throw refusal('invalid-option', `--${flag} takes a whole number, not ${given}.`);
    return Number(given);
  }
  if (option.shape === 'schemas') return (given as string[]).map(fileOf);
  if (typeof given === 'boolean' || !('entry' in option)) return given;
  const example = option.example.join('=');
  return Object.fromEntries<unknown>(
    option.entry === 'amount'
      ? amounts(flag, given, `${option.example[1]} or ${example}`)
      : assignments(flag, given, example),
  );
}

/**
 * The library's options that the flags stand for. The flags are named in camel case. `fileOf` gives the value for a
 * flag that names a file.
 */
export function optionsOf(
  flags: Readonly<Record<string, Given | undefined>>,
  fileOf: (path: string) => unknown = schemaFile,
): Options {
  const entries = FLAG_OPTIONS.flatMap((name) => {
    const given = flags[flagOf(name)];
    return given === undefined ? [] : [[name, optionValue(kebabCase(flagOf(name)), DESCRIPTIONS[name], given, fileOf)]];
  });
  return Object.fromEntries(entries);
}

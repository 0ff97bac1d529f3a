import { parseArgs } from 'node:util';
import { XmlError } from '../src/base/error';
import { didYouMean } from '../src/base/suggest';
import { printable } from '../src/base/text';
import { LIMITS, SWITCHES, type Options } from '../src/options/options';
import { FLAGS, kebabCase, type FlagName, type Flags } from './flags';

export function usageError(cause: string): XmlError {
  return new XmlError('invalid-option', `${printable(cause)}\nSee xmldiff --help.`);
}

/** Splits the arguments. yargs takes longer to load than a small diff takes to run, so it only lays out the help. */
export function parseArguments(args: string[]): { words: string[]; flags: Flags } {
  const names = new Map((Object.keys(FLAGS) as FlagName[]).map((name) => [kebabCase(name), name]));
  const options = Object.fromEntries(
    [...names].map(([flag, name]) => {
      const definition = FLAGS[name];
      return [flag, { type: definition.type, ...('alias' in definition && { short: definition.alias }) }];
    }),
  );
  const words = [];
  const flags: Record<string, string | boolean> = {};
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === 'positional') words.push(token.value);
    if (token.kind !== 'option') continue;
    const negated = token.name.startsWith('no-');
    const name = names.get(negated ? token.name.slice(3) : token.name);
    if (name === undefined || (negated && FLAGS[name].type !== 'boolean')) {
      throw usageError(
        `unknown flag ${token.rawName}.${didYouMean(
          token.rawName,
          [...names.keys()].map((flag) => `--${negated ? 'no-' : ''}${flag}`),
        )}`,
      );
    }
    if (FLAGS[name].type === 'string') {
      if (!token.value || (!token.inlineValue && /^-./.test(token.value)))
        throw usageError(`${token.rawName} needs a value.`);
      flags[name] = token.value;
    } else if (token.value === undefined) flags[name] = !negated;
    else throw usageError(`${token.rawName} takes no value. Write --${kebabCase(name)} or --no-${kebabCase(name)}.`);
  }
  return { words, flags };
}

/** The library's options that the flags stand for. */
export function optionsOf(flags: Flags): Options {
  const options: Options = {};
  for (const name of SWITCHES) if (name in flags) options[name] = flags[name];
  for (const name of LIMITS) {
    const value = flags[name];
    if (value === undefined) continue;
    if (!/^\d+$/.test(value)) throw usageError(`--${kebabCase(name)} takes a whole number, not ${value}.`);
    options[name] = Number(value);
  }
  return options;
}

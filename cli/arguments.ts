import { parseArgs } from 'node:util';
import { loadConfig, settingsUnder, type Config } from '../src/files/config';
import { optionsOf } from '../src/rules/from-flags';
import type { Settings } from '../src/rules/options';
import { suggestOption } from '../src/rules/suggest';
import { refusal, XmlError } from '../src/util/error';
import { didYouMean } from '../src/util/suggest';
import { kebabCase } from '../src/util/text';
import { FLAGS, PAIR_FORMATS, type FlagName, type Flags } from './flags';

export function usageError(cause: string): XmlError {
  return refusal('invalid-option', cause, 'See xmldiff --help.');
}

/** The value must follow an equals sign, since the word after `--color` is a file's name. */
function colorOf(when: string): boolean | undefined {
  if (!['always', 'never', 'auto'].includes(when))
    throw usageError(`--color takes always, never or auto, not ${when}.`);
  return when === 'auto' ? undefined : when === 'always';
}

/** " Use …" for a flag of diff, git or Jest that has another name here, or nothing. */
function answerToHabit(flag: string, args: readonly string[]): string {
  const isVerify = args.includes('verify');
  const forPatches = { '-i': '--in-place', '--dry-run': '--check', '-R': 'a patch made from the two files in reverse' }[
    flag
  ];
  if (forPatches && args.includes('patch')) return ` Use ${forPatches}.`;
  if (/^--update-?snapshots?$/i.test(flag) || (flag === '-u' && isVerify)) return ' Use xmldiff verify --update.';
  const format = { '-y': 'side-by-side', '-u': 'unified' }[flag] ?? flag.slice('--'.length);
  if ([...PAIR_FORMATS, 'junit', 'github'].includes(format)) return ` Use --format ${format}.`;
  if (flag === '-r' || flag === '--recursive') return ' Two directories are compared with all that is in them anyway.';
  if (flag === '--word-diff' || flag === '--color-words') return ' The words that differ are marked anyway.';
  const own = { '--brief': '-q', '--name-only': '--stat', '-x': '--exclude', '-I': '--ignore or --mask' }[flag];
  return own ? ` Use ${own}.` : '';
}

/** Splits the arguments. yargs takes longer to load than a small diff takes to run, so it only completes them. */
export function parseArguments(args: string[]): { words: string[]; flags: Flags; startsWithFile: boolean } {
  const names = new Map((Object.keys(FLAGS) as FlagName[]).map((name) => [kebabCase(name), name]));
  const options = Object.fromEntries(
    [...names].map(([flag, name]) => {
      const definition = FLAGS[name];
      const type = definition.type === 'boolean' ? ('boolean' as const) : ('string' as const);
      return [flag, { type, ...('alias' in definition && { short: definition.alias }) }];
    }),
  );
  const words = [];
  let startsWithFile = false;
  const flags: Record<string, string | boolean | string[] | undefined> = {};
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === 'option-terminator') startsWithFile = words.length === 0;
    if (token.kind === 'positional') words.push(token.value);
    if (token.kind !== 'option') continue;
    const negated = token.name.startsWith('no-');
    const name = names.get(negated ? token.name.slice(3) : token.name);
    if (name === undefined || (negated && FLAGS[name].type !== 'boolean' && name !== 'config')) {
      const known = [...names.keys()].map((flag) => `--${negated ? 'no-' : ''}${flag}`);
      const habit = answerToHabit(token.rawName, args);
      const spelling = token.name.length > 1 ? didYouMean(token.rawName, known) : '';
      const answer = habit || suggestOption(token.name, 'flag') || spelling;
      throw usageError(`unknown flag ${token.rawName}.${answer}`);
    }
    if (FLAGS[name].type !== 'boolean' && !negated) {
      if (!token.value || (!token.inlineValue && /^-./.test(token.value)))
        throw usageError(`${token.rawName} needs a value.`);
      flags[name] = FLAGS[name].type === 'list' ? [...((flags[name] as string[]) ?? []), token.value] : token.value;
    } else if (token.rawName === '-h') flags.help = 'brief';
    else if (token.value === undefined) flags[name] = !negated;
    else if (name === 'color' && !negated) flags.color = colorOf(token.value);
    else throw usageError(`${token.rawName} takes no value. Write --${kebabCase(name)} or --no-${kebabCase(name)}.`);
  }
  return { words, flags, startsWithFile };
}

export const configOf = (flags: Flags): Config => loadConfig(flags.config, optionsOf(flags));

export const settingsFor = (flags: Flags, ...paths: string[]): Settings => settingsUnder(configOf(flags), ...paths);

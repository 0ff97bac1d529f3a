import { FORMATS } from '../src/pair/formats';
import { DESCRIPTIONS, DIFF_OPTIONS, FLAG_OPTIONS, flagOf, OPTIONS } from '../src/rules/descriptions';

const FLAG_TYPES = {
  switch: 'boolean',
  limit: 'string',
  paths: 'list',
  presets: 'list',
  schemas: 'list',
  pathMap: 'list',
  map: 'list',
} as const;

type Described = Pick<typeof OPTIONS, (typeof FLAG_OPTIONS)[number]>;
type OptionFlags = {
  [Name in keyof Described as Described[Name] extends { flag: infer Flag extends string } ? Flag : Name]: {
    readonly type: (typeof FLAG_TYPES)[Described[Name]['shape']];
    readonly takes?: string;
    readonly describe: string;
  };
};

const optionFlags = FLAG_OPTIONS.map((name) => {
  const { takes, help } = DESCRIPTIONS[name];
  return [flagOf(name), { type: FLAG_TYPES[OPTIONS[name].shape], takes, describe: help }];
});

/** The library's formats, and the two that only the command has. */
export const PAIR_FORMATS = [...FORMATS, 'side-by-side', 'stat'];

export const FLAGS = {
  ...(Object.fromEntries(optionFlags) as OptionFlags),
  config: { type: 'string', takes: 'FILE', describe: 'Read this config file; --no-config reads none' },
  format: { type: 'string', takes: 'FORMAT', describe: 'Write another format, such as side-by-side or html' },
  stat: { type: 'boolean', describe: 'Only count the changes, by path or by file' },
  context: { type: 'string', alias: 'U', takes: 'N', describe: 'Show N unchanged lines around an edit (3)' },
  pager: { type: 'boolean', describe: 'Page the report (on for a terminal)' },
  legacyReader: { type: 'boolean', describe: "Write a diffgram for XmlPatch's overloads that take file names" },
  output: { type: 'string', alias: 'o', takes: 'FILE', describe: 'Write to this file' },
  quiet: { type: 'boolean', alias: 'q', describe: 'Print nothing; the exit status tells' },
  color: { type: 'boolean', describe: 'Use colour; also --color=always, never or auto' },
  include: { type: 'list', takes: 'GLOB', describe: 'Compare only these files' },
  exclude: { type: 'list', takes: 'GLOB', describe: 'Skip these files or folders' },
  report: { type: 'list', takes: 'FORMAT[=FILE]', describe: 'Write a further report' },
  shard: { type: 'string', takes: 'I/N', describe: 'Check one part of the files, such as 1/4' },
  update: { type: 'boolean', describe: 'Patch the fixtures that differ, and add new ones' },
  prune: { type: 'boolean', describe: 'With --update, delete the fixtures that have no actual file' },
  validate: { type: 'boolean', describe: 'Also validate each actual file against its schema' },
  ours: { type: 'boolean', describe: 'Settle every conflict for OURS' },
  theirs: { type: 'boolean', describe: 'Settle every conflict for THEIRS' },
  markerSize: { type: 'string', takes: 'N', describe: 'The length of conflict markers (7)' },
  diff3: { type: 'boolean', describe: 'Show the base in each conflict' },
  zdiff3: { type: 'boolean', describe: 'As --diff3, with the lines that both sides share outside the markers' },
  label: { type: 'list', alias: 'L', takes: 'NAME', describe: 'Label OURS, then BASE, then THEIRS in conflicts' },
  inPlace: { type: 'boolean', describe: 'Replace SOURCE with the result' },
  check: { type: 'boolean', describe: 'Only test whether the patch applies' },
  c14n: { type: 'boolean', describe: 'Print W3C Canonical XML 1.0' },
  excC14n: { type: 'boolean', describe: 'Print W3C Exclusive Canonical XML' },
  help: { type: 'boolean', alias: 'h', describe: 'Show all flags; -h shows the main ones' },
  version: { type: 'boolean', describe: 'Show the version' },
} as const;

export type FlagName = keyof typeof FLAGS;
type Value = { boolean: boolean; string: string; list: string[] };
export type Flags = {
  -readonly [Name in Exclude<FlagName, 'config' | 'help'>]?: Value[(typeof FLAGS)[Name]['type']];
} & {
  config?: string | false;
  /** `-h` asks for the brief help. */
  help?: boolean | 'brief';
};

export const OPTION_FLAGS: readonly FlagName[] = [...(DIFF_OPTIONS.map(flagOf) as FlagName[]), 'config'];
export const OUTPUT_FLAGS: readonly FlagName[] = ['format', 'stat', 'context', 'output', 'quiet', 'color', 'pager'];

export interface Command {
  /** What follows `xmldiff` in the usage line. */
  readonly usage: string;
  readonly describe: string;
  readonly flags: readonly FlagName[];
  /** The flags that `-h` lists. By default, it lists those of `flags` that are not in `OPTION_FLAGS`. */
  readonly mainFlags?: readonly FlagName[];
  /** Returns the help text of a flag that has a special meaning in this command, or undefined for the usual text. */
  readonly meanings?: (name: FlagName) => string | undefined;
  readonly files: readonly [fewest: number, most: number];
  /** Whether it reads documents that its arguments do not name. */
  readonly findsFiles?: true;
  readonly examples: readonly (readonly [string, string])[];
  /** Returns the exit status. */
  run(files: readonly string[], flags: Flags): Promise<number>;
}

import { FORMATS } from '../src/pair/formats';
import { DIFF_OPTIONS, FLAG_OPTIONS, flagOf, OPTIONS } from '../src/rules/descriptions';
import { REPORTS } from '../src/verify/reports';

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
    readonly describe: string;
  };
};

const optionFlags = FLAG_OPTIONS.map((name) => {
  const { shape, help } = OPTIONS[name];
  return [flagOf(name), { type: FLAG_TYPES[shape], describe: help }];
});

/** The library's formats, and the two that only the command has. */
export const PAIR_FORMATS = [...FORMATS, 'side-by-side', 'stat'];

export const FLAGS = {
  ...(Object.fromEntries(optionFlags) as OptionFlags),
  config: { type: 'string', describe: 'FILE instead of xmldiff.config.json; --no-config reads none' },
  format: { type: 'string', describe: `${PAIR_FORMATS.join(', ')} (text); for directories, those of --report` },
  stat: { type: 'boolean', describe: 'Only count the changes, by path or by file' },
  context: { type: 'string', alias: 'U', describe: 'Unchanged lines to show around an edit (3)' },
  pager: { type: 'boolean', describe: 'Page the report (on for a terminal): XMLDIFF_PAGER, PAGER or less' },
  legacyReader: { type: 'boolean', describe: "Write a diffgram for XmlPatch's overloads that take file names" },
  output: { type: 'string', alias: 'o', describe: 'Write to this file' },
  quiet: { type: 'boolean', alias: 'q', describe: 'Print nothing; the exit status tells' },
  color: { type: 'boolean', describe: 'Or --color=always, never or auto (a terminal, unless NO_COLOR is set)' },
  include: { type: 'list', describe: 'GLOB: compare only these files' },
  exclude: { type: 'list', describe: 'GLOB: skip these files' },
  report: { type: 'list', describe: `FORMAT or FORMAT=FILE: a further report (${Object.keys(REPORTS).join(', ')})` },
  shard: { type: 'string', describe: 'Check one part of the files, such as 1/4' },
  update: { type: 'boolean', describe: 'Patch the fixtures that differ, and add new ones' },
  prune: { type: 'boolean', describe: 'With --update, delete the fixtures that have no actual file' },
  validate: { type: 'boolean', describe: 'Also validate each actual file against its schema' },
  ours: { type: 'boolean', describe: 'Settle every conflict for OURS' },
  theirs: { type: 'boolean', describe: 'Settle every conflict for THEIRS' },
  markerSize: { type: 'string', describe: 'The length of conflict markers (7)' },
  diff3: { type: 'boolean', describe: 'Show the base in each conflict' },
  zdiff3: { type: 'boolean', describe: 'As --diff3, with the lines that both sides share outside the markers' },
  label: { type: 'list', alias: 'L', describe: 'NAME, up to three times: the labels of OURS, BASE and THEIRS' },
  inPlace: { type: 'boolean', describe: 'Replace SOURCE with the result' },
  check: { type: 'boolean', describe: 'Only test whether the patch applies' },
  c14n: { type: 'boolean', describe: 'W3C Canonical XML 1.0' },
  excC14n: { type: 'boolean', describe: 'W3C Exclusive XML Canonicalization' },
  help: { type: 'boolean', alias: 'h', describe: 'Show this help' },
  version: { type: 'boolean', describe: 'Show the version' },
} as const;

export type FlagName = keyof typeof FLAGS;
type Value = { boolean: boolean; string: string; list: string[] };
export type Flags = { -readonly [Name in Exclude<FlagName, 'config'>]?: Value[(typeof FLAGS)[Name]['type']] } & {
  config?: string | false;
};

export const OPTION_FLAGS: readonly FlagName[] = [...(DIFF_OPTIONS.map(flagOf) as FlagName[]), 'config'];
export const OUTPUT_FLAGS: readonly FlagName[] = ['format', 'stat', 'context', 'output', 'quiet', 'color', 'pager'];

export interface Command {
  /** What follows `xmldiff` in the usage line. */
  readonly usage: string;
  readonly describe: string;
  readonly flags: readonly FlagName[];
  /** For the flags that mean something else in this command. */
  readonly meanings?: (name: FlagName) => string | undefined;
  readonly files: readonly [fewest: number, most: number];
  /** Whether it reads documents that its arguments do not name. */
  readonly findsFiles?: true;
  readonly examples: readonly (readonly [string, string])[];
  /** Returns the exit status. */
  run(files: readonly string[], flags: Flags): Promise<number>;
}

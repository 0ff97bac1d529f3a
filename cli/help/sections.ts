// What the help, the man page and the manual's table say of the flags.
import { PRESETS } from '../../src/rules/formats/index';
import { VALUE_TYPES } from '../../src/rules/types/index';
import { kebabCase } from '../../src/util/text';
import { REPORTS } from '../../src/verify/reports';
import { FLAGS, PAIR_FORMATS, type Command, type FlagName } from '../flags';

export type Entry = readonly [term: string, meaning: string];

export interface Section {
  readonly title: string;
  readonly entries: readonly Entry[];
}

/**
 * The headings of the help, each with its flags. Every flag is under exactly one. The flags that belong to a particular
 * command come first, since they are what a reader of that command's help looks for.
 */
export const GROUPS: Readonly<Record<string, readonly FlagName[]>> = {
  Folders: ['update', 'prune', 'report', 'include', 'exclude', 'shard', 'validate'],
  Patches: ['inPlace', 'check'],
  Merges: ['ours', 'theirs', 'settle', 'diff3', 'zdiff3', 'label', 'markerSize'],
  'Canonical XML': ['c14n', 'excC14n'],
  'Ignoring nodes': [
    'ignore',
    'only',
    'ignoreComments',
    'ignorePI',
    'ignoreXmlDecl',
    'ignoreDtd',
    'nilAsAbsent',
    'emptyAsAbsent',
    'subset',
  ],
  Order: ['ignoreChildOrder', 'ignoreFieldOrder', 'unordered', 'ordered', 'key', 'detect'],
  Values: ['ignoreWhitespace', 'as', 'tolerance', 'relativeTolerance', 'mask', 'ids', 'idRefs', 'placeholders'],
  Namespaces: ['ignorePrefixes', 'ignoreNamespaces', 'ns'],
  'Sets of rules': ['preset', 'schema', 'config', 'strict'],
  Reading: ['fragment', 'allowUndeclared', 'htmlEntities', 'maxBytes', 'maxDepth', 'maxExpansion', 'maxEntries'],
  Output: ['format', 'stat', 'context', 'output', 'quiet', 'color', 'pager', 'legacyReader', 'help', 'version'],
};

export const NOTES = [
  'A PATH is XPath. A file may be gzipped, or - for standard input. --no-… turns a flag off.',
  'The exit status is 0 for equal or done, 1 for different or a conflict, and 2 for trouble.',
];

export function entryOf(name: FlagName, command?: Command): Entry {
  const { alias, takes, describe }: { alias?: string; takes?: string; describe: string } = FLAGS[name];
  return [
    `${alias ? `-${alias}, ` : ''}--${kebabCase(name)}${takes ? ` ${takes}` : ''}`,
    command?.meanings?.(name) ?? describe,
  ];
}

/** The flags of a command in their groups, or else those of all commands. */
export function flagSections(command?: Command): Section[] {
  const applies = (name: FlagName): boolean => !command || [...command.flags, 'help', 'version'].includes(name);
  return Object.entries(GROUPS)
    .map(([title, names]) => ({ title, entries: names.filter(applies).map((name) => entryOf(name, command)) }))
    .filter(({ entries }) => entries.length > 0);
}

/** The names that some flags take. */
export function choices(command?: Command): Section {
  const has = (name: FlagName): boolean => command?.flags.includes(name) ?? true;
  const entries: Entry[] = [];
  if (has('legacyReader')) entries.push(['Formats', PAIR_FORMATS.join(', ')]);
  if (has('format')) entries.push(['Formats for folders', Object.keys(REPORTS).join(', ')]);
  if (has('as')) entries.push(['Types', VALUE_TYPES.join(', ')]);
  if (has('preset')) entries.push(['Presets', ['auto', ...Object.keys(PRESETS)].join(', ')]);
  return { title: 'Choices', entries };
}

export const examplesOf = (commands: readonly Command[]): Section => ({
  title: 'Examples',
  entries: commands.flatMap(({ examples }) =>
    examples.map(([words, meaning]) => [`xmldiff ${words}`, meaning] as const),
  ),
});

export const usagesOf = (commands: readonly Command[]): Section => ({
  title: 'Commands',
  entries: commands.map(({ usage, describe }) => [usage, describe]),
});

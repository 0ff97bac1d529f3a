import { LIMITS, SWITCHES } from '../src/options/options';
import { FORMATS } from '../src/report/format';

export const FLAGS = {
  ignoreChildOrder: { type: 'boolean', describe: 'Siblings may stand in any order' },
  ignoreComments: { type: 'boolean', describe: 'Comments do not count' },
  ignorePI: { type: 'boolean', describe: 'Processing instructions do not count' },
  ignoreWhitespace: { type: 'boolean', describe: 'Trim and collapse whitespace in text and values' },
  ignorePrefixes: { type: 'boolean', describe: 'Compare names by namespace URI and local name' },
  ignoreNamespaces: { type: 'boolean', describe: 'Compare names by local name' },
  ignoreXmlDecl: { type: 'boolean', describe: 'The XML declaration does not count (on unless --strict)' },
  ignoreDtd: { type: 'boolean', describe: 'The DOCTYPE does not count' },
  strict: { type: 'boolean', describe: 'Indentation, CDATA boundaries and redundant declarations count' },
  fragment: { type: 'boolean', describe: 'Allow several top-level elements, or top-level text' },
  maxBytes: { type: 'string', describe: 'The largest document, in bytes (2 GiB)' },
  maxDepth: { type: 'string', describe: 'The deepest nesting (4096)' },
  maxExpansion: { type: 'string', describe: 'The most bytes that entities may add (8 MB + 10 × the input)' },
  format: { type: 'string', describe: `${FORMATS.join(', ')} (text)` },
  legacyReader: { type: 'boolean', describe: "Write a diffgram for XmlPatch's overloads that take file names" },
  output: { type: 'string', alias: 'o', describe: 'Write to this file' },
  quiet: { type: 'boolean', alias: 'q', describe: 'Print nothing; the exit status tells' },
  color: { type: 'boolean', describe: 'Colour the output (on for a terminal, unless NO_COLOR is set)' },
  inPlace: { type: 'boolean', describe: 'Replace SOURCE with the result' },
  check: { type: 'boolean', describe: 'Only test whether the patch applies' },
  c14n: { type: 'boolean', describe: 'W3C Canonical XML 1.0' },
  excC14n: { type: 'boolean', describe: 'W3C Exclusive XML Canonicalization' },
  help: { type: 'boolean', alias: 'h', describe: 'Show this help' },
  version: { type: 'boolean', describe: 'Show the version' },
} as const;

export type FlagName = keyof typeof FLAGS;
export type Flags = { -readonly [Name in FlagName]?: (typeof FLAGS)[Name]['type'] extends 'string' ? string : boolean };

export const OPTION_FLAGS: readonly FlagName[] = [...SWITCHES, ...LIMITS];

export const kebabCase = (name: string): string => name.replace(/[A-Z]+/g, (letters) => `-${letters.toLowerCase()}`);

export interface Command {
  /** What follows `xmldiff` in the usage line. */
  readonly usage: string;
  readonly describe: string;
  readonly flags: readonly FlagName[];
  readonly files: readonly [fewest: number, most: number];
  readonly examples: readonly (readonly [string, string])[];
  /** Returns the exit status. */
  run(files: readonly string[], flags: Flags): Promise<number>;
}

// Writes hints for where they are read: as flags for a shell, or as options for a test.
import { flagOf } from '../../rules/descriptions';
import type { Options } from '../../rules/options';
import { kebabCase, printable } from '../../util/text';

export interface Hint {
  /** What was noticed. The options follow it, if there are any to suggest. */
  readonly text: string;
  readonly options?: Options;
}

/** Quotes a string, if necessary, so that a POSIX shell reads it as one word. */
export const shellWord = (word: string): string =>
  /^[\w./=@:,+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

export function asFlags(options: Options): string {
  const flagsFor = ([name, value]: [string, unknown]): string[] => {
    if (typeof value === 'boolean') return [`--${value ? '' : 'no-'}${kebabCase(name)}`];
    const isMap = typeof value === 'object' && !Array.isArray(value);
    const words = isMap ? Object.entries(value!).map((pair) => pair.join('=')) : [value as string].flat();
    return words.map((word) => `--${kebabCase(flagOf(name as keyof Options))} ${shellWord(String(word))}`);
  };
  return Object.entries(options).flatMap(flagsFor).join(' ');
}

/** Writes a value as JavaScript. Strings need no escaping, because the paths in hints consist of XML names. */
export function asCode(value: unknown): string {
  if (typeof value !== 'object') return typeof value === 'string' ? `'${value}'` : String(value);
  if (Array.isArray(value)) return `[${value.map(asCode).join(', ')}]`;
  const fields = Object.entries(value!).map(
    ([name, each]) => `${/\W/.test(name) ? asCode(name) : name}: ${asCode(each)}`,
  );
  return `{ ${fields.join(', ')} }`;
}

/** Writes one line for each hint, such as "Only comments differ: --ignore-comments". */
export const describeHints = (hints: readonly Hint[], spell: (options: Options) => string): string =>
  hints.map(({ text, options }) => `${printable(options ? `${text}: ${spell(options)}` : text)}\n`).join('');

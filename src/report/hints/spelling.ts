// Writes hints for where they are read: as flags for a shell, or as options for a test.
import { flagOf } from '../../rules/descriptions';
import type { Options } from '../../rules/options';
import { kebabCase, printable } from '../../util/text';

export interface Hint {
  /** The fact that was noticed, as a sentence. */
  readonly text: string;
  /** What the reader has to judge, such as "If order does not matter here", and the options to pass if it holds. */
  readonly condition?: string;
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

/** Writes a hint's options as JavaScript. They are switches and the names of presets, so they need no escaping. */
export const asCode = (options: Options): string =>
  `{ ${Object.entries(options)
    .map(([name, value]) => `${name}: ${typeof value === 'string' ? `'${value}'` : value}`)
    .join(', ')} }`;

/** Writes one line for each hint: "Only comments differ. If they do not matter here, pass --ignore-comments." */
export const describeHints = (hints: readonly Hint[], spell: (options: Options) => string): string =>
  hints
    .map(({ text, condition, options }) => (options ? `${text} ${condition}, pass ${spell(options)}.` : text))
    .map((line) => `${printable(line)}\n`)
    .join('');

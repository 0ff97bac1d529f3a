// Spells out the characters that a reader could not see.
import { codePointName, isBlank, normalizeLineEnds, printable } from '../util/text';

const SYMBOLS: Record<string, string> = { '\n': '↵', '\t': '→' };
const spell = (char: string): string => SYMBOLS[char] ?? `<${codePointName(char.codePointAt(0)!)}>`;

/** Text on one line, with the characters that cannot be seen spelled out. */
export const visible = (text: string): string =>
  /[^ -~]/.test(text)
    ? printable(text.replace(/(?! )[\n\t\p{Zs}\p{Cf}\p{Default_Ignorable_Code_Point}]/gu, spell))
    : text;

/** Makes marked text visible. If the text is all whitespace, each space is shown as a dot. */
export const shownAsMark = (text: string): string =>
  isBlank(text) ? visible(normalizeLineEnds(text)).replaceAll(' ', '·') : visible(text);

/** Whether a reader would overlook what `shownAsMark` gave, or take it for the file's own text. */
export const isHardToSee = (shown: string): boolean => /^[ ·→↵]+$|<U\+[\dA-F]{4,}>/.test(shown);

/**
 * A note with the differing code points if two values differ only in Unicode normalization, and otherwise undefined.
 */
export function normalizationNote(before: string, after: string): string | undefined {
  if (before === after || before.length > 1e6 || before.normalize() !== after.normalize()) return undefined;
  let at = 0;
  while (before[at] === after[at]) at++;
  const spelled = (text: string): string =>
    [...(/^[^]?[\p{M}\u1160-\u11ff]*/u.exec(text.slice(at, at + 8))?.[0] ?? '')]
      .map((char) => codePointName(char.codePointAt(0)!))
      .join(' ');
  return `These differ only in Unicode normalization: ${spelled(before)} against ${spelled(after)}.`;
}

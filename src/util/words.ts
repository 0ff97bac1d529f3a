// Splits text into words. Showing an edit, merging and matching each define a word differently:
//
//   the text:         it's 1.5-fold
//   to show an edit:  it's  1.5  -  fold
//   to merge:         it's  1.5-fold
//   to match:         it  s  1  5  fold

/** The words of a text, and where each starts. The last of `starts` is the end of the text. */
export function wordsIn(
  text: string,
  pattern: RegExp,
  from = 0,
  to = text.length,
): { words: string[]; starts: number[] } {
  const [words, starts]: [string[], number[]] = [[], []];
  for (const found of text.slice(from, to).matchAll(pattern)) {
    words.push(found[0]);
    starts.push(from + found.index);
  }
  starts.push(to);
  return { words, starts };
}

/** Builds the pattern for `shownWord`. Repeats are bounded, so a megabyte of hex digits cannot overflow the stack. */
const shownWordOf = (letter: string): RegExp =>
  new RegExp(
    `&[\\w#.-]{1,40};|(?:(?<![\\w.])[-+]?\\.?(?=\\d))?${letter}{1,200}(?:(?:\\.(?=\\d)|(?<=\\de)[-+](?=\\d)|(?<=[a-z])['’](?=[a-z]))${letter}{1,200}){0,9}|[^ \\t\\r\\n]`,
    'gu',
  );
/** Unicode classes such as `\p{L}` take milliseconds to compile, so ASCII text gets a pattern without them. */
const SHOWN_ASCII_WORD = shownWordOf('[A-Za-z\\d]');
let shownUnicodeWord: RegExp | undefined;

/**
 * Returns the pattern that splits `text` for showing an edit. It matches a word, number or reference, such as `don't`,
 * `-1.5e-3`, `2.0.1` or `&amp;`. Anything else, including Chinese and Japanese, is matched one character at a time.
 */
export const shownWord = (text: string): RegExp =>
  /[^\t-~]/.test(text)
    ? (shownUnicodeWord ??= shownWordOf('(?:(?![\\u2e80-\\u9fff])[\\p{L}\\p{N}\\p{M}])'))
    : SHOWN_ASCII_WORD;

/** A word for merging is any run of non-whitespace, so that two edits to `1.5-fold` conflict and are never combined. */
export const MERGED_WORD = /[^ \t\r\n]+/g;

/** A word for measuring how alike two records are: a run of letters and digits. */
export const MATCHED_WORD = /[\p{L}\p{N}]+/gu;

/** Approximates `MATCHED_WORD` for loops that cannot afford strings. Every non-ASCII byte counts as a letter. */
export const isWordByte = (byte: number): boolean =>
  byte >= 0x80 || (byte >= 0x30 && byte <= 0x39) || ((byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a);

// Splits text into words. What a word is depends on who asks, and the three answers stand here side by side.
//
//   it's 1.5-fold      to show an edit:  it's  1.5  -  fold      to merge:  it's  1.5-fold      to match:  it  s  1  5  fold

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

/** The bounds keep the pattern's stack small on a value such as a megabyte of hex digits. */
const shownWordOf = (letter: string): RegExp =>
  new RegExp(
    `&[\\w#.-]{1,40};|(?:(?<![\\w.])[-+]?\\.?(?=\\d))?${letter}{1,200}(?:(?:\\.(?=\\d)|(?<=\\de)[-+](?=\\d)|(?<=[a-z])['’](?=[a-z]))${letter}{1,200}){0,9}|[^ \\t\\r\\n]`,
    'gu',
  );
/** Unicode's tables take milliseconds to compile, which most values can do without. */
const SHOWN_ASCII_WORD = shownWordOf('[A-Za-z\\d]');
let shownUnicodeWord: RegExp | undefined;

/**
 * To show an edit in some text: a word, number or reference, such as `don't`, `-1.5e-3`, `2.0.1` or `&amp;`. Anything else
 * counts character by character, and so do Chinese and Japanese.
 */
export const shownWord = (text: string): RegExp =>
  /[^\t-~]/.test(text)
    ? (shownUnicodeWord ??= shownWordOf('(?:(?![\\u2e80-\\u9fff])[\\p{L}\\p{N}\\p{M}])'))
    : SHOWN_ASCII_WORD;

/** To merge: all between two blanks, so that two edits to `1.5-fold` conflict and are never spliced. */
export const MERGED_WORD = /[^ \t\r\n]+/g;

/** To tell how alike two records are: a run of letters and digits. */
export const MATCHED_WORD = /[\p{L}\p{N}]+/gu;

/** Nearly `MATCHED_WORD`, for loops that cannot afford strings: it takes all bytes outside ASCII for letters. */
export const isWordByte = (byte: number): boolean =>
  byte >= 0x80 || (byte >= 0x30 && byte <= 0x39) || ((byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a);

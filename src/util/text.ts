export const isBlank = (text: string): boolean => !/[^ \t\r\n]/.test(text);

export const hasLineBreak = (text: string): boolean => /[\r\n]/.test(text);

export const trimmed = (text: string): string => /[^ \t\r\n](?:.*[^ \t\r\n])?/s.exec(text)?.[0] ?? '';

/** Trims XML whitespace and collapses each inner run to one space. */
export function squeeze(text: string): string {
  // The pattern skips single spaces, which need no change. That saves most of the time.
  const spaced = text.replace(/[\t\r\n][ \t\r\n]*| [ \t\r\n]+/g, ' ');
  return spaced.slice(Number(spaced.startsWith(' ')), spaced.length - Number(spaced.endsWith(' ')));
}

export const normalizeLineEnds = (text: string): string => text.replace(/\r\n?/g, '\n');

/** Formats a count as `1,234,567`. `toLocaleString` would take 30 ms to load its tables. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');

export const plural = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;

export const codePointName = (code: number): string => `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;

/** Replaces characters that could control a terminal or reorder a line with their codes, such as `<U+001B>`. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, (char) => `<${codePointName(char.charCodeAt(0))}>`);
}

/** At most `length` code units of `text`, never half a surrogate pair, with an ellipsis where it was cut. */
export function shorten(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** Orders strings by code point, as their UTF-8 bytes sort; `<` orders by UTF-16 code unit. */
export function compareCodePoints(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  for (let i = 0; i < length; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return a.codePointAt(i)! - b.codePointAt(i)!;
  }
  return a.length - b.length;
}

export const kebabCase = (name: string): string => name.replace(/[A-Z]+/g, (letters) => `-${letters.toLowerCase()}`);

/** Splits text into lines that keep their line feeds. A regular expression could overflow the stack on a huge line. */
export function linesOf(text: string): string[] {
  const lines = [];
  for (let at = 0; at < text.length;) lines.push(text.slice(at, (at = text.indexOf('\n', at) + 1 || text.length)));
  return lines;
}

/** A regular expression's source that matches exactly this text. */
export const escapeRegExp = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');

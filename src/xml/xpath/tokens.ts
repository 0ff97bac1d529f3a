import { NCNAME_PATTERN, splitName } from '../names';

const TOKEN = new RegExp(
  `"[^"]*"|'[^']*'|\\d+(?:\\.\\d*)?|\\.\\d+|\\$?${NCNAME_PATTERN}(?::(?:${NCNAME_PATTERN}|\\*))?|//|::|\\.\\.|[!<>]=|[^ \\t\\r\\n]`,
  'gu',
);
const NAME_START = new RegExp(`^${NCNAME_PATTERN}`, 'u');

/** Splits any XPath expression into its tokens, as section 3.7 of XPath 1.0 defines them. */
export const tokensOf = (expression: string): string[] => expression.match(TOKEN) ?? [];

export const isName = (token = ''): boolean => NAME_START.test(token);

/** Splits at a separator, except inside brackets and quotes. */
export function splitOutside(expression: string, separator: string): string[] {
  const parts = [];
  let depth = 0;
  let from = 0;
  for (const { 0: token, index } of expression.matchAll(TOKEN)) {
    if (token === '(' || token === '[') depth++;
    else if (token === ')' || token === ']') depth--;
    else if (token === separator && depth === 0) {
      parts.push(expression.slice(from, index));
      from = index + 1;
    }
  }
  return [...parts, expression.slice(from)];
}

/** A string as an XPath literal, or undefined if it holds both kinds of quote. */
export function literal(value: string): string | undefined {
  if (!value.includes("'")) return `'${value}'`;
  return value.includes('"') ? undefined : `"${value}"`;
}

/** The prefixes that are used in an expression, and so must be bound to a namespace. */
export function prefixesIn(expression: string): string[] {
  const prefixes = tokensOf(expression).map((token) => (isName(token) ? splitName(token)[0] : ''));
  return [...new Set(prefixes)].filter((prefix) => prefix !== '' && prefix !== 'xmlns');
}

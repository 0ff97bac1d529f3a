// The type `json` drops whitespace, sorts members by name, and writes numbers and strings in canonical form:
//
//   { "b": 1.0, "a": "\u0041" }  →  {"a":"A","b":1}
import { spellNumber } from '../../util/decimal';
import { compareCodePoints } from '../../util/text';
import type { TypeDefinition } from './type';

const START = /^\s*(?:[[{"]|(?:-?\d[\d.eE+-]*|true|false|null)\s*$)/;
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}]|[\w.+-]+/g;

function isJson(text: string): boolean {
  try {
    // Most other text fails the pattern, which is far quicker than an exception.
    return START.test(text) && JSON.parse(text) !== undefined;
  } catch {
    return false;
  }
}

/** U+FFFE and U+FFFF stay escaped, since XML cannot hold them. */
function spellString(token: string): string {
  if (!token.includes('\\')) return token;
  return JSON.stringify(JSON.parse(token)).replace(
    /[\ufffe\uffff]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16)}`,
  );
}

/** `items` alternates names and values. Members with the same name keep their order, as it decides which one wins. */
function spellObject(items: readonly string[]): string {
  const names = Array.from({ length: items.length / 2 }, (_, at) => 2 * at);
  names.sort((i, j) => compareCodePoints(items[i], items[j]));
  return `{${listed(names.map((at) => `${items[at]}:${items[at + 1]}`))}}`;
}

/** Joins items with commas. Unlike `join`, concatenation copies no text, so deeply nested JSON takes linear time. */
const listed = (items: readonly string[]): string =>
  items.reduce((list, item) => (list ? `${list},${item}` : item), '');

export const json: TypeDefinition = {
  // JSON.parse would round numbers, so it is used only to check the syntax.
  spell(text) {
    if (!isJson(text)) return undefined;
    const open: string[][] = [[]];
    for (const token of text.match(TOKEN)!) {
      if (token === '[' || token === '{') open.push([]);
      else {
        let value: string;
        if (token === ']') value = `[${listed(open.pop()!)}]`;
        else if (token === '}') value = spellObject(open.pop()!);
        else value = token[0] === '"' ? spellString(token) : (spellNumber(token) ?? token);
        open[open.length - 1].push(value);
      }
    }
    return open[0][0];
  },
};

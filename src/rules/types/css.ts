// CSS declarations, alone or in the rules of a style sheet. Values and selectors count as written, but for blanks.
//
//   stroke: rgb(0, 0, 0); FILL: red;  →  fill:red;stroke:rgb(0,0,0)
import { REFERENCE_MARK } from '../../xml/markup';
import { inCanonicalOrder, type Declaration } from './css-order';
import type { TypeDefinition } from './type';

const COMMENT = /\/\*[^]*?(?:\*\/|$)/g;
const GAP = `(?:[ \\t\\r\\n]+|${COMMENT.source})`;
const STRING = /"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'/.source;
const BARE_URL = /url\((?![ \t\r\n]*["'])[^)\\]*(?:\\[^][^)\\]*)*\)?/.source;
const ESCAPE = /\\(?:[\da-f]{1,6}[ \t\n]?|[^])/.source;
const TOKEN = new RegExp(`(${GAP}+)|${STRING}|${BARE_URL}|${ESCAPE}|[\\w-]+|[^]`, 'gi');

/** Beside these, a blank means nothing. */
const NO_BLANK_AFTER = new Set(['', ',', '(', '!']);
const NO_BLANK_BEFORE = new Set([',', ')', '!']);

/** Each statement without its needless blanks, and the `;`, `{` or `}` after it. Undefined if brackets or quotes are open. */
function statementsIn(text: string): [statement: string, end: string][] | undefined {
  const statements: [string, string][] = [];
  let [statement, last, gap, depth] = ['', '', '', 0];
  for (const [token, blank] of text.matchAll(TOKEN)) {
    if (blank) gap = blank.replace(COMMENT, '') === '' ? '/**/' : ' ';
    else if (depth === 0 && ';{}'.includes(token)) {
      statements.push([statement, token]);
      statement = last = gap = '';
    } else {
      depth += Number(token === '(' || token === '[') - Number(token === ')' || token === ']');
      if (depth < 0 || token === '"' || token === "'" || token === '\\') return undefined;
      statement += NO_BLANK_AFTER.has(last) || NO_BLANK_BEFORE.has(token) ? token : gap + token;
      [last, gap] = [token, ''];
    }
  }
  return depth === 0 ? [...statements, [statement, '']] : undefined;
}

/**
 * Among declarations, a needless `;` does no harm. Before a rule it becomes part of that rule's selector, and the rule
 * is lost, as the second is in `a{…};b{…}`.
 */
function hasStraySemicolon(statements: readonly [statement: string, end: string][]): boolean {
  let [followsRule, isStray] = [false, false];
  return statements.some(([statement, end]) => {
    if (isStray && statement !== '' && (followsRule || end === '{' || statement.startsWith('@'))) return true;
    isStray = statement === '' && end === ';';
    if (!isStray) followsRule = end === '}';
    return false;
  });
}

export const css: TypeDefinition = {
  spell(text) {
    const statements = /[:{]|^[\s;]*$/.test(text) && !text.includes(REFERENCE_MARK) ? statementsIn(text) : undefined;
    if (!statements || hasStraySemicolon(statements)) return undefined;
    let spelling = '';
    let declarations: Declaration[] = [];
    for (const [statement, end] of statements) {
      const [, name, value] = (end !== '{' && /^([\w\u0080-\uffff-]+) ?: ?([^]*)$/.exec(statement)) || [];
      if (name) declarations.push({ name: name.startsWith('--') ? name : name.toLowerCase(), value });
      // A custom property may hold braces, and what is in those has no order that we know.
      else if (end === '{' ? statement.startsWith('--') : !/^(@|$)/.test(statement)) return undefined;
      const other = name ? '' : statement;
      if (end === ';' && !other) continue;
      const sorted = inCanonicalOrder(declarations).map((each) => `${each.name}:${each.value}`);
      spelling += [...sorted, ...(other ? [other] : [])].join(';') + end;
      declarations = [];
    }
    return spelling;
  },
};

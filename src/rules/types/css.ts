// CSS declarations, alone or in a style sheet. Values and selectors are compared as written, apart from whitespace.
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

/** Whitespace has no meaning after the tokens in the first set, or before those in the second. */
const NO_BLANK_AFTER = new Set(['', ',', '(', '!']);
const NO_BLANK_BEFORE = new Set([',', ')', '!']);

/**
 * Splits CSS into statements, each without needless whitespace and paired with the `;`, `{` or `}` that ends it.
 * Returns undefined if brackets or quotes are unbalanced.
 */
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
 * Whether an extra `;` comes before a rule. Among declarations it would be harmless, but here it becomes part of the
 * selector and invalidates the rule: in `a{…};b{…}`, browsers drop the rule for `b`.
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
      // A custom property may contain braces. We do not know if order matters inside them, so it is compared as text.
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

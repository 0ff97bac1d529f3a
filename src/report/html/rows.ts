// Paints rows in two columns. Syntax is coloured with one-letter elements, which halves the size of the page.
import { isAttributeKind } from '../../kernel/kinds';
import type { SourceLines } from '../../view/lines';
import { facingRows, textOfRow, type Row, type Sign } from '../../view/rows';
import { DOCUMENT, Kind } from '../../xml/tree';
import { html } from './escape';

/** The kind of syntax that a row starts in. A quote means an attribute value in that kind of quotes. */
export type Syntax = 'text' | 'tag' | 'comment' | 'cdata' | '"' | "'";

/** For each state, the patterns that may come next, each with the element that colours it and the next state. */
const GRAMMAR: Record<Syntax, readonly (readonly [pattern: RegExp, tag: string, next: Syntax])[]> = {
  text: [
    [/<!--/y, 's', 'comment'],
    [/<!\[CDATA\[/y, 'b', 'cdata'],
    [/<[^\s>]*/y, 'b', 'tag'],
    [/[^<]+/y, '', 'text'],
  ],
  tag: [
    [/[/?]?>/y, 'b', 'text'],
    [/"/y, 'q', '"'],
    [/'/y, 'q', "'"],
    [/[^"'>/?]+|./y, 'i', 'tag'],
  ],
  comment: [
    [/.*?-->/y, 's', 'text'],
    [/.+/y, 's', 'comment'],
  ],
  cdata: [
    [/]]>/y, 'b', 'text'],
    [/.+?(?=]]>|$)/y, '', 'cdata'],
  ],
  '"': [
    [/[^"]*"/y, 'q', 'tag'],
    [/.+/y, 'q', '"'],
  ],
  "'": [
    [/[^']*'/y, 'q', 'tag'],
    [/.+/y, 'q', "'"],
  ],
};

/** The text of a row with its syntax coloured. A value that is not XML has no `syntax`. */
function markupOf({ parts, sign }: Row, syntax: Syntax | undefined): string {
  const text = parts.map((part) => part.text).join('');
  const tags: string[] = [];
  for (let state = syntax; state && tags.length < text.length;) {
    const rule = GRAMMAR[state].find(([pattern]) => ((pattern.lastIndex = tags.length), pattern.test(text)));
    while (tags.length < (rule?.[0].lastIndex ?? text.length)) tags.push(rule?.[1] ?? '');
    state = rule?.[2];
  }
  const indent = parts[0]?.mark ? 0 : (parts[0]?.text.search(/[^ ]|$/) ?? 0);
  let [markup, from, end] = ['', indent, 0];
  for (const { text: own, mark } of parts) {
    let coloured = '';
    for (let to = from + 1, stop = (end += own.length); from < stop; from = to++) {
      while (to < stop && tags[to] === tags[from]) to++;
      coloured += tags[from]
        ? `<${tags[from]}>${html(text.slice(from, to))}</${tags[from]}>`
        : html(text.slice(from, to));
    }
    const tag = mark === '-' ? 'del' : 'ins';
    markup += mark ? `<${tag} class=w>${coloured}</${tag}>` : coloured;
  }
  // The indentation gets a column of its own, so that a row that wraps stays under its start.
  return `${indent > 0 && sign !== '⋮' ? `<u>${' '.repeat(indent)}</u>` : ''}<bdi>${markup}</bdi>`;
}

const LOOKS: Partial<Record<Sign, readonly [className: string, sign: string]>> = {
  '-': ['del', '−'],
  '+': ['ins', '+'],
  '~': ['ins', '~'],
  '<': ['mov', '↕'],
  '>': ['mov', '↕'],
};

export function rowsMarkup(rows: readonly Row[], syntaxOf: (row: Row) => Syntax | undefined): string {
  const cell = (row: Row | undefined, side: 'old' | 'new'): string => {
    if (!row) return '<span class=no></span><code class=no></code>';
    const [look, sign] = LOOKS[row.sign] ?? ['', ' '];
    const style = look && ` class=${look}`;
    return `<span${style}>${row[side] ?? ''} ${sign}</span><code${style}>${markupOf(row, syntaxOf(row))}</code>`;
  };
  return facingRows(rows)
    .map(([left, right]) =>
      right?.sign === '⋮'
        ? `<p class=out>${html(textOfRow(right)) || '⋮'}</p>\n`
        : `<p>${cell(left, 'old')}${cell(right, 'new')}</p>\n`,
    )
    .join('');
}

/** The kind of syntax that the line at offset `at` starts in. */
export function syntaxAt(lines: SourceLines, at: number): Syntax {
  const { tree } = lines.normal!;
  const node = lines.nodeAt(at);
  const kind = tree.kind(node);
  if (node === DOCUMENT || at === lines.written(tree.start(node))) return isAttributeKind(kind) ? 'tag' : 'text';
  if (isAttributeKind(kind)) return tree.bytes[tree.valueStart(node) - 1] === 0x22 ? '"' : "'";
  if (kind === Kind.Element) return at < lines.written(tree.contentStart(node)) ? 'tag' : 'text';
  return kind === Kind.Comment ? 'comment' : kind === Kind.CData ? 'cdata' : 'text';
}

// One change in the page's list.
import type { Change } from '../../diff/changes/change';
import { mainPlace, VERBS } from '../../diff/changes/wording';
import { shorten } from '../../util/text';
import type { Row } from '../../view/rows';
import { html } from './escape';

/** The list shows about this many characters of a value, and this many of them before its first edit. */
const [LONGEST_VALUE, LEAD] = [80, 12];
const LONGEST_PATH = 1600;

function valueMarkup({ sign, parts }: Row): string {
  let [markup, room] = ['', LONGEST_VALUE];
  const first = Math.max(
    0,
    parts.findIndex(({ mark }) => mark),
  );
  const lead = [
    ...parts
      .slice(0, first)
      .map(({ text }) => text)
      .join('')
      .trimStart(),
  ];
  for (const { text, mark } of [
    { text: lead.length > LEAD ? `…${lead.slice(-LEAD).join('')}` : lead.join(''), mark: undefined },
    ...parts.slice(first),
  ]) {
    const shown = room > 0 ? html(shorten(markup ? text : text.trimStart(), room)) : '';
    markup += mark && shown ? `<mark>${shown}</mark>` : shown;
    room -= markup ? text.trimStart().length : 0;
  }
  return sign === '-' ? `<samp class=del>− ${markup}</samp>` : `<samp class=ins>${sign} ${markup}</samp>`;
}

/** Adjacent changes share their rows. Returns the rows from this change's own line on. */
export const rowsFrom = ({ kind, before, after }: Change, rows: readonly Row[]): Row[] =>
  rows.filter(({ sign, old = Infinity, new: fresh = Infinity }) =>
    sign === '-'
      ? kind !== 'add' && old >= (before?.line ?? 0)
      : (kind !== 'remove' || sign === '~') && fresh >= (after?.line ?? 0),
  );

/** The text that the list's filter searches for a change. */
export const searchTextOf = (change: Change): string =>
  shorten(`${change.part ?? ''} ${change.label ?? ''} ${mainPlace(change).path}`.trim(), LONGEST_PATH);

/** `rows` are those that show the change, and `place` is a short name for where it is. */
export function listItem(change: Change, place: string, rows: readonly Row[], target: string): string {
  const { kind, part = '' } = change;
  const shown = ['-', '+', '~'].flatMap(
    (sign) =>
      rows.find((row) => row.sign === sign && kind === 'change' && row.parts.some(({ mark }) => mark)) ??
      rows.find((row) => row.sign === sign) ??
      [],
  );
  const lines = [
    shown.find((row) => row.old)?.old ?? change.before?.line,
    shown.find((row) => row.new)?.new ?? change.after?.line,
  ].filter(Boolean);
  return `<li data-kind=${kind} data-path="${html(searchTextOf(change))}"><a href=#${target}><em class=${kind}>${VERBS[kind]}</em><small>${part ? '' : `line ${lines.join(' → ')}`}</small><span>${html(place).replaceAll('/', '<wbr>/')}</span>${shown.map(valueMarkup).join('')}</a></li>\n`;
}

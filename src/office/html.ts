// The HTML report of two packages. A part is mostly one long line of XML, so the page shows entries and not the source.
import { abridge, remainderOf } from '../report/entries/abridge';
import { CONTEXT } from '../report/entries/entries';
import { describeCounts, type Entry } from '../report/entries/entry';
import { countsOf } from '../report/entries/findings';
import { asFlags, describeHints } from '../report/hints/spelling';
import { html } from '../report/html/escape';
import { valuesMarkup } from '../report/html/item';
import type { Section } from '../report/html/section';
import type { Row } from '../report/values/rows';
import type { PackageDiff } from './diff';

const MOST_ROWS = 200;

function rowMarkup({ sign, parts }: Row): string {
  if (sign !== '-' && sign !== '+') return `  ${html(parts.join(''))}\n`;
  const tag = sign === '-' ? 'del' : 'ins';
  const text = parts.map((part, at) => (at % 2 && part ? `<${tag} class=w>${html(part)}</${tag}>` : html(part)));
  return `<samp class=${tag}>${sign === '-' ? '−' : '+'} ${text.join('')}</samp>\n`;
}

function linesMarkup({ rows, notes, members = [] }: Entry): string {
  const inner = members.map((member) => `<b>${html(member.title)}</b>\n${linesMarkup(member)}`);
  return [...rows.map(rowMarkup), ...notes.map((note) => `${html(note)}\n`), ...inner].join('');
}

/** `id` starts the ids of its elements. */
export function packageSection(diff: PackageDiff, id: string, mostEntries: number): Section {
  const abridged = abridge(diff, CONTEXT, mostEntries, MOST_ROWS);
  const notes = [
    diff.equal ? 'The packages are equal.' : describeCounts(countsOf(diff)),
    ...describeHints(diff.hints(), asFlags).split('\n'),
    remainderOf(abridged, '--format text shows all of it.').trim(),
  ];
  let [items, body] = ['', notes.map((note) => note && `<p class=note>${html(note)}</p>`).join('')];
  abridged.entries.forEach((entry, at, all) => {
    const [{ kind }] = entry.changes;
    const [part, title, lines] = [html(entry.part!), html(entry.title), linesMarkup(entry)];
    if (entry.part !== all[at - 1]?.part) {
      items += `<li class=file>${part}</li>`;
      body += `<h2>${part}</h2>`;
    }
    items += `<li data-kind=${kind} data-path="${part} ${title}"><a href=#${id}-${at}><span><strong>${title}</strong></span>${valuesMarkup(entry.rows)}</a></li>\n`;
    body += `<div class=entry><a id=${id}-${at}></a><em class=${kind}>${title}</em>${lines && `<pre>${lines}</pre>`}</div>\n`;
  });
  return { items, body, kinds: [...new Set(abridged.entries.map(({ changes }) => changes[0].kind))] };
}

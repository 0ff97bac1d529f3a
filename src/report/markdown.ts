// For a pull request or a job summary. All that comes from a document or a file's name stands in code, where Markdown
// knows no markup, link or mention.
import { utf8Length } from '#platform';
import { lastWhere } from '../util/collections';
import { printable } from '../util/text';
import { abridge, remainderOf, type Abridged } from './entries/abridge';
import { CONTEXT } from './entries/entries';
import { describeCounts } from './entries/entry';
import { countsOf, type Subject } from './entries/findings';
import { hintsFor } from './hints/hints';
import { asFlags, describeHints } from './hints/spelling';
import { NO_COLORS, type Layout, type Presentation } from './palette';
import { describeEntry, markedText, seeAll } from './text';

/** In bytes. GitHub takes 65,536 characters in a comment, and the rest is left for what a workflow puts around it. */
export const LARGEST_MARKDOWN = 60_000;
const MOST_ENTRIES = 1000;
const MOST_ROWS = 100;

/** More backticks than the text has in a row, so that nothing in it can end the code. */
const fenceFor = (text: string, fewest: number): string =>
  '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), fewest));

export function codeSpan(text: string): string {
  const [fence, pad] = [fenceFor(text, 1), /^[` ]|[` ]$/.test(text) ? ' ' : ''];
  return fence + pad + printable(text) + pad + fence;
}

export function codeBlock(lines: string): string {
  const fence = fenceFor(lines, 3);
  return `${fence}diff\n${lines}${fence}\n`;
}

/** A `diff` block colours a line by its first character. */
const SIGN_FIRST: Layout = {
  rows: (rows, indent) => rows.map((row) => `${row.sign}${indent} ${markedText(row, NO_COLORS)}`),
  wrap: (text) => [text],
};

/** As many entries as fit in `room` bytes, and then what is left out and the hints. */
export function changesBlock(abridged: Abridged, hints: string, names: Presentation['names'], room: number): string {
  const texts = abridged.entries.map(
    (entry) => `${describeEntry(entry, { palette: NO_COLORS, names, layout: SIGN_FIRST })}\n`,
  );
  const block = (count: number): string => {
    const dropped = abridged.entries.slice(count).reduce((sum, entry) => sum + entry.count, 0);
    const rest = { more: abridged.more + dropped, isCut: abridged.isCut || dropped > 0 };
    return codeBlock(`${(texts.slice(0, count).join('') + remainderOf(rest, seeAll(names)) + hints).trimEnd()}\n`);
  };
  return block(
    Math.max(
      0,
      lastWhere(texts.length + 1, (count) => utf8Length(block(count)) <= room),
    ),
  );
}

export function formatMarkdown(diff: Subject, { names, context = CONTEXT }: Presentation): string {
  const abridged = abridge(diff, context, MOST_ENTRIES, MOST_ROWS);
  const counts = countsOf(diff);
  const head = `${names.map(codeSpan).join(' → ')}: ${counts.total === 0 ? 'equal' : describeCounts(counts)}\n`;
  if (counts.total === 0) return head;
  const hints = describeHints(hintsFor(diff), asFlags);
  return `${head}\n${changesBlock(abridged, hints, names, LARGEST_MARKDOWN - utf8Length(head) - 1)}`;
}

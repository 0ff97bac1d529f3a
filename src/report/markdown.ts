// The Markdown report, for a pull request or a job summary. All text from a document or a file name goes in code spans
// or blocks, where it cannot turn into markup, a link or a mention.
import { utf8Length } from '#platform';
import { describeCounts } from '../diff/changes/wording';
import { lastWhere } from '../util/collections';
import { printable } from '../util/text';
import { abridge, firstRows, remainderOf, type Abridged } from '../view/abridge';
import { countsOf } from '../view/rows';
import { hintsFor, type Hinted } from './hints/hints';
import { asFlags, describeHints } from './hints/spelling';
import { NO_COLORS, type Layout, type Presentation } from './palette';
import { describeHunk, inReadingOrder, numbersOf, numberWidth, paint, printedParts, seeAll } from './text';

/**
 * The size limit in bytes. GitHub allows 65,536 characters in a comment, and the rest is left for a workflow's own
 * text.
 */
export const LARGEST_MARKDOWN = 60_000;
const ROOM = { hunks: 1000, rows: 3000, run: 100 };

/** A fence longer than any run of backticks in the text, so that the text cannot end the code early. */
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
  rows(rows) {
    const width = numberWidth(rows);
    return inReadingOrder(rows).map((row) =>
      `${row.sign === '~' ? '!' : row.sign}${numbersOf(row, width)}  ${paint(row.sign, printedParts(row, NO_COLORS), NO_COLORS)}`.trimEnd(),
    );
  },
  wrap: (text) => [text],
};

/** A code block of up to `room` bytes: as many changes as fit, a note on what is left out, and the hints. */
export function changesBlock(abridged: Abridged, hints: string, names: Presentation['names'], room: number): string {
  const block = (rows: number): string => {
    const shown = firstRows(abridged, rows);
    const texts = shown.hunks.map((hunk) => describeHunk(hunk, { palette: NO_COLORS, layout: SIGN_FIRST }));
    return codeBlock(`${(texts.join('') + '\n' + remainderOf(shown, seeAll(names)) + hints).trimEnd()}\n`);
  };
  const allRows = abridged.hunks.reduce((sum, { rows }) => sum + rows.length, 0);
  const fitting = lastWhere(allRows + 1, (rows) => utf8Length(block(rows)) <= room);
  return block(Math.max(0, fitting));
}

export function formatMarkdown(diff: Hinted, { names, context }: Presentation): string {
  const abridged = abridge(diff, context, ROOM);
  const counts = countsOf(diff);
  const head = `${names.map(codeSpan).join(' → ')}: ${counts.total === 0 ? 'equal' : describeCounts(counts)}\n`;
  if (counts.total === 0) return head;
  const hints = describeHints(hintsFor(diff), asFlags);
  return `${head}\n${changesBlock(abridged, hints, names, LARGEST_MARKDOWN - utf8Length(head) - 1)}`;
}

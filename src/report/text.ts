// Paints the view as text.
import { describeCounts } from '../diff/changes/wording';
import { printable } from '../util/text';
import { remainderOf, type Abridged } from '../view/abridge';
import { hunksOf } from '../view/hunks';
import { countsOf, textOfRow, type Hunk, type Part, type Row, type Sign } from '../view/rows';
import { hintsFor, type Hinted } from './hints/hints';
import { asFlags, describeHints, shellWord } from './hints/spelling';
import type { Layout, Look, Palette, Presentation } from './palette';

const BRACKETS = { '-': ['[-', '-]'], '+': ['{+', '+}'] };
/** In a run with more rows or wider rows than this, each new line is easier to compare right under its old one. */
const [MOST_ROWS_AS_A_WHOLE, WIDEST_ROW] = [10, 120];

/** The parts of a row as they are printed. Without colour, marks get brackets where they are hard to find. */
export const printedParts = ({ parts, isSubtle }: Row, { mark }: Palette): readonly Part[] =>
  mark
    ? parts
    : parts.map((part) => (part.mark && isSubtle ? { ...part, text: BRACKETS[part.mark].join(part.text) } : part));

/** Joins some parts of a row, and colours them according to the row's sign. */
export function paint(sign: Sign, parts: readonly Part[], palette: Palette): string {
  const { red, green, magenta, dim, mark: highlight = (text: string): string => text } = palette;
  const colours: Partial<Record<Sign, (text: string) => string>> = { '-': red, '+': green, '>': magenta, '⋮': dim };
  const inRow = ({ text, mark }: Part): string =>
    !mark ? text : sign === '~' ? colours[mark]!(highlight(text)) : highlight(text);
  const text = parts.map(inRow).join('');
  return colours[sign]?.(text) ?? text;
}

/** How wide the columns of line numbers are: 0 if the rows have none. */
export function numberWidth(rows: readonly Row[]): number {
  const highest = rows.reduce((most, row) => Math.max(most, row.old ?? 0, row.new ?? 0), 0);
  return highest && Math.max(4, String(highest).length + 1);
}

export const numbersOf = (row: Row, width: number): string =>
  `${row.old ?? ''}`.padStart(width) + `${row.new ?? ''}`.padStart(width);

/**
 * Reorders each run of changed rows so that all the old lines come first, and then all the new ones. The exception is a
 * big run that is mostly pairs of an old line and a new one, where the pairs stay together.
 */
export function inReadingOrder(rows: readonly Row[]): Row[] {
  const ordered = [...rows];
  for (const { index, 0: signs } of rows
    .map(({ sign }) => sign)
    .join('')
    .matchAll(/[-+]{3,}/g)) {
    const run = rows.slice(index, index + signs.length);
    const [removed, added] = ['-', '+'].map((sign) => run.filter((row) => row.sign === sign));
    const isShuffled = removed.some((row, at) => at > 0 && row.old! < removed[at - 1].old!);
    const isBig = run.length > MOST_ROWS_AS_A_WHOLE || run.some((row) => textOfRow(row).trim().length > WIDEST_ROW);
    const pairs = signs.split('-+').length - 1;
    if (isBig && !isShuffled && pairs > 1 && 4 * pairs >= run.length) continue;
    [...removed.sort((p, q) => p.old! - q.old! || 0), ...added].forEach((row, at) => (ordered[index + at] = row));
  }
  return ordered;
}

/** Removed lines above added ones. Long lines are left for the terminal to wrap. */
const ONE_COLUMN: Layout = {
  rows(rows, palette) {
    const width = numberWidth(rows);
    return inReadingOrder(rows).map((row) => {
      const parts = printedParts(row, palette);
      const sign = { text: parts.some(({ text }) => text) ? `${row.sign} ` : row.sign.trim() };
      return `${palette.dim(numbersOf(row, width))}  ${paint(row.sign, [sign, ...parts], palette)}`.replace(
        / +$/,
        sign.text ? '$&' : '',
      );
    });
  },
  wrap: (text) => [text],
};

export function describeHunk({ place, remark, part, rows }: Hunk, { palette, layout = ONE_COLUMN }: Look): string {
  const heading = `@@ ${part === undefined ? '' : `${printable(part)}  `}${place}${remark && `  ${remark}`}`;
  return `${[...layout.wrap(heading).map((line) => palette.cyan(line)), ...layout.rows(rows, palette)].join('\n')}\n`;
}

export const describeNames = ({ palette, names }: Presentation): string =>
  `${palette.bold(`--- ${printable(names[0])}`)}\n${palette.bold(`+++ ${printable(names[1])}`)}\n`;

/** How to see all of a report that was shortened. */
export const seeAll = (names: readonly string[]): string =>
  printable(`To see all of it, run xmldiff ${names.map(shellWord).join(' ')} with the same options.`);

export const describeAbridged = (abridged: Abridged, look: Look, wayOut: string): string =>
  `${abridged.hunks.map((hunk) => describeHunk(hunk, look)).join('')}\n${remainderOf(abridged, wayOut)}`;

/** The report for a person, in parts. It leaves out no change. Equal documents give none. */
export function* formatText(subject: Hinted, presentation: Presentation): Generator<string> {
  let names = describeNames(presentation);
  for (const hunk of hunksOf(subject, presentation.context)) {
    yield names + describeHunk(hunk, presentation);
    names = '';
  }
  const counts = countsOf(subject);
  if (counts.total > 0) yield `\n${describeCounts(counts)}\n${describeHints(hintsFor(subject), asFlags)}`;
}

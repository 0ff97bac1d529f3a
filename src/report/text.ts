import { printable } from '../util/text';
import { remainderOf, type Abridged } from './entries/abridge';
import { CONTEXT, entriesOf } from './entries/entries';
import { describeCounts, type Entry } from './entries/entry';
import { countsOf, type Subject } from './entries/findings';
import { hintsFor } from './hints/hints';
import { asFlags, describeHints, shellWord } from './hints/spelling';
import type { Layout, Palette, Presentation } from './palette';
import type { Row } from './values/rows';

const BRACKETS = { '-': ['[-', '-]'], '+': ['{+', '+}'] };

/** A row's parts, with the marked ones in colour, or else in brackets. */
export const markedText = ({ sign, parts }: Row, { mark }: Palette): string =>
  parts
    .map((part, at) => (at % 2 === 0 || part === '' ? part : (mark?.(part) ?? BRACKETS[sign as '-' | '+'].join(part))))
    .join('');

export const paintRow = (sign: Row['sign'], text: string, palette: Palette): string =>
  sign === ' ' ? text : { '-': palette.red, '+': palette.green, '@': palette.cyan }[sign](text);

/** Removed lines above added ones. Lines are left for the terminal to wrap. */
const ONE_COLUMN: Layout = {
  rows: (rows, indent, palette) =>
    rows.map((row) => paintRow(row.sign, `${indent}${row.sign} ${markedText(row, palette)}`, palette)),
  wrap: (text) => [text],
};

export function describeEntry(entry: Entry, presentation: Presentation, indent = ''): string {
  const { palette, names, layout = ONE_COLUMN } = presentation;
  // A heading has named the files for the entries under it.
  const places = entry.lines.flatMap((line, side) =>
    !line ? [] : indent || entry.part !== undefined ? line : `${printable(names[side])}:${line}`,
  );
  const start = entry.part === undefined ? indent && 'line ' : printable(entry.part) + (places.length > 0 ? ':' : '');
  const where = start + places.join(' → ');
  const title = indent + entry.title;
  const fits = layout.wrap(`${title}  ${where}`).length === 1;
  const inner = `${indent}  `;
  const lines = [
    fits
      ? `${palette.bold(title)}  ${palette.dim(where)}`
      : [
          layout.wrap(title).map((line) => palette.bold(line)),
          layout.wrap(inner + where).map((line) => palette.dim(line)),
        ].flat(),
    layout.rows(entry.rows, inner, palette),
    entry.notes.flatMap((note) => layout.wrap(inner + note)),
  ];
  const members = entry.members?.map((member) => describeEntry(member, presentation, inner)) ?? [];
  return `${lines.flat().join('\n')}\n${members.join('')}`;
}

/** How to see all of a report that was shortened. */
export const seeAll = (names: readonly string[]): string =>
  printable(`To see all of it, run xmldiff ${names.map(shellWord).join(' ')} with the same options.`);

export const describeAbridged = (abridged: Abridged, presentation: Presentation, wayOut: string): string =>
  abridged.entries.map((entry) => `${describeEntry(entry, presentation)}\n`).join('') + remainderOf(abridged, wayOut);

/** The report for a person, in parts. It leaves out no change. Equal documents give none. */
export function* formatText(subject: Subject, presentation: Presentation): Generator<string> {
  for (const entry of entriesOf(subject, presentation.context ?? CONTEXT))
    yield `${describeEntry(entry, presentation)}\n`;
  const counts = countsOf(subject);
  if (counts.total > 0) yield `${describeCounts(counts)}\n${describeHints(hintsFor(subject), asFlags)}`;
}

// Shortens a view for places with little room: a failed test, a log of many files, a pull request.
import { grouped, plural, shorten } from '../util/text';
import { hunksOf } from './hunks';
import { countsOf, remarkRow, textOfRow, type Hunk, type Row, type Subject } from './rows';

const LONGEST_ROW = 500;

export interface Abridged {
  readonly hunks: readonly Hunk[];
  /** How many changes the hunks leave out. */
  readonly more: number;
  /** Whether anything is left out, either inside a hunk or after the last one. */
  readonly isCut: boolean;
}

export interface Room {
  readonly hunks: number;
  /** `rows` limits the total number of rows, and `run` the number of consecutive rows with the same sign. */
  readonly rows: number;
  readonly run: number;
}

function cutRow(row: Row): Row {
  const length = textOfRow(row).length;
  if (length <= LONGEST_ROW) return row;
  const parts = [];
  for (let at = 0, room = LONGEST_ROW; room > 0; room -= row.parts[at++].text.length) {
    const part = row.parts[at];
    parts.push(part.text.length > room ? { ...part, text: shorten(part.text, room + 1).slice(0, -1) } : part);
  }
  return { ...row, parts: [...parts, { text: `… ${plural(length - LONGEST_ROW, 'more character')}` }] };
}

/** Shortens each run of rows with the same sign separately, so that many removed lines cannot hide the added ones. */
function cutRuns(rows: readonly Row[], longest: number): Row[] {
  const kept: Row[] = [];
  for (let from = 0, to = 1; from < rows.length; from = to++) {
    while (to < rows.length && rows[to].sign === rows[from].sign && !rows[to].changes) to++;
    kept.push(...rows.slice(from, Math.min(to, from + longest)).map(cutRow));
    if (to - from > longest) kept.push(remarkRow(plural(to - from - longest, 'more line')));
  }
  return kept;
}

export function abridge(subject: Subject, context: number | undefined, room: Room): Abridged {
  const hunks: Hunk[] = [];
  let [shown, rowsLeft, isCut] = [0, room.rows, false];
  for (const hunk of hunksOf(subject, context)) {
    const all = cutRuns(hunk.rows, room.run);
    // A hunk is cut only where the next change starts.
    const end = all.findIndex((row, at) => at >= rowsLeft && row.changes);
    const rows = end < 0 ? all : all.slice(0, end);
    const count = hunk.count - all.slice(rows.length).reduce((sum, row) => sum + (row.changes?.length ?? 0), 0);
    isCut ||= all.some((row, at) => row !== hunk.rows[at]);
    // Drop the change objects, which would only make the result slower to send to another thread.
    hunks.push({ ...hunk, rows: rows.map((row) => ({ ...row, changes: undefined })), count });
    shown += count;
    if ((rowsLeft -= rows.length) <= 0 || hunks.length === room.hunks) break;
  }
  const more = countsOf(subject).total - shown;
  return { hunks, more, isCut: isCut || more > 0 };
}

/** The last line of a shortened report, or '' if nothing was cut. `wayOut` tells the user how to see all of it. */
export const remainderOf = ({ more, isCut }: Omit<Abridged, 'hunks'>, wayOut: string): string =>
  isCut ? `${more > 0 ? `… and ${grouped(more)} more. ` : ''}${wayOut}\n` : '';

// Shortens a view for places with little room: a failed test, a log of many files, a pull request.
import { grouped, plural, shorten } from '../util/text';
import { hunksOf } from './hunks';
import { countsOf, remarkRow, textOfRow, type Hunk, type Row, type Subject } from './rows';

const LONGEST_ROW = 500;

interface AbridgedHunk extends Hunk {
  /** For each row, how many changes start there. The changes themselves would be slow to send to another thread. */
  readonly starts: readonly number[];
}

export interface Abridged {
  readonly hunks: readonly AbridgedHunk[];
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

/** Keeps about `limit` rows. A hunk is cut only where a change starts, so the last change that is kept stays whole. */
export function firstRows(abridged: Abridged, limit: number): Abridged {
  const hunks: AbridgedHunk[] = [];
  let { more } = abridged;
  for (const hunk of abridged.hunks) {
    const first = hunk.starts.findIndex((count) => count > 0);
    const next = hunk.starts.findIndex((count, at) => count > 0 && at >= limit && at > first);
    const end = next < 0 ? hunk.rows.length : next;
    const dropped = limit <= 0 ? hunk.count : hunk.starts.slice(end).reduce((sum, count) => sum + count, 0);
    const [rows, starts] = [hunk.rows.slice(0, end), hunk.starts.slice(0, end)];
    if (limit > 0) hunks.push({ ...hunk, rows, starts, count: hunk.count - dropped });
    more += dropped;
    limit -= end;
  }
  return { hunks, more, isCut: abridged.isCut || more > 0 };
}

export function abridge(subject: Subject, context: number | undefined, room: Room): Abridged {
  const hunks: AbridgedHunk[] = [];
  let [more, rowsLeft, isCut] = [countsOf(subject).total, room.rows, false];
  for (const hunk of hunksOf(subject, context)) {
    const rows = cutRuns(hunk.rows, room.run);
    isCut ||= rows.some((row, at) => row !== hunk.rows[at]);
    const starts = rows.map((row) => row.changes?.length ?? 0);
    hunks.push({ ...hunk, rows: rows.map((row) => ({ ...row, changes: undefined })), starts });
    more -= hunk.count;
    if ((rowsLeft -= rows.length) <= 0 || hunks.length === room.hunks) break;
  }
  return firstRows({ hunks, more, isCut }, room.rows);
}

/** The last line of a shortened report, or '' if nothing was cut. `wayOut` tells the user how to see all of it. */
export const remainderOf = ({ more, isCut }: Omit<Abridged, 'hunks'>, wayOut: string): string =>
  isCut ? `${more > 0 ? `… and ${grouped(more)} more. ` : ''}${wayOut}\n` : '';

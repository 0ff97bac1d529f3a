// The start of a report, for where there is little room: a failed test, a log of many files, a pull request.
import { grouped, plural, shorten } from '../../util/text';
import type { Row } from '../values/rows';
import { entriesOf } from './entries';
import type { Entry } from './entry';
import { countsOf, type Subject } from './findings';

const LONGEST_ROW = 500;
const MOST_NOTES = 13;

/** It keeps only the first of its changes, and their number. */
interface CutEntry extends Entry {
  readonly count: number;
}

export interface Abridged {
  readonly entries: readonly CutEntry[];
  /** How many changes are in no entry. */
  readonly more: number;
  /** Whether anything is left out, of an entry or after them. */
  readonly isCut: boolean;
}

/** An entry with at most so many rows. It says what it leaves out, and then tells `onCut`. */
function cutEntry(entry: Entry, mostRows: number, onCut: () => void): CutEntry {
  const leftOut = (count: number, noun: string): string[] => {
    if (count > 0) onCut();
    return count > 0 ? [`… ${plural(count, `more ${noun}`)}`] : [];
  };
  const cutRow = ({ sign, parts }: Row): Row => {
    const [kept, length] = [[] as string[], parts.reduce((sum, part) => sum + part.length, 0)];
    let room = LONGEST_ROW;
    for (const part of parts) {
      if (room > 0) kept.push(part.length > room ? shorten(part, room + 1).slice(0, -1) : part);
      room -= part.length;
    }
    // The remark goes at an even index, where it is not marked.
    if (kept.length % 2 === 0) kept.push('');
    kept[kept.length - 1] += leftOut(length - LONGEST_ROW, 'character').join('');
    return { sign, parts: kept };
  };
  const { rows, notes, members } = entry;
  // Each sign gets its share, so that many removed lines cannot hide the added ones.
  const seen = { '-': 0, '+': 0, ' ': 0, '@': 0 };
  const hasBoth = rows.some(({ sign }) => sign === '-') && rows.some(({ sign }) => sign === '+');
  const share = hasBoth && rows.length > mostRows ? mostRows / 2 : mostRows;
  const kept = rows.filter(({ sign }) => seen[sign]++ < share).slice(0, mostRows);
  return {
    ...entry,
    changes: entry.changes.slice(0, 1),
    count: entry.changes.length,
    rows: kept.map(cutRow),
    notes: [
      ...leftOut(rows.length - kept.length, 'line'),
      ...notes.slice(0, MOST_NOTES),
      ...leftOut(notes.length - MOST_NOTES, 'line'),
    ],
    members: members?.map((member) => cutEntry(member, mostRows, onCut)),
  };
}

/** About the first `mostEntries` entries, with `mostRows` rows of each. */
export function abridge(subject: Subject, context: number, mostEntries: number, mostRows: number): Abridged {
  const entries = [];
  let [shown, room, isCut] = [0, mostEntries, false];
  for (const entry of entriesOf(subject, context, mostEntries)) {
    entries.push(cutEntry(entry, mostRows, () => (isCut = true)));
    shown += entry.changes.length;
    if ((room -= entry.members?.length ?? 1) <= 0) break;
  }
  const more = countsOf(subject).total - shown;
  return { entries, more, isCut: isCut || more > 0 };
}

/** What a shortened report ends with. `wayOut` tells how to see all of it. */
export const remainderOf = ({ more, isCut }: Omit<Abridged, 'entries'>, wayOut: string): string =>
  isCut ? `${more > 0 ? `… and ${grouped(more)} more. ` : ''}${wayOut}\n` : '';

// The view of a diff is a list of hunks, and each hunk is a list of rows. It is plain data, which every report paints.
import type { Change } from '../diff/changes/change';
import { Counts } from '../diff/changes/counts';
import type { Diff } from '../diff/diff';

/** A stretch of a row. Its text is safe to print. */
export interface Part {
  readonly text: string;
  /** Set on exactly what differs: `-` for what only the first file has, `+` for what only the second has. */
  readonly mark?: '-' | '+';
}

/**
 * - A space is a line that holds no difference that counts, as the second file has it.
 * - `-` is a line of the first file, and `+` one of the second, that holds such a difference.
 * - `~` is a line of re-wrapped text as the second file has it, with the removed words put back and marked.
 * - `>` is a line that has moved here, and `<` one that has moved away.
 * - `⋮` is not a line of either file. It stands for lines that are left out, or holds a remark.
 */
export type Sign = ' ' | '-' | '+' | '~' | '>' | '<' | '⋮';

export interface Row {
  readonly sign: Sign;
  /** The numbers of the line in the first file and in the second. */
  readonly old?: number;
  readonly new?: number;
  /** A `-` or `+` row without marks differs as a whole. */
  readonly parts: readonly Part[];
  /** Whether a reader would miss the marked parts without colour, so that they need brackets. */
  readonly isSubtle?: boolean;
  /** The changes that are shown from this row on. */
  readonly changes?: readonly Change[];
  /** For a line that has moved, its number in the other file. */
  readonly movedTo?: number;
  /**
   * If an unchanged line is written differently in the first file, the row for that version. Side by side, both show.
   */
  readonly twin?: Row;
  /** Where the line starts in the file that it is taken from, in bytes. */
  readonly offset?: number;
}

export interface Hunk {
  /** A short XPath that selects the place. In a package it may be what a reader calls the place, such as `Sales!B3`. */
  readonly place: string;
  /** What the rows alone would not tell, such as `wrapped 2 elements`. It is safe to print, as the place is. */
  readonly remark: string;
  /** In a package, the part that the place is in. */
  readonly part?: string;
  readonly rows: readonly Row[];
  /** The hunk's first change, and the number of its changes. */
  readonly first: Change;
  readonly count: number;
}

/** Changes without their documents, as in a package or a copy of a diff. */
export interface Listed {
  readonly changes: readonly Change[];
  readonly matching?: undefined;
  /** For a package, the diff of each part whose changes all come from an XML diff. */
  readonly parts?: ReadonlyMap<string, Diff>;
}

export type Subject = Diff | Listed;

export const remarkRow = (text: string): Row => ({ sign: '⋮', parts: [{ text }] });

export const textOfRow = ({ parts }: Row): string => parts.map(({ text }) => text).join('');

export const countsOf = (subject: Subject): Counts => (subject.matching ? subject.counts : new Counts(subject.changes));

/** Arranges rows in two columns. Removed lines face the added ones after them, and a shared line is on both sides. */
export function facingRows(rows: readonly Row[]): [left: Row | undefined, right: Row | undefined][] {
  const pairs: [Row | undefined, Row | undefined][] = [];
  for (let at = 0; at < rows.length;) {
    const run = (sign: Sign): Row[] => {
      const from = at;
      while (rows[at]?.sign === sign) at++;
      return rows.slice(from, at);
    };
    const [removed, added] = [run('-'), run('+')];
    for (let row = 0; row < removed.length || row < added.length; row++) pairs.push([removed[row], added[row]]);
    if (removed.length + added.length > 0) continue;
    const row = rows[at++];
    const isInBoth = row.sign === ' ' && (row.old !== undefined || row.new === undefined);
    pairs.push(row.sign === '<' ? [row, undefined] : [isInBoth ? (row.twin ?? row) : undefined, row]);
  }
  return pairs;
}

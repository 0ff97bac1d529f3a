// A sheet of Office Open XML or OpenDocument, with each string, style and shared formula looked up.
import { hashString, mix } from '../../kernel/hash';
import type { NamedTree } from '../documents/names';
import type { Formula, ReferenceSyntax } from './references';

export interface Cell {
  readonly node: number;
  /** From 1. */
  readonly column: number;
  /** Such as `text`, `number` or `boolean`; '' for a cell without a value. */
  readonly type: string;
  /** The cell's value. For a formula, this is its last result. */
  readonly value: string;
  readonly formula: Formula | undefined;
  readonly format: string;
  /** All else that the cell holds, such as the runs of rich text. */
  readonly details: string;
  /** The value as it is displayed, if the file stores that too. */
  readonly shown?: string;
}

export interface Row {
  readonly node: number;
  /** From 1. */
  readonly number: number;
  /** Its height, its style, and whether it is hidden. */
  readonly format: string;
  /** From left to right. */
  readonly cells: readonly Cell[];
}

export interface Sheet {
  readonly name: string;
  readonly part: string;
  readonly named: NamedTree;
  readonly syntax: ReferenceSyntax;
  /** From top to bottom. Rows that the file leaves out are not here either. */
  readonly rows: readonly Row[];
  /** The elements that `rows` describes completely, and that the XML comparison can therefore leave out. */
  readonly rowHolders: readonly number[];
  /** What a cell shows, if that is known and says more than its value. */
  shownIn(cell: Cell): string | undefined;
}

export const hasContent = ({ type, value, formula, details }: Cell): boolean =>
  Boolean(type || value || formula || details);

/** Only this many characters of a value are hashed, since a million cells can share one long string. */
const HASHED = 200;

/** Hashes a row's values and their columns. The row's number and the text of its formulas are left out. */
export function hashOfRow({ cells }: Row): number {
  let hash = 0;
  for (const { column, value, formula } of cells)
    if (value || formula)
      hash = mix(mix(hash, column), hashString(value.length > HASHED ? value.slice(0, HASHED) : value));
  return hash;
}

/** Calls back for each column in which either row has a cell. */
export function eachColumn(a: Row, b: Row, visit: (x: Cell | undefined, y: Cell | undefined) => void): void {
  for (let i = 0, j = 0; i < a.cells.length || j < b.cells.length;) {
    const order = (a.cells[i]?.column ?? Infinity) - (b.cells[j]?.column ?? Infinity);
    visit(order <= 0 ? a.cells[i++] : undefined, order >= 0 ? b.cells[j++] : undefined);
  }
}

// The references to cells in formulas: `Sales!$B$2:C9` in Office Open XML, `[$Sales.$B$2:.C9]` in OpenDocument.
export const LAST_ROW = 1_048_576;
export const LAST_COLUMN = 16_384;

export type ReferenceSyntax = 'ooxml' | 'odf';

/**
 * A formula. Several cells can share one that only the first of them stores. `down` and `right` then give this cell's
 * distance from that one, and are otherwise 0.
 */
export interface Formula {
  readonly text: string;
  readonly down: number;
  readonly right: number;
}

export const columnName = (column: number): string =>
  column > 0 ? columnName(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26)) : '';

const columnNumber = (name: string): number =>
  [...name].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);

const QUOTED = "'(?:[^']|'')*'";
const STRING = '"(?:[^"]|"")*"';
// Beyond ASCII, every character can be part of a name.
const NAME = '[\\w.\\\\?\\x80-\\uffff]';
const COLUMN = '\\$?[A-Z]{1,3}';
const ROW = '\\$?\\d{1,7}';
const AREA = `${COLUMN}${ROW}(?::${COLUMN}${ROW})?|${COLUMN}:${COLUMN}|${ROW}:${ROW}`;
/** A column of a table, such as `[Q1]`, in which an apostrophe escapes the next character. */
const TABLE_COLUMN = "\\[(?:[^\\[\\]']|'.)*\\]";
const ODF_SHEET = `${QUOTED}|[^\\s.:\\[\\]'"$(),;]+`;

/** Each pattern captures a reference's sheet and area. It also matches strings and names, so that those are skipped. */
const TOKENS: Record<ReferenceSyntax, RegExp> = {
  ooxml: new RegExp(
    `(?:(${QUOTED}|${NAME}+)!)?(${AREA})(?!${NAME}|[(\\[!])|${STRING}|${QUOTED}|${TABLE_COLUMN}|${NAME}+`,
    'g',
  ),
  odf: new RegExp(
    `\\$?(${ODF_SHEET})?(\\.${COLUMN}${ROW}(?::\\$?\\1?\\.${COLUMN}${ROW})?)(?![\\w(])|${STRING}|${ODF_SHEET}`,
    'g',
  ),
};

function mapAreas(text: string, syntax: ReferenceSyntax, map: (area: string, sheet?: string) => string): string {
  return text.replace(TOKENS[syntax], (token, sheet?: string, area?: string) => {
    if (area === undefined) return token;
    const name = sheet?.startsWith("'") ? sheet.slice(1, -1).replaceAll("''", "'") : sheet;
    return token.slice(0, -area.length) + map(area, name);
  });
}

/** A shared formula's text for the cell that uses it. References without `$` shift, and wrap at the sheet's edges. */
export function textOfFormula({ text, down, right }: Formula): string {
  if (down === 0 && right === 0) return text;
  const moved = (from: number, by: number, last: number): number => ((from - 1 + by + last) % last) + 1;
  return mapAreas(text, 'ooxml', (area) => {
    // `XYZ1` is a name, as there is no such column.
    if (area.match(/[A-Z]+/g)?.some((letters) => columnNumber(letters) > LAST_COLUMN)) return area;
    return area.replace(/\$?(?:[A-Z]+|\d+)/g, (step) => {
      if (step.startsWith('$')) return step;
      return /\d/.test(step)
        ? String(moved(Number(step), down, LAST_ROW))
        : columnName(moved(columnNumber(step), right, LAST_COLUMN));
    });
  });
}

/**
 * Returns a row's new number. `isEnd` says that the row ends a range. `sheet` defaults to the sheet that holds the
 * reference.
 */
export type RowMover = (row: number, isEnd: boolean, sheet?: string) => number;

/** How the rows of a workbook have moved. */
export interface RowMoves {
  readonly move: RowMover;
  /** Whether rows `first` to `last` are the same rows in both workbooks, not counting added and removed ones. */
  holdsSameRows(first: number, last: number, sheet?: string): boolean;
}

const ROW_IN_AREA = /\d+(?=:|$)/g;

/** Rewrites a formula or a list of areas as a spreadsheet program does when rows are inserted or deleted. */
export const withRowsMoved = (text: string, syntax: ReferenceSyntax, move: RowMover): string =>
  mapAreas(text, syntax, (area, sheet) =>
    area.replace(ROW_IN_AREA, (row, at: number) => String(move(Number(row), area.lastIndexOf(':', at) >= 0, sheet))),
  );

/**
 * Checks a formula or a list of areas whose text is the same in both workbooks. If it now refers to other rows, returns
 * the text with a remark, for a report to show as the old value. Otherwise returns undefined. For example, after a row
 * is inserted above row 3, `A3` refers to another row, but `A1:A1000` does not unless the sheet is that long. With
 * `fixedOnly`, only references with an absolute row, such as `A$3`, are checked.
 */
export function leftBehind(
  text: string,
  syntax: ReferenceSyntax,
  moves: RowMoves,
  fixedOnly = false,
): string | undefined {
  let isLeft = false;
  mapAreas(text, syntax, (area, sheet) => {
    const rows = fixedOnly && !/\$\d/.test(area) ? undefined : area.match(ROW_IN_AREA)?.map(Number);
    if (rows && !moves.holdsSameRows(Math.min(...rows), Math.max(...rows), sheet)) isLeft = true;
    return area;
  });
  if (!isLeft) return undefined;
  const moved = withRowsMoved(text, syntax, moves.move);
  return `${text} (${moved === text ? 'before its rows were removed' : `with its rows moved: ${moved}`})`;
}

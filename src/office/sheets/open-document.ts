// Reads the sheets of an OpenDocument spreadsheet (OpenDocument 1.3 part 3, 9.1). The format stores no addresses: each
// row or cell follows the one before it, and may have a repeat count.
import { Kind } from '../../xml/tree';
import { describe, inWords, type Reading } from '../documents/describe';
import { nameSet, type NamedTree } from '../documents/names';
import { shortestNumber } from './numbers';
import type { Cell, Row, Sheet } from './sheet';

const ROW_GROUPS = nameSet('table:table-header-rows table:table-rows table:table-row-group');
const VALUES = nameSet('office:value office:date-value office:time-value office:boolean-value office:string-value');
/** The attributes that are read separately, and so are left out when the rest of a cell or a row is described. */
const READ = nameSet(`table:style-name table:formula office:value-type
  table:number-columns-repeated table:number-rows-repeated`);

/**
 * A row or cell that repeats more often than this is not expanded. It stays one item, with its extent noted in its
 * format. Sheets often end in a million formatted rows.
 */
const LONGEST_UNFOLDED = 256;
/** The budget for expanding repetitions: `FREE_CELLS` cells, plus `CELLS_FOR_A_NODE` for each node of the part. */
const FREE_CELLS = 1e6;
const CELLS_FOR_A_NODE = 10;

/** A row and its repeat count. */
interface Run {
  readonly row: Row;
  count: number;
}

function isSameRow(a: Row, b: Row): boolean {
  const contentOf = ({ format, cells }: Row): string =>
    JSON.stringify([format, cells.map((cell) => ({ ...cell, node: 0 }))]);
  return contentOf(a) === contentOf(b);
}

class TableReader {
  private room: number;

  constructor(
    private readonly named: NamedTree,
    private readonly read: Reading,
  ) {
    this.room = FREE_CELLS + CELLS_FOR_A_NODE * named.tree.size;
  }

  private repeats(node: number, attribute: string): number {
    const { named } = this;
    const count = Number(named.value(node, attribute) ?? 1);
    if (Number.isSafeInteger(count) && count > 0) return count;
    throw named.tree.error('malformed', node, `${attribute} is no count`, 'Correct the program that wrote it.');
  }

  private unfolds(count: number, cells: number): boolean {
    return count === 1 || (count <= LONGEST_UNFOLDED && (this.room -= count * cells) >= 0);
  }

  private styleOf(node: number): string {
    const style = this.named.attribute(node, 'table:style-name');
    return style ? (this.read(style) ?? this.named.tree.value(style)) : '';
  }

  /**
   * Describes an element, leaving out the attributes in `READ` and any attribute or child for which `isRead` is true.
   */
  private restOf(element: number, isRead: (node: number) => boolean): string {
    const { named } = this;
    const { tree } = named;
    const isTaken = (node: number): boolean => READ.has(named.name(node)) || isRead(node);
    const own = [...tree.attributes(element), ...named.elements(element)];
    if (own.every(isTaken)) return '';
    return describe(named, element, (node) =>
      tree.parent(node) === element && isTaken(node) ? null : this.read(node),
    );
  }

  private cell(node: number, column: number): Cell {
    const { named } = this;
    const { tree } = named;
    const paragraphs = named.elements(node, 'text:p');
    const isPlain = paragraphs.every(
      (each) =>
        tree.firstChild(each) === each + 1 &&
        named.elements(each).length === 0 &&
        !tree.stringValue(each).includes('\n'),
    );
    const text = paragraphs.map((each) => tree.stringValue(each)).join('\n');
    const stored = tree.attributes(node).find((each) => VALUES.has(named.name(each)));
    const value = stored ? tree.value(stored) : text;
    const [type = '', formula] = [named.value(node, 'office:value-type'), named.value(node, 'table:formula')];
    const isRead = (each: number): boolean =>
      each === stored ||
      (isPlain && named.name(each) === 'text:p') ||
      (named.name(each) === 'calcext:value-type' && tree.kind(each) === Kind.Attribute && tree.value(each) === type);
    const covered = named.name(node) === 'table:table-cell' ? '' : named.tree.name(node).local;
    return {
      node,
      column,
      type: type === 'string' ? 'text' : type,
      value: named.name(stored ?? node) === 'office:value' ? shortestNumber(value) : value,
      shown: stored ? text : undefined,
      formula: formula === undefined ? undefined : { text: formula.replace(/^of:/, ''), down: 0, right: 0 },
      format: inWords(this.styleOf(node), covered),
      details: this.restOf(node, isRead),
    };
  }

  private cells(row: number): Cell[] {
    const cells: Cell[] = [];
    let column = 1;
    for (const node of this.named.elements(row)) {
      const [cell, count] = [this.cell(node, column), this.repeats(node, 'table:number-columns-repeated')];
      const isBlank = !(cell.type || cell.value || cell.formula || cell.format || cell.details);
      if (!isBlank && this.unfolds(count, 1))
        for (let at = 0; at < count; at++) cells.push({ ...cell, column: column + at });
      else if (!isBlank) cells.push({ ...cell, format: inWords(cell.format, `to-column=${column + count - 1}`) });
      column += count;
    }
    return cells;
  }

  /**
   * Expands repeated rows. A row that repeats too often stays one row, and its format says how far it reaches. That is
   * `repeated=500`, or `to-row=1048576` for the sheet's last row, since inserting a row above changes neither of those.
   */
  private unfolded(runs: readonly Run[]): Row[] {
    return runs.flatMap(({ row, count }, at) => {
      if (this.unfolds(count, row.cells.length + 1))
        return Array.from({ length: count }, (_, down) => ({ ...row, number: row.number + down }));
      const extent = at === runs.length - 1 ? `to-row=${row.number + count - 1}` : `repeated=${count}`;
      return { ...row, format: inWords(row.format, extent) };
    });
  }

  sheet(table: number, part: string): Sheet {
    const { named } = this;
    const { tree } = named;
    const [runs, rowHolders]: [Run[], number[]] = [[], []];
    // The row groups, such as header rows, that enclose the next row, innermost last. Each is named by its number.
    const groups: { end: number; name: string }[] = [];
    let [number, seen] = [1, 0];
    for (let node = tree.firstChild(table); node < tree.after(table);) {
      while (groups.length > 0 && node >= groups.at(-1)!.end) groups.pop();
      if (ROW_GROUPS.has(named.name(node))) {
        groups.push({ end: tree.after(node), name: `in-group=${++seen}` });
        node = tree.firstChild(node);
        continue;
      }
      if (named.name(node) === 'table:table-row') {
        const [cells, count] = [this.cells(node), this.repeats(node, 'table:number-rows-repeated')];
        const format = inWords(
          this.styleOf(node),
          this.restOf(node, (each) => tree.isElement(each)),
          groups.at(-1)?.name,
        );
        const last = runs.at(-1);
        // LibreOffice writes the sheet's last row separately, after a million equal ones. Count it as one more
        // repetition of them.
        if (last && last.count > LONGEST_UNFOLDED && isSameRow(last.row, { node, number, format, cells }))
          last.count += count;
        else runs.push({ row: { node, number, format, cells }, count });
        rowHolders.push(node);
        number += count;
      }
      node = tree.after(node);
    }
    const [name, rows] = [named.value(table, 'table:name') ?? '', this.unfolded(runs)];
    return { name, part, named, syntax: 'odf', rows, rowHolders, shownIn: ({ shown }) => shown };
  }
}

export function openDocumentSheets(named: NamedTree, part: string, read: Reading): Sheet[] {
  const reader = new TableReader(named, read);
  return named.select('office:body/office:spreadsheet/table:table').map((table) => reader.sheet(table, part));
}

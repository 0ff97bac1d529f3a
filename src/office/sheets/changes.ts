// Lists the changes between two aligned sheets: added and removed rows, and changes to a cell's content or format.
import type { Change, Place } from '../../diff/changes/change';
import { predicate } from '../../diff/changes/key-predicates';
import { Paths } from '../../diff/changes/paths';
import { LONGEST_MARKUP } from '../../diff/changes/places';
import { plural, shorten } from '../../util/text';
import { Tree } from '../../xml/tree';
import { inWords, NO_FORMAT } from '../documents/describe';
import { offsetOf, type Step } from './align';
import type { Judge, Spot } from './judge';
import { columnName, leftBehind, textOfFormula, withRowsMoved, type RowMoves } from './references';
import { eachColumn, hasContent, type Cell, type Row, type Sheet } from './sheet';

const addressOf = ({ row, cell }: Spot): string => `${columnName(cell!.column)}${row.number}`;

function resultOf(sheet: Sheet, cell: Cell): string {
  const { value, details } = cell;
  const shown = sheet.shownIn(cell) ?? value;
  return inWords(value, shown === value ? '' : `(${shown})`, details && `{${details}}`);
}

/** A cell's content for a report. A formula is followed by its result: `=B2*C2 → 7`. */
function contentOf(sheet: Sheet, cell: Cell): string {
  const [{ formula }, result] = [cell, resultOf(sheet, cell)];
  return formula ? inWords(textOfFormula(formula), result && `→ ${result}`) : result;
}

/** Paths that name a row or a cell by its address, where the file gives one: `row[@r='3']/c[@r='B3']`. */
const pathsByAddress = (tree: Tree): Paths =>
  new Paths(tree, (element) => {
    const address = tree.attributeValue(element, 'r');
    return address ? tree.name(element).qname + predicate('@r', address) : '';
  });

export class CellLister {
  private readonly changes: Change[] = [];
  private readonly paths: readonly Paths[];
  /** The sheet's name as a formula would write it, in quotes if needed. */
  private readonly sheetName: string;

  /**
   * `moves` says how the references in the first sheet should move. It is undefined if no row of the workbook moved.
   */
  constructor(
    private readonly sheets: readonly Sheet[],
    private readonly judge: Judge,
    private readonly moves?: RowMoves,
  ) {
    this.paths = sheets.map(({ named }) => pathsByAddress(named.tree));
    const { name } = sheets[1];
    this.sheetName = /^[\w.\x80-\uffff]+$/.test(name) ? name : `'${name.replaceAll("'", "''")}'`;
  }

  list(steps: readonly Step[]): Change[] {
    let offset = 0;
    // How many rows since the last pair are only in the first sheet, and how many are only in the second.
    let singles = [0, 0];
    for (const step of steps) {
      const { a, b } = step;
      if (a && b) {
        const shift = offsetOf(step)! - offset;
        if (shift !== 0) this.emptyRows(Number(shift > 0), Math.abs(shift) - singles[Number(shift > 0)], step);
        if (shift !== 0 || singles[0] + singles[1] > 0) [offset, singles] = [offset + shift, [0, 0]];
        this.rows(a, b);
      } else if (this.wholeRow(Number(!a), (a ?? b)!)) singles[Number(!a)]++;
    }
    return this.changes;
  }

  private place(side: number, { row, cell }: Spot, value: string): Place {
    const { tree } = this.sheets[side].named;
    const { node } = cell ?? row;
    return { path: this.paths[side].of(node), ...tree.source.position(tree.start(node)), value };
  }

  private single(side: number, label: string, spot: Spot, value: string): void {
    const place = this.place(side, spot, value);
    const node = 'element';
    this.changes.push(
      side ? { kind: 'add', node, label, after: place } : { kind: 'remove', node, label, before: place },
    );
  }

  private changed(label: string, spots: readonly Spot[], values: readonly string[]): void {
    const [before, after] = spots.map((spot, side) => this.place(side, spot, values[side]));
    this.changes.push({ kind: 'change', node: 'element', label, before, after });
  }

  /** Reports added or removed empty rows. Files leave them out, so they show only in the numbers of the rows below. */
  private emptyRows(side: number, count: number, { a, b }: Step): void {
    const row = (side ? b : a)!;
    if (count <= 0 || !this.judge.countsPlace(side, row)) return;
    this.single(side, `${plural(count, 'empty row')} above row ${row.number} of ${this.sheetName}`, { row }, '');
  }

  /**
   * Reports an added or removed row. A row without content is shown by its formats. Returns false if it has no format
   * that counts either, so that the caller treats it like a row that the file leaves out.
   */
  private wholeRow(side: number, row: Row): boolean {
    const { judge } = this;
    if (!judge.countsAlone(side, { row })) return true;
    const isEmpty = !row.cells.some(hasContent);
    let text = isEmpty && judge.counts('format', side, { row }) ? row.format : '';
    for (const cell of row.cells) {
      if (text.length > LONGEST_MARKUP) break;
      if (isEmpty ? !judge.counts('format', side, { row, cell }) : !hasContent(cell)) continue;
      const shown = isEmpty ? cell.format || NO_FORMAT : contentOf(this.sheets[side], cell);
      text += `${text && ' | '}${addressOf({ row, cell })}: ${shown}`;
    }
    const label = `${isEmpty ? 'the empty ' : ''}row ${row.number} of ${this.sheetName}`;
    if (text) this.single(side, label, { row }, shorten(text, LONGEST_MARKUP));
    return text !== '';
  }

  private formats(name: string, spots: readonly Spot[]): void {
    if (!this.judge.differs('format', spots[0], spots[1])) return;
    this.changed(
      `the format of ${name}`,
      spots,
      spots.map(({ row, cell }) => (cell ?? row).format || NO_FORMAT),
    );
  }

  private rows(a: Row, b: Row): void {
    if (a.format !== b.format) this.formats(`row ${b.number} of ${this.sheetName}`, [{ row: a }, { row: b }]);
    eachColumn(a, b, (x, y) => {
      if (!x || !y) return this.wholeCell(Number(!x), { row: x ? a : b, cell: x ?? y });
      if (this.moves && x.formula && y.formula) this.references({ row: a, cell: x }, { row: b, cell: y }, this.moves);
      const isSame = x.value === y.value && x.type === y.type && x.details === y.details && x.shown === y.shown;
      if (!isSame || x.format !== y.format || !this.sameFormula(x, y))
        this.cells({ row: a, cell: x }, { row: b, cell: y });
    });
  }

  private wholeCell(side: number, spot: Spot): void {
    if (!this.judge.countsAlone(side, spot)) return;
    const [cell, name] = [spot.cell!, `${this.sheetName}!${addressOf(spot)}`];
    if (hasContent(cell)) this.single(side, name, spot, contentOf(this.sheets[side], cell));
    else if (this.judge.counts('format', side, spot))
      this.single(side, `the format of ${name}`, spot, cell.format || NO_FORMAT);
  }

  /** Whether two formulas have the same text, or differ only in references that moved along with their rows. */
  private sameFormula({ formula: p }: Cell, { formula: q }: Cell): boolean {
    if (!p || !q) return p === q;
    if (p.text === q.text && p.down === q.down && p.right === q.right) return true;
    const [old, fresh] = [textOfFormula(p), textOfFormula(q)];
    return (
      old === fresh ||
      (this.moves !== undefined && withRowsMoved(old, this.sheets[0].syntax, this.moves.move) === fresh)
    );
  }

  /** Reports a formula whose text is unchanged, but which now refers to other rows because the rows have moved. */
  private references(a: Spot, b: Spot, moves: RowMoves): void {
    const [old, fresh] = [a, b].map(({ cell }) => textOfFormula(cell!.formula!));
    const shown = old === fresh ? leftBehind(old, this.sheets[0].syntax, moves) : undefined;
    if (shown && [a, b].every((spot, side) => this.judge.counts('f', side, spot)))
      this.changed(`the rows that ${this.sheetName}!${addressOf(b)} refers to`, [a, b], [shown, fresh]);
  }

  private cells(a: Spot, b: Spot): void {
    const [{ judge }, x, y] = [this, a.cell!, b.cell!];
    const name = `${this.sheetName}!${addressOf(b)}`;
    // The displayed text follows from the value and the format, so report it only if both of those are unchanged.
    const showsOtherwise = x.shown !== y.shown && x.value === y.value && x.format === y.format;
    const hasNewFormula = !this.sameFormula(x, y) && judge.differs('f', a, b);
    const differs =
      hasNewFormula ||
      (x.value !== y.value && judge.differs('v', a, b)) ||
      ((x.type !== y.type || showsOtherwise) && judge.countsType(a, b)) ||
      (x.details !== y.details && judge.differs('details', a, b));
    if (differs) {
      const isResult = !hasNewFormula && x.formula && y.formula;
      const texts = [x, y].map((cell, side) => (isResult ? resultOf : contentOf)(this.sheets[side], cell));
      const values =
        texts[0] !== texts[1] ? texts : [x, y].map(({ type }) => inWords(texts[0], `(${type || 'no value'})`));
      this.changed(isResult ? `the result of ${name}` : name, [a, b], values);
    }
    if (x.format !== y.format) this.formats(name, [a, b]);
  }
}

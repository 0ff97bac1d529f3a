// A workbook of Office Open XML: its sheets, and the parts that those draw on.
import type { Reading } from '../documents/describe';
import type { OfficeDocument } from '../documents/document';
import type { NamedTree } from '../documents/names';
import { dateOf } from './dates';
import type { Cell, Sheet } from './sheet';
import { readString } from './strings';
import { Styles } from './styles';
import { WorksheetReader } from './worksheet';

export class Workbook {
  readonly styles: Styles;
  readonly sheets: Sheet[] = [];
  /**
   * The parts that are not compared on their own: the shared strings, which are compared in the cells that use them,
   * and the calculation chain, which only records the order in which formulas were last calculated.
   */
  readonly spentParts = new Set<string>();
  /**
   * False if a sheet could not be read. That sheet may use any shared string or style, so none of those can be left
   * out, and the whole workbook is compared as XML.
   */
  isRead = true;

  constructor(
    document: OfficeDocument,
    main: string,
    private readonly book: NamedTree,
  ) {
    const { relationships } = document;
    const linked = (type: string, root: string, isSpent: boolean): NamedTree | undefined => {
      const [part] = relationships.targets(main, type);
      const named = document.named(part);
      const fault = document.faultOf(part);
      if (fault) throw fault;
      if (named?.rootName !== root) return undefined;
      if (isSpent) this.spentParts.add(part);
      return named;
    };
    linked('calcChain', 'x:calcChain', true);
    this.styles = new Styles(linked('styles', 'x:styleSheet', false));
    const table = linked('sharedStrings', 'x:sst', true);
    const strings = table?.select('x:si').map((item) => readString(table, item)) ?? [];
    const from1904 = book.select('x:workbookPr').some((each) => /^(1|true)$/.test(book.value(each, 'date1904') ?? ''));
    const shownIn = ({ type, value, format }: Cell): string | undefined =>
      type === 'number' && this.styles.dateFormats.has(format) ? dateOf(value, from1904) : undefined;
    const seen = new Set<string | undefined>();
    for (const entry of book.select('x:sheets/x:sheet')) {
      const part = relationships.of(main).get(book.value(entry, 'r:id')!)?.target;
      const isNew = part !== undefined && seen.size < seen.add(part).size;
      const named = isNew ? document.named(part) : undefined;
      if (isNew && !named) this.isRead = false;
      const rowHolders = named?.select('x:sheetData') ?? [];
      if (!named || rowHolders.length === 0) continue;
      const rows = new WorksheetReader(named, strings, this.styles).rows(rowHolders);
      this.sheets.push({
        name: book.value(entry, 'name') ?? part!,
        part: part!,
        named,
        syntax: 'ooxml',
        rows,
        rowHolders,
        shownIn,
      });
    }
  }

  /**
   * Returns a function that gives the values to compare for the nodes of a part. It replaces style indexes with
   * descriptions, and the sheet index of a defined name (`localSheetId`) with the sheet's name.
   */
  readingOf(named: NamedTree): Reading {
    const [{ book }, readStyle] = [this, this.styles.readingOf(named)];
    return (node) => {
      if (named.name(node) !== 'localSheetId') return readStyle(node);
      const entry = book.select('x:sheets/x:sheet')[Number(named.tree.value(node))];
      return entry === undefined ? undefined : `sheet ${book.value(entry, 'name')}`;
    };
  }
}

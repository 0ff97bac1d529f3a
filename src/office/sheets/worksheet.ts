// Reads the rows of a worksheet of Office Open XML (ECMA-376 part 1, 18.3.1). This code runs for every cell, and making
// a string for each attribute would be slow in a big sheet. So it parses addresses and indexes straight from the bytes.
import { hasAt } from '../../util/bytes';
import { cached } from '../../util/collections';
import type { XmlError } from '../../util/error';
import { Kind, type Tree } from '../../xml/tree';
import { describe, inWords, quotedIfNeeded } from '../documents/describe';
import type { NamedTree } from '../documents/names';
import { shortestNumber } from './numbers';
import { LAST_COLUMN, LAST_ROW, type Formula } from './references';
import type { Cell, Row } from './sheet';
import { readString, unescaped, type CellText } from './strings';
import type { Styles } from './styles';

/** What an element or an attribute means inside a row. */
const enum Role {
  Other,
  Row,
  Cell,
  Value,
  Inline,
  Formula,
  Place,
  Style,
  Type,
  /** An attribute that follows from the cells and their fonts, and so is ignored. */
  Derived,
}

const ROLES = new Map(
  Object.entries({
    'x:row': Role.Row,
    'x:c': Role.Cell,
    'x:v': Role.Value,
    'x:is': Role.Inline,
    'x:f': Role.Formula,
    r: Role.Place,
    s: Role.Style,
    t: Role.Type,
    spans: Role.Derived,
    'x14ac:dyDescent': Role.Derived,
  }),
);

/** A value of a cell's `t` attribute, which says how the value is stored (18.18.11), and the type that it implies. */
interface Storage {
  readonly t: string;
  readonly type: string;
}

const SHARED: Storage = { t: 's', type: 'text' };
const INLINE: Storage = { t: 'inlineStr', type: 'text' };
const NUMBER: Storage = { t: 'n', type: 'number' };
const BOOLEAN: Storage = { t: 'b', type: 'boolean' };
const RESULT: Storage = { t: 'str', type: 'text' };
const STORAGES = [SHARED, NUMBER, INLINE, BOOLEAN, RESULT, { t: 'e', type: 'error' }, { t: 'd', type: 'date' }];

/**
 * The longest text that is built character by character. V8 keeps longer concatenations as ropes, which would keep
 * every piece alive.
 */
const SHORT_TEXT = 12;

const TRUTH = new Map(Object.entries({ 0: 'FALSE', 1: 'TRUE' }));

/** The attributes of a formula that are ignored, because they only say how it is stored or repeat a default. */
const IMPLIED = /^(t=(normal|shared)|(aca|ca|bx)=(0|false))$/;

export class WorksheetReader {
  private readonly tree: Tree;
  private readonly roles: Uint8Array;
  /** Maps the index (`si`) of each shared formula to its text and the cell that stores it. */
  private readonly shared = new Map<string | undefined, { text: string; row: number; column: number }>();
  /** Interns the formats of rows. Most rows have the same format, and can share one string. */
  private readonly rowFormats = new Map<string, string>();

  constructor(
    private readonly named: NamedTree,
    private readonly strings: readonly CellText[],
    private readonly styles: Styles,
  ) {
    this.tree = named.tree;
    this.roles = Uint8Array.from(named.names, (name) => ROLES.get(name) ?? Role.Other);
  }

  private fault(node: number, cause: string): XmlError {
    const wayOut = 'Correct the program that wrote it. Without the office preset, the sheet is compared as XML.';
    return this.tree.error('malformed', node, cause, wayOut);
  }

  private roleOf(node: number): Role {
    return this.roles[this.tree.nameId(node)];
  }

  /** The value of an attribute or a text as a whole number, or NaN. */
  private integerOf(node: number): number {
    const { bytes, start, end } = this.tree.valueSpan(node);
    let number = start < end ? 0 : NaN;
    for (let at = start; at < end; at++) {
      const digit = bytes[at] - 0x30;
      if (digit < 0 || digit > 9) return Number(/^\s*(\d+)\s*$/.exec(this.tree.value(node))?.[1]);
      number = 10 * number + digit;
    }
    return number;
  }

  /** The column number of an address such as `B7`, or NaN if the address is not in `row`. */
  private columnOf(address: number, row: number): number {
    const { bytes, start, end } = this.tree.valueSpan(address);
    let at = start;
    let column = 0;
    let number = 0;
    for (; at < end && bytes[at] > 0x40; at++) column = 26 * column + (bytes[at] & 0x1f);
    for (; at < end; at++) number = 10 * number + bytes[at] - 0x30;
    return number === row ? column : NaN;
  }

  /** The text of an element. Most texts are a few digits, which a loop decodes faster than a call to the decoder. */
  private textIn(element: number): string {
    const { tree } = this;
    if (tree.after(element) !== element + 2 || !tree.isText(element + 1)) return tree.stringValue(element);
    const { bytes, start, end } = tree.valueSpan(element + 1);
    if (end - start > SHORT_TEXT) return tree.value(element + 1);
    let text = '';
    for (let at = start; at < end; at++) {
      if (bytes[at] >= 0x80) return tree.value(element + 1);
      text += String.fromCharCode(bytes[at]);
    }
    return text;
  }

  private spelled(attribute: number): string {
    return `${this.named.name(attribute)}=${quotedIfNeeded(this.tree.value(attribute))}`;
  }

  private described(element: number): string {
    return `${this.named.name(element)}(${describe(this.named, element)})`;
  }

  rows(holders: readonly number[]): Row[] {
    const rows: Row[] = [];
    for (const holder of holders) {
      for (const node of this.named.elements(holder)) {
        if (this.roleOf(node) !== Role.Row) throw this.fault(node, 'this stands among the rows, and is none');
        rows.push(this.row(node, rows.at(-1)?.number ?? 0));
      }
    }
    return rows;
  }

  private row(node: number, above: number): Row {
    const { tree } = this;
    const cells: Cell[] = [];
    const words: string[] = [];
    let number = above + 1;
    let left = 0;
    for (let at = node + 1, end = tree.after(node); at < end; at = tree.after(at)) {
      const kind = tree.kind(at);
      const role = this.roleOf(at);
      if (kind === Kind.Element && role === Role.Cell) {
        const cell = this.cell(at, number, left);
        cells.push(cell);
        left = cell.column;
      } else if (kind === Kind.Element) words.push(this.described(at));
      else if (kind !== Kind.Attribute || role === Role.Derived) continue;
      else if (role === Role.Place) number = this.integerOf(at);
      else words.push(role === Role.Style ? this.formatOf(at) : this.spelled(at));
    }
    if (!(number > above && number <= LAST_ROW)) throw this.fault(node, `this row cannot follow row ${above}`);
    const format = words.length === 0 ? '' : inWords(...words.sort());
    return { node, number, format: format && cached(this.rowFormats, format, () => format), cells };
  }

  private formatOf(attribute: number): string {
    const index = this.integerOf(attribute);
    if (Number.isNaN(index)) throw this.fault(attribute, 'this style is no number');
    return this.styles.format(index);
  }

  private cell(node: number, row: number, left: number): Cell {
    const { tree } = this;
    let column = left + 1;
    let format = '';
    let stored = NUMBER;
    let value: string | undefined;
    let details = '';
    let formula: Formula | undefined;
    for (let at = node + 1, end = tree.after(node); at < end; at = tree.after(at)) {
      const kind = tree.kind(at);
      const role = this.roleOf(at);
      if (kind === Kind.Attribute) {
        if (role === Role.Place) column = this.columnOf(at, row);
        else if (role === Role.Style) format = this.formatOf(at);
        else if (role === Role.Type) stored = this.storageOf(at);
        else details = inWords(details, this.spelled(at));
      } else if (kind !== Kind.Element) continue;
      else if (role === Role.Formula && !formula) formula = this.formula(at, row, column);
      else if (value !== undefined || !(role === Role.Value || (role === Role.Inline && stored === INLINE)))
        details = inWords(details, this.described(at));
      else if (role === Role.Value && stored !== SHARED) value = this.textIn(at);
      else {
        const text = role === Role.Value ? this.sharedString(at) : readString(this.named, at);
        value = text?.value;
        if (text?.details) details = inWords(text.details, details);
      }
    }
    if (!(column > left && column <= LAST_COLUMN)) throw this.fault(node, `this cell is out of place in row ${row}`);
    const type = value === undefined || (value === '' && stored === NUMBER) ? '' : stored.type;
    if (stored === BOOLEAN) value = TRUTH.get(value!) ?? value;
    else if (value && stored === NUMBER) value = shortestNumber(value);
    else if (value && stored === RESULT) value = unescaped(value);
    return { node, column, type, value: value ?? '', formula, format, details };
  }

  private storageOf(attribute: number): Storage {
    const { bytes, start, end } = this.tree.valueSpan(attribute);
    for (const storage of STORAGES)
      if (storage.t.length === end - start && hasAt(bytes, start, storage.t)) return storage;
    const t = this.tree.value(attribute);
    return { t, type: `type ${t}` };
  }

  /** The shared string that a `<v>` element refers to, or undefined for an empty `<v/>`. */
  private sharedString(element: number): CellText | undefined {
    const { tree } = this;
    const isPlain = tree.after(element) === element + 2 && tree.isText(element + 1);
    if (!isPlain && tree.stringValue(element) === '') return undefined;
    const text = this.strings[isPlain ? this.integerOf(element + 1) : Number(tree.stringValue(element))];
    if (text) return text;
    throw this.fault(element, `the workbook has no shared string number ${tree.stringValue(element)}`);
  }

  private formula(element: number, row: number, column: number): Formula {
    const { named, tree } = this;
    const written = tree.stringValue(element);
    if (tree.firstChild(element) === element + 1) return { text: `=${written}`, down: 0, right: 0 };
    const isShared = named.value(element, 't') === 'shared';
    const words = tree
      .attributes(element)
      .filter((each) => !(isShared && ['si', 'ref'].includes(named.name(each))))
      .map((each) => this.spelled(each))
      .filter((word) => !IMPLIED.test(word));
    const suffix = words.length > 0 ? ` {${words.sort().join(' ')}}` : '';
    const index = named.value(element, 'si');
    if (isShared && written) this.shared.set(index, { text: `=${written}`, row, column });
    const origin = isShared ? this.shared.get(index) : { text: `=${written}`, row, column };
    if (!origin) throw this.fault(element, `no cell before this one has the shared formula number ${index}`);
    return { text: origin.text + suffix, down: row - origin.row, right: column - origin.column };
  }
}

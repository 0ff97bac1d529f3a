// Lets the user's rules decide which differences between cells count. Rules select XML nodes, so each sheet is
// converted to this one XML form, whichever way it is stored:
//
//   <worksheet name="Sales"><sheetData>
//     <row r="2"><format>ht=20</format><c r="B2"><f>=A2*2</f><v>5</v><format>numFmt=0.00</format></c></row>
//   </sheetData></worksheet>
import { Mark, type NormalTree } from '../../compare/normal-tree';
import { Matching } from '../../diff/match/matching';
import type { Settings } from '../../rules/options';
import { ByteWriter } from '../../util/bytes';
import { attributeMarkup, escapeText } from '../../xml/markup';
import { checkSize } from '../../xml/read/encoding';
import { readXml } from '../../xml/read/read';
import { DOCUMENT, type Tree } from '../../xml/tree';
import { NO_FORMAT } from '../documents/describe';
import type { PartRules } from '../rules';
import { columnName, textOfFormula } from './references';
import { hasContent, type Cell, type Row, type Sheet } from './sheet';

export type Field = 'f' | 'v' | 'format' | 'details';

/** A row, or a cell in one. */
export interface Spot {
  readonly row: Row;
  readonly cell?: Cell;
}

/** Decides which differences count. Ask it only about rows, cells and fields that are already known to differ. */
export interface Judge {
  /** Whether a row or a cell that only one sheet has is a change. */
  countsAlone(side: number, spot: Spot): boolean;
  /** Whether the field is present and no rule ignores it. */
  counts(field: Field, side: number, spot: Spot): boolean;
  /** Whether the row's number counts. If it does, so do empty rows that were added or removed above it. */
  countsPlace(side: number, row: Row): boolean;
  differs(field: Field, a: Spot, b: Spot): boolean;
  /** Whether a change of type counts in these cells, such as from the number 1 to the text "1". */
  countsType(a: Spot, b: Spot): boolean;
}

function withoutRules({ subset }: Settings): Judge {
  const counts = (side: number): boolean => side === 0 || !subset;
  return { countsAlone: counts, counts: () => true, countsPlace: counts, differs: () => true, countsType: () => true };
}

function asXml({ name, rows, named }: Sheet, settings: Settings): Tree {
  const { tree } = named;
  const field = (tag: Field, value = ''): string => value && `<${tag}>${escapeText(value)}</${tag}>`;
  const out = new ByteWriter();
  // Use the stored sheet's namespace, since the user's paths may have a prefix for it.
  const { uri } = tree.name(tree.root());
  out.text(
    `<?xml version="1.1"?><worksheet${attributeMarkup('xmlns', uri)}${attributeMarkup('name', name)}><sheetData>`,
  );
  for (const { number, format, cells } of rows) {
    let markup = `<row r="${number}">`;
    for (const cell of cells) {
      const { column, formula, value, details } = cell;
      // An empty cell is there only for its format, even if that is the default one in a formatted column.
      const format = cell.format || (hasContent(cell) ? '' : NO_FORMAT);
      const content = field('f', formula && textOfFormula(formula)) + `<v>${escapeText(value)}</v>`;
      markup += `<c r="${columnName(column)}${number}">${content}${field('details', details)}${field('format', format)}</c>`;
      checkSize(out.end + markup.length, `${tree.source.name}, with its strings filled in`, settings.maxBytes);
    }
    out.text(`${markup}${field('format', format)}</row>`);
  }
  out.text('</sheetData></worksheet>');
  return readXml(out.written(), tree.source.name, settings);
}

/** Finds the nodes of a sheet's XML form. */
class Nodes {
  private readonly rows: Map<Row, number>;
  private cells?: { readonly row: Row; readonly nodes: Map<Cell, number> };

  constructor(
    private readonly normal: NormalTree,
    { rows }: Sheet,
  ) {
    const { tree } = normal;
    const nodes = tree.children(tree.firstChild(tree.root()));
    this.rows = new Map(rows.map((row, at) => [row, nodes[at]]));
  }

  /** The node of a row or a cell, or of its child or attribute `name`. Undefined if it is missing or does not count. */
  of({ row, cell }: Spot, name?: Field | 'r'): number | undefined {
    const { tree } = this.normal;
    let node = this.rows.get(row)!;
    if (cell && this.cells?.row !== row) {
      const nodes = tree.children(node);
      this.cells = { row, nodes: new Map(row.cells.map((each, at) => [each, nodes[at]])) };
    }
    if (cell) node = this.cells!.nodes.get(cell)!;
    const found = name ? [node + 1, ...tree.children(node)].find((each) => tree.name(each).local === name) : node;
    for (let at = found ?? DOCUMENT; at !== DOCUMENT; at = tree.parent(at))
      if (this.normal.has(at, Mark.Hidden)) return undefined;
    return found;
  }
}

/** The judge for a pair of sheets, or undefined if nothing in them counts. */
export function judgeFor(sheets: readonly Sheet[], rules: PartRules): Judge | undefined {
  const { settings } = rules;
  const plain = withoutRules(settings);
  if (settings.rules.length === 0 && !settings.ignoreWhitespace && !settings.placeholders && !settings.emptyAsAbsent)
    return plain;
  const normals = rules.normalize(sheets.map((sheet) => asXml(sheet, settings)));
  if (!normals) return undefined;
  const matching = new Matching(normals[0], normals[1]);
  const nodes = normals.map((normal, side) => new Nodes(normal, sheets[side]));
  return {
    countsAlone: (side, spot) => plain.countsAlone(side, spot) && nodes[side].of(spot) !== undefined,
    counts: (field, side, spot) => nodes[side].of(spot, field) !== undefined,
    countsPlace: (side, row) => plain.countsPlace(side, row) && nodes[side].of({ row }, 'r') !== undefined,
    differs(field, a, b) {
      const [x, y] = [nodes[0].of(a, field), nodes[1].of(b, field)];
      return x === undefined || y === undefined ? x !== y : !matching.areEqual(x, y);
    },
    // A placeholder is text, and may stand for a number.
    countsType: (a, b) =>
      nodes[0].of(a, 'v') !== undefined &&
      nodes[1].of(b, 'v') !== undefined &&
      !(settings.placeholders && a.cell!.value.includes('${')),
  };
}

// A row starts after its line numbers, so a terminal would put its tabs in the wrong places.
import { textOfRow, type Part, type Row } from './rows';

const WIDTHS = [4, 8, 2];

function expanded(parts: readonly Part[], width: number): Part[] {
  let column = 0;
  const spaces = (piece: string): string => {
    const text = piece === '\t' ? ' '.repeat(width - (column % width)) : piece;
    column += text.length;
    return text;
  };
  return parts.map((part) => ({ ...part, text: part.text.replace(/\t|[^\t]+/g, spaces) }));
}

/** The rows with spaces for tabs. Where tabs and spaces are mixed, a tab gets the width that lines the rows up best. */
export function withoutTabs(rows: readonly Row[]): readonly Row[] {
  const hasTab = (row?: Row): boolean => row !== undefined && (textOfRow(row).includes('\t') || hasTab(row.twin));
  if (!rows.some(hasTab)) return rows;
  const indents = rows.slice(0, 200).flatMap((row) => /^[ \t]*(?=\S)/.exec(textOfRow(row)) ?? []);
  const raggedness = (width: number): number =>
    indents
      .map((text) => expanded([{ text }], width)[0].text.length)
      .reduce((sum, each, at, all) => sum + Math.abs(each - (all[at - 1] ?? each)), 0);
  const isMixed = indents.some((indent) => indent.includes('  '));
  const [width] = isMixed ? WIDTHS.toSorted((p, q) => raggedness(p) - raggedness(q)) : WIDTHS;
  const spaced = (row: Row): Row => ({ ...row, parts: expanded(row.parts, width), twin: row.twin && spaced(row.twin) });
  return rows.map(spaced);
}

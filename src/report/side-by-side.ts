// The text report's rows in two columns, with all of it wrapped to the width of a terminal.
import { facingRows, textOfRow, type Part, type Row } from '../view/rows';
import type { Layout, Palette } from './palette';
import { numbersOf, numberWidth, paint, printedParts } from './text';

/** Narrower than this, a column would have no room beside its sign. */
const NARROWEST = 30;

/** `widthOf` returns how many terminal columns a character takes, together with its accents. */
export function sideBySide(columns: number, widthOf: (text: string) => number): Layout {
  const total = Math.max(columns, NARROWEST);
  let segmenter: Intl.Segmenter | undefined;
  const widths = new Map<string, number>();
  const measure = (char: string): number => widths.get(char) ?? widths.set(char, widthOf(char)).get(char)!;
  // The segmenter takes quadratic time on long text, so it gets short pieces. Plain ASCII does not need it at all.
  const charactersOf = (text: string): string[] =>
    /[^ -~]/.test(text)
      ? text
          .match(/[^]{1,100}\p{M}{0,9}/gu)!
          .flatMap((piece) => Array.from((segmenter ??= new Intl.Segmenter()).segment(piece), ({ segment }) => segment))
      : [...text];

  /** Breaks parts into lines, after a space where there is one in the line's second half. */
  function broken(parts: readonly Part[], width: number): { parts: Part[]; used: number }[] {
    const chars = parts.flatMap(({ text, mark }) => charactersOf(text).map((char) => ({ text: char, mark })));
    const lines = [];
    for (let from = 0; from < chars.length || lines.length === 0;) {
      let [to, used, afterSpace] = [from, 0, 0];
      while (to < chars.length && (used += measure(chars[to].text)) <= width)
        if (chars[to++].text === ' ' && 2 * used > width) afterSpace = to;
      if (to < chars.length) to = afterSpace || Math.max(to, from + 1);
      const line = { parts: [] as { text: string; mark: Part['mark'] }[], used: 0 };
      for (const { text, mark } of chars.slice(from, to)) {
        if (line.parts.length === 0 || line.parts.at(-1)!.mark !== mark) line.parts.push({ text: '', mark });
        line.parts.at(-1)!.text += text;
        line.used += measure(text);
      }
      lines.push(line);
      from = to;
    }
    return lines;
  }

  /** The lines of a row in a column, each as wide as the column. `indent` spaces are left out of its start. */
  function cell(row: Row, number: string, indent: number, width: number, palette: Palette): string[] {
    const [first = { text: '' }, ...rest] = printedParts(row, palette);
    const parts = [{ ...first, text: first.text.replace(new RegExp(`^ {0,${indent}}`), '') }, ...rest];
    const room = width - number.length - ' - '.length;
    return broken(parts, room).map(({ parts: shown, used }, at) => {
      const start = at === 0 ? `${palette.dim(number)} ` : ' '.repeat(number.length + 1);
      return (
        start +
        paint(row.sign, [{ text: `${at === 0 ? row.sign : ' '} ` }, ...shown], palette) +
        ' '.repeat(Math.max(0, room - used))
      );
    });
  }

  return {
    rows(rows, palette) {
      const [width, digits] = [(total - ' │'.length) >> 1, numberWidth(rows)];
      // Half a screen has no room for the indentation that all rows share.
      const indent = rows.reduce(
        (least, row) => (row.sign === '⋮' ? least : Math.min(least, textOfRow(row).search(/\S/) >>> 0)),
        1000,
      );
      const numbered = (number: number | undefined): string => `${number ?? ''}`.padStart(digits);
      // Where one file has nothing to show, the other gets the whole width.
      const isOneSided = !rows.some(({ sign }) => sign === '-') || !rows.some(({ sign }) => sign === '+');
      const across = (row: Row): string[] =>
        cell(row, numbersOf(row, digits), indent, total, palette).map((line) => line.trimEnd());
      if (isOneSided) return rows.flatMap(across);
      return facingRows(rows).flatMap(([left, right]) => {
        if (right?.sign === '⋮' || right?.sign === '~') return across(right);
        const [first, second] = [
          left && cell(left, numbered(left.old), indent, width, palette),
          right && cell(right, numbered(right.new), indent, width, palette),
        ];
        const height = Math.max(first?.length ?? 0, second?.length ?? 0);
        return Array.from({ length: height }, (_, at) =>
          `${first?.[at] ?? ' '.repeat(width)} ${palette.dim('│')}${second?.[at] ?? ''}`.trimEnd(),
        );
      });
    },
    wrap: (text) => broken([{ text }], total).map(({ parts }) => parts[0]?.text ?? ''),
  };
}

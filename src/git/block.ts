// Reads and writes our block of lines in .gitattributes. The text is decoded as Latin-1, which preserves every byte.
const BEGIN = '# Begin of the lines from xmldiff git install';
const END = '# End of the lines from xmldiff git install';
const BLOCK = new RegExp(`${BEGIN}\\r?\\n([^]*?)${END}(?:\\r?\\n|$)`, 'g');
const BYTE_ORDER_MARK = /^(?:\xef\xbb\xbf)?/;

/** Splits the file into our lines and the rest. A line that the user wrote inside our block goes with the rest. */
export function splitBlock(text: string): { lines: string[]; rest: string } {
  const lines: string[] = [];
  const rest = text.replace(BLOCK, (_, inside: string) =>
    inside.replace(/[^\n]*\n/g, (line) => {
      if (!/=xmldiff\s/.test(line)) return line;
      lines.push(line.replace(/\r?\n$/, ''));
      return '';
    }),
  );
  return { lines: [...new Set(lines)], rest };
}

/** The block goes first, since in git a later line overrides an earlier one. */
export function withBlock(rest: string, lines: readonly string[], lineEnd: string): string {
  return lines.length === 0
    ? rest
    : rest.replace(BYTE_ORDER_MARK, (mark) => mark + [BEGIN, ...lines, END, ''].join(lineEnd));
}

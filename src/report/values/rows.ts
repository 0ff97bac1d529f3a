// Lays out values as rows: the lines that differ with their edits marked, and some lines around them.
import { lastWhere } from '../../util/collections';
import { inHunks, spanning, type Edit } from '../../util/edits';
import { isBlank, linesOf, shorten } from '../../util/text';
import { visible, visibleSpaces } from '../visible';
import { narrowed } from './words';

export interface Row {
  /** Removed, added, unchanged, or `@` for the line numbers at which a value goes on. */
  readonly sign: '-' | '+' | ' ' | '@';
  /** Text that is safe to print. The parts at odd indexes are marked. */
  readonly parts: readonly string[];
}

/** A value, and the line of its file for each offset in it. */
export interface Value {
  readonly text: string;
  lineAt(offset: number): number;
}

/** In a line longer than this, only the surroundings of the edits are shown: so many characters for a line of context. */
const LONG_LINE = 160;
const CHARACTERS_FOR_A_LINE = 15;

const indentOf = (line: string): number => line.search(/[^ \t]|$/);

/** The indentation that all lines share. The first does not count, since it starts after a tag. */
const commonIndent = (lines: readonly string[]): number =>
  lines.reduce((least, line, at) => (at === 0 || isBlank(line) ? least : Math.min(least, indentOf(line))), Infinity);

const unindented = (line: string, indent: number): string =>
  line.slice(Math.min(indent, indentOf(line))).replace(/^[ \t]+/, (blanks) => blanks.replaceAll('\t', '  '));

/** Unchanged text, cut between words to about `head` characters at its start and `tail` at its end. */
function elided(text: string, head: number, tail: number): string {
  if (text.length <= head + tail + CHARACTERS_FOR_A_LINE) return text;
  const start = shorten(text, head + 1).slice(0, head && -1);
  const end = text.slice(text.length - tail).replace(/^[\udc00-\udfff]/, '');
  return `${start.replace(/ \S{0,12}$/, ' ')}…${end.replace(/^\S{0,12} /, ' ')}`;
}

/** All of a value that only one document has. Its later lines lose at most the indentation that its first one has. */
export function wholeRows(sign: Row['sign'], text: string, firstIndent = Infinity): Row[] {
  const lines = text.split('\n');
  if (lines.length === 1 || isBlank(text)) return [{ sign, parts: [visibleSpaces(text) || '(empty)'] }];
  const indent = Math.min(firstIndent, commonIndent(lines));
  return lines
    .filter((line, at) => (at > 0 && at < lines.length - 1) || !isBlank(line))
    .map((line) => ({ sign, parts: [visible(unindented(line, line === lines[0] ? 0 : indent))] }));
}

class RowWriter {
  readonly lines: string[];
  readonly starts = [0];
  indent: number;

  constructor(readonly text: string) {
    this.lines = linesOf(text);
    if (!text || text.endsWith('\n')) this.lines.push('');
    for (const line of this.lines) this.starts.push(this.starts.at(-1)! + line.length);
    this.indent = commonIndent(this.lines);
  }

  indexAt(offset: number): number {
    return lastWhere(this.lines.length, (index) => this.starts[index] <= offset);
  }

  startsLine(at: number): boolean {
    return at === 0 || this.text[at - 1] === '\n';
  }

  endsLine(at: number): boolean {
    return at === this.text.length || this.text[at] === '\n';
  }

  /** For whole lines that `other` lacks at `point`: 1 if the range has the break before them, 0 if the one after. */
  wholeLines(from: number, to: number, other: RowWriter, point: number): number | undefined {
    if (this.text[from] === '\n' && this.endsLine(to) && other.endsLine(point)) return 1;
    return this.text[to - 1] === '\n' && this.startsLine(from) && other.startsLine(point) ? 0 : undefined;
  }

  /** The rows for the lines `[from, to)`. `marks` has the start and end of each marked range. */
  rows(sign: Row['sign'], from: number, to: number, reach: number, marks: readonly number[][] = []): Row[] {
    const { text, starts } = this;
    const [split, worded]: [string[][], boolean[]] = [[], []];
    for (let index = from, next = 0; index < to; index++) {
      const [start, end] = [starts[index], starts[index + 1]];
      const parts = [];
      let at = start;
      for (; next < marks.length && marks[next][0] < end + Number(index === this.lines.length - 1); next++) {
        const [first, last] = marks[next];
        const piece = text.slice(Math.max(first, at), Math.min(last, end));
        // Of words marked over several lines, the breaks and the indentation go without saying.
        const hasWords = (worded[next] ??= !isBlank(text.slice(first, last)));
        const bare = hasWords ? piece.replace(/\n$/, '') : piece;
        const skip = first < start ? indentOf(bare) : 0;
        const markStart = Math.max(first, at) + skip;
        parts.push(text.slice(at, markStart), bare.slice(skip));
        at = markStart + bare.length - skip;
        if (last > end) break;
      }
      split.push([...parts, text.slice(at, end).replace(/\n$/, '')]);
    }
    // Where nothing is left unmarked, the sign says it all.
    const allMarked = split.every((parts) => parts.every((part, at) => at % 2 === 1 || isBlank(part)));
    return split.map((parts, row) => {
      const isLong = this.lines[from + row].length > LONG_LINE;
      const shown = parts.map((part, at) => {
        if (at % 2 === 1)
          return isBlank(part) || (allMarked && this.lines.length === 1) ? visibleSpaces(part) : visible(part);
        const plain = at === 0 && this.lines.length > 1 ? unindented(part, from + row && this.indent) : part;
        const [head, tail] = [at > 0 || parts.length === 1 ? reach : 0, at < parts.length - 1 || at === 0 ? reach : 0];
        return visible(isLong ? elided(plain, head, tail) : plain);
      });
      return { sign, parts: allMarked ? [shown.join('') || (text ? '' : '(empty)')] : shown };
    });
  }
}

/** Lines that differ, and the edits in them. */
interface Block extends Edit {
  readonly edits: Edit[];
}

function blocksOf(a: RowWriter, b: RowWriter, edits: readonly Edit[]): Block[] {
  const blocks: Block[] = [];
  for (const edit of edits) {
    const { fromA, toA, fromB, toB } = edit;
    const whole =
      fromA === toA ? b.wholeLines(fromB, toB, a, toA) : fromB === toB ? a.wholeLines(fromA, toA, b, toB) : undefined;
    // Lines that came or went whole leave their neighbours unchanged.
    const [skip, last] = whole === undefined ? [0, 1] : [whole, whole];
    let block: Block = {
      fromA: a.indexAt(fromA) + skip,
      toA: a.indexAt(toA) + last,
      fromB: b.indexAt(fromB) + skip,
      toB: b.indexAt(toB) + last,
      edits: [edit],
    };
    for (
      let earlier;
      (earlier = blocks.at(-1)) && (block.fromA <= earlier.toA || block.fromB <= earlier.toB);
      blocks.pop()
    ) {
      for (const each of block.edits) earlier.edits.push(each);
      block = { ...spanning(earlier, block), edits: earlier.edits };
    }
    blocks.push(block);
  }
  return blocks;
}

/** The rows for some edits, with `context` lines around each, and the lines of the first edit in both files. */
export function editedRows(
  before: Value,
  after: Value,
  edits: readonly Edit[],
  context: number,
): { rows: Row[]; lines: number[] } {
  const [a, b] = [new RowWriter(before.text), new RowWriter(after.text)];
  const reach = Math.max(1, context) * CHARACTERS_FOR_A_LINE;
  const blocks = blocksOf(
    a,
    b,
    edits.map((edit) => narrowed(edit, a.text, b.text)),
  );
  const linesAt = ({ fromA, fromB, edits: [edit] }: Block): number[] => [
    before.lineAt(Math.max(edit.fromA, a.starts[fromA])),
    after.lineAt(Math.max(edit.fromB, b.starts[fromB])),
  ];
  // The blanks between a tag and the text are no context.
  const [top, bottom] = [Number(isBlank(b.lines[0])), b.lines.length - Number(isBlank(b.lines.at(-1)!))];
  const rows: Row[][] = [];
  for (const hunk of inHunks(blocks, 2 * context)) {
    if (rows.length > 0) rows.push([{ sign: '@', parts: [`line ${linesAt(hunk[0]).join(' → ')}`] }]);
    let at = Math.max(top, hunk[0].fromB - context);
    for (const { fromA, toA, fromB, toB, edits } of hunk) {
      rows.push(
        b.rows(' ', at, fromB, reach),
        a.rows(
          '-',
          fromA,
          toA,
          reach,
          edits.map((edit) => [edit.fromA, edit.toA]),
        ),
        b.rows(
          '+',
          fromB,
          toB,
          reach,
          edits.map((edit) => [edit.fromB, edit.toB]),
        ),
      );
      at = toB;
    }
    rows.push(b.rows(' ', at, Math.min(bottom, at + context), reach));
  }
  return { rows: rows.flat(), lines: linesAt(blocks[0]) };
}

// Makes the rows for the lines of a block, and for the lines around it.
import { lastWhere } from '../util/collections';
import { hasLineBreak, isBlank, printable } from '../util/text';
import type { Block } from './blocks';
import { withBrackets } from './brackets';
import type { Files, Range, SourceLines } from './lines';
import type { Marked } from './marks';
import { MovedLines } from './moved-lines';
import { remarkRow, type Part, type Row } from './rows';
import type { Move } from './spots';
import { isHardToSee, normalizationNote, shownAsMark } from './visible';

/** A changed line is shortened only if it is more than this many times as long as `Reach.mark`. */
const WHOLE_LINE = 4;
/** Removed text that spans lines and is longer than this gets rows of its own, even in re-wrapped text. */
const LONGEST_PUT_BACK = 120;

/** How much is shown of long lines, in bytes. */
export interface Reach {
  /** The length shown of an unchanged line. */
  readonly context: number;
  /** The length shown of the unchanged text on each side of a mark. */
  readonly mark: number;
}

/** Drops the empty parts, and joins neighbouring parts that have the same mark. */
function joinedParts(parts: readonly Part[]): Part[] {
  const joined: Part[] = [];
  for (const part of parts.filter(({ text }) => text !== '')) {
    const last = joined.at(-1);
    joined.push(last && last.mark === part.mark ? { ...part, text: joined.pop()!.text + part.text } : part);
  }
  return joined;
}

export class RowWriter {
  /** All that is marked in the first file, in order. One of its lines may hold marks of several blocks. */
  private readonly oldMarks: (Range & { readonly nodeStart: number })[];
  private readonly shownOld = new Set<number>();

  constructor(
    readonly files: Files,
    marks: readonly Marked[],
    private readonly reach: Reach,
    private readonly moved = new MovedLines(files, [], []),
    private readonly counterpartOf: (line: Range) => number | undefined = () => undefined,
  ) {
    this.oldMarks = marks
      .map(({ old, replaced }) => ({ ...old, nodeStart: (replaced?.old ?? old).start }))
      .filter(({ start, end }) => start < end)
      .sort((p, q) => p.start - q.start);
  }

  /**
   * The part for some unmarked text. Long text is cut down to its first `head` and last `tail` bytes, between words if
   * possible.
   */
  private plain(lines: SourceLines, { start, end }: Range, head: number, tail: number): Part {
    const show = (from: number, to: number): string =>
      lines.text({ start: from, end: to }).replace(/[^\t]+/g, printable);
    if (end - start <= head + tail + (tail && head ? 20 : 1)) return { text: show(start, end) };
    let [to, from] = [start + head, end - tail];
    while ((lines.bytes[to] & 0xc0) === 0x80) to--;
    while ((lines.bytes[from] & 0xc0) === 0x80) from++;
    return {
      text: `${show(start, to).replace(/(?<=\S )\S{1,12}$/, '')}…${show(from, end).replace(/^\S{1,12}(?= )/, '')}`,
    };
  }

  /** A line with some ranges of it marked. `removed` gives the text to put back before a range. */
  private partsOf(
    side: number,
    line: Range,
    marks: readonly Range[],
    removed: (at: number) => string = () => '',
  ): Part[] {
    const lines = this.files[side];
    const mark = side === 0 ? '-' : '+';
    const core = lines.trim(line);
    let end = line.end;
    while (end > line.start && (lines.bytes[end - 1] === 0x0a || lines.bytes[end - 1] === 0x0d)) end--;
    const parts: Part[] = [{ text: lines.addedIndent(line.start) }];
    const reach = core.end - core.start > WHOLE_LINE * this.reach.mark ? this.reach.mark : Infinity;
    let at = line.start;
    marks.forEach((range, index) => {
      // If marked words span several lines, leave the line breaks and the indentation between them unmarked.
      const hasWords = range.start === range.end || !lines.isBlank(range.start, range.end);
      const start = Math.max(range.start, at, range.start < line.start && hasWords ? core.start : 0);
      const stop = Math.max(start, Math.min(range.end, hasWords ? end : line.end));
      const head = at === line.start ? core.start - at + (2 * reach) / 3 : reach;
      parts.push(this.plain(lines, { start: at, end: Math.min(start, end) }, Math.floor(head), reach));
      // One space within a line shows well enough by its colour or its brackets.
      const shown = (text: string): string =>
        text === ' ' && start > core.start && stop < core.end ? text : shownAsMark(text);
      parts.push({ text: shown(removed(index)), mark: '-' }, { text: shown(lines.text({ start, end: stop })), mark });
      at = stop;
    });
    if (at < end)
      parts.push(
        this.plain(
          lines,
          { start: at, end },
          marks.length > 0 ? reach : Math.max(this.reach.context, core.start - at + 40),
          0,
        ),
      );
    return joinedParts(parts);
  }

  private wholeLine(side: number, line: Range): Part[] {
    const lines = this.files[side];
    return [
      {
        text:
          lines.addedIndent(line.start) +
          lines
            .text(line)
            .replace(/[\r\n]+$/, '')
            .replace(/[^\t]+/g, printable),
      },
    ];
  }

  /**
   * The rows for unchanged lines of the second file. `old` is the likely offset of the same lines in the first file: of
   * their start, or with `fromEnd` of their end.
   */
  unchanged(range: Range, old: number | undefined, fromEnd = false): Row[] {
    const [first, second] = this.files;
    const lines = [...second.within(range)];
    const next = (at: number | undefined): Range | undefined =>
      at === undefined || at === (fromEnd ? 0 : first.length) ? undefined : first.around(fromEnd ? at - 1 : at);
    const past = (line: Range): number => (fromEnd ? line.start : line.end);
    let last: number | undefined;
    const rows = (fromEnd ? lines.reverse() : lines).map((line): Row => {
      let twin = next(old);
      const isEmpty = second.isBlank(line.start, line.end);
      while (twin && !isEmpty && first.isBlank(twin.start, twin.end)) twin = next(past(twin));
      if (!twin || !second.equals(line, first, twin) || this.marksIn(twin).length > 0) {
        const at = this.counterpartOf(line);
        twin = at === undefined ? undefined : first.around(at);
      }
      if (twin) old = past(twin);
      const isNumbered = twin && twin.start !== last && this.marksIn(twin).length === 0;
      last = twin?.start;
      const sign = this.moved.moveAt(1, line.start) ? '>' : ' ';
      const number = isNumbered ? first.number(twin!.start) : undefined;
      const isRespelled = isNumbered && first.text(twin!) !== second.text(line);
      return {
        sign,
        old: number,
        new: second.number(line.start),
        parts: this.partsOf(1, line, []),
        offset: line.start,
        twin: isRespelled ? { sign, old: number, parts: this.partsOf(0, twin!, []), offset: twin!.start } : undefined,
      };
    });
    return fromEnd ? rows.reverse() : rows;
  }

  /** The marks in a line of the first file. The lines of a node that has moved out of a removed one have none. */
  private marksIn(line: Range): Range[] {
    const { oldMarks } = this;
    const found = [];
    for (
      let at = lastWhere(oldMarks.length, (index) => oldMarks[index].start < line.end);
      at >= 0 && oldMarks[at].end > line.start;
      at--
    )
      found.push(oldMarks[at]);
    const move = found.length > 0 ? this.moved.moveAt(0, line.start) : undefined;
    return found.reverse().filter(({ nodeStart }) => !move || nodeStart >= move.old.start);
  }

  /** Whether the first line of a node that has moved has changed too. */
  isEdited({ old }: Move): boolean {
    return this.marksIn(this.files[0].around(old.start)).length > 0;
  }

  /** The rows for lines of the first file that have moved away. */
  movedAway(range: Range, to: number): Row[] {
    const [first, second] = this.files;
    return Array.from(first.within(range), (line) => ({
      sign: '<',
      old: first.number(line.start),
      movedTo: second.number(to),
      parts: this.partsOf(0, line, []),
      offset: line.start,
    }));
  }

  /** The rows of a block: its lines of the first file, and then those of the second. */
  changed(block: Block): Row[] {
    const [first, second] = this.files;
    const unshown = block.old
      .flatMap((range) => [...first.within(range)])
      .filter(({ start }) => !this.shownOld.has(start));
    const before = unshown
      .sort((p, q) => p.start - q.start)
      .filter(({ start }, at, all) => start !== all[at - 1]?.start);
    const after = [...second.within(block.new)];
    const marked = block.marked.toSorted((p, q) => p.new.start - q.new.start);
    let next = 0;
    const marksOf = after.map(({ start, end }) => {
      while (
        start > block.new.start &&
        next < marked.length &&
        marked[next].new.end <= start &&
        marked[next].new.start < start
      )
        next++;
      let stop = next;
      while (stop < marked.length && (marked[stop].new.start < end || end === block.new.end)) stop++;
      return marked.slice(next, stop);
    });
    const rest = (lines: SourceLines, line: Range, marks: readonly Range[]): string =>
      [...marks, { start: line.end, end: line.end }]
        .map(({ start }, at) =>
          lines.text({
            start: Math.min(Math.max(marks[at - 1]?.end ?? 0, line.start), line.end),
            end: Math.min(Math.max(start, line.start), line.end),
          }),
        )
        .join('');
    const differOtherwise =
      before.length > 0 &&
      after.length > 0 &&
      before
        .map((line) => rest(first, line, this.marksIn(line)))
        .join('')
        .replace(/\s+/g, '') !==
        after
          .map((line, at) =>
            rest(
              second,
              line,
              marksOf[at].map((each) => each.new),
            ),
          )
          .join('')
          .replace(/\s+/g, '');
    const isIndentation = ({ old, new: fresh }: Marked): boolean =>
      !/\S/.test(first.text({ start: before[0].start, end: Math.max(before[0].start, old.end) })) &&
      second.isBlank(after[0].start, fresh.end);
    const isOnlyIndented =
      before.length === 1 &&
      after.length === 1 &&
      !second.isBlank(after[0].start, after[0].end) &&
      marked.every(isIndentation);
    if (isOnlyIndented || (differOtherwise && this.mayPutBack(marked))) {
      const pending = new Set(marked);
      return after.map((line, at) => this.withRemovedWords(line, marksOf[at], pending));
    }
    for (const { start } of before) this.shownOld.add(start);
    const newRow = (line: Range, at: number): Row =>
      this.changedRow(
        1,
        line,
        marksOf[at].map((each) => each.new),
      );
    const oldRow = (line: Range): Row => {
      const points = marked
        .map(({ old }) => old)
        .filter(({ start, end }) => start === end && start >= line.start && start < line.end);
      return this.changedRow(
        0,
        line,
        [...this.marksIn(line), ...points].sort((p, q) => p.start - q.start),
      );
    };
    const spanLines = marked.some((each) => first.spansLines(each.old) || second.spansLines(each.new));
    const rows = withBrackets([...before.map(oldRow), ...after.map(newRow)], { differOtherwise, spanLines });
    const note = marked.length === 1 && normalizationNote(first.text(marked[0].old), second.text(marked[0].new));
    return note ? [...rows, remarkRow(note)] : rows;
  }

  private mayPutBack(marked: readonly Marked[]): boolean {
    const isShort = ({ old }: Marked): boolean =>
      old.end - old.start <= LONGEST_PUT_BACK || !hasLineBreak(this.files[0].text(old));
    return marked.some(({ isRewrapped }) => isRewrapped) && marked.every(isShort);
  }

  /**
   * The row for a line of the second file with the removed words put back in. Each mark's words go in the first line
   * that the mark touches. `pending` holds the marks whose words have not been placed yet.
   */
  private withRemovedWords(line: Range, marked: readonly Marked[], pending: Set<Marked>): Row {
    const [first, second] = this.files;
    const removed = (at: number): string => {
      const text = pending.delete(marked[at]) ? first.text(marked[at].old) : '';
      return isBlank(text) ? text.replace(/\n[ \t]+/g, '\n') : text.replace(/[ \t\r\n]+/g, ' ');
    };
    const parts = this.partsOf(
      1,
      line,
      marked.map((each) => each.new),
      removed,
    );
    return {
      sign: parts.some(({ mark }) => mark) ? '~' : ' ',
      new: second.number(line.start),
      parts,
      isSubtle: true,
      offset: line.start,
    };
  }

  private changedRow(side: number, line: Range, marks: readonly Range[]): Row {
    const [lines, other] = [this.files[side], this.files[1 - side]];
    const core = lines.trim(line);
    const number = { [side === 0 ? 'old' : 'new']: lines.number(line.start), offset: line.start };
    const isInMove = side === 0 && marks.length === 0 && this.moved.moveAt(0, line.start);
    const partner = isInMove ? isInMove.new.start : this.moved.partnerOf(side, line.start);
    if (partner !== undefined && side === 0)
      return { sign: '<', ...number, movedTo: other.number(partner), parts: this.partsOf(0, line, []) };
    if (partner !== undefined)
      return { sign: '>', ...number, old: other.number(partner), parts: this.partsOf(1, line, []) };
    const sign = side === 0 ? '-' : '+';
    const isWhole = marks.some(
      ({ start, end }) =>
        start <= core.start &&
        end >= core.end &&
        (core.start < core.end || end - start > line.end - line.start || start === line.start),
    );
    if (isWhole && lines.normal) return { sign, ...number, parts: this.wholeLine(side, line) };
    const parts = this.partsOf(side, line, marks);
    if (isWhole && !parts.some(({ text, mark }) => mark && isHardToSee(text)))
      return { sign, ...number, parts: this.wholeLine(side, line) };
    return { sign, ...number, parts };
  }
}

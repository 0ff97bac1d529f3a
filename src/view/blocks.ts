// From marked bytes to the lines that hold them.
import type { Change } from '../diff/changes/change';
import { isSpace } from '../kernel/characters';
import type { Files, Range, SourceLines } from './lines';
import type { Marked } from './marks';
import type { Move } from './spots';

/** Lines of the second file, and the lines of the first that they take the place of. Either may be none. */
export interface Block {
  old: Range[];
  new: Range;
  readonly marked: Marked[];
  /** Where the first file goes on before the block and after it. This is only a good guess. */
  readonly oldBefore?: number;
  oldAfter?: number;
  /** For a block without marks, the move that starts or ends here, or whose lines have left from here. */
  readonly move?: Move;
}

/** The lines that hold a range. An empty one stands in a line too, unless its counterpart has whole lines to itself. */
function linesHolding(own: SourceLines, range: Range, other: SourceLines, opposite: Range): Range {
  if (range.start < range.end) return { start: own.around(range.start).start, end: own.around(range.end - 1).end };
  let at = range.start;
  const first = other.around(opposite.start);
  if (!other.fillsLines(opposite)) {
    // What starts its line stands before the next thing, and not after the last.
    const startsLine = other.isBlank(first.start, opposite.start) && !other.isBlank(opposite.start, opposite.end);
    while (startsLine && at < own.length - 1 && isSpace(own.bytes[at])) at++;
    return own.around(at);
  }
  const line = own.around(at);
  at = own.isBlank(line.start, at) ? line.start : line.end;
  // It comes after as many empty lines as stand before its counterpart.
  for (let above = first.start; above > 0 && at < own.length;) {
    const [previous, next] = [other.around(above - 1), own.around(at)];
    if (!other.isBlank(previous.start, previous.end) || !own.isBlank(next.start, next.end)) break;
    [above, at] = [previous.start, next.end];
  }
  return { start: at, end: at };
}

/** The blocks for some marks, in the order of the second file. Marks that share a line there share a block. */
export function blocksOf(marks: readonly Marked[], [first, second]: Files): Block[] {
  const own = marks.map((marked): Block => {
    const old = linesHolding(first, marked.old, second, marked.new);
    const fresh = linesHolding(second, marked.new, first, marked.old);
    return {
      old: old.start < old.end ? [old] : [],
      new: fresh,
      marked: [marked],
      oldBefore: old.start,
      oldAfter: old.end,
    };
  });
  const blocks: Block[] = [];
  for (const block of own.sort(byPlace)) {
    const last = blocks.at(-1);
    const sharesOld =
      last !== undefined &&
      block.new.start <= last.new.end &&
      block.old.length > 0 &&
      block.old[0].start < last.oldAfter! &&
      block.old[0].end > last.oldBefore!;
    if (!last || (block.new.start >= last.new.end && !sharesOld)) {
      blocks.push(block);
      continue;
    }
    last.new = { start: last.new.start, end: Math.max(last.new.end, block.new.end) };
    last.old.push(...block.old);
    last.marked.push(...block.marked);
    last.oldAfter = Math.max(last.oldAfter!, block.oldAfter!);
  }
  return blocks;
}

/** At one place, the blocks that have no lines of the second file come first. */
export const byPlace = (p: Block, q: Block): number =>
  p.new.start - q.new.start ||
  Number(p.new.end > p.new.start) - Number(q.new.end > q.new.start) ||
  (p.oldBefore ?? Infinity) - (q.oldBefore ?? Infinity) ||
  0;

export const changesOf = ({ marked, move }: Block): Change[] =>
  move ? [move.change] : [...new Set(marked.flatMap(({ changes }) => changes))];

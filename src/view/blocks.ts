// Groups the marked bytes into blocks of the lines that hold them.
import type { Change } from '../diff/changes/change';
import { isSpace } from '../kernel/characters';
import type { Files, Range } from './lines';
import type { Marked } from './marks';
import type { Move } from './spots';

/** Some lines of the second file, and the lines of the first file that they replace. Either side may be empty. */
export interface Block {
  old: Range[];
  new: Range;
  readonly marked: Marked[];
  /**
   * The offsets in the first file where the context before the block ends and the context after it starts. Both are
   * estimates.
   */
  readonly oldBefore?: number;
  oldAfter?: number;
  /** Set on a block without marks that stands for a move: the start or end of its new place, or its old place. */
  readonly move?: Move;
}

/** When a line was split or joined with others, look for its pieces within this many lines and bytes. */
const [MOST_SPLIT_LINES, MOST_SPLIT_BYTES] = [5, 300];

/**
 * The lines of one file that hold a mark. If the mark is empty in this file, returns the line at its position, or no
 * lines if the marked text has whole lines to itself in the other file.
 */
function linesHolding(files: Files, side: number, marked: Marked): Range {
  const [own, other] = [files[side], files[1 - side]];
  const [range, opposite] = side === 0 ? [marked.old, marked.new] : [marked.new, marked.old];
  if (range.start < range.end) return { start: own.around(range.start).start, end: own.around(range.end - 1).end };
  let at = range.start;
  const first = other.around(opposite.start);
  const fills = other.fillsLines(opposite);
  // If a removed attribute took the end of its tag along, the line that now has that end is shown beside it.
  const tookTagEnd = side === 1 && fills && !other.isBlank(opposite.end, other.around(opposite.end - 1).end);
  if (!fills || tookTagEnd) {
    // If the marked text starts its line in the other file, pick the line of what follows it here, not of what precedes
    // it.
    const startsLine =
      !tookTagEnd && other.isBlank(first.start, opposite.start) && !other.isBlank(opposite.start, opposite.end);
    while (startsLine && at < own.length - 1 && isSpace(own.bytes[at])) at++;
    return own.around(at);
  }
  const line = own.around(at);
  at = own.isBlank(line.start, at) ? line.start : line.end;
  // Skip as many empty lines here as precede the marked text in the other file.
  for (let above = first.start; above > 0 && at < own.length;) {
    const [previous, next] = [other.around(above - 1), own.around(at)];
    if (!other.isBlank(previous.start, previous.end) || !own.isBlank(next.start, next.end)) break;
    [above, at] = [previous.start, next.end];
  }
  return { start: at, end: at };
}

/**
 * Extends a range of lines in both files until the text between its edge and the mark is the same in both, ignoring
 * whitespace. That way, a line that was split in three is shown against all three. `step` is -1 for the edges before
 * the mark, and 1 for those after it. Returns the new edges, or the given ones if the texts never match.
 */
function matchedEdges(
  files: Files,
  edges: readonly number[],
  mark: readonly number[],
  step: -1 | 1,
): readonly number[] {
  const moved = [...edges];
  for (let count = 0; count <= MOST_SPLIT_LINES; count++) {
    if (moved.some((edge, side) => Math.abs(edge - mark[side]) > MOST_SPLIT_BYTES)) break;
    const texts = files.map((lines, side) => {
      const [start, end] = step < 0 ? [moved[side], mark[side]] : [mark[side], moved[side]];
      return start < end ? lines.text({ start, end }).replace(/\s+/g, '') : '';
    });
    if (texts[0] === texts[1]) return moved;
    const short = Number(texts[1].length < texts[0].length);
    if (!texts[1 - short][step < 0 ? 'endsWith' : 'startsWith'](texts[short])) break;
    // The range may grow to include one tag of the parent, but not the lines of other elements.
    if (count > 0 && files[short].isBetweenTags(moved[short])) break;
    moved[short] = files[short].skip(moved[short], step, step < 0 ? 0 : files[short].length);
  }
  return edges;
}

/** The lines of each file that show a mark. */
function linesShowing(marked: Marked, files: Files): Range[] {
  const [old, fresh] = [linesHolding(files, 0, marked), linesHolding(files, 1, marked)];
  if (marked.isRewrapped || old.start === old.end || fresh.start === fresh.end) return [old, fresh];
  const starts = matchedEdges(files, [old.start, fresh.start], [marked.old.start, marked.new.start], -1);
  const ends = matchedEdges(files, [old.end, fresh.end], [marked.old.end, marked.new.end], 1);
  return starts.map((start, side) => ({ start, end: ends[side] }));
}

/** The blocks for some marks, in the order of the second file. Marks that share a line share a block. */
export function blocksOf(marks: readonly Marked[], files: Files): Block[] {
  const own = marks.map((marked): Block => {
    const [old, fresh] = linesShowing(marked, files);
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
    const [{ old, new: fresh }] = block.marked;
    const lastOld = last?.old.at(-1);
    // A line may have been split around a new attribute. Then the rest of it follows that attribute.
    if (lastOld && block.old.length === 0 && block.new.start === last!.new.end && old.start > lastOld.start)
      if (old.end < lastOld.end && !files[0].isBlank(old.end, lastOld.end))
        block.new = {
          start: block.new.start,
          end: matchedEdges(files, [lastOld.end, block.new.end], [old.end, fresh.end], 1)[1],
        };
    const sharesOld =
      last !== undefined &&
      block.old.length > 0 &&
      block.old[0].start < last.oldAfter! &&
      block.old[0].end > last.oldBefore! &&
      files[1].skip(last.new.end, MOST_SPLIT_LINES, block.new.start) >= block.new.start;
    if (!last || (block.new.start >= last.new.end && !sharesOld)) {
      blocks.push(block);
      continue;
    }
    last.new = { start: last.new.start, end: Math.max(last.new.end, block.new.end) };
    // The lines between two that were joined are part of the join.
    const gap = { start: last.old.at(-1)?.end ?? Infinity, end: block.old[0]?.start ?? 0 };
    if (gap.start < gap.end && files[0].skip(gap.start, MOST_SPLIT_LINES, gap.end) >= gap.end) last.old.push(gap);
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

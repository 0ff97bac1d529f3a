// Finds moved lines, so that they are printed only once. These are the lines of a moved node, and also lines that occur
// in a removed node and again in an added one, as when a section is split in two.
import { textOf } from '#platform';
import { groupBy, lastWhere } from '../util/collections';
import type { Files, SourceLines } from './lines';
import type { Marked } from './marks';
import type { Move } from './spots';

/** A line shorter than this is too unspecific to count as moved on its own. */
const SHORTEST_LINE = 12;
/** Up to this many lines of markup are quicker to read twice than to follow from one place to the other. */
const FEW_LINES = 3;
/** Two words outside a tag. */
const PROSE = /(?:^|>)[^<>]*[^\s<>] [^\s<>]/;
/** A start or end tag that has no long value to tell it from others, such as `<item row="1">`. */
const COMMON_TAG = /^<(?:[^>"]|"[^"]{0,4}")*(?<!\/)>$/;
const LONE_ATTRIBUTE = /^[\w:.-]+="[^"]*"$/;
/**
 * A file of more bytes than this is not searched. A line then counts as unique if it occurs once among the changed
 * lines.
 */
const LARGEST_SEARCHED = 2e6;
/** If more bytes than this were removed or added, do not look for moved lines among them. */
const MOST_BYTES = 5e6;

/** The lines of removed or added nodes in one file, by where they start, each without its indentation. */
function wholeLines(lines: SourceLines, marks: readonly Marked[], side: 'old' | 'new'): Map<number, string> {
  const found = new Map<number, string>();
  if (marks.reduce((sum, each) => sum + each[side].end - each[side].start, 0) > MOST_BYTES) return found;
  for (const marked of marks) {
    // Where elements were replaced, the marks are only on the words that differ from a similar line.
    const range = marked.replaced?.[side] ?? marked[side];
    for (const line of range.end - range.start < SHORTEST_LINE ? [] : lines.within(marked[side])) {
      const { start, end } = lines.trim(line);
      if (start >= range.start && end <= range.end) found.set(line.start, lines.text({ start, end }));
    }
  }
  return found;
}

/** Tells which lines have moved, and between which places. */
export class MovedLines {
  /** For each file, maps the start of a moved line to its start in the other file. */
  private readonly partners = [new Map<number, number>(), new Map<number, number>()];
  private readonly moves: readonly (readonly Move[])[];

  constructor(
    private readonly files: Files,
    moves: readonly Move[],
    marks: readonly Marked[],
  ) {
    this.moves = (['old', 'new'] as const).map((side) => outermost(moves, side));
    if (marks.length > 1) this.follow(marks);
  }

  private follow(marks: readonly Marked[]): void {
    const { files, partners } = this;
    const removed = wholeLines(files[0], marks, 'old');
    const added = removed.size > 0 ? wholeLines(files[1], marks, 'new') : removed;
    const [inA, inB] = [removed, added].map((lines) => groupBy(lines.keys(), (start) => lines.get(start)!));
    let texts: string[] | undefined;
    const isUnique = (text: string): boolean =>
      (texts ??= files.map((lines) => (lines.length > LARGEST_SEARCHED ? '' : textOf(lines.bytes)))).every(
        (all) => all.indexOf(text) === all.lastIndexOf(text),
      );
    const isFree = (x: number, y: number): boolean =>
      removed.has(x) &&
      removed.get(x) === added.get(y) &&
      !partners[0].has(x) &&
      !partners[1].has(y) &&
      !this.moveAt(0, x);
    const anchors = [...inA].flatMap(([text, [x, ...others]]) => {
      const [y, ...rivals] = inB.get(text) ?? [];
      const isOnce = others.length + rivals.length === 0 && text.length >= SHORTEST_LINE;
      return isOnce && isFree(x, y) && isUnique(text) ? { text, x, y } : [];
    });
    if (anchors.length <= FEW_LINES && !anchors.some(({ text }) => PROSE.test(text))) return;
    for (const { x, y } of anchors) {
      if (!isFree(x, y)) continue;
      const run = [[x, y]];
      for (const step of [-1, 1]) {
        const next = (pair: number[]): number[] =>
          pair.map((at, side) => (step < 0 && at === 0 ? -1 : files[side].skip(at, step, step < 0 ? 0 : Infinity)));
        for (let pair = next([x, y]); isFree(pair[0], pair[1]); pair = next(pair)) run.push(pair);
      }
      // A lone tag or attribute, or two, are more likely alike by chance than moved.
      const lines = run.map(([old]) => removed.get(old)!);
      if (lines.length < 3 && lines.every((line) => COMMON_TAG.test(line) || LONE_ATTRIBUTE.test(line))) continue;
      for (const [old, fresh] of run) {
        partners[0].set(old, fresh);
        partners[1].set(fresh, old);
      }
    }
  }

  /** If a line of one file belongs to a moved node, returns that move. */
  moveAt(side: number, start: number): Move | undefined {
    const [moves, key] = [this.moves[side], side === 0 ? 'old' : 'new'] as const;
    const move = moves[lastWhere(moves.length, (at) => moves[at][key].start <= start)];
    return move && start < move[key].end ? move : undefined;
  }

  /** For a removed or added line that the other file has elsewhere, where it starts there. */
  partnerOf(side: number, start: number): number | undefined {
    return this.partners[side].get(start);
  }
}

/** The moves that are not nested in another move, in the order of one file. */
function outermost(moves: readonly Move[], side: 'old' | 'new'): Move[] {
  let end = 0;
  return moves
    .toSorted((p, q) => p[side].start - q[side].start)
    .filter((move) => move[side].start >= end && (end = move[side].end));
}

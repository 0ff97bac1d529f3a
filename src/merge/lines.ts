// A three-way merge by lines, with the same results as git's. Nothing here knows about XML.
import { sameBytes, type Span } from '../util/bytes';
import { Lines } from '../util/lines';
import { commonSubsequence } from '../util/sequence';
import { endOfHunk, flagsOf, slideHunks } from '../util/sliding';

/** One side's replacement for the base's lines from `from` to `to`. It has `growth` more lines than it replaces. */
interface Hunk {
  readonly side: number;
  readonly from: number;
  readonly to: number;
  readonly growth: number;
}

function hunksOf(base: Lines, edited: Lines, side: number): Hunk[] {
  const partners = commonSubsequence(base.hashes, edited.hashes).map((j, i) =>
    j >= 0 && base.equals(i, edited, j) ? j : -1,
  );
  const [removed, added] = flagsOf(partners, edited.count);
  slideHunks({ flags: removed, repeats: (p, q) => base.equals(p, base, q) }, added, true);
  slideHunks({ flags: added, repeats: (p, q) => edited.equals(p, edited, q) }, removed, true);
  const hunks = [];
  for (let i = 0, j = 0; i <= base.count; i++, j++) {
    const [from, start] = [i, j];
    [i, j] = [endOfHunk(removed, i), endOfHunk(added, j)];
    if (i > from || j > start) hunks.push({ side, from, to: i, growth: j - start - (i - from) });
  }
  return hunks;
}

/** The merged text as pieces of ours and theirs, or undefined where different changes overlap or touch. */
export function mergeLines(baseText: Span, ...texts: [ours: Span, theirs: Span]): Span[] | undefined {
  const [base, ...sides] = [baseText, ...texts].map(({ bytes, start, end }) => new Lines(bytes, start, end));
  const hunks = sides.flatMap((lines, side) => hunksOf(base, lines, side)).sort((p, q) => p.from - q.from);
  const pieces: Span[] = [];
  const shifts = [0, 0];
  let copied = 0;
  for (let next = 0; next < hunks.length;) {
    let { to } = hunks[next];
    const starts = shifts.map((shift) => hunks[next].from + shift);
    const acts = [false, false];
    for (; hunks[next]?.from <= to; next++) {
      const { side, growth } = hunks[next];
      to = Math.max(to, hunks[next].to);
      shifts[side] += growth;
      acts[side] = true;
    }
    if (!acts[1]) continue;
    const [mine, other] = sides.map((lines, side) => lines.span(starts[side], to + shifts[side]));
    if (acts[0] && !sameBytes(mine, other)) return undefined;
    pieces.push(sides[0].span(copied, starts[0]), other);
    copied = to + shifts[0];
  }
  return [...pieces, sides[0].span(copied, sides[0].count)];
}

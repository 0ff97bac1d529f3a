// A three-way merge by lines that gives what git's gives. Nothing here knows about XML.
import { hashBytes } from '../kernel/hash';
import { sameBytes, type Span } from '../util/bytes';
import { commonSubsequence } from '../util/sequence';
import { lineStarts } from '../xml/lines';

class Lines {
  /** The offset of each line, and then that of the end. */
  private readonly starts: Int32Array;
  readonly hashes: Int32Array;
  /** 1 for a line that the text it is compared with lacks. */
  changed = new Uint8Array(0);

  constructor(private readonly text: Span) {
    const { bytes, view, start, end } = text;
    this.starts = lineStarts(bytes, start, end);
    this.hashes = this.starts.subarray(1).map((stop, line) => hashBytes(view, this.starts[line], stop, 0));
  }

  span(from: number, to = from + 1): Span {
    return { bytes: this.text.bytes, view: this.text.view, start: this.starts[from], end: this.starts[to] };
  }

  /** The end of the changed lines that start at a line. */
  endOfChange(line: number): number {
    while (this.changed[line]) line++;
    return line;
  }

  /** The start of the changed lines that end before a line. */
  startOfChange(line: number): number {
    while (line > 0 && this.changed[line - 1]) line--;
    return line;
  }
}

/**
 * Among repeated lines, a change could stand at several places. Like git, this puts it at the last of them, or at the
 * last where the other text has a change too.
 */
function slide(own: Lines, other: Lines): void {
  const { changed, hashes } = own;
  const repeats = (p: number, q: number): boolean => hashes[p] === hashes[q] && sameBytes(own.span(p), own.span(q));
  // The lines from `from` to `to` stand opposite the other text's changed lines from `across` on.
  let [from, to, across] = [0, 0, 0];
  const up = (): boolean => {
    if (from === 0 || !repeats(from - 1, to - 1)) return false;
    [changed[--from], changed[--to]] = [1, 0];
    [from, across] = [own.startOfChange(from), other.startOfChange(across - 1)];
    return true;
  };
  const down = (): boolean => {
    if (to === hashes.length || !repeats(from, to)) return false;
    [changed[from++], changed[to]] = [0, 1];
    [to, across] = [own.endOfChange(to), other.endOfChange(across) + 1];
    return true;
  };
  for (; from < hashes.length; from = to + 1, across = other.endOfChange(across) + 1) {
    to = own.endOfChange(from);
    let opposite = -1;
    for (let size = 0; size !== to - from;) {
      size = to - from;
      while (up());
      opposite = -1;
      do if (other.changed[across]) opposite = to;
      while (down());
    }
    while (opposite >= 0 && to > opposite && up());
  }
}

/** The base's lines from `from` to `to` are replaced by a side, whose text is then `growth` lines longer. */
interface Hunk {
  readonly side: number;
  readonly from: number;
  readonly to: number;
  readonly growth: number;
}

function hunksOf(base: Lines, edited: Lines, side: number): Hunk[] {
  for (const lines of [base, edited]) lines.changed = new Uint8Array(lines.hashes.length).fill(1);
  commonSubsequence(base.hashes, edited.hashes).forEach((j, i) => {
    if (j >= 0 && sameBytes(base.span(i), edited.span(j))) base.changed[i] = edited.changed[j] = 0;
  });
  slide(base, edited);
  slide(edited, base);
  const hunks = [];
  for (let i = 0, j = 0; i <= base.hashes.length; i++, j++) {
    const [from, start] = [i, j];
    [i, j] = [base.endOfChange(i), edited.endOfChange(j)];
    if (i > from || j > start) hunks.push({ side, from, to: i, growth: j - start - (i - from) });
  }
  return hunks;
}

/** The merged text as pieces of ours and theirs, or undefined where different changes overlap or touch. */
export function mergeLines(baseText: Span, ...texts: [ours: Span, theirs: Span]): Span[] | undefined {
  const base = new Lines(baseText);
  const sides = texts.map((text) => new Lines(text));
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
  return [...pieces, sides[0].span(copied, sides[0].hashes.length)];
}

// Finds the lines of the base that each conflict stands for, as the styles diff3 and zdiff3 show them. A conflict grows
// up to the nearest lines that all three documents share, so that its three sections cover the same stretch:
//
//   base    <r>  <a>1</a>  <b>1</b>  </r>
//   ours    <r>  <a>2</a>  <b>2</b>  </r>    Only <b> conflicts, but the base has no <a>2</a>,
//   theirs  <r>  <a>2</a>  <b>3</b>  </r>    so each section holds both <a> and <b>.
import { hashString } from '../kernel/hash';
import { Lines } from '../util/lines';
import { commonSubsequence } from '../util/sequence';
import type { Tree } from '../xml/tree';

/** A range of the text of ours, and one of theirs. */
export interface RangePair {
  readonly start: [number, number];
  readonly end: [number, number];
}

/** A conflict on whole lines. */
export interface Hunk extends RangePair {
  readonly base?: string;
}

/**
 * Lines are trimmed before hashing. Otherwise a side that re-indents would turn the whole document into one conflict.
 */
const hashesOf = (lines: Lines): Int32Array =>
  new Int32Array(lines.count).map((_, line) => hashString(lines.text(line).trim()));

/**
 * Returns the hunks, widened and each with its section of the base. Hunks that touch after widening are joined. Outside
 * `hunks`, ours and theirs must have the same text.
 */
export function withBaseSections(hunks: readonly Hunk[], sides: readonly Tree[], base: Tree): Hunk[] {
  const [baseLines, ...lines] = [base, ...sides].map(({ bytes }) => new Lines(bytes));
  const baseHashes = hashesOf(baseLines);
  const inBase = lines.map((side) => commonSubsequence(hashesOf(side), baseHashes));
  const starts = lines.map((side) => side.starts);
  const linesAt = (offsets: readonly number[]): number[] => lines.map((side, at) => side.at(offsets[at]));
  const isShared = (x: number, y: number): boolean => inBase[0][x] >= 0 && inBase[0][x] === inBase[1][y];
  const grown: Hunk[] = [];
  for (let next = 0; next < hunks.length;) {
    let [fromX, fromY] = linesAt(hunks[next].start);
    while (fromX > 0 && !isShared(fromX - 1, fromY - 1)) [fromX, fromY] = [fromX - 1, fromY - 1];
    let [toX, toY] = linesAt(hunks[next++].end);
    for (;;) {
      if (next < hunks.length && hunks[next].start[0] === starts[0][toX]) [toX, toY] = linesAt(hunks[next++].end);
      else if (toX < inBase[0].length && !isShared(toX, toY)) [toX, toY] = [toX + 1, toY + 1];
      else break;
    }
    grown.push({
      start: [starts[0][fromX], starts[1][fromY]],
      end: [starts[0][toX], starts[1][toY]],
      base: baseLines.text(fromX === 0 ? 0 : inBase[0][fromX - 1] + 1, inBase[0][toX] ?? baseLines.count),
    });
  }
  return grown;
}

// Writes git's conflict markers where two merge results differ: one with every conflict settled for ours, and one for
// theirs. Each marked range has balanced tags on both sides, so any choice of sides is well formed.
import { utf8Length } from '#platform';
import { normalize } from '../compare/normalize';
import { match } from '../diff/match/match';
import { State, type Matching } from '../diff/match/matching';
import type { Settings } from '../rules/options';
import { exactSettings } from '../rules/traits';
import { sameBytes } from '../util/bytes';
import { call, run, type Task } from '../util/recursion';
import { linesOf, printable } from '../util/text';
import { encodableIn, encodeOutput, type Chunk, type Encoded } from '../xml/read/encode';
import { DOCUMENT, type Tree } from '../xml/tree';
import { withBaseSections, type Hunk, type RangePair } from './base-sections';
import { referencesBeyond } from './prolog';
import type { Sides } from './sides';

/** The values of git's merge.conflictStyle. */
export const CONFLICT_STYLES = ['merge', 'diff3', 'zdiff3'] as const;
export type ConflictStyle = (typeof CONFLICT_STYLES)[number];

export type Labels = Readonly<Record<'ours' | 'base' | 'theirs', string>>;
export const LABELS: Labels = { ours: 'ours', base: 'base', theirs: 'theirs' };
export const MARKER_SIZE = 7;

/** How conflicts are written. */
export interface Marking {
  readonly markerSize?: number;
  readonly style?: ConflictStyle;
  readonly labels?: Labels;
}

class Differences {
  readonly ranges: RangePair[] = [];
  private readonly trees: readonly [Tree, Tree];

  /** For each document, the offsets at which the elements that must stay whole start and end. */
  readonly wholes: [number[], number[]] = [[], []];

  constructor(
    private readonly matching: Matching,
    private readonly isWhole: readonly ((node: number) => boolean)[],
  ) {
    this.trees = [matching.a.tree, matching.b.tree];
  }

  private note(start: [number, number], end: [number, number]): void {
    const [first, second] = this.trees.map(({ bytes, view }, side) => ({
      bytes,
      view,
      start: start[side],
      end: end[side],
    }));
    if (!sameBytes(first, second)) this.ranges.push({ start, end });
  }

  /** Whether a user can pick a side for the start tag, the content and the end tag of a pair independently. */
  private isSeparable(x: number, y: number): boolean {
    const [a, b] = this.trees;
    const hasEndTags = a.contentEnd(x) < a.end(x) && b.contentEnd(y) < b.end(y);
    return hasEndTags && a.name(x).qname === b.name(y).qname && a.scope(x).equals(b.scope(y));
  }

  *content(x: number, y: number): Task {
    const { matching } = this;
    const [a, b] = this.trees;
    let from: [number, number] = [a.contentStart(x), b.contentStart(y)];
    const root = x === DOCUMENT && !matching.a.settings.fragment ? a.root() : undefined;
    const wholes = [matching.a.children(x), matching.b.children(y)].map((children, side) =>
      children.filter(
        (node) => this.isWhole[side](node) && !matching.isIdentical(side === 0 ? node : matching.inA(node)),
      ),
    );
    wholes.forEach((nodes, side) => {
      for (const node of nodes) this.wholes[side].push(this.trees[side].start(node), this.trees[side].end(node));
    });
    for (const p of matching.a.children(x)) {
      const q = p === root ? b.root() : matching.inB(p);
      if (q === undefined) continue;
      if (p !== root && !matching.is(p, State.Identical) && (this.isWhole[0](p) || this.isWhole[1](q))) continue;
      if (p !== root && (b.parent(q) !== y || matching.is(p, State.Moved) || a.isText(p))) continue;
      if (b.start(q) < from[1] || (root !== undefined && p < root !== q < b.root())) continue;
      this.note(from, [a.start(p), b.start(q)]);
      const opens =
        a.isElement(p) && matching.inB(p) === q && !matching.is(p, State.Identical) && this.isSeparable(p, q);
      if (opens) {
        this.note([a.start(p), b.start(q)], [a.contentStart(p), b.contentStart(q)]);
        yield* call(this.content(p, q));
      }
      this.note(opens ? [a.contentEnd(p), b.contentEnd(q)] : [a.start(p), b.start(q)], (from = [a.end(p), b.end(q)]));
    }
    this.note(from, [a.contentEnd(x), b.contentEnd(y)]);
  }
}

/**
 * Joins the differing ranges into one, from the first up to the last reference that only one side's prolog allows. The
 * user then cannot pick `&co;` from one side, and a DOCTYPE that does not declare it from the other.
 */
function withUsesJoined(
  ranges: readonly RangePair[],
  trees: readonly Tree[],
  settings: Settings,
): readonly RangePair[] {
  const lastUses = trees.map((tree, side) => {
    const last = referencesBeyond(trees[1 - side], tree, settings).at(-1);
    return last === undefined ? -1 : tree.start(last);
  });
  const last = ranges.findLastIndex(({ start }) => start.some((offset, side) => offset <= lastUses[side]));
  return last <= 0 ? ranges : [{ start: ranges[0].start, end: ranges[last].end }, ...ranges.slice(last + 1)];
}

/** Widens ranges to whole lines and joins those that then meet. Between ranges, both texts are the same. */
function inWholeLines(ranges: readonly RangePair[], text: Uint8Array): RangePair[] {
  const hunks: RangePair[] = [];
  for (const { start, end } of ranges) {
    const lead = start[0] - (start[0] === 0 ? 0 : text.lastIndexOf(0x0a, start[0] - 1) + 1);
    const trail = (text.indexOf(0x0a, end[0]) + 1 || text.length) - end[0];
    const joins = hunks.length > 0 && start[0] - lead < hunks.at(-1)!.end[0];
    const atEnd = hunks.length > 0 && start[0] === hunks.at(-1)!.end[0] && start[0] === text.length;
    hunks.push({
      start: joins || atEnd ? hunks.pop()!.start : [start[0] - lead, start[1] - lead],
      end: [end[0] + trail, end[1] + trail],
    });
  }
  return hunks;
}

/**
 * Shrinks a hunk by the lines that both sides start or end with. It never cuts into an element that must stay whole;
 * `wholes` has the offsets of those elements.
 */
function trimmed(hunk: Hunk, sides: readonly Tree[], wholes: readonly number[][] = [[], []]): Hunk {
  const { start, end } = hunk;
  const [mine, other] = sides.map((tree, side) => linesOf(tree.slice(start[side], end[side])));
  const shorter = Math.min(mine.length, other.length);
  const inside = wholes.map((offsets, side) =>
    offsets.filter((at) => at >= start[side] && at <= end[side]).sort((p, q) => p - q),
  );
  const linesBetween = (side: number, from: number, to: number): number =>
    sides[side].slice(from, to).split('\n').length - 1;
  const mostHead = Math.min(
    ...inside.map((offsets, side) => linesBetween(side, start[side], offsets[0] ?? end[side])),
    shorter,
  );
  const mostTail = Math.min(
    ...inside.map((offsets, side) =>
      offsets.length === 0 ? Infinity : linesOf(sides[side].slice(offsets.at(-1)! - 1, end[side])).length - 1,
    ),
  );
  let [head, tail] = [0, 0];
  while (head < mostHead && mine[head] === other[head]) head++;
  while (head + tail < shorter && tail < mostTail && mine.at(-1 - tail) === other.at(-1 - tail)) tail++;
  const [lead, trail] = [mine.slice(0, head), mine.slice(mine.length - tail)].map((lines) =>
    utf8Length(lines.join('')),
  );
  return { ...hunk, start: [start[0] + lead, start[1] + lead], end: [end[0] - trail, end[1] - trail] };
}

/**
 * Returns the text of `ours` with conflict markers wherever `theirs` differs. Both trees must have been read without
 * applying their DTDs, so that their offsets refer to the text as written.
 */
export function withMarkers(
  ours: Tree,
  theirs: Tree,
  merged: Sides,
  { markerSize = MARKER_SIZE, style = 'merge', labels = LABELS }: Marking,
): Encoded {
  const exact = { ...exactSettings(merged.settings), rules: [] };
  const sides = [ours, theirs];
  const matching = match(normalize(ours, exact), normalize(theirs, exact));
  const differences = new Differences(
    matching,
    sides.map((tree) => merged.wholeIn(tree)),
  );
  run(differences.content(DOCUMENT, DOCUMENT));
  let hunks = inWholeLines(withUsesJoined(differences.ranges, sides, merged.settings), ours.bytes).map((hunk) =>
    trimmed(hunk, sides, differences.wholes),
  );
  if (style !== 'merge') hunks = withBaseSections(hunks, sides, merged.base.tree);
  if (style === 'zdiff3') hunks = hunks.map((hunk) => trimmed(hunk, sides));

  const { storage } = ours.source.data;
  const encodable = encodableIn(storage);
  // The labels and the base's section are only there to be read. So a character in them that the file's encoding lacks
  // becomes `?` instead of stopping the merge.
  const legible = (text: string): string => text.replace(/[^\0-\x7f]/gu, (char) => (encodable(char) ? char : '?'));
  const lineEnd = /\r?\n/.exec(ours.slice(0, 1 << 16))?.[0] ?? '\n';
  const section = (text: string): string => (text === '' || text.endsWith('\n') ? text : text + lineEnd);
  const marker = (char: string, label?: string): string =>
    char.repeat(markerSize) + (label === undefined ? '' : ` ${legible(printable(label))}`) + lineEnd;
  const chunks: Chunk[] = [];
  let copied = 0;
  for (const { start, end, base: before } of hunks) {
    const [mine, other] = sides.map((tree, side) => section(tree.slice(start[side], end[side])));
    const middle = before === undefined ? '' : marker('|', labels.base) + section(legible(before));
    const hunk = marker('<', labels.ours) + mine + middle + marker('=') + other + marker('>', labels.theirs);
    chunks.push({ start: copied, end: start[0] }, hunk);
    copied = end[0];
  }
  chunks.push({ start: copied, end: ours.bytes.length });
  return encodeOutput(ours.source, storage, chunks);
}

// Narrows a spot down to exactly the bytes that differ.
import { utf8Length } from '#platform';
import { isPreserved } from '../compare/prose';
import { blanksCountIn, withoutUncounted } from '../compare/uncounted';
import type { Change } from '../diff/changes/change';
import { spanning, type Edit } from '../util/edits';
import { hasLineBreak, isBlank, normalizeLineEnds, trimmed } from '../util/text';
import type { Files, Range, SourceLines } from './lines';
import type { Spot } from './spots';
import { narrowed, wordEdits } from './words';
import { withoutWrapping } from './wrapping';

/** In a text of up to this many characters, even changed line breaks are marked. That takes less room than a remark. */
const SHORT_TEXT = 60;

/** Some bytes of the first file, and the bytes of the second that replace them. One of the two ranges may be empty. */
export interface Marked {
  readonly old: Range;
  readonly new: Range;
  readonly changes: readonly Change[];
  /** If the mark is inside elements that were removed and added, the full ranges of those elements. */
  readonly replaced?: Pick<Spot, 'old' | 'new'>;
  /** Whether the mark is in text whose line breaks have moved. */
  readonly isRewrapped?: boolean;
}

export interface Marks {
  readonly marked: readonly Marked[];
  /**
   * Set if line breaks or indentation that count also differ. The report mentions that in a remark and does not mark
   * them.
   */
  readonly layout?: 're-wrapped' | 're-indented';
}

/** The two texts that `marksBetween` compares, and how to treat their whitespace. */
export interface Texts {
  /** `written` has the texts as they are in the files. `counted` has spaces in place of the parts that do not count. */
  readonly written: readonly string[];
  readonly counted?: readonly string[];
  /**
   * How to treat whitespace. With `markup`, it is indentation between tags. With `text`, it counts, but moved line
   * breaks are not marked. With `exact`, all of it is marked. With `free`, it only matters where it separates words.
   */
  readonly blanks: 'markup' | 'text' | 'exact' | 'free';
  /** Whether the texts have a sibling before them, and one after them. If so, a blank at that end separates words. */
  readonly hasNeighbour?: readonly [before: boolean, after: boolean];
}

const PREDEFINED: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };
const REFERENCE = /&(?:#x([\da-f]{1,6})|#(\d{1,7})|(lt|gt|amp|quot|apos));/gi;

/** Decodes character references and normalizes line ends, so that two spellings of the same text are not an edit. */
const decoded = (text: string): string =>
  normalizeLineEnds(text).replace(REFERENCE, (all, hex, decimal, name) => {
    const code = hex ? parseInt(hex, 16) : Number(decimal);
    return name ? (PREDEFINED[name] ?? all) : code <= 0x10ffff ? String.fromCodePoint(code) : all;
  });

/** Trims line breaks and indentation from the ends of an edit, since marking them would tell the reader nothing. */
function withoutBreaksAtEnds(edit: Edit, before: string, after: string): Edit {
  const [[fromA, toA], [fromB, toB]] = (
    [
      [before, edit.fromA, edit.toA],
      [after, edit.fromB, edit.toB],
    ] as const
  ).map(([text, from, to]) => {
    const piece = text.slice(from, to);
    if (isBlank(piece)) return [from, to];
    const lead = piece.slice(0, piece.indexOf(trimmed(piece)));
    const trail = piece.slice(lead.length + trimmed(piece).length);
    return [hasLineBreak(lead) ? from + lead.length : from, hasLineBreak(trail) ? to - trail.length : to];
  });
  return { fromA, toA, fromB, toB };
}

/** Joins adjacent edits within a line, so that a changed word and the changed spaces next to it are one edit. */
function withSpacesJoined(edits: readonly Edit[], before: string, after: string): Edit[] {
  const joined: Edit[] = [];
  const isInLine = ({ fromA, toA, fromB, toB }: Edit): boolean =>
    !hasLineBreak(before.slice(fromA, toA) + after.slice(fromB, toB));
  for (const edit of edits) {
    const last = joined.at(-1);
    joined.push(last?.toA === edit.fromA && isInLine(last) && isInLine(edit) ? spanning(joined.pop()!, edit) : edit);
  }
  return joined;
}

/** The edits that count between two texts. Those that only re-wrap or re-indent are returned apart, in `dropped`. */
function editsThatCount({ written, counted = written, blanks, hasNeighbour = [false, false] }: Texts): {
  edits: Edit[];
  dropped: Edit[];
} {
  const [before, after] = counted;
  const piecesOf = (texts: readonly string[], { fromA, toA, fromB, toB }: Edit): string[] => [
    texts[0].slice(fromA, toA),
    texts[1].slice(fromB, toB),
  ];
  const joinsWords = ({ fromA, toA, fromB, toB }: Edit): boolean =>
    (fromA === toA || fromB === toB) &&
    ((fromA + fromB === 0 && hasNeighbour[0]) || (toA === before.length && toB === after.length && hasNeighbour[1]));
  const all = wordEdits(before, after, blanks !== 'markup').filter((edit) => {
    const [old, fresh] = piecesOf(counted, edit);
    if (!isBlank(old + fresh)) return decoded(old) !== decoded(fresh);
    const isAtEnd = (edit.fromA === 0 || edit.toA === before.length) && !joinsWords(edit);
    const isFree =
      blanks === 'free' ? isAtEnd || (old !== '' && fresh !== '') : blanks === 'markup' && hasLineBreak(old + fresh);
    return !isFree && isBlank(piecesOf(written, edit).join('')) && normalizeLineEnds(old) !== normalizeLineEnds(fresh);
  });
  if (blanks !== 'text') return { edits: all, dropped: [] };
  const kept = new Set([...withoutWrapping(before, after, all), ...all.filter(joinsWords)]);
  return { edits: all.filter((edit) => kept.has(edit)), dropped: all.filter((edit) => !kept.has(edit)) };
}

/**
 * Finds the marks in two texts, which start at `startA` and `startB` in their files. If the texts differ only in line
 * breaks or indentation, there may be no marks, just a `layout` for a remark. For short or blank texts, that happens
 * only if `mayTell` is set.
 */
export function marksBetween(
  texts: Texts,
  [startA, startB]: readonly number[],
  changes: readonly Change[],
  mayTell: boolean,
): Marks {
  const [before, after] = texts.written;
  const whole = { fromA: 0, toA: before.length, fromB: 0, toB: after.length };
  let { edits, dropped } =
    before === '' || after === '' ? { edits: [whole], dropped: [] as Edit[] } : editsThatCount(texts);
  const isOnlyBlanks = isBlank(before + after) && hasLineBreak(before + after) && texts.blanks !== 'exact';
  if (isOnlyBlanks && mayTell) return { marked: [], layout: 're-indented' };
  const isShort = Math.max(trimmed(before).length, trimmed(after).length) <= SHORT_TEXT;
  if (edits.length === 0 && (dropped.length === 0 || (isShort && !mayTell)))
    [edits, dropped] = [wordEdits(before, after), []];
  if (edits.length === 0 && dropped.length === 0) edits = [whole];
  const isRewrapped = dropped.some(
    ({ fromA, toA, fromB, toB }) =>
      fromA > 0 &&
      toA < before.length &&
      hasLineBreak(before.slice(fromA, toA)) !== hasLineBreak(after.slice(fromB, toB)),
  );
  /** Makes a function that converts offsets in a text to byte offsets in its file. Call it with ascending offsets. */
  const inBytes =
    (text: string, bytes: number, done = 0) =>
    (offset: number): number =>
      (bytes += utf8Length(text.slice(done, (done = offset))));
  const [inA, inB] = [inBytes(before, startA), inBytes(after, startB)];
  const marked = withSpacesJoined(edits, before, after).map((edit) => {
    const { fromA, toA, fromB, toB } = withoutBreaksAtEnds(narrowed(edit, before, after), before, after);
    return {
      old: { start: inA(fromA), end: inA(toA) },
      new: { start: inB(fromB), end: inB(toB) },
      changes,
      isRewrapped,
    };
  });
  return { marked, layout: dropped.length === 0 ? undefined : isRewrapped ? 're-wrapped' : 're-indented' };
}

export function marksIn(spot: Spot, [first, second]: Files, mayTell: boolean): Marks {
  const { old, new: fresh, changes, values } = spot;
  const isOneSided =
    (old.start === old.end && !second.isBlank(fresh.start, fresh.end)) ||
    (fresh.start === fresh.end && !first.isBlank(old.start, old.end));
  if (spot.kind === 'whole' || (isOneSided && !spot.hasText)) {
    const tight = (lines: SourceLines, range: Range): Range =>
      range.start === range.end || !lines.fillsLines(lines.trim(range)) ? range : lines.trim(range);
    return { marked: [{ old: tight(first, old), new: tight(second, fresh), changes }] };
  }
  const [a, b] = [first.normal!, second.normal!];
  const written = [first.text(old), second.text(fresh)];
  const [x, y] = values[0] ?? [];
  const counted = x !== undefined && changes.length === 1 ? withoutUncounted(written, a, x, b, y) : written;
  const blanks = !spot.hasText
    ? 'markup'
    : y === undefined
      ? 'text'
      : !blanksCountIn(b, y)
        ? 'free'
        : isPreserved(b, b.tree.parent(y))
          ? 'exact'
          : 'text';
  const hasNeighbour = [
    y !== undefined && b.tree.previous(y) !== undefined,
    y !== undefined && b.tree.isText(y) && b.tree.next(b.pieces(y).at(-1)!) !== undefined,
  ] as const;
  const marks = marksBetween({ written, counted, blanks, hasNeighbour }, [old.start, fresh.start], changes, mayTell);
  return spot.hasText ? marks : { ...marks, marked: marks.marked.map((each) => ({ ...each, replaced: spot })) };
}

// From a spot to exactly the bytes that differ in it.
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

/** A text of up to this many characters shows even a change of its line breaks, which takes less room than to tell of it. */
const SHORT_TEXT = 60;

/** The bytes of both files that give way to each other. One of the two ranges may be empty. */
export interface Marked {
  readonly old: Range;
  readonly new: Range;
  readonly changes: readonly Change[];
  /** If it stands in elements that were removed and added, all of those. */
  readonly replaced?: Pick<Spot, 'old' | 'new'>;
  /** Whether it stands in text whose line breaks have moved. */
  readonly isRewrapped?: boolean;
}

export interface Marks {
  readonly marked: readonly Marked[];
  /** Set if line breaks or indentation differ too where they count. They are told of, and not marked. */
  readonly layout?: 're-wrapped' | 're-indented';
}

/** What `marksBetween` is to know of two texts. */
export interface Texts {
  /** As they are written, and with spaces in place of what does not count. */
  readonly written: readonly string[];
  readonly counted?: readonly string[];
  /** `markup` is indentation between tags. In `text`, line breaks may move. `exact` blanks all matter, and `free` ones do not. */
  readonly blanks: 'markup' | 'text' | 'exact' | 'free';
  /** Whether something stands before the texts in their element, and after them. A blank there separates words. */
  readonly hasNeighbour?: readonly [before: boolean, after: boolean];
}

const PREDEFINED: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };
const REFERENCE = /&(?:#x([\da-f]{1,6})|#(\d{1,7})|(lt|gt|amp|quot|apos));/gi;

/** So that two spellings of a character, or of a line end, are no edit. */
const decoded = (text: string): string =>
  normalizeLineEnds(text).replace(REFERENCE, (all, hex, decimal, name) => {
    const code = hex ? parseInt(hex, 16) : Number(decimal);
    return name ? (PREDEFINED[name] ?? all) : code <= 0x10ffff ? String.fromCodePoint(code) : all;
  });

/** An edit without the line breaks and the indentation at its ends, which go without saying. */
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

/** Spaces that differ right beside a word that does are one edit with it. */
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

/** The edits that count between two texts, and how many of line breaks and indentation are left out. */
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
 * The marks in two texts that start at some offsets of their files. There are none only if the texts differ in nothing but
 * their line breaks, and `mayTell` allows for that to be told instead.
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
  /** Turns ever greater offsets in a text into offsets in its file. */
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

// Finds the words that differ between two values. Lines are aligned first, then the words of the lines that differ.
// Blanks take no part in that, since any two texts have them in common. They are compared last, gap by gap.
import { isSpace } from '../../kernel/characters';
import { editsBetween, spanning, type Edit } from '../../util/edits';
import { isBlank } from '../../util/text';
import { shownWord, wordsIn } from '../../util/words';

/** A line without the blanks around it. */
const LINE = /[^ \t\r\n](?:[^\n]*[^ \t\r\n])?/g;

/** Unchanged text between two edits that are both this many times as long is taken for a coincidence. */
const COINCIDENCE = 5;
/** So is a little punctuation between any two edits. */
const PUNCTUATION = /^[ -/:-@]{1,3}$/;

/** Text that both values have: where it starts in each, and its length. */
type Common = readonly [inA: number, inB: number, length: number];

/** Aligns the matches of a pattern in a range of both values, and hands on what is common and what is not. */
function align(
  before: string,
  after: string,
  range: Edit,
  pattern: RegExp,
  onCommon: (common: Common) => void,
  onEdit?: (edit: Edit) => void,
): void {
  const { words: a, starts: inA } = wordsIn(before, pattern, range.fromA, range.toA);
  const { words: b, starts: inB } = wordsIn(after, pattern, range.fromB, range.toB);
  let [i, j] = [0, 0];
  const commonUpTo = (end: number): void => {
    for (; i < end; i++, j++) onCommon([inA[i], inB[j], a[i].length]);
  };
  for (const { fromA, toA, fromB, toB } of editsBetween(a, b)) {
    commonUpTo(fromA);
    onEdit?.({ fromA: inA[fromA], toA: inA[toA], fromB: inB[fromB], toB: inB[toB] });
    [i, j] = [toA, toB];
  }
  commonUpTo(a.length);
}

/** The gaps between the common words that are not the same in both values. Each has the blanks at its ends. */
function differingGaps(before: string, after: string): Edit[] {
  const word = shownWord(before + after);
  const size = ({ fromA, toA, fromB, toB }: Edit): number => Math.max(toA - fromA, toB - fromB);
  const hasWords = ({ fromA, toA, fromB, toB }: Edit): boolean =>
    !isBlank(before.slice(fromA, toA)) || !isBlank(after.slice(fromB, toB));
  const gaps: Edit[] = [];
  let [fromA, fromB, lastHasWords] = [0, 0, false];
  const onCommon = ([toA, toB, length]: Common): void => {
    if (before.slice(fromA, toA) !== after.slice(fromB, toB)) {
      const [gap, last] = [{ fromA, toA, fromB, toB }, gaps.at(-1)!];
      const joins =
        lastHasWords &&
        hasWords(gap) &&
        ((fromA - last.toA + 1) * COINCIDENCE < Math.min(size(last), size(gap)) ||
          PUNCTUATION.test(before.slice(last.toA, fromA))) &&
        !(after.slice(last.toB - 1, fromB + 1) + before.slice(last.toA - 1, fromA + 1)).includes('\n');
      gaps.push(joins ? spanning(gaps.pop()!, gap) : gap);
      lastHasWords = hasWords(gap);
    }
    [fromA, fromB] = [toA + length, toB + length];
  };
  const whole = { fromA: 0, toA: before.length, fromB: 0, toB: after.length };
  align(before, after, whole, LINE, onCommon, (lines) => align(before, after, lines, word, onCommon));
  onCommon([before.length, after.length, 0]);
  return gaps;
}

/** Where the text in a range starts and ends, without the blanks around it. */
function core(text: string, from: number, to: number): [number, number] {
  while (from < to && isSpace(text.charCodeAt(from))) from++;
  while (to > from && isSpace(text.charCodeAt(to - 1))) to--;
  return [from, to];
}

/** The edits between two values, in order. Each is of whole words, or else of one whole run of blanks. */
export function wordEdits(before: string, after: string): Edit[] {
  return differingGaps(before, after).flatMap((gap) => {
    const { fromA, toA, fromB, toB } = gap;
    let [startA, endA] = core(before, fromA, toA);
    let [startB, endB] = core(after, fromB, toB);
    if (startA === endA && startB === endB) return gap;
    // Words that only one value has bring one run of blanks along. A new line brings the break before it.
    const takesLead = (blank: string, lead: string, trail: string): boolean =>
      blank === trail ? blank !== lead || lead.includes('\n') : blank !== lead && (!lead || trail.includes('\n'));
    if (startA === endA) {
      if (!takesLead(before.slice(fromA, toA), after.slice(fromB, startB), after.slice(endB, toB))) endB = toB;
      else [startA, endA, startB] = [fromA, fromA, fromB];
    } else if (startB === endB) {
      if (!takesLead(after.slice(fromB, toB), before.slice(fromA, startA), before.slice(endA, toA))) endA = toA;
      else [startB, endB, startA] = [fromB, fromB, fromA];
    }
    return [
      { fromA, toA: startA, fromB, toB: startB },
      { fromA: startA, toA: endA, fromB: startB, toB: endB },
      { fromA: endA, toA, fromB: endB, toB },
    ].filter((edit) => before.slice(edit.fromA, edit.toA) !== after.slice(edit.fromB, edit.toB));
  });
}

/** Of an edit of blanks, only the blanks that differ. */
export function narrowed(edit: Edit, before: string, after: string): Edit {
  let { fromA, toA, fromB, toB } = edit;
  if (!isBlank(before.slice(fromA, toA) + after.slice(fromB, toB))) return edit;
  for (; fromA < toA && fromB < toB && before[fromA] === after[fromB]; fromA++) fromB++;
  for (; fromA < toA && fromB < toB && before[toA - 1] === after[toB - 1]; toA--) toB--;
  return { fromA, toA, fromB, toB };
}

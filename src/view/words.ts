// Finds the words that differ between two texts. Equal lines are aligned first, then similar lines, and then the words
// in those lines. Blanks are left out of the alignment, since any two texts have them in common. They are compared
// last, gap by gap.
import { isSpace } from '../kernel/characters';
import { bestPairs } from '../util/alignment';
import { editsBetween, spanning, type Edit } from '../util/edits';
import { hasLineBreak, isBlank } from '../util/text';
import { shownWord, wordsIn } from '../util/words';

/** A line without the blanks around it. */
const LINE = /[^ \t\r\n](?:[^\r\n]*[^ \t\r\n])?/g;
/** Two stretches of text count as unrelated if they share less than this fraction of their letters and digits. */
const ALIKE = 0.4;
/** In two values of together this many characters, such as `item 10` and `entry 10`, half as much is enough. */
const TWO_WORDS = 24;
/** Unchanged text between two edits that are both this many times as long is taken for a coincidence. */
const COINCIDENCE = 3;
/**
 * Two edits are also joined if only a little punctuation, or a short piece of a name or an address, is between them.
 */
const [PUNCTUATION, BIT_OF_A_NAME] = [/^[ -/:-@]{1,3}$/, /^[!-~]{1,5}$/];
/** In markup of up to this many lines, equal lines are kept aligned even if the rest has little in common. */
const FEW_LINES = 12;
/** Two values can be read at a glance if their combined length is at most this. */
const SHORT_PAIR = 100;
/** Up to this many pairs of lines are scored to find the similar ones. */
const MOST_PAIRS = 2500;

/** Text that both have: where it starts in each, and its length. */
type Common = readonly [inA: number, inB: number, length: number];

const weightOf = (text: string): number => text.replace(/[\0-/:-@[-`{-\x7f]+/g, '').length;

class WordAligner {
  private readonly word: RegExp;

  constructor(
    private readonly before: string,
    private readonly after: string,
    private readonly hasText: boolean,
  ) {
    this.word = shownWord(before + after);
  }

  /** The matches of a pattern that two ranges have in common. */
  private common(range: Edit, pattern: RegExp): Common[] {
    const { words: a, starts: inA } = wordsIn(this.before, pattern, range.fromA, range.toA);
    const { words: b, starts: inB } = wordsIn(this.after, pattern, range.fromB, range.toB);
    const found: Common[] = [];
    let [i, j] = [0, 0];
    for (const { fromA, toA, toB } of [...editsBetween(a, b), { fromA: a.length, toA: 0, toB: 0 }]) {
      for (; i < fromA; i++, j++) found.push([inA[i], inB[j], a[i].length]);
      [i, j] = [toA, toB];
    }
    return found;
  }

  /** The fraction of the shorter side's letters and digits that both sides have in common. */
  private shareOf(common: readonly Common[], { fromA, toA, fromB, toB }: Edit): number {
    const shared = common.reduce((sum, [at, , length]) => sum + weightOf(this.before.slice(at, at + length)), 0);
    const shorter = Math.min(weightOf(this.before.slice(fromA, toA)), weightOf(this.after.slice(fromB, toB)));
    return shorter === 0 ? 1 : shared / shorter;
  }

  private commonWords(range: Edit): Common[] {
    const common = this.common(range, this.word);
    const isBrief = range.toA - range.fromA + range.toB - range.fromB <= TWO_WORDS;
    return this.shareOf(common, range) >= (isBrief ? ALIKE / 2 : ALIKE) ? common : [];
  }

  /** Whether a line break has taken the place of a space between two common words, or the reverse. */
  private movesBreaks(common: readonly Common[]): boolean {
    return common.some(([inA, inB], at) => {
      if (at === 0) return false;
      const [lastA, lastB, length] = common[at - 1];
      const [old, fresh] = [this.before.slice(lastA + length, inA), this.after.slice(lastB + length, inB)];
      return hasLineBreak(old) !== hasLineBreak(fresh) && isBlank(old + fresh);
    });
  }

  /** Finds the common words in a stretch where no whole line is the same in both texts. */
  private withinLines(range: Edit): Common[] {
    const a = wordsIn(this.before, LINE, range.fromA, range.toA);
    const b = wordsIn(this.after, LINE, range.fromB, range.toB);
    const [countA, countB] = [a.words.length, b.words.length];
    if (countA === 0 || countB === 0) return [];
    const stream = this.commonWords(range);
    if (countA + countB === 2 || (this.hasText && this.movesBreaks(stream))) return stream;
    const wordsOf = (i: number, j: number): Common[] =>
      this.commonWords({
        fromA: a.starts[i],
        toA: a.starts[i] + a.words[i].length,
        fromB: b.starts[j],
        toB: b.starts[j] + b.words[j].length,
      });
    if (countA * countB > MOST_PAIRS) return countA === countB ? a.words.flatMap((_, at) => wordsOf(at, at)) : stream;
    const [setsA, setsB] = [a, b].map(({ words }) => words.map((line) => new Set(line.match(/[^\0-/:-@[-`{-\x7f]+/g))));
    const likeness = (i: number, j: number): number => {
      let shared = 0;
      for (const word of setsA[i]) shared += Number(setsB[j].has(word));
      const share = (2 * shared) / (setsA[i].size + setsB[j].size);
      return share >= ALIKE ? share : 0;
    };
    return [...bestPairs(countA, countB, likeness)].flatMap((j, i) => (j < 0 ? [] : wordsOf(i, j)));
  }

  all(): Common[] {
    const whole = { fromA: 0, toA: this.before.length, fromB: 0, toB: this.after.length };
    const isOneLine = !hasLineBreak(this.before) && !hasLineBreak(this.after);
    if (isOneLine) return this.commonWords(whole);
    const found: Common[] = [];
    let [fromA, fromB] = [0, 0];
    const lines = this.common(whole, LINE);
    for (const line of [...lines, [whole.toA, whole.toB, 0] as const]) {
      const [toA, toB, length] = line;
      for (const each of this.withinLines({ fromA, toA, fromB, toB })) found.push(each);
      if (length > 0) found.push(line);
      [fromA, fromB] = [toA + length, toB + length];
    }
    // Even unrelated elements share a few end tags and the like. Aligning those would only cut both into pieces.
    if (this.hasText || this.shareOf(found, whole) >= ALIKE) return found;
    const isSmall = [this.before, this.after].some((text) => text.split('\n', FEW_LINES + 1).length <= FEW_LINES);
    return isSmall && lines.some(([at]) => /^<\w/.test(this.before.slice(at, at + 2))) ? lines : [];
  }
}

/**
 * Moves an insertion or a removal back to the start of a word or a tag, if it means the same there: `([-a) (-]b)`
 * becomes `[-(a) -](b)`.
 */
function slidBack(gap: Edit, earliest: number, before: string, after: string): Edit {
  const { fromA, toA, fromB, toB } = gap;
  if (fromA < toA && fromB < toB) return gap;
  const [text, from, to] = fromA < toA ? [before, fromA, toA] : [after, fromB, toB];
  const startsWell = (at: number): boolean => at === 0 || /[\s>]/.test(text[at - 1]) || /[\s<]/.test(text[at]);
  let by = 0;
  for (; !startsWell(from - by); by++)
    if (fromA - by <= earliest || text[from - by - 1] !== text[to - by - 1]) return gap;
  return { fromA: fromA - by, toA: toA - by, fromB: fromB - by, toB: toB - by };
}

/** Extends an edit to the angle brackets of the tags that it cuts: `<[-b>one</b-]>` becomes `[-<b>one</b>-]`. */
function withWholeTags(gap: Edit, [earliest, latest]: readonly number[], before: string): Edit {
  const { fromA, toA, fromB, toB } = gap;
  const brackets = before.slice(fromA, toA).replace(/[^<>]+/g, '');
  const [opens, closes] = [fromA > earliest && before[fromA - 1] === '<', toA < latest && before[toA] === '>'];
  const isOneTag = opens && closes && brackets === '' && before.slice(fromA, toA).includes('/');
  const back = Number(isOneTag || (opens && brackets.startsWith('>')));
  const on = Number(isOneTag || (closes && brackets.endsWith('<')));
  return { fromA: fromA - back, toA: toA + on, fromB: fromB - back, toB: toB + on };
}

/** The stretches between common words that differ in the two texts. Each includes the blanks at its ends. */
function differingGaps(before: string, after: string, hasText: boolean): Edit[] {
  const size = ({ fromA, toA, fromB, toB }: Edit): number => Math.max(toA - fromA, toB - fromB);
  const hasWords = ({ fromA, toA, fromB, toB }: Edit): boolean =>
    !isBlank(before.slice(fromA, toA)) || !isBlank(after.slice(fromB, toB));
  const isInName = (last: Edit, gap: Edit): boolean =>
    [before.slice(last.toA - 1, gap.fromA + 1), after.slice(last.toB - 1, gap.fromB + 1)].every(
      (text) => !/\s/.test(text),
    ) && BIT_OF_A_NAME.test(before.slice(last.toA, gap.fromA));
  const isCoincidence = (last: Edit, gap: Edit): boolean =>
    ((gap.fromA - last.toA + 1) * COINCIDENCE < Math.min(size(last), size(gap)) ||
      PUNCTUATION.test(before.slice(last.toA, gap.fromA)) ||
      isInName(last, gap)) &&
    !hasLineBreak(after.slice(last.toB - 1, gap.fromB + 1) + before.slice(last.toA - 1, gap.fromA + 1));
  const gaps: Edit[] = [];
  let [fromA, fromB] = [0, 0];
  for (const [toA, toB, length] of [
    ...new WordAligner(before, after, hasText).all(),
    [before.length, after.length, 0],
  ]) {
    if (before.slice(fromA, toA) !== after.slice(fromB, toB)) {
      const [gap, last] = [{ fromA, toA, fromB, toB }, gaps.at(-1)];
      gaps.push(last && hasWords(last) && hasWords(gap) && isCoincidence(last, gap) ? spanning(gaps.pop()!, gap) : gap);
    }
    [fromA, fromB] = [toA + length, toB + length];
  }
  gaps.forEach((gap, at) => {
    const room = [gaps[at - 1]?.toA ?? 0, gaps[at + 1]?.fromA ?? before.length];
    gaps[at] = withWholeTags(slidBack(gap, room[0], before, after), room, before);
  });
  return gaps;
}

/** Where the text in a range starts and ends, without the blanks around it. */
function core(text: string, from: number, to: number): [number, number] {
  while (from < to && isSpace(text.charCodeAt(from))) from++;
  while (to > from && isSpace(text.charCodeAt(to - 1))) to--;
  return [from, to];
}

/** The edits between two texts, in order. Each is of whole words, or else of one whole run of blanks. */
export function wordEdits(before: string, after: string, hasText = true): Edit[] {
  const gaps = differingGaps(before, after, hasText);
  // A date or a code that differs in several places is one new value.
  const isShredded =
    gaps.length > 2 && before.length + after.length <= SHORT_PAIR && (!/\s/.test(before) || !/\s/.test(after));
  return (isShredded ? [{ fromA: 0, toA: before.length, fromB: 0, toB: after.length }] : gaps).flatMap((gap) => {
    const { fromA, toA, fromB, toB } = gap;
    let [startA, endA] = core(before, fromA, toA);
    let [startB, endB] = core(after, fromB, toB);
    if (startA === endA && startB === endB) return gap;
    const [old, fresh] = [before.slice(fromA, toA), after.slice(fromB, toB)];
    // If words were removed and the blanks on both sides of them remain, the edit covers only the words.
    if (startB === endB && fresh.length > 1 && fresh === before.slice(fromA, startA) + before.slice(endA, toA))
      return { fromA: startA, toA: endA, fromB: fromB + startA - fromA, toB: fromB + startA - fromA };
    // Added or removed words take the blanks on one side with them. A whole line takes the line break before it.
    const takesLead = (blank: string, lead: string, trail: string): boolean =>
      blank === trail ? blank !== lead || lead.includes('\n') : blank !== lead && (!lead || trail.includes('\n'));
    if (startA === endA) {
      if (!takesLead(old, after.slice(fromB, startB), after.slice(endB, toB))) endB = toB;
      else [startA, endA, startB] = [fromA, fromA, fromB];
    } else if (startB === endB) {
      if (!takesLead(fresh, before.slice(fromA, startA), before.slice(endA, toA))) endA = toA;
      else [startB, endB, startA] = [fromB, fromB, fromA];
    }
    return [
      { fromA, toA: startA, fromB, toB: startB },
      { fromA: startA, toA: endA, fromB: startB, toB: endB },
      { fromA: endA, toA, fromB: endB, toB },
    ].filter((edit) => before.slice(edit.fromA, edit.toA) !== after.slice(edit.fromB, edit.toB));
  });
}

/** Narrows an edit that is all whitespace to the characters that differ. Other edits are returned unchanged. */
export function narrowed(edit: Edit, before: string, after: string): Edit {
  let { fromA, toA, fromB, toB } = edit;
  if (!isBlank(before.slice(fromA, toA) + after.slice(fromB, toB))) return edit;
  for (; fromA < toA && fromB < toB && before[fromA] === after[fromB]; fromA++) fromB++;
  for (; fromA < toA && fromB < toB && before[toA - 1] === after[toB - 1]; toA--) toB--;
  return { fromA, toA, fromB, toB };
}

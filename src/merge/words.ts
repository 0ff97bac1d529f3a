// A three-way merge by words. Each word is put on its own line and merged by lines, so edits that overlap or touch
// conflict as they do in git.
import { textOf } from '#platform';
import { spanOf } from '../util/bytes';
import { MERGED_WORD, wordsIn } from '../util/words';
import { mergeLines } from './lines';

/** A text's words, and the whitespace before each and at the end. */
interface Words {
  readonly words: readonly string[];
  readonly gaps: readonly string[];
}

function wordsOf(text: string): Words {
  const { words, starts } = wordsIn(text, MERGED_WORD);
  return { words, gaps: starts.map((start, at) => text.slice(at && starts[at - 1] + words[at - 1].length, start)) };
}

const countLines = (text: string): number => text.split('\n').length - 1;

/**
 * The merged text, or undefined if the changes clash. It has the line breaks of ours, unless theirs has changed no
 * words, in which case it has those of theirs.
 */
export function mergeWords(...texts: [base: string, ours: string, theirs: string]): string | undefined {
  const [base, ...sides] = texts.map(wordsOf);
  if ([base, ...sides].some(({ words }) => words.length === 0)) {
    const [old, mine, other] = texts.map((text) => text.replace(/[ \t\r\n]+/g, ' '));
    return other === old ? texts[1] : mine === old ? texts[2] : undefined;
  }
  const lines = ({ words }: Words): string => `${words.join('\n')}\n`;
  if (lines(sides[1]) === lines(base)) sides.reverse();
  const pieces = mergeLines(spanOf(lines(base)), spanOf(lines(sides[0])), spanOf(lines(sides[1])));
  if (!pieces) return undefined;
  // Adding or removing whitespace at either end is an edit of its own, since it may separate this text from a word in
  // the next node.
  const [opening, closing] = [0, -1].map((end) => {
    const [old, mine, other] = [base, ...sides].map(({ gaps }) => gaps.at(end)!);
    return !old === !other ? mine : other;
  });
  const reached = sides.map(() => ({ offset: 0, word: 0 }));
  const ranges = pieces.map(({ bytes, start, end }, at) => {
    const cursor = reached[at % 2];
    const from = cursor.word + countLines(textOf(bytes, cursor.offset, start));
    Object.assign(cursor, { offset: end, word: from + countLines(textOf(bytes, start, end)) });
    return { from, to: cursor.word };
  });
  let merged = '';
  ranges.forEach(({ from, to }, at) => {
    // Replacement words take the whitespace that came before the words they replace.
    const replaces = at % 2 === 1 && ranges[at - 1].to < ranges[at + 1].from;
    const { words, gaps } = sides[at % 2];
    for (let word = from; word < to; word++) {
      const gap = replaces && word === from ? sides[0].gaps[ranges[at - 1].to] : gaps[word];
      merged += (merged && (gap || ' ')) + words[word];
    }
  });
  return merged ? opening + merged + closing : undefined;
}

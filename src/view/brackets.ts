// Without colour, brackets set off what differs in a line. They also clutter it, so only some rows get them.
//
//   <name>Steel can</name>                                            is read at a glance
//   <string name="report_error_button">Report [-Error-]</string>      has to be searched
import type { Row } from './rows';
import { isHardToSee } from './visible';

/** If a line has more unchanged characters than this, a reader has to search for the difference. */
const LONG_LINE = 36;
/** If a line has more unchanged characters than this, even clumsy brackets are better than none. */
const VERY_LONG_LINE = 90;
/**
 * Brackets are too dense to read if a line has three or more marks and fewer unchanged characters than this per mark.
 */
const BETWEEN_MARKS = 16;
/** A block of up to this many rows is read as one old and new pair, so either all its rows get brackets or none do. */
const ROWS_OF_A_PAIR = 4;
/** Marked text that starts or ends with a bracket, a hyphen or a slash would get tangled with our brackets. */
const TANGLES = /^[-\]{}]|[-[\]{}/]$/;

function measure({ parts }: Row): { marks: number; marked: number; unmarked: number } {
  const marks = parts.filter(({ mark }) => mark);
  const lengthOf = (some: typeof parts): number => some.reduce((sum, { text }) => sum + text.length, 0);
  const indentation = parts[0]?.mark ? 0 : (parts[0]?.text.search(/\S|$/) ?? 0);
  return { marks: marks.length, marked: lengthOf(marks), unmarked: lengthOf(parts) - lengthOf(marks) - indentation };
}

/**
 * Whether brackets would make a row hard to read, because they would be close together, inside a word, or next to
 * similar punctuation in the text.
 */
const isChoppedUp = ({ parts }: Row): boolean =>
  parts.some(({ text, mark }, at) =>
    mark
      ? TANGLES.test(text) || (/\S$/.test(text) && /^\w/.test(parts[at + 1]?.text ?? ''))
      : at > 0 && at < parts.length - 1 && text.length < BETWEEN_MARKS,
  );

const hasSentenceMarkedWhole = ({ parts }: Row): boolean =>
  parts.some(
    ({ text, mark }, at) =>
      mark && / .* /.test(text) && parts[at - 1]?.text.endsWith('>') && parts[at + 1]?.text.startsWith('</'),
  );

/** Facts about a block that cannot be seen from its rows. */
export interface Circumstances {
  /** Whether the lines also differ in ways that do not count. */
  readonly differOtherwise: boolean;
  /** Whether a mark runs over several lines, so that each pair of brackets would hold only a fragment of it. */
  readonly spanLines: boolean;
}

function needBrackets(rows: readonly Row[], { differOtherwise, spanLines }: Circumstances): boolean {
  if (rows.some(({ parts }) => parts.some(({ text, mark }) => mark && isHardToSee(text)))) return true;
  const sizes = rows.map(measure);
  const isRewritten =
    sizes.every(({ marked, unmarked }) => marked > unmarked) ||
    sizes.some(({ marks, unmarked }) => marks >= 3 && unmarked < marks * BETWEEN_MARKS);
  const areClumsy = spanLines || rows.some(isChoppedUp) || rows.some(hasSentenceMarkedWhole);
  const longest = areClumsy ? VERY_LONG_LINE : LONG_LINE;
  return !isRewritten && ((differOtherwise && !areClumsy) || sizes.some(({ unmarked }) => unmarked > longest));
}

/** Returns the rows of one block, with `isSubtle` set on those that need brackets. */
export function withBrackets(rows: readonly Row[], circumstances: Circumstances): Row[] {
  // Brackets in only one row of a pair would suggest that the other has no marks.
  const forAll = rows.length <= ROWS_OF_A_PAIR ? needBrackets(rows, circumstances) : undefined;
  return rows.map((row) => ((forAll ?? needBrackets([row], circumstances)) ? { ...row, isSubtle: true } : row));
}

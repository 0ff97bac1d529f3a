// Whether two names or keys, though they differ, stand for one thing.
import { distance } from 'fastest-levenshtein';
import { LETTERS_THAT_MAY_DIFFER } from '../tuning';

const VERSION = /(?<=[A-Za-z][-.=])\d+(?:\.\d+)+/g;
/** Longer strings are unlikely to be names, and their edit distance would be slow to compute. */
const LONGEST_NAME = 100;

/** Whether two keys differ only in a version number, as `lib-1.2.jar` and `lib-1.3.jar` do. */
export const isNewVersion = (first: string, second: string): boolean =>
  first.search(VERSION) >= 0 && first.replace(VERSION, '\0') === second.replace(VERSION, '\0');

/**
 * Whether two keys differ only in case and in separators between letters, as `full_name` and `fullName` do. Separators
 * next to digits still count, so `1.2` differs from `12`.
 */
export function isRepunctuated(first: string, second: string): boolean {
  const [before, after] = [first, second].map((key) => key.toLowerCase().replace(/(?<=\p{L})[-_. ]+(?=\p{L})/gu, ''));
  return before === after;
}

/**
 * Whether two names are variants of one name, such as `color` and `colour`, or `size` and `maxSize`. Names with
 * different digits, such as `row1` and `row2`, never are.
 */
export function areSpellingsOfOne(first: string, second: string): boolean {
  const [shorter, longer] = [first, second].map((name) => name.toLowerCase()).sort((p, q) => p.length - q.length);
  if (longer.length > LONGEST_NAME || shorter.replace(/\D/g, '') !== longer.replace(/\D/g, '')) return false;
  const isPart = shorter.length > 2 && (longer.startsWith(shorter) || longer.endsWith(shorter));
  return isPart || distance(shorter, longer) <= LETTERS_THAT_MAY_DIFFER * longer.length;
}

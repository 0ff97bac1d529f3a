// Whether two names or keys, though they differ, stand for one thing.
import { distance } from 'fastest-levenshtein';
import { LETTERS_THAT_MAY_DIFFER } from '../tuning';

const VERSION = /(?<=[A-Za-z][-.=])\d+(?:\.\d+)+/g;
/** Longer values are no names, and their distance would take long to find. */
const LONGEST_NAME = 100;

/** Whether a key has only a new version in it, as `lib-1.2.jar` and `lib-1.3.jar` do. */
export const isNewVersion = (first: string, second: string): boolean =>
  first.search(VERSION) >= 0 && first.replace(VERSION, '\0') === second.replace(VERSION, '\0');

/** Whether a key has the same letters and digits as before, as `full_name` and `fullName` do. Numbers must stay apart. */
export function isRepunctuated(first: string, second: string): boolean {
  const [before, after] = [first, second].map((key) => key.toLowerCase().replace(/(?<=\p{L})[-_. ]+(?=\p{L})/gu, ''));
  return before === after;
}

/** For names, as `color` and `colour` are, or `size` and `maxSize`. Those with different numbers, as `row1` and `row2`, are not. */
export function areSpellingsOfOne(first: string, second: string): boolean {
  const [shorter, longer] = [first, second].map((name) => name.toLowerCase()).sort((p, q) => p.length - q.length);
  if (longer.length > LONGEST_NAME || shorter.replace(/\D/g, '') !== longer.replace(/\D/g, '')) return false;
  const isPart = shorter.length > 2 && (longer.startsWith(shorter) || longer.endsWith(shorter));
  return isPart || distance(shorter, longer) <= LETTERS_THAT_MAY_DIFFER * longer.length;
}

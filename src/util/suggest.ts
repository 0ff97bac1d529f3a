import { distance as editDistance } from 'fastest-levenshtein';

const plain = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');

/** Returns " Did you mean …?" with the known name that is closest to `given`, or '' if none is close. */
export function didYouMean(given: string, known: readonly string[]): string {
  const wanted = plain(given.slice(0, 100));
  let best: string | undefined;
  let bestDistance = Math.max(2, wanted.length / 2.2);
  for (const name of known) {
    const distance = editDistance(wanted, plain(name));
    if (distance < bestDistance) [best, bestDistance] = [name, distance];
  }
  return best === undefined ? '' : ` Did you mean ${best}?`;
}

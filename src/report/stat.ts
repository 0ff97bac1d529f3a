// How many changes there are, and where.
import { Counts } from '../diff/changes/counts';
import { describeTally, mainPlace, tallyOf, withoutPredicates } from '../diff/changes/wording';
import type { Diff } from '../diff/diff';
import { cached } from '../util/collections';
import { visible } from '../view/visible';

/** The counts come first, so that they line up however wide the characters of the names are. */
export function statLines(rows: readonly (readonly [counts: string, name: string])[]): string {
  const width = rows.reduce((widest, [counts]) => Math.max(widest, counts.length), 0);
  return rows.map(([counts, name]) => `${counts.padEnd(width)}  ${visible(name)}\n`).join('');
}

/** Prints a line for each path, ignoring keys and positions. The path with the most changes comes first. */
export function formatStat(diff: Diff): string {
  const byPath = new Map<string, Counts>();
  for (const change of diff.eachChange())
    cached(byPath, withoutPredicates(mainPlace(change).path), () => new Counts()).add(change);
  if (byPath.size === 0) return '';
  const groups = [...byPath].sort(([, p], [, q]) => q.total - p.total);
  return `${statLines(groups.map(([path, counts]) => [tallyOf(counts).kinds, path]))}${describeTally(tallyOf(diff.counts))}\n`;
}

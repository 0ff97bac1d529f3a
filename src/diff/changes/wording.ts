// How changes are named and counted in words.
import { grouped, plural } from '../../util/text';
import { splitOutside } from '../../xml/xpath/tokens';
import type { Change, Place } from './change';
import type { Counts } from './counts';

export const VERBS: Record<Change['kind'], string> = {
  add: 'added',
  remove: 'removed',
  change: 'changed',
  rename: 'renamed',
  move: 'moved',
  wrap: 'wrapped',
  unwrap: 'unwrapped',
};

/** The place whose path a change goes by. */
export const mainPlace = ({ kind, before, after }: Change): Place => (kind === 'wrap' ? after : before) ?? after!;

/** The path that the same node of every record has: `/list/item/@size` for `/list/item[@id='7']/@size`. */
export const withoutPredicates = (path: string): string =>
  path.includes('[')
    ? splitOutside(path, '/')
        .map((step) => step.split('[', 1)[0] + (step.includes('[') ? step.slice(step.lastIndexOf(']') + 1) : ''))
        .join('/')
    : path;

/** How many changes there are, and in words how many of each kind: "2 changed, 1 added". */
export interface Tally {
  readonly total: number;
  readonly kinds: string;
}

export const tallyOf = ({ total, byKind }: Counts): Tally => ({
  total,
  kinds: Object.entries(byKind)
    .map(([kind, count]) => `${count} ${VERBS[kind as Change['kind']]}`)
    .join(', '),
});

/** "3 changes (2 changed, 1 added)" */
export const describeTally = ({ total, kinds }: Tally): string => `${plural(total, 'change')} (${kinds})`;

export function describeCounts(counts: Counts): string {
  const { total, whitespace } = counts;
  const aside = whitespace > 0 && whitespace < total ? `, ${grouped(whitespace)} of them only whitespace` : '';
  return describeTally(tallyOf(counts)) + aside;
}

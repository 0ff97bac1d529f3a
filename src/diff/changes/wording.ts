// How changes are named and counted in words.
import { plural } from '../../util/text';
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

/** The place whose path is shown for a change. */
export const mainPlace = ({ kind, before, after }: Change): Place => (kind === 'wrap' ? after : before) ?? after!;

/**
 * A path without its predicates, which is the same for every record: `/list/item[@id='7']/@size` becomes
 * `/list/item/@size`.
 */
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

/** Puts a tally into words, such as "3 changes (2 changed, 1 added)". */
export const describeTally = ({ total, kinds }: Tally): string => `${plural(total, 'change')} (${kinds})`;

/**
 * The summary at the end of a report. Whitespace-only changes are not counted if there are others, because a reader
 * sees a removed line as one change even where its indentation counts as a second.
 */
export function describeCounts(counts: Counts): string {
  const { beyondWhitespace = counts } = counts;
  return describeTally(tallyOf(beyondWhitespace)) + (beyondWhitespace.total < counts.total ? ', whitespace aside' : '');
}

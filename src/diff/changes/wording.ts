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

/** For the end of a report. A reader takes a removed line for one change, even where its indentation counts as another. */
export function describeCounts(counts: Counts): string {
  const { beyondWhitespace = counts } = counts;
  return describeTally(tallyOf(beyondWhitespace)) + (beyondWhitespace.total < counts.total ? ', whitespace aside' : '');
}

import type { Change, Place } from '../../diff/changes/change';
import type { Counts } from '../../diff/changes/counts';
import { plural } from '../../util/text';
import type { Row } from '../values/rows';

/** The line in each file. A file that lacks the node has none. */
export type LinePair = readonly (number | undefined)[];

/** What a report says in one go, of one change or of several. It is plain data, and any view can lay it out. */
export interface Entry {
  /** Such as `changed /list/item/@size`. Like all text in an entry, it is safe to print. */
  readonly title: string;
  readonly changes: readonly Change[];
  readonly lines: LinePair;
  /** In a package, the part that the lines are in. */
  readonly part?: string;
  readonly rows: readonly Row[];
  /** Lines of plain words, after the rows. */
  readonly notes: readonly string[];
  /** The entries that stand under this one as their heading. */
  readonly members?: readonly Entry[];
}

/** Changes that a reader sees as one, before they are grouped any further. */
export interface Finding {
  readonly verb: string;
  readonly path: string;
  /** What follows the path, such as ` to /list/item[2]`. */
  readonly suffix?: string;
  readonly changes: readonly Change[];
  /** The values that make it the same finding as another of its verb and path. */
  readonly values: readonly (string | undefined)[];
  /** Worked out only for what is shown. The remark ends the title. */
  body(context: number): Pick<Entry, 'lines' | 'rows' | 'notes'> & { readonly remark?: string };
}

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

export const linesOfChange = ({ before, after }: Change): LinePair => [before?.line, after?.line];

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

export const describeCounts = (counts: Counts): string => describeTally(tallyOf(counts));

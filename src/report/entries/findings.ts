// The finding for a single change, and for a pair of values.
import { isPreserved } from '../../compare/prose';
import type { Change, Place } from '../../diff/changes/change';
import { Counts } from '../../diff/changes/counts';
import { LONGEST_MARKUP } from '../../diff/changes/places';
import type { Diff } from '../../diff/diff';
import { hasLineBreak, normalizeLineEnds, shorten, squeeze } from '../../util/text';
import type { Hint } from '../hints/spelling';
import { LocatedValue } from '../values/located';
import { editedRows, wholeRows, type Row, type Value } from '../values/rows';
import { wordEdits } from '../values/words';
import { withoutWrapping } from '../values/wrapping';
import { normalizationNote, visible } from '../visible';
import { linesOfChange, mainPlace, VERBS, type Finding } from './entry';

export const REWRAPPED = 're-wrapped';
export const SEE_WRAPPING = '--format unified shows the line breaks and indentation.';

/** Re-wrapping is shown as it is in values up to this long, where that takes no more room than to tell of it. */
const SHORT_VALUE = 60;
const LONGEST_EXCERPT = 100;

/** Changes without their documents, as in a copy of a diff. Then passages are not found, and markup stays cut. */
export interface Listed {
  readonly changes: readonly Change[];
  readonly matching?: undefined;
  /** For a package, the diffs of those parts whose changes are all an XML diff's. */
  readonly parts?: ReadonlyMap<string, Diff>;
  hints?(): Hint[];
}

export type Subject = Diff | Listed;

export const countsOf = (subject: Subject): Counts => (subject.matching ? subject.counts : new Counts(subject.changes));

/** The value at a place, with all of an element's markup. */
export function wholeValue(subject: Subject, change: Change, side: 'before' | 'after'): string | undefined {
  const value = change[side]?.value;
  if (!subject.matching || change.node !== 'element' || !value || value.length < LONGEST_MARKUP - 1) return value;
  const { tree } = side === 'before' ? subject.a : subject.b;
  const node = subject.nodeAt(change[side]!);
  const isWhole = change.kind === 'add' || change.kind === 'remove';
  return change.kind === 'rename'
    ? value
    : normalizeLineEnds(tree.slice(tree.start(node), isWhole ? tree.end(node) : tree.contentStart(node)));
}

/** What there is to say of two texts that differ. Where blanks are `preserved`, none of them is mere wrapping. */
export function comparing(
  [before, after]: readonly string[],
  located: () => readonly Value[],
  preserved: boolean,
): Pick<Finding, 'verb' | 'values' | 'body'> {
  const mayWrap = !preserved && hasLineBreak(before + after);
  const isRewrapped =
    mayWrap &&
    squeeze(before) === squeeze(after) &&
    withoutWrapping(before, after, wordEdits(before, after)).length === 0;
  return {
    verb: isRewrapped ? REWRAPPED : VERBS.change,
    values: [before, after],
    body(context) {
      const [old, fresh] = located();
      const isShort = Math.max(before.length, after.length) <= SHORT_VALUE;
      if (isRewrapped && !isShort) return { lines: [old.lineAt(0), fresh.lineAt(0)], rows: [], notes: [SEE_WRAPPING] };
      const all = wordEdits(before, after);
      const edits = mayWrap && !isShort ? withoutWrapping(before, after, all) : all;
      const note = normalizationNote(before, after);
      const remark = edits.length < all.length ? `, also ${REWRAPPED}` : '';
      return { ...editedRows(old, fresh, edits, context), notes: note ? [note] : [], remark };
    },
  };
}

/** For a value whose line numbers would pass for the file's. */
export const unnumbered = (row: Row): Row => (row.sign === '@' ? { sign: ' ', parts: ['…'] } : row);

/** The changes in an escaped document, each under its own path, in place of the two whole values. */
function escapedFinding(change: Change, within: readonly Change[]): Finding {
  const inner = within.map((each) => findingOf({ changes: within }, each));
  const rowsOf = ({ verb, path, suffix = '', body }: Finding, context: number): Row[] => [
    { sign: ' ', parts: [visible(`${verb} ${path}${suffix}`)] },
    ...body(context).rows.map(unnumbered),
  ];
  return {
    verb: VERBS.change,
    path: mainPlace(change).path,
    changes: [change],
    values: inner.flatMap(({ verb, path, suffix, values }) => [verb, path, suffix, ...values]),
    body: (context) => ({
      lines: linesOfChange(change),
      rows: inner.flatMap((finding) => rowsOf(finding, context)),
      notes: [],
      remark: ', in its document',
    }),
  };
}

export function findingOf(subject: Subject, change: Change): Finding {
  if (change.within) return escapedFinding(change, change.within);
  const { kind, before, after } = change;
  const [path, changes] = [mainPlace(change).path, [change]];
  const [old, fresh] = [wholeValue(subject, change, 'before'), wholeValue(subject, change, 'after')];
  if (old !== undefined && fresh !== undefined && old !== fresh) {
    const locate = (place: Place, side: 'a' | 'b'): Value =>
      subject.matching && kind === 'change'
        ? new LocatedValue().addValue(place.value!, subject[side], subject.nodeAt(place))
        : new LocatedValue().add(place.value!, place.line);
    const preserved =
      subject.matching !== undefined && isPreserved(subject.b, subject.b.tree.parent(subject.nodeAt(after!)));
    const compared = comparing([old, fresh], () => [locate(before!, 'a'), locate(after!, 'b')], preserved);
    return { ...compared, path, changes, verb: kind === 'change' ? compared.verb : VERBS[kind] };
  }
  const body: Finding['body'] = () => {
    const rows = [old, fresh].flatMap((value, side) => {
      if (value === undefined) return [];
      const markup = change.node === 'comment' ? `<!--${value}-->` : value;
      const isMarkup = change.node === 'element' || change.node === 'comment';
      return wholeRows(side ? '+' : '-', markup, isMarkup ? (side ? after : before)!.column - 1 : undefined);
    });
    // A position does not tell a reader what moved.
    if (kind === 'move' && subject.matching && /(\d\]|\))$/.test(path)) {
      const { tree } = subject.a;
      const [start, end] = [tree.start(subject.nodeAt(before!)), tree.end(subject.nodeAt(before!))];
      const excerpt = squeeze(tree.slice(start, Math.min(end, start + 20 * LONGEST_EXCERPT)));
      rows.push({ sign: ' ', parts: [visible(shorten(excerpt, LONGEST_EXCERPT))] });
    }
    return { lines: linesOfChange(change), rows, notes: [] };
  };
  const suffix = kind !== 'move' ? '' : after!.path === path ? ' among its siblings' : ` to ${after!.path}`;
  return { verb: VERBS[kind], path, suffix, changes, values: [old, fresh], body };
}

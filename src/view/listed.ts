// The hunks for changes that have no lines to show: those in a package's cells and paragraphs, those in a copy of a
// diff, and those that the files as written would not show, such as a change inside an entity. Their rows show the old
// and new values instead.
import { utf8Of } from '#platform';
import type { Change } from '../diff/changes/change';
import { mainPlace, VERBS, withoutPredicates } from '../diff/changes/wording';
import { groupBy } from '../util/collections';
import { grouped, printable } from '../util/text';
import { blocksOf } from './blocks';
import { SourceLines } from './lines';
import { marksBetween } from './marks';
import { FEWEST_REPEATS, rowsOfPlaces } from './repeats';
import { RowWriter, type Reach } from './row-writer';
import { remarkRow, type Hunk, type Row } from './rows';
import { withoutTabs } from './tabs';
import { shownAsMark, visible } from './visible';

const linesOfValue = (value: string): SourceLines => new SourceLines(utf8Of(value));

/** The rows for two values, either of which may be missing. */
function rowsOfValues(change: Change, context: number, reach: Reach): Row[] {
  const written = [change.before?.value, change.after?.value];
  const [before, after] = written;
  if (!before || !after || change.node === 'part') {
    return written.flatMap((value, side) =>
      value === undefined
        ? []
        : (value || '(empty)').split('\n').map((line, _, all): Row => ({
            sign: side ? '+' : '-',
            parts: [{ text: all.length > 1 ? line.replace(/[^\t]+/g, printable) : shownAsMark(line) }],
          })),
    );
  }
  const files = [linesOfValue(before), linesOfValue(after)] as const;
  const { marked } = marksBetween({ written: [before, after], blanks: 'exact' }, [0, 0], [change], false);
  const writer = new RowWriter(files, marked, reach);
  const second = files[1];
  const rows: Row[] = [];
  let at = 0;
  blocksOf(marked, files).forEach((block, index, all) => {
    const start = second.skip(block.new.start, -context, at);
    if (start > at) rows.push(remarkRow(''));
    at = second.skip(block.new.end, context, all[index + 1]?.new.start ?? second.length);
    rows.push(
      ...writer.unchanged({ start, end: block.new.start }, undefined),
      ...writer.changed(block),
      ...writer.unchanged({ start: block.new.end, end: at }, undefined),
    );
  });
  return rows.map((row) => ({ ...row, isSubtle: true }));
}

function rowsOf(change: Change, context: number, reach: Reach): Row[] {
  if (!change.within) return rowsOfValues(change, context, reach);
  return change.within.flatMap((inner) => [
    remarkRow(visible(`${VERBS[inner.kind]} ${mainPlace(inner).path}`)),
    ...rowsOf(inner, context, reach),
  ]);
}

const describePlace = ({ kind, before, after }: Change): string =>
  kind === 'move'
    ? ` from line ${before!.line} to ${before!.path === after!.path ? '' : `${after!.path} on `}line ${after!.line}`
    : ` on line ${(after ?? before)!.line}`;

/** A hunk for each change, or for all that are the same. `pathOf` may know a shorter path than a change has. */
export function listedHunks(
  changes: readonly Change[],
  context: number,
  reach: Reach,
  pathOf = (change: Change) => visible(mainPlace(change).path),
): Hunk[] {
  const nameOf = ({ node, label }: Change): string | undefined => (node === 'part' ? 'the part' : label);
  const signatureOf = (change: Change): Change | string =>
    nameOf(change) || change.within || change.kind === 'move'
      ? change
      : [change.kind, withoutPredicates(mainPlace(change).path), change.before?.value, change.after?.value].join('\0');
  const groups = groupBy(changes, signatureOf);
  return changes.flatMap((first): Hunk | [] => {
    const all = groups.get(signatureOf(first))!;
    const isRepeat = all.length >= FEWEST_REPEATS;
    if (isRepeat && first !== all[0]) return [];
    const { part, kind, within } = first;
    const [name, rows] = [nameOf(first), withoutTabs(rowsOf(first, context, reach))];
    if (!isRepeat) {
      const remark = visible(
        VERBS[kind] + (within ? ' in its document' : '') + (name || part ? '' : describePlace(first)),
      );
      return { place: name ? visible(name) : pathOf(first), remark, part, rows, first, count: 1 };
    }
    const place = visible(withoutPredicates(mainPlace(first).path));
    return {
      place,
      remark: `${VERBS[kind]} in ${grouped(all.length)} places`,
      part,
      rows: [...rows, ...rowsOfPlaces('at', all.map(pathOf))],
      first,
      count: all.length,
    };
  });
}

// The same edit in many places is shown once, with its count and its places.
import type { Change } from '../diff/changes/change';
import { groupBy } from '../util/collections';
import { changesOf, type Block } from './blocks';
import type { Files } from './lines';
import type { Marked } from './marks';
import { remarkRow, type Row } from './rows';

/** An edit is folded if it occurs at least this often. Two occurrences are just as quick to read one by one. */
export const FEWEST_REPEATS = 3;
/** An edit of more bytes than this is not looked for elsewhere. */
const LARGEST_EDIT = 5000;
const LONGEST_WORD = 20;
/** About this many characters of places go in a row. */
const ROW_OF_PLACES = 95;

/** The blocks that a reader sees as one edit, such as the two tags of a renamed element. */
export interface Occurrence {
  readonly blocks: Block[];
  readonly changes: Change[];
}

/** Joins the blocks that share a change. */
function occurrencesOf(blocks: readonly Block[]): Occurrence[] {
  const byChange = new Map<Change, Occurrence>();
  const all = new Set<Occurrence>();
  for (const block of blocks) {
    const changes = changesOf(block);
    const [own = { blocks: [], changes: [] }, ...others] = new Set(
      changes.flatMap((change) => byChange.get(change) ?? []),
    );
    for (const other of others) {
      all.delete(other);
      for (const each of other.blocks) own.blocks.push(each);
      for (const change of other.changes) changes.push(change);
    }
    own.blocks.push(block);
    for (const change of changes)
      if (byChange.get(change) !== own) {
        byChange.set(change, own);
        own.changes.push(change);
      }
    all.add(own);
  }
  return [...all];
}

/** If the only change is to an attribute that holds a whole number, returns the new value minus the old one. */
function differenceOf({ changes: [{ kind, node, before, after }, ...others] }: Occurrence): number | undefined {
  const isCount = (value = ''): boolean => /^(?:0|[1-9]\d{0,8})$/.test(value);
  return others.length === 0 &&
    kind === 'change' &&
    node === 'attribute' &&
    isCount(before!.value) &&
    isCount(after!.value)
    ? Number(after!.value) - Number(before!.value)
    : undefined;
}

/**
 * Returns a phrase such as "raised by 1" if different numbers have all changed by the same amount, as row numbers do
 * after an insertion.
 */
export function shiftOf(group: readonly Occurrence[]): string | undefined {
  const [difference, { before }] = [differenceOf(group[0]), group[0].changes[0]];
  if (!difference || group.every(({ changes }) => changes[0].before!.value === before!.value)) return undefined;
  return `${difference > 0 ? 'raised' : 'lowered'} by ${Math.abs(difference)}`;
}

/**
 * Finds the repeated edits. Occurrences form a group if they are in nodes of the same name, and either have the same
 * marked text or change a number by the same amount.
 */
export function repeatsAmong(
  blocks: readonly Block[],
  [first, second]: Files,
  nameOf: (change: Change) => string,
): Occurrence[][] {
  // Equal marked text counts as a different edit if it follows a different word, or is in a different replaced element.
  const textsOf = ({ old, new: fresh, replaced }: Marked): string[] => [
    /[^\s"'>]*$/.exec(first.text({ start: Math.max(0, old.start - LONGEST_WORD), end: old.start }))![0],
    first.text(replaced && replaced.old.end - replaced.old.start <= LARGEST_EDIT ? replaced.old : old),
    second.text(fresh),
  ];
  const signatureOf = (occurrence: Occurrence): string | undefined => {
    const { blocks: own, changes } = occurrence;
    const difference = differenceOf(occurrence);
    if (difference) return `${nameOf(changes[0])} ${difference}`;
    const marked = own.flatMap((block) => block.marked);
    const size = marked.reduce((sum, each) => sum + each.old.end - each.old.start + each.new.end - each.new.start, 0);
    if (size > LARGEST_EDIT || changes.some(({ kind }) => kind === 'move')) return undefined;
    // No text can hold U+0000.
    return [...changes.map(nameOf), ...marked.flatMap(textsOf)].join('\0').replace(/\s*\n\s*/g, '\n');
  };
  const groups = groupBy(occurrencesOf(blocks), signatureOf);
  groups.delete(undefined);
  return [...groups.values()].filter(({ length }) => length >= FEWEST_REPEATS);
}

/** Sorts line numbers and joins consecutive ones into ranges: "3", "7–9", "12". */
export function describeLines(numbers: readonly number[]): string[] {
  const sorted = [...new Set(numbers)].sort((p, q) => p - q);
  const ranges = [];
  for (let from = 0, to = 0; from < sorted.length; from = ++to) {
    while (sorted[to + 1] === sorted[to] + 1) to++;
    ranges.push(to > from ? `${sorted[from]}–${sorted[to]}` : `${sorted[from]}`);
  }
  return ranges;
}

/** Rows that list some places, the first after a label. */
export function rowsOfPlaces(label: string, places: readonly string[]): Row[] {
  const lines = [label];
  places.forEach((place, at) => {
    if (lines.at(-1)!.length + place.length > ROW_OF_PLACES && at > 0) lines.push(' ');
    lines[lines.length - 1] += ` ${place}${at < places.length - 1 ? ',' : ''}`;
  });
  return lines.map(remarkRow);
}

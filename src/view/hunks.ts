// The view of a diff: its changes as hunks of the files' own lines.
//
//   changes → spots (bytes of both files) → marks (exactly what differs) → blocks (lines) → hunks (with context)
import { isOnlyWhitespace, type Change } from '../diff/changes/change';
import { VERBS } from '../diff/changes/wording';
import { BATCH, type Diff } from '../diff/diff';
import { groupBy, lastWhere } from '../util/collections';
import { grouped, isBlank, plural } from '../util/text';
import { DOCUMENT } from '../xml/tree';
import { changesOf, type Block } from './blocks';
import { generalPathOf } from './headings';
import type { Range, SourceLines } from './lines';
import { listedHunks } from './listed';
import { isOldPlace, Picture } from './picture';
import { describeLines, FEWEST_REPEATS, repeatsAmong, rowsOfPlaces, shiftOf, type Occurrence } from './repeats';
import type { Reach } from './row-writer';
import { remarkRow, textOfRow, type Hunk, type Row, type Subject } from './rows';
import { Scene } from './scene';
import { summariesOf } from './summary';
import { withoutTabs } from './tabs';

/** Lines of context, unless the reader asks for another number. */
export const CONTEXT = 3;
/** By default, context ends at the tags of the record that has changed, but has at least so many lines. */
const LEAST_CONTEXT = 2;
/** How many columns of a terminal are available for a heading's text, and for a line of context. */
const [HEADING_WIDTH, CONTEXT_WIDTH] = [110, 100];
/** In a long line, this many bytes are shown on each side of an edit for each line of context requested. */
const BYTES_FOR_A_LINE = 25;
/** If an edit is repeated in up to this many places, the list of places gives each record's key as well as its line. */
const MOST_NAMED_PLACES = 60;
/** A hunk with changes in up to this many children of the root element is named after the first of those children. */
const FEW_RECORDS = 4;
/** Two edits in one record share a heading if no more lines than this are between them. */
const LINES_IN_A_RECORD = 20;
/** A hunk has at most this many blocks, so that a shortened report has places where it can stop. */
const MOST_BLOCKS = 50;
/** If more consecutive lines than this have moved, only the first and last few are shown. */
const MOST_MOVED_ROWS = 14;

const reachOf = (context = CONTEXT): Reach => ({
  context: CONTEXT_WIDTH * Math.max(1, context - CONTEXT + 1),
  mark: BYTES_FOR_A_LINE * Math.max(1, context),
});

/** Lines that have moved are printed once, at their new place. At the old place, a remark stands for them. */
function withMovesShortened(rows: readonly Row[]): Row[] {
  const shown: Row[] = [];
  for (let from = 0, to = 1; from < rows.length; from = to++) {
    const { sign, old, movedTo, changes } = rows[from];
    const goesOn = (row: Row, last: Row): boolean =>
      row.sign === sign && !row.changes && (sign === '>' || [0, 1].includes(row.movedTo! - last.movedTo!));
    while ((sign === '<' || sign === '>') && to < rows.length && goesOn(rows[to], rows[to - 1])) to++;
    const lines = to - from > 1 ? `lines ${old}–${rows[to - 1].old}` : `line ${old}`;
    if (sign === '<') shown.push({ ...remarkRow(`old ${lines} moved to new line ${movedTo}`), changes });
    else if (to - from <= MOST_MOVED_ROWS) shown.push(...rows.slice(from, to));
    else
      shown.push(
        ...rows.slice(from, from + 5),
        remarkRow(`${grouped(to - from - 7)} more lines moved unchanged`),
        ...rows.slice(to - 2, to),
      );
  }
  return shown;
}

type Heading = Pick<Hunk, 'place' | 'remark'>;

/** The hunks for one batch of changes. */
class HunkWriter {
  private readonly scene: Scene;
  private readonly lines: SourceLines;
  private readonly blocks: readonly Block[];
  private readonly counted = new Set<Change>();
  /** How far the second file has been shown. */
  private shownTo = 0;

  constructor(
    private readonly picture: Picture,
    private readonly context: number | undefined,
    /** The part of the second file that may be shown as context. The changes of other batches lie outside it. */
    private readonly bounds: Range,
  ) {
    this.scene = picture.scene;
    this.lines = picture.files[1];
    this.blocks = picture.blocks;
  }

  /** The record that a block is in. A change to a list of children is in the element that has the list. */
  private recordOf(block: Block): number {
    const [change] = block.move ? [block.move.change] : block.marked[0].changes;
    return this.scene.recordOf(change);
  }

  /** The offset where a block's context starts (`step` -1) or ends (`step` 1). It never reaches into the next block. */
  private contextOf(index: number, step: -1 | 1): number {
    const { lines, blocks, bounds } = this;
    const block = blocks[index];
    while (blocks[(index += step)] && isOldPlace(blocks[index]));
    const from = step < 0 ? block.new.start : block.new.end;
    const limit =
      step < 0
        ? Math.max(blocks[index]?.new.end ?? bounds.start, Math.min(from, this.shownTo))
        : (blocks[index]?.new.start ?? bounds.end);
    const full = lines.skip(from, step * (this.context ?? CONTEXT), limit);
    const record = this.context === undefined ? this.recordOf(block) : DOCUMENT;
    if (record === DOCUMENT) return full;
    const { start, end } = this.scene.documents[1].whole(record);
    const least = lines.skip(from, step * LEAST_CONTEXT, limit);
    return step < 0
      ? Math.max(full, Math.min(least, lines.around(start).start))
      : Math.min(full, Math.max(least, lines.around(end - 1).end));
  }

  /** The rows for the start tag of a block's record, if that tag is above the context and has not been shown yet. */
  private startTagRows(block: Block, below: number): Row[] {
    const { lines, blocks } = this;
    const record = this.context === 0 ? DOCUMENT : this.recordOf(block);
    const { tree } = this.scene.documents[1];
    // The heading has the name, so a tag without attributes would add nothing.
    if (record === DOCUMENT || tree.parent(record) === DOCUMENT || tree.firstChild(record) === record + 1) return [];
    const line = lines.around(this.scene.documents[1].whole(record).start);
    const isChanged = (range: Range): boolean =>
      blocks[lastWhere(blocks.length, (at) => blocks[at].new.start < range.end)]?.new.end > range.start;
    if (line.start >= below || line.start < Math.max(this.shownTo, this.bounds.start) || isChanged(line)) return [];
    const upToContext = { start: line.start, end: below };
    const isNear = lines.skip(line.start, 2, below) === below && !isChanged(upToContext);
    return isNear
      ? this.picture.writer.unchanged(upToContext, undefined)
      : [...this.picture.writer.unchanged(line, undefined), remarkRow('')];
  }

  private ownRows(block: Block): Row[] {
    const { move } = block;
    if (!move) return this.picture.rowsOf(block);
    // If a moved node was also edited, its removed lines show their old numbers, so its old place needs no remark.
    const isTold = isOldPlace(block) ? this.picture.writer.isEdited(move) : block.new.start > move.new.start;
    return isTold ? [] : [remarkRow(this.picture.remarks.onMove(move, isOldPlace(block)))];
  }

  /** The rows for some blocks, given by their indexes, with their context. */
  private rowsOf(indexes: readonly number[]): Row[] {
    const { blocks, picture } = this;
    const { writer } = picture;
    const rows: Row[] = [];
    const add = (more: readonly Row[]): void => more.forEach((row) => rows.push(row));
    let at = 0;
    let old: number | undefined;
    indexes.forEach((index, position) => {
      const block = blocks[index];
      const start = Math.max(at, this.contextOf(index, -1));
      if (position === 0) add(this.startTagRows(block, start));
      else if (start > at) rows.push(remarkRow(''));
      add(
        position > 0 && start === at
          ? writer.unchanged({ start, end: block.new.start }, old)
          : writer.unchanged({ start, end: block.new.start }, block.oldBefore, true),
      );
      const changes = changesOf(block).filter(
        (change) => !isOldPlace(block) && this.counted.size < this.counted.add(change).size,
      );
      const first = rows.length;
      add(this.ownRows(block));
      const next = blocks[indexes[position + 1]];
      const joins = next && indexes[position + 1] === index + 1 && this.isNear(index, index + 1);
      at = joins ? block.new.end : this.contextOf(index, 1);
      old = block.oldAfter;
      if (!joins) add(writer.unchanged({ start: block.new.end, end: at }, old));
      if (joins) {
        add(writer.unchanged({ start: at, end: next.new.start }, old));
        at = next.new.start;
      }
      if (changes.length > 0) rows[first] = { ...(rows[first] ?? remarkRow('')), changes };
    });
    this.shownTo = Math.max(
      this.shownTo,
      this.contextOf(indexes[0], 1),
      indexes.every((index, k) => index === indexes[0] + k) ? at : 0,
    );
    const isEmpty = (row: Row | undefined): boolean => row?.sign === ' ' && !row.changes && isBlank(textOfRow(row));
    while (isEmpty(rows.at(-1))) rows.pop();
    while (isEmpty(rows[0])) rows.shift();
    return rows;
  }

  /** Whether two blocks are close enough for their contexts to touch or overlap. */
  private isNear(first: number, second: number): boolean {
    const { start } = this.blocks[second].new;
    return this.lines.skip(this.blocks[first].new.end, 2 * (this.context ?? CONTEXT), start) >= start;
  }

  private shareRecord(first: number, second: number): boolean {
    const [above, below] = [this.blocks[first], this.blocks[second]];
    return (
      this.context === undefined &&
      this.lines.skip(above.new.end, LINES_IN_A_RECORD, below.new.start) >= below.new.start &&
      this.recordOf(above) === this.recordOf(below) &&
      this.recordOf(above) > this.scene.documents[1].tree.root()
    );
  }

  private hunkOf(indexes: readonly number[]): Hunk {
    const { tree } = this.scene.documents[1];
    const own = indexes.map((index) => this.blocks[index]).filter((block) => !isOldPlace(block));
    const rows = withoutTabs(withMovesShortened(this.rowsOf(indexes)));
    const records = new Set(own.map((block) => this.recordOf(block)));
    const [head] = records;
    let record = head;
    for (const each of records) while (each < record || each >= tree.after(record)) record = tree.parent(record);
    const changes = [...new Set(own.flatMap(changesOf))];
    const count = rows.reduce((sum, row) => sum + (row.changes?.length ?? 0), 0);
    // Leave out changes that began in an earlier hunk, as a wrap or a rename can. That hunk's heading already names
    // them.
    const fresh = rows.flatMap((row) => row.changes ?? []);
    const heading = this.headingOf(fresh.length > 0 ? fresh : changes, record, [...records]);
    return { ...heading, rows, first: changes[0], count };
  }

  /** The heading for the changes in some records, which all stand in `holder`. */
  private headingOf(changes: readonly Change[], holder: number, records: readonly number[]): Heading {
    const { headings, documents } = this.scene;
    const { remarks } = this.picture;
    const root = documents[1].tree.root();
    const whole = headings.pathOf(holder);
    const [told, untold] = [true, false].map((is) => changes.filter((change) => remarks.tellsOf(change) === is));
    const mayBeLeftOut = told.length > 0 && untold.every(isOnlyWhitespace);
    for (const summary of mayBeLeftOut ? [] : summariesOf(this.scene, untold, holder)) {
      const [owner, aside] = [headings.ownerOf(holder), remarks.on(told.length > 0 ? told : changes, HEADING_WIDTH)];
      const isOwnerNamed = !owner || whole.lastIndexOf('/') > 1;
      const remark = `${summary}${isOwnerNamed ? '' : ` (in ${owner})`}${aside && `; ${aside}`}`;
      if (whole.length + remark.length <= HEADING_WIDTH) return { place: whole, remark };
    }
    // The root element's path would tell the reader nothing, so name a hunk with only a few records after the first
    // one.
    const others = holder <= root && records[0] > root && records.length <= FEW_RECORDS ? records.length - 1 : 0;
    const place = others > 0 ? headings.pathOf(records[0]) : whole;
    const more = others > 0 && `and ${plural(others, 'more element')}`;
    return { place, remark: [more, remarks.on(changes, HEADING_WIDTH - place.length)].filter(Boolean).join('; ') };
  }

  /** Lists the places of some changes: in the heading if the list is short, and otherwise in rows below it. */
  private placesOf(
    verb: string,
    path: string,
    changes: readonly Change[],
    lines: readonly number[],
  ): Pick<Hunk, 'place' | 'remark' | 'rows'> {
    const hasLines = !this.lines.isLaidOut;
    const { headings } = this.scene;
    const count = changes.length > 1 ? `${verb} in ${grouped(changes.length)} places` : verb;
    const records = (): number[] => changes.map((change) => this.scene.recordOf(change));
    if (!hasLines) {
      const paths = [...new Set(records().map((record) => headings.pathOf(record)))];
      return { place: path, remark: count, rows: paths.length > 1 ? rowsOfPlaces('in', paths) : [] };
    }
    const keysOf = (some: readonly number[]): (string | undefined)[] => some.map((record) => headings.keyOf(record));
    const { tree } = this.scene.documents[1];
    const few = changes.length <= MOST_NAMED_PLACES ? records() : [];
    // If the records' own keys do not tell them apart, as with properties of the same name, use their parents' keys.
    const keys = [few, few.map((record) => (record === DOCUMENT ? record : tree.parent(record)))]
      .map(keysOf)
      .find((each) => new Set(each).size > 1 && !each.includes(undefined));
    const places = keys ? keys.map((key, at) => `${lines[at]} (${key})`) : describeLines(lines);
    const remark = `${count}: line${lines.length > 1 ? 's' : ''} ${places.join(', ')}`;
    return !keys && path.length + remark.length <= HEADING_WIDTH
      ? { place: path, remark, rows: [] }
      : { place: path, remark: count, rows: rowsOfPlaces(`all ${grouped(changes.length)} places: lines`, places) };
  }

  private repeatHunk(group: readonly Occurrence[], indexes: readonly number[]): Hunk {
    const [{ changes }] = group;
    const [first] = changes;
    const rows = withoutTabs(withMovesShortened(this.rowsOf(indexes)));
    const verb = changes.some(({ kind }) => kind !== first.kind)
      ? 'changed alike'
      : (shiftOf(group) ?? VERBS[first.kind]);
    const [tree, node] = this.scene.nodeOf(first);
    const subject =
      changes.length === 1 || tree.isElement(node) || tree.parent(node) === DOCUMENT ? node : tree.parent(node);
    const lines = group.map(({ blocks: [block] }) => this.lines.number(block.new.start)!);
    const places = this.placesOf(
      verb,
      generalPathOf(tree, subject),
      group.map((each) => each.changes[0]),
      lines,
    );
    return {
      ...places,
      rows: [...rows, ...places.rows],
      first,
      count: group.reduce((sum, each) => sum + each.changes.length, 0),
    };
  }

  /** The groups of repeated edits, without the occurrences that another hunk shows anyway. */
  private repeats(indexOf: ReadonlyMap<Block, number>): Occurrence[][] {
    const nameOf = (change: Change): string => `${change.kind} ${generalPathOf(...this.scene.nodeOf(change))}`;
    const groups = repeatsAmong(this.blocks, this.picture.files, nameOf);
    const blocksIn = (some: Occurrence[][]): Set<Block> => new Set(some.flat().flatMap(({ blocks }) => blocks));
    let repeated = blocksIn(groups);
    const standsAlone = (block: Block): boolean => {
      const index = indexOf.get(block)!;
      const isShown = (other: number): boolean =>
        other in this.blocks && !repeated.has(this.blocks[other]) && !isOldPlace(this.blocks[other]);
      return (
        !(isShown(index - 1) && this.isNear(index - 1, index)) && !(isShown(index + 1) && this.isNear(index, index + 1))
      );
    };
    // If another hunk shows the edit anyway, require twice as many repeats. Listing just a few would save no room.
    const foldedOf = (group: Occurrence[]): Occurrence[] => {
      const apart = group.filter(({ blocks }) => blocks.every(standsAlone));
      return apart.length >= (apart.length < group.length ? 2 : 1) * FEWEST_REPEATS ? apart : [];
    };
    // A group that turns out not to be folded is shown in full, and so are other groups' repeats right next to it.
    repeated = blocksIn(groups.filter((group) => foldedOf(group).length > 0));
    return groups.map(foldedOf).filter(({ length }) => length > 0);
  }

  *hunks(): Generator<Hunk> {
    const { blocks, picture } = this;
    const indexOf = new Map(blocks.map((block, index) => [block, index]));
    const groupOf = new Map(
      this.repeats(indexOf).flatMap((group) =>
        group.flatMap((each) => each.blocks.map((block) => [block, group] as const)),
      ),
    );
    let pending: number[] = [];
    const flush = (): Hunk[] => {
      const indexes = pending;
      pending = [];
      const shown = indexes.filter((index) => !isOldPlace(blocks[index]));
      if (shown.length === 0) return [];
      return [
        this.hunkOf(
          indexes.filter(
            (index) =>
              (index > shown[0] || this.isNear(index, shown[0])) &&
              (index < shown.at(-1)! || this.isNear(shown.at(-1)!, index)),
          ),
        ),
      ];
    };
    let lastShown = -1;
    for (const [index, block] of blocks.entries()) {
      const group = groupOf.get(block);
      const isFar =
        !isOldPlace(block) &&
        lastShown >= 0 &&
        !this.isNear(lastShown, index) &&
        !this.shareRecord(lastShown, index) &&
        !(block.move && block.move === blocks[lastShown].move);
      const isFull = pending.length >= MOST_BLOCKS && !isOldPlace(block);
      if (group || isFar || isFull) {
        const oldPlaces = group ? [] : pending.filter((each) => each > lastShown && !this.isNear(lastShown, each));
        yield* flush();
        pending = oldPlaces;
        lastShown = -1;
      }
      if (!group) pending.push(index);
      else if (block === group[0].blocks[0])
        yield this.repeatHunk(
          group,
          group[0].blocks.map((each) => indexOf.get(each)!).sort((p, q) => p - q),
        );
      if (!group && !isOldPlace(block)) lastShown = index;
    }
    yield* flush();
    yield* listedHunks(picture.unseen, this.context ?? CONTEXT, reachOf(this.context), (change) =>
      this.scene.pathOf(change),
    );
    for (const [layout, spots] of picture.relaid) {
      const changes = spots.map((spot) => spot.changes[0]);
      const path = changes.length > 1 ? '//text()' : this.scene.headings.pathOf(this.scene.parentOf(changes[0]));
      const places = this.placesOf(
        `only ${layout}`,
        path,
        changes,
        spots.map((spot) => this.lines.number(this.lines.trim(spot.new).start)!),
      );
      yield { ...places, first: changes[0], count: spots.reduce((sum, spot) => sum + spot.changes.length, 0) };
    }
  }
}

function* hunksOfDiff(diff: Diff, context: number | undefined): Generator<Hunk> {
  if (diff.equal) return;
  const scene = new Scene(diff);
  let start = 0;
  for (const changes of diff.batches()) {
    const picture = new Picture(scene, changes, reachOf(context));
    const end =
      changes.length < BATCH
        ? scene.files[1].length
        : (picture.blocks.findLast((block) => !isOldPlace(block))?.new.end ?? start);
    yield* new HunkWriter(picture, context, { start, end }).hunks();
    start = end;
  }
}

/** The hunks are laid out as they are asked for, so that memory does not grow with the diff. */
export function* hunksOf(subject: Subject, context?: number): Generator<Hunk> {
  if (subject.matching) return yield* hunksOfDiff(subject, context);
  for (const [part, changes] of groupBy(subject.changes, (change) => change.part)) {
    const diff = subject.parts?.get(part!);
    // The office preset compares an edited form of a part, which the part's own lines would not show.
    const hasLines = diff && [diff.a, diff.b].every(({ tree }) => tree.source.expansions.length === 0);
    const listed = hasLines ? changes.filter(({ node, label }) => label || node === 'part') : changes;
    yield* listedHunks(listed, context ?? CONTEXT, reachOf(context));
    if (hasLines && listed.length < changes.length)
      for (const hunk of hunksOfDiff(diff, context)) yield { ...hunk, part };
  }
}

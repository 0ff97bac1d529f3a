import type { Change } from '../diff/changes/change';
import { cached, lastWhere } from '../util/collections';
import { blocksOf, byPlace, type Block } from './blocks';
import type { Files, Range } from './lines';
import { marksIn, type Marked } from './marks';
import { MovedLines } from './moved-lines';
import { Remarks } from './remarks';
import { FEWEST_REPEATS } from './repeats';
import { RowWriter, type Reach } from './row-writer';
import type { Row } from './rows';
import type { Scene } from './scene';
import { SpotFinder, type Move, type Spot } from './spots';

/** A node that has moved is shown whole if it has up to this many lines. Else only its first lines are. */
const MOST_MOVED_LINES = 12;

/** One batch of changes, laid out as blocks of lines in order, plus the changes that the lines cannot show. */
export class Picture {
  readonly blocks: readonly Block[];
  /** The changes that the files as written would not show. */
  readonly unseen: readonly Change[];
  /** The spots that differ only in line breaks or indentation, grouped under 're-wrapped' and 're-indented'. */
  readonly relaid = new Map<string, Spot[]>();
  readonly remarks: Remarks;
  readonly writer: RowWriter;
  readonly files: Files;

  constructor(
    readonly scene: Scene,
    changes: readonly Change[],
    reach: Reach,
  ) {
    const { diff, documents, files } = scene;
    this.files = files;
    const finder = new SpotFinder(diff, documents);
    const spots = finder.find(changes);
    this.remarks = new Remarks(scene);
    const marked: Marked[] = [];
    for (const spot of spots) {
      // If there are only a few changes, there is room to mark even a changed line break.
      const marks = marksIn(spot, files, spots.length >= FEWEST_REPEATS);
      if (marks.marked.length === 0) cached(this.relaid, marks.layout!, () => []).push(spot);
      else this.remarks.see(spot, marks);
      for (const each of marks.marked) marked.push(each);
    }
    const moved = new MovedLines(files, finder.moves, marked);
    this.writer = new RowWriter(files, marked, reach, moved, (line) => documents[1].counterpartOf(line));
    const edited = blocksOf(marked, files);
    const isInBlock = (at: number): boolean =>
      edited[lastWhere(edited.length, (index) => edited[index].new.start < at)]?.new.end > at;
    const [unshown, moves] = [true, false].map((is) => finder.moves.filter((move) => isInBlock(move.new.start) === is));
    const ofMoves = moves.flatMap((move) => this.blocksOfMove(move)).filter((block) => !isInBlock(block.new.start));
    this.blocks = [...edited, ...ofMoves].sort(byPlace);
    this.unseen = [...finder.unseen, ...unshown.map(({ change }) => change)];
  }

  /**
   * The blocks for a move: an empty one where the node now starts, another where it ends if the node is short, and one
   * with its lines at the old place.
   */
  private blocksOfMove(move: Move): Block[] {
    const {
      diff,
      documents: [a, b],
    } = this.scene;
    const at = (start: number): Range => ({ start, end: start });
    const blocks: Block[] = [{ old: [], new: at(move.new.start), marked: [], oldAfter: move.old.start, move }];
    if (b.lines.skip(move.new.start, MOST_MOVED_LINES, move.new.end) === move.new.end)
      blocks.push({ old: [], new: at(move.new.end), marked: [], move });
    const x = diff.nodeAt(move.change.before!);
    const parent = a.tree.parent(x);
    // A node that moved out of a removed element is shown among that element's lines, so its old place needs no block.
    if (a.partnerOf(parent) === undefined && !a.isWrapper(parent)) return blocks;
    const place = b.lines.around(Math.max(0, a.placeOf(x) - 1)).end;
    return [
      ...blocks,
      { old: [move.old], new: at(place), marked: [], oldBefore: move.old.start, oldAfter: move.old.end, move },
    ];
  }

  rowsOf(block: Block): Row[] {
    if (!block.move) return this.writer.changed(block);
    return block.old.length > 0 ? this.writer.movedAway(block.move.old, block.move.new.start) : [];
  }
}

/** Whether a block is the old place of a move. It is shown only if it falls within a hunk, and never starts one. */
export const isOldPlace = ({ move, old }: Block): boolean => move !== undefined && old.length > 0;

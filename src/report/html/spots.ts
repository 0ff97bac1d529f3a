// Where each change is in the two files as they are written.
import { textOf, utf8Length } from '#platform';
import { Mark, type NormalTree } from '../../compare/normal-tree';
import type { Change } from '../../diff/changes/change';
import type { Diff } from '../../diff/diff';
import { isAttributeKind } from '../../kernel/kinds';
import { inHunks, spanning, type Edit } from '../../util/edits';
import { normalizeLineEnds, squeeze } from '../../util/text';
import { isPrologKind, Kind } from '../../xml/tree';
import { narrowed, wordEdits } from '../values/words';

export interface Range {
  readonly start: number;
  readonly end: number;
}

export const enum Paint {
  None,
  Moved,
  /** A whole node that only one file has. */
  Node,
  /** The words, or the name, that differ. */
  Words,
}

export interface Stroke extends Range {
  readonly paint: Paint;
}

/** A place in both files to be shown side by side. A file that lacks the node has an empty range where it would be. */
export interface Spot {
  readonly ranges: readonly [Range, Range];
  /** The number of its change. */
  readonly change: number;
  readonly move?: 'from' | 'to';
}

/** How far back a sibling with a partner is looked for. */
const REACH = 200;

/** Edits of one value that are more bytes apart than this are shown apart, so that no fold hides one. */
const NEAR = 600;

const point = (at: number): Range => ({ start: at, end: at });

/** One file, and the way from its nodes to the other's. */
class File {
  readonly strokes: Stroke[] = [];

  constructor(
    readonly normal: NormalTree,
    readonly partnerOf: (node: number) => number | undefined,
    readonly stays: (node: number) => boolean,
  ) {}

  range(start: number, end: number): Range {
    const { source } = this.normal.tree;
    const at = source.expansionAt(end - 1);
    const inExpansion = at >= 0 && end <= source.expansions[at + 1];
    return {
      start: source.writtenOffset(start),
      end: inExpansion ? source.expansions[at + 3] : source.writtenOffset(end),
    };
  }

  whole(node: number): Range {
    const { tree } = this.normal;
    return this.range(
      tree.start(node),
      tree.end(this.normal.has(node, Mark.Joined) ? this.normal.pieces(node).at(-1)! : node),
    );
  }

  value(node: number): Range {
    const { tree } = this.normal;
    return tree.isText(node) || isPrologKind(tree.kind(node))
      ? this.whole(node)
      : this.range(tree.valueStart(node), tree.valueEnd(node));
  }

  /** The name in each tag of a node. */
  names(node: number): Range[] {
    const { tree } = this.normal;
    const kind = tree.kind(node);
    const starts = [tree.start(node) + (kind === Kind.Element ? 1 : kind === Kind.Instruction ? 2 : 0)];
    if (kind === Kind.Element && tree.contentEnd(node) < tree.end(node)) starts.push(tree.contentEnd(node) + 2);
    return starts.map((start) => this.range(start, start + utf8Length(tree.name(node).qname)));
  }

  tags(element: number): Range[] {
    const { tree } = this.normal;
    return [
      this.range(tree.start(element), tree.contentStart(element)),
      this.range(tree.contentEnd(element), tree.end(element)),
    ];
  }

  /** Where in the other file a node would stand: after the last one before it that has stayed. */
  placeIn(other: File, node: number): Range {
    const { tree } = this.normal;
    const target = other.normal.tree;
    for (; ; node = tree.parent(node)) {
      const isAttribute = isAttributeKind(tree.kind(node));
      let at = isAttribute ? undefined : tree.previous(node);
      for (let n = 0; at !== undefined && n < REACH; at = tree.previous(at), n++)
        if (this.stays(at)) return point(other.whole(this.partnerOf(at)!).end);
      const partner = this.partnerOf(tree.parent(node));
      if (partner === undefined) continue;
      return point(target.source.writtenOffset(isAttribute ? target.start(partner) + 1 : target.contentStart(partner)));
    }
  }

  paint(ranges: readonly Range[], paint: Paint): void {
    for (const range of ranges) this.strokes.push({ ...range, paint });
  }
}

/** The edits between two values as written, in bytes of their files, but for whitespace that does not count. */
function changedWords(files: readonly File[], [first, second]: readonly Range[]): Edit[] {
  const [before, after] = [first, second].map(({ start, end }, side) =>
    textOf(files[side].normal.tree.source.written, start, end),
  );
  const plain = files[0].normal.settings.ignoreWhitespace ? squeeze : normalizeLineEnds;
  /** Turns ever greater offsets in a text into offsets in its file. */
  const inBytes =
    (text: string, bytes: number, done = 0) =>
    (offset: number): number =>
      (bytes += utf8Length(text.slice(done, (done = offset))));
  const [inA, inB] = [inBytes(before, first.start), inBytes(after, second.start)];
  const edits = wordEdits(before, after)
    .filter(({ fromA, toA, fromB, toB }) => plain(before.slice(fromA, toA)) !== plain(after.slice(fromB, toB)))
    .map((edit) => narrowed(edit, before, after))
    .map(({ fromA, toA, fromB, toB }) => ({ fromA: inA(fromA), toA: inA(toA), fromB: inB(fromB), toB: inB(toB) }));
  return edits.length > 0 ? edits : [{ fromA: first.start, toA: first.end, fromB: second.start, toB: second.end }];
}

export function locate(diff: Diff, changes: readonly Change[]): { spots: Spot[]; strokes: Stroke[][] } {
  const { matching } = diff;
  const stays = (x: number | undefined): boolean => matching.stays(x);
  const a = new File(matching.a, (x) => matching.inB(x), stays);
  const inA = (y: number): number | undefined => matching.inA(y);
  const b = new File(matching.b, inA, (y) => stays(inA(y)));
  const spots = changes.flatMap(({ kind, before, after }, change): Spot[] => {
    const [x, y] = [before && diff.nodeAt(before), after && diff.nodeAt(after)] as [number, number];
    const spot = (first: Range, second: Range, move?: Spot['move']): Spot[] => [
      { ranges: [first, second], change, move },
    ];
    if (kind === 'move') {
      a.paint([a.whole(x)], Paint.Moved);
      b.paint([b.whole(y)], Paint.Moved);
      return [...spot(a.whole(x), a.placeIn(b, x), 'from'), ...spot(b.placeIn(a, y), b.whole(y), 'to')];
    }
    if (kind === 'rename') {
      const names = [a.names(x), b.names(y)];
      a.paint(names[0], Paint.Words);
      b.paint(names[1], Paint.Words);
      return names[0].flatMap((name, at) => (names[1][at] ? spot(name, names[1][at]) : []));
    }
    if (kind === 'change') {
      const edits = changedWords([a, b], [a.value(x), b.value(y)]);
      a.paint(
        edits.map(({ fromA, toA }) => ({ start: fromA, end: toA })),
        Paint.Words,
      );
      b.paint(
        edits.map(({ fromB, toB }) => ({ start: fromB, end: toB })),
        Paint.Words,
      );
      return [...inHunks(edits, NEAR)].flatMap((near) => {
        const { fromA, toA, fromB, toB } = spanning(near[0], near.at(-1)!);
        return spot({ start: fromA, end: Math.max(toA, fromA + 1) }, { start: fromB, end: Math.max(toB, fromB + 1) });
      });
    }
    const [own, other, node] = kind === 'add' || kind === 'wrap' ? [b, a, y] : [a, b, x];
    const ranges = kind === 'add' || kind === 'remove' ? [own.whole(node)] : own.tags(node);
    own.paint(ranges, Paint.Node);
    const opposite = own.placeIn(other, node);
    const shown = { start: ranges[0].start, end: ranges.at(-1)!.end };
    const enclosed = kind === 'wrap' ? x : kind === 'unwrap' ? y : undefined;
    const facing = enclosed === undefined ? opposite : other.whole(enclosed);
    return own === a ? spot(shown, facing) : spot(facing, shown);
  });
  return { spots, strokes: [a.strokes, b.strokes] };
}

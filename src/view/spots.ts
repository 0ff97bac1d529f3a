// Finds the bytes of both files that each change concerns. The tree says where the differences are, and `words.ts` then
// says exactly what differs there. Changes that stand side by side make one spot, so this is one edit of one word:
//
//   <p>Press OK to go on.</p>  →  <p>Press <b>Next</b> to go on.</p>    a changed text, a new element and a new text
import { utf8Length } from '#platform';
import type { Change } from '../diff/changes/change';
import type { Diff } from '../diff/diff';
import { isAttributeKind } from '../kernel/kinds';
import { DOCUMENT, Kind } from '../xml/tree';
import type { Document, Documents } from './counterparts';
import type { Range } from './lines';

export interface Spot {
  /** The spot's range in each file. If a file lacks the nodes, its range is empty and lies where they would be. */
  old: Range;
  new: Range;
  readonly changes: Change[];
  /**
   * A `whole` spot, such as a name, is marked in full. A `value` is an attribute's value, and is never joined with
   * other spots. A `content` spot is joined with the content spots next to it.
   */
  readonly kind: 'whole' | 'value' | 'content';
  /** The pairs of nodes in the spot whose value has changed. `hasText` says whether it has text whose blanks count. */
  readonly values: (readonly [x: number, y: number])[];
  hasText: boolean;
}

/** Lines that have moved, from the start of the first to the end of the last. */
export interface Move {
  readonly old: Range;
  readonly new: Range;
  readonly change: Change;
}

const point = (at: number): Range => ({ start: at, end: at });
const isEmpty = ({ start, end }: Range): boolean => start === end;

/** Whether spots may be joined if they are adjacent: both must be content, or both removed attributes. */
const areOfAKind = (...spots: Spot[]): boolean =>
  spots.every(({ kind }) => kind === 'content') ||
  spots.every(({ changes: [{ kind, node }] }) => kind === 'remove' && node === 'attribute');

/** The name in each tag of a node. */
function namesOf(document: Document, node: number): Range[] {
  const { tree } = document;
  const kind = tree.kind(node);
  const starts = [tree.start(node) + (kind === Kind.Element ? 1 : kind === Kind.Instruction ? 2 : 0)];
  if (kind === Kind.Element && tree.contentEnd(node) < tree.end(node)) starts.push(tree.contentEnd(node) + 2);
  return starts.map((start) => document.range(start, start + utf8Length(tree.name(node).qname)));
}

const valueOf = (document: Document, node: number): Range =>
  isAttributeKind(document.tree.kind(node))
    ? document.range(document.tree.valueStart(node), document.tree.valueEnd(node))
    : document.whole(node);

/** The range of an element that marks up some words, together with the adjacent texts and unmatched elements. */
function passageAround(document: Document, element: number): Range {
  const { tree } = document;
  const [first, last] = (['previous', 'next'] as const).map((step) => {
    let node = element;
    for (
      let next;
      (next = tree[step](node)) !== undefined && (tree.isText(next) || document.partnerOf(next) === undefined);
    )
      node = next;
    return node;
  });
  return document.range(tree.start(first), tree.end(last));
}

export class SpotFinder {
  readonly moves: Move[] = [];
  /** The changes that the files as they are written would not show. */
  readonly unseen: Change[] = [];
  private readonly spots: Spot[] = [];
  /**
   * The spot at the new place of the latest move within a line. It is marked in full, so changes in it need no spot.
   */
  private inlineMove?: Spot;

  constructor(
    private readonly diff: Diff,
    private readonly documents: Documents,
  ) {}

  /** Returns the spots for some changes, in the order of the second file. */
  find(changes: readonly Change[]): Spot[] {
    for (const change of changes) {
      const [x, y] = [change.before && this.diff.nodeAt(change.before), change.after && this.diff.nodeAt(change.after)];
      if (this.isUnseen(change, x, y)) this.unseen.push(change);
      else if (this.isInInlineMove(x, y)) this.inlineMove!.changes.push(change);
      else this.locate(change, x!, y!);
    }
    return this.joined();
  }

  private isUnseen({ kind, within, before }: Change, x?: number, y?: number): boolean {
    const [a, b] = this.documents;
    if (within || (x !== undefined && a.isExpanded(x)) || (y !== undefined && b.isExpanded(y))) return true;
    if (kind === 'rename') return before!.value !== a.tree.name(x!).qname;
    if (kind !== 'change') return false;
    return (
      a.lines.equals(valueOf(a, x!), b.lines, valueOf(b, y!)) &&
      a.lines.text(valueOf(a, x!)) === b.lines.text(valueOf(b, y!))
    );
  }

  private isInInlineMove(x?: number, y?: number): boolean {
    const [a, b] = this.documents;
    const holds = ({ start, end }: Range, at: number): boolean => at >= start && at < end;
    const { inlineMove, inlineSource } = this;
    return (
      inlineMove !== undefined &&
      (x === undefined || holds(inlineSource, a.whole(x).start)) &&
      (y === undefined || holds(inlineMove.new, b.whole(y).start))
    );
  }
  private inlineSource = point(0);

  private add(change: Change, kind: Spot['kind'], old: Range, fresh: Range, hasText = false): Spot {
    return this.spots[this.spots.push({ old, new: fresh, changes: [change], kind, values: [], hasText }) - 1];
  }

  private locate(change: Change, x: number, y: number): void {
    const [a, b] = this.documents;
    const { kind, node } = change;
    if (kind === 'change') {
      this.add(
        change,
        isAttributeKind(a.tree.kind(x)) ? 'value' : 'content',
        valueOf(a, x),
        valueOf(b, y),
        true,
      ).values.push([x, y]);
    } else if (kind === 'rename') {
      const [before, after] = [namesOf(a, x), namesOf(b, y)];
      this.add(change, 'whole', before[0], after[0]);
      // One of the two may be written `<a/>`.
      if (before[1] || after[1])
        this.add(change, 'whole', before[1] ?? point(a.whole(x).end - 1), after[1] ?? point(b.whole(y).end - 1));
    } else if (kind === 'move') this.locateMove(change, x, y);
    else if (kind === 'add' || kind === 'remove')
      this.locateOneSided(change, kind === 'add' ? b : a, kind === 'add' ? y : x, node === 'text');
    else this.locateWrapper(change, ...(kind === 'wrap' ? ([b, y, x] as const) : ([a, x, y] as const)));
  }

  /** Adds a spot, given its range in one file and in the other. */
  private addFrom(
    own: Document,
    change: Change,
    kind: Spot['kind'],
    range: Range,
    opposite: Range,
    hasText = false,
  ): Spot {
    return own === this.documents[0]
      ? this.add(change, kind, range, opposite, hasText)
      : this.add(change, kind, opposite, range, hasText);
  }

  private locateOneSided(change: Change, own: Document, node: number, isText: boolean): Spot {
    const { tree, other } = own;
    if (isAttributeKind(tree.kind(node)))
      return this.addFrom(own, change, 'whole', own.whole(node), point(own.placeOf(node)));
    const parent = tree.parent(node);
    const partner = parent === DOCUMENT ? undefined : own.partnerOf(parent);
    // The other file writes the parent as `<a/>`, so the spot covers the parent's `>` and end tag as well as the
    // content.
    if (partner !== undefined && other.tree.contentEnd(partner) === other.tree.end(partner)) {
      const end = other.whole(partner).end;
      return this.addFrom(own, change, 'content', own.range(tree.contentStart(parent) - 1, tree.end(parent)), {
        start: end - '/>'.length,
        end,
      });
    }
    return this.addFrom(
      own,
      change,
      'content',
      own.whole(node),
      point(own.placeOf(node)),
      isText && !tree.isWhitespace(node),
    );
  }

  private locateMove(change: Change, x: number, y: number): void {
    const [a, b] = this.documents;
    const [old, fresh] = [a.whole(x), b.whole(y)];
    if (a.lines.fillsLines(old) && b.lines.fillsLines(fresh)) {
      const linesOf = ({ lines }: Document, { start, end }: Range): Range => ({
        start: lines.around(start).start,
        end: lines.around(end - 1).end,
      });
      this.moves.push({ old: linesOf(a, old), new: linesOf(b, fresh), change });
      return;
    }
    this.add(change, 'whole', old, point(a.placeOf(x)));
    this.inlineMove = this.add(change, 'whole', point(b.placeOf(y)), fresh);
    this.inlineSource = old;
  }

  /** Adds the spots for a wrap or an unwrap. `inner` is the node of the other file that the wrapper goes around. */
  private locateWrapper(change: Change, own: Document, wrapper: number, inner: number): void {
    const { tree } = own;
    if (!own.isWrapper(wrapper))
      return void this.addFrom(own, change, 'content', passageAround(own, wrapper), own.other.whole(inner), true);
    this.addFrom(
      own,
      change,
      'content',
      own.range(tree.start(wrapper), tree.contentStart(wrapper)),
      point(own.placeOf(wrapper)),
    );
    this.addFrom(
      own,
      change,
      'content',
      own.range(tree.contentEnd(wrapper), tree.end(wrapper)),
      point(own.placeOfEndTag(wrapper)),
    );
  }

  /** Returns the spots in order. Two of the same kind are joined if only whitespace separates them in both files. */
  private joined(): Spot[] {
    const [a, b] = this.documents;
    const touches = ({ lines }: Document, p: Range, q: Range): boolean =>
      lines.isBlank(Math.min(p.end, q.end), Math.max(p.start, q.start));
    const hull = (p: Range, q: Range): Range =>
      isEmpty(q) ? p : isEmpty(p) ? q : { start: Math.min(p.start, q.start), end: Math.max(p.end, q.end) };
    const joined: Spot[] = [];
    for (const spot of this.spots.sort((p, q) => p.new.start - q.new.start || p.old.start - q.old.start)) {
      const last = joined.at(-1);
      if (!last || !areOfAKind(last, spot) || !touches(a, last.old, spot.old) || !touches(b, last.new, spot.new)) {
        joined.push(spot);
        continue;
      }
      [last.old, last.new] = [hull(last.old, spot.old), hull(last.new, spot.new)];
      last.changes.push(...spot.changes);
      last.values.push(...spot.values);
      last.hasText ||= spot.hasText;
    }
    return joined;
  }
}

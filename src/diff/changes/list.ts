import { escapedDocuments } from '../../compare/escaped';
import { Mark, type NormalTree } from '../../compare/normal-tree';
import { DOCUMENT, isPrologKind, Kind } from '../../xml/tree';
import { pairAttributes, sameValue } from '../match/attributes';
import { match } from '../match/match';
import { State, type Matching } from '../match/matching';
import type { Change, Place } from './change';
import { findMarkedUp, isMixed } from './inline';
import { Places } from './places';

/**
 * Yields the changes that a matching implies, in the order of the second document. If `nodes` is given, it is filled
 * with the node that each `Place` describes.
 */
export function* eachChange(matching: Matching, nodes?: WeakMap<Place, number>): Generator<Change> {
  if (matching.is(DOCUMENT, State.Identical)) return;
  const lister = new Lister(matching, nodes);
  for (let goesOn = true; goesOn;) {
    goesOn = lister.walk();
    yield* lister.changes.splice(0);
  }
}

/** The walk pauses once it has found this many changes, to hand them over. */
const BATCH = 64;

/** How far the children of a node of the second document have been listed. */
interface Walk {
  next: number;
  readonly end: number;
  /**
   * The nodes of the first document that are still to be listed as removed, in reverse order. A wrapper is a new
   * element around old nodes, such as `<g>` when `<a/><b/>` becomes `<g><a/></g>`. The removed `<b/>` was a sibling of
   * what is now inside it, so the walk inside a wrapper shares this array with the walk of the wrapper's parent.
   */
  readonly removed: number[];
  readonly inWrapper: boolean;
  nextStaying: number;
}

class Lister {
  readonly changes: Change[] = [];
  private readonly before: Places;
  private readonly after: Places;
  /**
   * Nodes of the second document that are reported as inline wraps or unwraps, with the changes to list for each. The
   * matching itself does not see these as wraps.
   */
  private readonly inlineWraps = new Map<number, Change[]>();
  private readonly walks: Walk[] = [];

  constructor(
    private readonly matching: Matching,
    nodes?: WeakMap<Place, number>,
  ) {
    this.before = new Places(matching.a, matching.keysA, nodes);
    this.after = new Places(matching.b, matching.keysB, nodes);
    this.content(DOCUMENT, DOCUMENT);
  }

  /** Finds the next changes. Returns whether there may be more. */
  walk(): boolean {
    const { walks, changes } = this;
    while (walks.length > 0 && changes.length < BATCH) {
      const walk = walks[walks.length - 1];
      const y = walk.next;
      if (walk.removed.length > 0 && this.isRemovalDue(walk)) this.listRemoval(walk.removed.pop()!);
      else if (y >= walk.end) walks.pop();
      else {
        walk.next = this.firstWanted(this.matching.b.tree.after(y), walk.end);
        // Drop the walk before entering its last child, so that deep nesting does not keep one walk per level.
        if (walk.next >= walk.end && walk.removed.length === 0) walks.pop();
        this.child(y, walk.removed);
      }
    }
    return walks.length > 0;
  }

  private firstWanted(child: number, end: number): number {
    const { matching } = this;
    while (child < end && !matching.isWanted(child)) child = matching.b.tree.after(child);
    return child;
  }

  private enter(parent: number, removed: number[], inWrapper: boolean): void {
    const { tree } = this.matching.b;
    const end = tree.after(parent);
    this.walks.push({ next: this.firstWanted(tree.firstChild(parent), end), end, removed, inWrapper, nextStaying: 0 });
  }

  private content(x: number, y: number): void {
    const { matching } = this;
    for (const { 0: p, 1: q } of pairAttributes(matching, x, y)) {
      if (q === undefined) this.removed(p);
      else if (p === undefined) this.added(q);
      else this.paired(p, q);
    }
    if (matching.is(x, State.Covered)) return;
    const covered = isMixed(matching.a, x) || isMixed(matching.b, y) ? this.listInlineWraps(x, y) : undefined;
    const removed = this.removedUnder(x, []).reverse();
    this.enter(y, covered ? removed.filter((node) => !covered.has(node)) : removed, false);
  }

  /**
   * Records the elements that were put around words, or taken off them, as wraps and unwraps. Returns the children of
   * `x` that an unwrap accounts for, so that they are not also listed as removed.
   */
  private listInlineWraps(x: number, y: number): Set<number> | undefined {
    const { matching, before, after, inlineWraps } = this;
    const { a, b } = matching;
    // Under `subset`, a new element is not a change, but the text that lost words to it has changed.
    if (a.settings.subset) return undefined;
    for (const { plain, parts } of findMarkedUp(b, y, a, (node) => matching.inA(node))) {
      for (const part of parts) {
        const wrap = (): Change => ({
          kind: 'wrap',
          node: 'element',
          before: before.at(plain),
          after: after.withStartTag(part),
        });
        inlineWraps.set(part, b.tree.isElement(part) ? [wrap()] : []);
      }
    }
    const unwrapped = findMarkedUp(a, x, b, (node) => matching.inB(node)).filter(
      ({ plain }) => !inlineWraps.has(plain),
    );
    for (const { plain, parts } of unwrapped) {
      const unwrap = (part: number): Change => ({
        kind: 'unwrap',
        node: 'element',
        before: before.withStartTag(part),
        after: after.at(plain),
      });
      inlineWraps.set(plain, parts.filter((part) => a.tree.isElement(part)).map(unwrap));
    }
    return unwrapped.length > 0 ? new Set(unwrapped.flatMap(({ parts }) => parts)) : undefined;
  }

  private removedUnder(parent: number, removed: number[]): number[] {
    const { matching } = this;
    const { tree } = matching.a;
    for (let x = tree.firstChild(parent), end = tree.after(parent); x < end; x = tree.after(x)) {
      if (matching.a.has(x, Mark.Hidden)) continue;
      if (matching.inB(x) === undefined) removed.push(x);
      if (matching.is(x, State.Unwrapped)) this.removedUnder(x, removed);
    }
    return removed;
  }

  /**
   * Whether the next removal is to be listed now. Changes follow the order of the second document, and a removal is
   * listed where its node used to be.
   */
  private isRemovalDue(walk: Walk): boolean {
    const { matching } = this;
    let next = Math.max(walk.nextStaying, walk.next);
    while (next < walk.end && !matching.stays(matching.inA(next)))
      next = this.firstWanted(matching.b.tree.after(next), walk.end);
    walk.nextStaying = next;
    return next < walk.end ? walk.removed[walk.removed.length - 1] < matching.inA(next)! : !walk.inWrapper;
  }

  private listRemoval(x: number): void {
    const { matching } = this;
    if (!matching.is(x, State.Unwrapped)) return this.removed(x);
    const y = firstPartner(matching.a, x, (node) => matching.inB(node));
    if (y === undefined) this.changes.push({ kind: 'unwrap', node: 'element', before: this.before.withStartTag(x) });
    else this.push('unwrap', x, this.before.withStartTag(x), this.after.at(y));
  }

  private child(y: number, removed: number[]): void {
    const { matching } = this;
    const x = matching.inA(y);
    const inlineWraps = this.inlineWraps.size > 0 ? this.inlineWraps.get(y) : undefined;
    if (inlineWraps) inlineWraps.forEach((change) => this.changes.push(change));
    else if (x !== undefined) {
      if (matching.is(x, State.Moved)) this.push('move', x, this.before.at(x), this.after.at(y));
      if (matching.is(x, State.Identical)) return;
      this.paired(x, y);
      if (matching.a.tree.isElement(x)) this.content(x, y);
    } else if (matching.wrappers.has(y)) {
      const inner = firstPartner(matching.b, y, (node) => matching.inA(node));
      const after = this.after.withStartTag(y);
      this.changes.push({
        kind: 'wrap',
        node: 'element',
        ...(inner !== undefined && { before: this.before.at(inner) }),
        after,
      });
      this.enter(y, removed, true);
    } else this.added(y);
  }

  /** Lists the differences in name and in value between `x` and its partner `y`. */
  private paired(x: number, y: number): void {
    const { matching, before, after } = this;
    const { a, b } = matching;
    const kind = a.kind(x);
    if (kind !== Kind.Text && !isPrologKind(kind) && !matching.equality.sameName(x, y) && !this.followsParent(x, y)) {
      const resolved = a.tree.name(x).local === b.tree.name(y).local && a.settings.ignorePrefixes;
      this.push('rename', x, before.withName(x, resolved), after.withName(y, resolved));
    }
    if (kind === Kind.Element || sameValue(matching, x, y)) return;
    const from = before.withValue(x);
    const to = after.withValue(y);
    const escaped = escapedDocuments(a, x, b, y);
    const within = escaped ? [...eachChange(match(...escaped))] : [];
    if (within.length > 0)
      this.changes.push({ kind: 'change', node: before.nodeName(x), before: from, after: to, within });
    else if (from.value !== to.value) this.push('change', x, from, to);
    else this.push('change', x, before.withResolvedValue(x), after.withResolvedValue(y));
  }

  /** Whether an element only changed its namespace along with its parent. If so, only the parent's rename is listed. */
  private followsParent(x: number, y: number): boolean {
    const { a, b } = this.matching;
    const parentA = a.tree.parent(x);
    const parentB = b.tree.parent(y);
    if (!a.settings.ignorePrefixes || !a.tree.isElement(x) || this.matching.inB(parentA) !== parentB) return false;
    const from = a.tree.name(x);
    const to = b.tree.name(y);
    const inherited = from.uri === a.tree.name(parentA).uri && to.uri === b.tree.name(parentB).uri;
    return parentB !== DOCUMENT && inherited && from.local === to.local;
  }

  private push(kind: Change['kind'], x: number, before: Place, after: Place): void {
    this.changes.push({ kind, node: this.before.nodeName(x), before, after });
  }

  private removed(x: number): void {
    this.changes.push({ kind: 'remove', node: this.before.nodeName(x), before: this.before.withValue(x) });
  }

  private added(y: number): void {
    this.changes.push({ kind: 'add', node: this.after.nodeName(y), after: this.after.withValue(y) });
  }
}

/** Finds the first node inside `wrapper` that has a partner, and returns that partner. */
function firstPartner(
  normal: NormalTree,
  wrapper: number,
  partnerOf: (node: number) => number | undefined,
): number | undefined {
  for (let node = wrapper + 1, end = normal.tree.after(wrapper); node < end; node++) {
    if (partnerOf(node) !== undefined) return partnerOf(node);
  }
  return undefined;
}

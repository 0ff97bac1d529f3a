import { pairAttributes, sameValue, type AttributePair } from '../diff/match/attributes';
import { DOCUMENT } from '../xml/tree';
import type { Clash } from './clashes/clash';
import { decide, isConflict } from './decisions';
import type { Side } from './side';
import type { Sides } from './sides';

/** Decides which nodes are in the result, and under which parent. */
export class ParentResolver {
  /** For each node whose parent is in question, the side whose parent it has, or null if it is left out. */
  private readonly decided = new Map<number, Side | null>();
  /** The ancestors, in ours or in theirs, of the nodes in `decided` and `overruled`. */
  private readonly entangled: ReadonlySet<number>;
  /** The ancestors, in ours or in theirs, of the nodes that a side has moved to another parent. */
  readonly holdingMoves: ReadonlySet<number>;

  /**
   * Elements that are taken whole from one side, mapped to that side. The other side's edit to them clashed with a
   * change elsewhere, and lost.
   */
  readonly overruled = new Map<number, Side>();

  constructor(private readonly sides: Sides) {
    const { ours, theirs } = sides;
    const relocated = [...new Set([...ours.relocated, ...theirs.relocated])].sort((x, y) => x - y);
    for (const x of relocated) this.joinWrappers(ours.parent(x), theirs.parent(x));
    for (const x of relocated) this.decideRelocated(x);
    for (const side of [ours, theirs]) for (const x of side.removed) this.decideRemoved(x, sides.other(side));
    for (const side of [ours, theirs]) this.decideRemovedByBoth(side);
    for (const clash of sides.clashes) this.settle(clash);
    for (const x of relocated) this.rescue(x);
    this.entangled = this.ancestorsOf([...this.decided.keys(), ...this.overruled.keys()]);
    this.holdingMoves = this.ancestorsOf(relocated);
  }

  private ancestorsOf(ids: readonly number[]): Set<number> {
    const ancestors = [this.sides.ours, this.sides.theirs].flatMap((side) => {
      const seen = new Set<number>();
      for (const id of ids)
        for (let up = side.parent(id); up !== undefined && !seen.has(up); up = side.parent(up)) seen.add(up);
      return [...seen];
    });
    return new Set(ancestors);
  }

  /** The id of a node's parent in the result, or undefined if the node is left out. */
  parentOf(id: number): number | undefined {
    const { ours, theirs, base } = this.sides;
    if (this.decided.has(id)) return this.decided.get(id)?.parent(id);
    if (!this.sides.isBase(id)) return ours.parent(id) ?? theirs.parent(id);
    return ours.node(id) === undefined || theirs.node(id) === undefined ? undefined : base.tree.parent(id);
  }

  /**
   * Whether a node has a descendant that a move, a removal conflict or a clash affects. If so, the node cannot simply
   * be copied from one side.
   */
  isEntangled(id: number): boolean {
    return this.entangled.has(id);
  }

  /**
   * If both sides have put a node into a new wrapper, treats the two wrappers as one element, provided that they have
   * the same name and the same parent. Returns whether the node now has the same parent on both sides.
   */
  private joinWrappers(first: number | undefined, second: number | undefined): boolean {
    const { sides } = this;
    const { ours, theirs } = sides;
    const pairs = [];
    for (; first !== second; first = ours.parent(first), second = theirs.parent(second)) {
      if (first === undefined || second === undefined || sides.isBase(first) || sides.isBase(second)) return false;
      if (theirs.node(first) !== undefined || ours.node(second) !== undefined) return false;
      if (!sides.equality.sameName(ours.node(first)!, theirs.node(second)!)) return false;
      pairs.push([theirs.node(second)!, first]);
    }
    for (const [node, id] of pairs) theirs.alias(node, id);
    return true;
  }

  private decideRelocated(x: number): void {
    const { sides } = this;
    const { ours, theirs } = sides;
    const movers = [ours, theirs].filter((side) => side.parent(x) !== sides.base.tree.parent(x) || side.hasMoved(x));
    if (sides.nodesOf(x).includes(undefined)) {
      const keeper = ours.node(x) === undefined ? theirs : ours;
      if (!this.movedWithSurvivors(x, keeper) || this.holdsEdits(x, keeper)) this.removalConflict(x, keeper);
      else this.decided.set(x, null);
    } else if (movers.length === 1) this.decided.set(x, movers[0]);
    else if (ours.parent(x) === theirs.parent(x)) this.decided.set(x, ours);
    else this.decided.set(x, sides.conflict('move', sides.nodesOf(x)));
  }

  /** Whether `keeper` only wrapped or unwrapped `x`, together with siblings that the other side has not removed. */
  private movedWithSurvivors(x: number, keeper: Side): boolean {
    const { sides } = this;
    const remover = sides.other(keeper);
    if (keeper.hasMoved(x) || remover.node(sides.base.tree.parent(x)) === undefined) return false;
    return keeper.children(keeper.parent(x)!).some((id) => sides.isBase(id) && remover.node(id) !== undefined);
  }

  /** Decides what happens to a node that `keeper` still has under its old parent, but the other side has removed. */
  private decideRemoved(x: number, keeper: Side): void {
    if (this.decided.has(x) || keeper.node(x) === undefined) return;
    const { evidence } = keeper;
    const isMoved = keeper.hasMoved(x) && this.placeMatters(x, keeper);
    const outcome = decide('removed', isMoved ? 'moved' : 'kept', keeper.hasMoved(x) ? 'content' : evidence.forKept(x));
    if (isConflict(outcome) || this.holdsEdits(x, keeper)) this.removalConflict(x, keeper);
  }

  /**
   * Both sides seem to have removed a node, but `side` may really have rewritten it. Its new node would then bring back
   * what the other side removed, so this notes a conflict.
   */
  private decideRemovedByBoth(side: Side): void {
    const { sides } = this;
    const other = sides.other(side);
    for (const [x, node] of side.evidence.possibleSuccessors()) {
      const isGone = other.node(x) === undefined && !other.revision.unfollowed.has(x);
      if (!isGone || !isConflict(decide('removed', 'removed', 'guess'))) continue;
      const winner = sides.conflict('remove', side === sides.ours ? [x, node, undefined] : [x, undefined, node]);
      if (winner === other && !sides.isBase(side.id(node))) this.decided.set(side.id(node), null);
    }
  }

  /**
   * Whether a side's move of a node among its siblings was deliberate and matters. It does not if the order of the list
   * is meaningless, or if the side seems to have sorted the list.
   */
  private placeMatters(x: number, { evidence }: Side): boolean {
    const { sides } = this;
    return (
      !sides.isUnordered(sides.base.tree.parent(x)) && !evidence.baseFormat.isIndependent(x) && !evidence.isSorted(x)
    );
  }

  /** Notes a conflict for changes that do not fit together, and undoes those that the losing side made. */
  private settle({ kind, nodes, parts }: Clash): void {
    const { sides } = this;
    const winner = sides.conflict(kind, nodes);
    const loser = sides.other(winner);
    for (const id of parts.get(loser)!) {
      if (loser.node(id) === undefined) this.keep(id, winner);
      else if (winner.node(id) !== undefined) this.overruled.set(id, winner);
      else this.decided.set(id, null);
    }
  }

  /** Whether `keeper` has changed anything in `top` that would be lost by the other side's removal of `top`. */
  private holdsEdits(top: number, keeper: Side): boolean {
    const { base } = this.sides;
    const { matching } = keeper;
    for (const pending = [top]; pending.length > 0;) {
      const x = pending.pop()!;
      if (this.sides.isUnedited(keeper, x)) continue;
      const y = keeper.node(x)!;
      if (!base.tree.isElement(x) || !matching.equality.sameName(x, y)) return true;
      const isKept = ([p, q]: AttributePair): boolean =>
        p !== undefined && q !== undefined && matching.equality.sameName(p, q) && sameValue(matching, p, q);
      const [before, after] = [base.children(x), keeper.children(x)];
      if (before.length !== after.length || before.some((child, at) => child !== after[at])) return true;
      if (!pairAttributes(matching, x, y).every(isKept)) return true;
      for (const child of before) if (this.sides.other(keeper).node(child) === undefined) pending.push(child);
    }
    return false;
  }

  private removalConflict(x: number, keeper: Side): void {
    const { sides } = this;
    const needsEvidence = !sides.isCertain && !keeper.isUnchanged(x);
    const isCertain =
      needsEvidence && decide('edited', 'removed', sides.other(keeper).evidence.forRemoval(x)) === 'certain conflict';
    if (keeper === sides.conflict('remove', sides.nodesOf(x), isCertain)) this.keep(x, keeper);
    else this.decided.set(x, null);
  }

  /** Keeps a node that the other side has removed, with what is in it and with the sibling that holds its key. */
  private keep(x: number, keeper: Side): void {
    const holder = keeper.evidence.baseFormat.keyHolder(x) ?? x;
    for (const pending = holder !== x && keeper.node(holder) !== undefined ? [holder, x] : [x]; pending.length > 0;) {
      const id = pending.pop()!;
      this.decided.set(id, keeper);
      if (this.sides.other(keeper).node(id) === undefined) for (const child of keeper.children(id)) pending.push(child);
    }
  }

  /**
   * Follows a node's parents in the result. Returns `document` if they lead to the document, `cycle` if they loop, and
   * `orphan` if one of them is left out.
   */
  private reach(id: number): 'document' | 'cycle' | 'orphan' {
    const seen = new Set<number>();
    for (let up: number | undefined = id; up !== DOCUMENT; up = this.parentOf(up)) {
      if (up === undefined) return 'orphan';
      if (seen.size === seen.add(up).size) return 'cycle';
    }
    return 'document';
  }

  /**
   * Notes a conflict if a moved node is no longer connected to the document. The node then gets the parent that it has
   * on the winning side, and so do its ancestors, until it is connected again.
   */
  private rescue(x: number): void {
    const { sides } = this;
    const reach = this.parentOf(x) === undefined ? 'document' : this.reach(x);
    if (reach === 'document') return;
    const preferred = sides.conflict(reach === 'cycle' ? 'move' : 'remove', sides.nodesOf(x));
    if (preferred.node(x) === undefined) return;
    for (let id = x; this.reach(id) !== 'document'; id = preferred.parent(id)!) this.decided.set(id, preferred);
  }
}

import { IntList, lastWhere } from '../../util/collections';
import type { Tree } from '../../xml/tree';
import { filled, type Draft, type ElementDraft } from '../edit/draft';
import type { Numbering } from './numbering';

export const isMove = (draft: Draft, source: Tree): boolean =>
  !draft.inPlace && draft.tree === source && draft.origin !== undefined;

/**
 * Numbers the moves of a plan, so that the addition and the removal of a move can carry the same `opid`. A move is a
 * range of siblings, and the `opid`s count from 1 in source order.
 */
export class Moves {
  private readonly firsts: Int32Array;
  private readonly lasts: Int32Array;
  private readonly isRemovalWritten: Uint8Array;
  private lastFound = -1;

  /** If `complete` is false, the search for moves skips the elements whose children have not been planned yet. */
  constructor(
    plan: ElementDraft,
    numbering: Numbering,
    readonly complete: boolean,
  ) {
    const [firsts, lasts] = [new IntList(), new IntList()];
    for (const pending = [plan]; pending.length > 0;) {
      let mayGoOn = false;
      for (const child of filled(pending.pop()!).children) {
        if (child.type === 'element' && (complete || !child.fill)) pending.push(child);
        if (!isMove(child, plan.tree)) mayGoOn = false;
        else if (mayGoOn && continues(child, lasts.items[lasts.length - 1], numbering))
          lasts.items[lasts.length - 1] = child.origin!;
        else {
          firsts.push(child.origin!);
          lasts.push(child.origin!);
          mayGoOn = child.type === 'run';
        }
      }
    }
    this.firsts = firsts.copy().sort();
    this.lasts = new Int32Array(firsts.length);
    for (let at = 0; at < firsts.length; at++) this.lasts[this.lastBefore(firsts.items[at] + 1)] = lasts.items[at];
    this.isRemovalWritten = new Uint8Array(firsts.length + 1);
  }

  /** The index of the last move that starts before `end`. It is often next to the one that was found last. */
  private lastBefore(end: number): number {
    const { firsts, lastFound } = this;
    for (let at = Math.max(0, lastFound - 1); at <= lastFound + 1 && at + 1 < firsts.length; at++)
      if (firsts[at] < end && firsts[at + 1] >= end) return (this.lastFound = at);
    return (this.lastFound = lastWhere(firsts.length, (at) => firsts[at] < end));
  }

  /** The `opid` of the last move that starts before `end`, or 0 if there is none or it ends before `node`. */
  within(node: number, end: number): number {
    const index = this.lastBefore(end);
    return index >= 0 && this.lasts[index] >= node ? index + 1 : 0;
  }

  noteRemoval(opid: number): void {
    this.isRemovalWritten[opid] = 1;
  }

  /** The `opid`s of the moves whose removal has been written. Each needs an `xd:descriptor` at the diffgram's end. */
  *described(): Generator<number> {
    for (let opid = 1; opid < this.isRemovalWritten.length; opid++) if (this.isRemovalWritten[opid]) yield opid;
  }
}

/** Whether a draft copies the sibling right after `previous`, so that one range can address both. */
export function continues(draft: Draft, previous: number, numbering: Numbering): boolean {
  const { tree } = draft;
  if (draft.type !== 'run' || draft.gap !== undefined || tree.parent(draft.origin) !== tree.parent(previous))
    return false;
  return numbering.numberOf(draft.origin) === numbering.numberOf(previous) + 1;
}

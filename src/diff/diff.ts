import type { NormalTree } from '../compare/normal-tree';
import { DOCUMENT } from '../xml/tree';
import type { Change, Place } from './changes/change';
import { Counts } from './changes/counts';
import { eachChange } from './changes/list';
import { match } from './match/match';
import { State, type Matching } from './match/matching';

/** A report for people holds this many changes at a time, and groups them among themselves. */
export const BATCH = 10_000;

/** Two documents, and which node of the first became which of the second. Reports and patch writers take one. */
export class Diff {
  readonly matching: Matching;
  readonly equal: boolean;
  /** The changes that are remembered: the first batch, or all once they have been asked for at once. */
  private kept?: { readonly changes: readonly Change[]; readonly isAll: boolean };
  private counted?: Counts;
  private readonly nodes = new WeakMap<Place, number>();

  constructor(
    readonly a: NormalTree,
    readonly b: NormalTree,
  ) {
    this.matching = match(a, b);
    this.equal = this.matching.is(DOCUMENT, State.Identical);
  }

  /** All at once. Reports take them one by one or in batches, so that their memory does not grow with the diff. */
  get changes(): readonly Change[] {
    if (!this.kept?.isAll) this.kept = { changes: [...this.list(this.nodes)], isAll: true };
    return this.kept.changes;
  }

  /** The quickest way through the changes. `nodeAt` may not know their places. */
  eachChange(): Iterable<Change> {
    return this.kept?.isAll ? this.kept.changes : this.list();
  }

  get counts(): Counts {
    return (this.counted ??= new Counts(this.eachChange()));
  }

  *batches(): Generator<readonly Change[]> {
    let batch: Change[] = [];
    for (const change of this.kept?.isAll ? this.kept.changes : this.list(this.nodes)) {
      if (batch.push(change) < BATCH) continue;
      this.kept ??= { changes: batch, isAll: false };
      yield batch;
      batch = [];
    }
    this.kept ??= { changes: batch, isAll: true };
    yield batch;
  }

  /** The first of the `batches`, which for most diffs is all. */
  get firstChanges(): readonly Change[] {
    return this.kept && this.kept.changes.length <= BATCH ? this.kept.changes : this.batches().next().value;
  }

  /** The node at a place of a change. */
  nodeAt(place: Place): number {
    return this.nodes.get(place)!;
  }

  private *list(nodes?: WeakMap<Place, number>): Generator<Change> {
    const counts = new Counts();
    for (const change of eachChange(this.matching, nodes)) {
      counts.add(change);
      yield change;
    }
    this.counted = counts;
  }
}

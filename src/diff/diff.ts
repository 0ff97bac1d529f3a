import type { NormalTree } from '../compare/normal-tree';
import { DOCUMENT } from '../xml/tree';
import type { Change, Place } from './changes/change';
import { Counts } from './changes/counts';
import { eachChange } from './changes/list';
import { match } from './match/match';
import { State, type Matching } from './match/matching';

/**
 * A report for people takes this many changes at a time. It can show changes together only if they are in one batch.
 */
export const BATCH = 10_000;

/** Two documents, and which node of the first became which of the second. Reports and patch writers take one. */
export class Diff {
  readonly matching: Matching;
  readonly equal: boolean;
  /** The cached changes: the first batch, or all of them once `changes` has been read. */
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

  /**
   * All changes in one array. Reports use `eachChange` or `batches` instead, so that their memory does not grow with
   * the diff.
   */
  get changes(): readonly Change[] {
    if (!this.kept?.isAll) this.kept = { changes: [...this.list(this.nodes)], isAll: true };
    return this.kept.changes;
  }

  /** The fastest way to iterate over the changes. Do not pass their places to `nodeAt`, which may not know them. */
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

  /** The first of the `batches`. For most diffs, it holds all the changes. */
  get firstChanges(): readonly Change[] {
    return this.kept && this.kept.changes.length <= BATCH ? this.kept.changes : this.batches().next().value;
  }

  /** The node that a change's `before` or `after` describes. */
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

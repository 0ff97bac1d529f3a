import type { NormalTree } from '../compare/normal-tree';
import { DOCUMENT } from '../xml/tree';
import type { Change, Place } from './changes/change';
import { Counts } from './changes/counts';
import { eachChange } from './changes/list';
import { match } from './match/match';
import { State, type Matching } from './match/matching';

/** A report for people holds this many changes at a time, and groups them among themselves. */
const BATCH = 20_000;

/** Two documents, and which node of the first became which of the second. Reports and patch writers take one. */
export class Diff {
  readonly matching: Matching;
  readonly equal: boolean;
  private listed?: readonly Change[];
  private located?: readonly Change[];
  private firstBatch?: readonly Change[];
  private counted?: Counts;
  private readonly nodes = new WeakMap<Place, number>();

  constructor(
    readonly a: NormalTree,
    readonly b: NormalTree,
  ) {
    this.matching = match(a, b);
    this.equal = this.matching.is(DOCUMENT, State.Identical);
  }

  /** All at once, for the library's caller. Reports take them one by one or in batches, so that none need be kept. */
  get changes(): readonly Change[] {
    return (this.listed ??= [...this.eachChange()]);
  }

  eachChange(): Iterable<Change> {
    return this.listed ?? this.onlyBatch ?? this.list();
  }

  get counts(): Counts {
    return (this.counted ??= new Counts(this.eachChange()));
  }

  /** The changes, with places that `nodeAt` knows. That takes time, which JSON does without. */
  *batches(): Generator<readonly Change[]> {
    if (this.onlyBatch) return yield this.onlyBatch;
    let batch: Change[] = [];
    for (const change of this.list(this.nodes)) {
      if (batch.push(change) < BATCH) continue;
      this.firstBatch ??= batch;
      yield batch;
      batch = [];
    }
    this.firstBatch ??= batch;
    yield batch;
  }

  /** The first of the `batches`, which for most diffs is all. */
  get firstChanges(): readonly Change[] {
    return this.firstBatch ?? this.batches().next().value;
  }

  /** All the `batches` at once. */
  get locatedChanges(): readonly Change[] {
    return (this.located ??= [...this.batches()].flat());
  }

  /** The node at a place of a change from `batches`. */
  nodeAt(place: Place): number {
    return this.nodes.get(place)!;
  }

  private get onlyBatch(): readonly Change[] | undefined {
    return this.firstBatch && this.firstBatch.length < BATCH ? this.firstBatch : undefined;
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

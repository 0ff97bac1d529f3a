import { Places } from '../changes/places';
import type { Declared } from '../keys/declared';
import type { Matching } from '../match/matching';
import { Similarity } from '../match/similarity';
import { VALUES_OF_A_RECORD } from '../tuning';
import { PairReasons } from './pairs';
import type { Reason } from './reason';
import { isGoneByKey, successorsIn } from './removals';
import type { Revision } from './revision';

/**
 * All that a merge may ask about which record is which in one revision. Keys and words are compared by value here, so no
 * answer depends on a hash. `x` is a node of the base, and `y` one of the revision.
 */
export class Evidence {
  private readonly matching: Matching;
  private readonly similarity: Similarity;
  private readonly pairs: PairReasons;

  constructor(
    private readonly revision: Revision,
    private readonly other: Revision,
  ) {
    this.matching = revision.matching;
    this.similarity = new Similarity(revision.matching, new Map());
    this.pairs = new PairReasons(revision, other, this.similarity);
  }

  /** Why a node that both revisions have is the same node here. */
  forPair(x: number, isEdited: boolean): Reason {
    return isEdited ? this.pairs.ofEdited(x) : this.pairs.ofUnedited(x);
  }

  /** Why a node that is unchanged and in its place is that one, and not an equal sibling that was removed. */
  forKept(x: number): Reason {
    return this.pairs.hasLostTwin(x) ? 'guess' : 'content';
  }

  /** Why a node counts as gone, after it was removed or got another key. */
  forRemoval(x: number): Reason {
    return isGoneByKey(x, this.revision, this.similarity) ? 'given key' : 'guess';
  }

  /** Whether a node's partner has another key, so that it may be another record. */
  hasNewKey(x: number): boolean {
    return this.similarity.keysDiffer(x, this.revision.partnerOf(x)!);
  }

  /** Removed nodes, each with an unpaired or doubtfully paired node that it may have become. */
  possibleSuccessors(): [x: number, y: number][] {
    return [...this.revision.unfollowed, ...successorsIn(this.revision, this.other, this.similarity)];
  }

  /** Whether a record's move may be part of a sort, since it has a key and its siblings moved too. */
  isSorted(x: number): boolean {
    const { base } = this.revision;
    const hasMoved = (sibling: number): boolean => sibling !== x && this.revision.hasMoved(sibling);
    return this.matching.keysA.of(x) !== undefined && base.children(base.tree.parent(x)).some(hasMoved);
  }

  /** What tells an element from its siblings, in a string that is the same in every revision; or undefined. */
  identityOf(y: number): string | undefined {
    return this.matching.keysB.identity(y);
  }

  /** Whether an old node has an identity here that it did not have in the base. */
  hasNewIdentity(x: number): boolean {
    return (
      !this.revision.isUnchanged(x) && this.identityOf(this.revision.partnerOf(x)!) !== this.matching.keysA.identity(x)
    );
  }

  /** Whether a new node holds enough that an equal one is the same record. Two `<br/>` may both be meant. */
  isKnownByContent(y: number): boolean {
    return this.matching.keysB.fields.valuesOf(y).length >= VALUES_OF_A_RECORD;
  }

  /** What the format says of the base's nodes, and of this revision's. */
  get baseFormat(): Declared {
    return this.matching.keysA.declared;
  }

  get format(): Declared {
    return this.matching.keysB.declared;
  }

  /** For describing the nodes of the base, and of this revision. */
  places(): [Places, Places] {
    const { a, b, keysA, keysB } = this.matching;
    return [new Places(a, keysA), new Places(b, keysB)];
  }
}

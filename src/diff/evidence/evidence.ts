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
 * Answers a merge's questions about which record of the base became which record of one revision. Keys and words are
 * compared by value here, so no answer depends on a hash. `x` is a node of the base, and `y` a node of the revision.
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

  /** The evidence that this revision's partner of `x` really is `x`. Both revisions must have a partner for `x`. */
  forPair(x: number, isEdited: boolean): Reason {
    return isEdited ? this.pairs.ofEdited(x) : this.pairs.ofUnedited(x);
  }

  /**
   * The evidence that an unchanged, unmoved node was kept. It is a guess if an equal sibling was removed, because the
   * removed one could just as well have been `x`.
   */
  forKept(x: number): Reason {
    return this.pairs.hasLostTwin(x) ? 'guess' : 'content';
  }

  /** The evidence that a node is really gone, given that it was removed or got another key. */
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

  /**
   * An element's name and key as a string that can be compared across revisions, or undefined if no key identifies it.
   */
  identityOf(y: number): string | undefined {
    return this.matching.keysB.identity(y);
  }

  /** Whether a node of the base has another name or identifying key in this revision. */
  hasNewIdentity(x: number): boolean {
    return (
      !this.revision.isUnchanged(x) && this.identityOf(this.revision.partnerOf(x)!) !== this.matching.keysA.identity(x)
    );
  }

  /**
   * Whether a new node holds so many values that an equal node from the other side must be the same record. A `<br/>`
   * does not: if each side adds one, both may be wanted.
   */
  isKnownByContent(y: number): boolean {
    return this.matching.keysB.fields.valuesOf(y).length >= VALUES_OF_A_RECORD;
  }

  /** What the format says about the base's nodes. `format` says the same about this revision's. */
  get baseFormat(): Declared {
    return this.matching.keysA.declared;
  }

  get format(): Declared {
    return this.matching.keysB.declared;
  }

  /** Returns the objects that give a node's path and position: one for the base, and one for this revision. */
  places(): [Places, Places] {
    const { a, b, keysA, keysB } = this.matching;
    return [new Places(a, keysA), new Places(b, keysB)];
  }
}

import type { NormalTree } from '../../compare/normal-tree';
import { cached } from '../../util/collections';
import { holdsElements } from '../../xml/neighbours';
import { Kind, type Tree } from '../../xml/tree';
import { KeySource, sameKey } from '../keys/key';
import {
  ALIKE_DESPITE_DIFFERENCE,
  BARELY_ALIKE,
  CLEARLY_ALIKE,
  NEAR,
  SOMEWHAT_ALIKE,
  TO_OUTWEIGH_FORMAT_KEY,
  TO_OUTWEIGH_LEARNED_KEY,
} from '../tuning';
import { isOneLevelOff } from './levels';
import type { Matching } from './matching';
import { overlap, sketchOf, type Sketch } from './sketch';
import { areSpellingsOfOne, isNewVersion, isRepunctuated } from './spellings';

/** The cache is cleared once it has more sketches than this, so that memory does not grow with the length of a list. */
const MOST_SKETCHES = 4000;

function hasThreeElements(tree: Tree, parent: number): boolean {
  let count = 0;
  for (let node = tree.firstChild(parent); node < tree.after(parent) && count < 3; node = tree.after(node))
    count += Number(tree.isElement(node));
  return count === 3;
}

/** Scores candidate pairs. A score of 0 forbids the pair. */
export class Similarity {
  private readonly sketchesA = new Map<number, Sketch>();
  private readonly sketchesB = new Map<number, Sketch>();

  /** With a `dictionary`, words are compared by value. That is slower, but safe from hash collisions. */
  constructor(
    private readonly matching: Matching,
    private readonly dictionary?: Map<string, number>,
  ) {}

  sketchA(x: number): Sketch {
    if (this.sketchesA.size > MOST_SKETCHES) this.sketchesA.clear();
    return (
      this.sketchesA.get(x) ??
      cached(this.sketchesA, x, () => sketchOf(this.matching.a, this.matching.keysA, x, this.dictionary))
    );
  }

  sketchB(y: number): Sketch {
    if (this.sketchesB.size > MOST_SKETCHES) this.sketchesB.clear();
    return (
      this.sketchesB.get(y) ??
      cached(this.sketchesB, y, () => sketchOf(this.matching.b, this.matching.keysB, y, this.dictionary))
    );
  }

  /** The share of their words that two nodes have in common, from 0 to 1. */
  likeness(x: number, y: number): number {
    return overlap(this.sketchA(x), this.sketchB(y));
  }

  /** Whether two nodes are of one kind and have one local name. */
  namesakes(x: number, y: number): boolean {
    const { a, b, keysA, keysB } = this.matching;
    return a.kind(x) === b.kind(y) && (a.kind(x) === Kind.Text || keysA.localName(x) === keysB.localName(y));
  }

  /** Whether both nodes have a key, and the keys differ. See `keyDifference` for the exceptions. */
  keysDiffer(x: number, y: number): boolean {
    return this.keyDifference(x, y) !== undefined;
  }

  /**
   * If the two nodes have different keys, returns the source of the less trusted key, and otherwise undefined. Keys do
   * not count as different if one may be unique only by chance. Nor do they if the key of `x` holds a placeholder,
   * unless both keys are the user's.
   */
  keyDifference(x: number, y: number): KeySource | undefined {
    const first = this.matching.keysA.of(x);
    const second = first && this.matching.keysB.of(y);
    if (!first || !second || sameKey(first, second)) return undefined;
    const source = Math.min(first.source, second.source);
    const isOpen =
      source !== KeySource.User && first.nodes.some((node) => this.matching.lenient?.holdsPlaceholder(node));
    return source === KeySource.Chance || isOpen ? undefined : source;
  }

  /**
   * Whether the keys show that `x` and `y` are different records, however alike they look. Shared rare words can
   * outweigh any key but the user's.
   */
  private strangers(x: number, y: number, isInPlace = true): boolean {
    const { a, b, keysA, keysB } = this.matching;
    const source = this.keyDifference(x, y);
    // A key such as `id` may be edited, so a new one does not rule out a record that is still in its place. A record
    // seldom gets a new id and a new place at once.
    if (source === undefined || (source === KeySource.Likely && isInPlace)) return false;
    if (source === KeySource.User) return true;
    // A record that holds nothing but its key reads better as one change than as two.
    if (this.sketchA(x).values <= 1 && this.sketchB(y).values <= 1) return false;
    const [first, second] = [keysA.of(x)!, keysB.of(y)!].map(({ nodes }, side) =>
      nodes.map((node) => [a, b][side].tree.stringValue(node)).join(),
    );
    if (isNewVersion(first, second) || (source < KeySource.Format && isRepunctuated(first, second))) return false;
    // A key that was learned from other lists is weak evidence in a list of only one or two records.
    if (source === KeySource.Learned && !hasThreeElements(a.tree, a.tree.parent(x))) return false;
    return !this.sharesRareWords(x, y, source === KeySource.Format ? TO_OUTWEIGH_FORMAT_KEY : TO_OUTWEIGH_LEARNED_KEY);
  }

  /** Whether two records share enough of the words that the other records of their list lack. */
  sharesRareWords(x: number, y: number, { words, share } = TO_OUTWEIGH_LEARNED_KEY): boolean {
    const [before, after] = [this.matching.keysA.rareWords(x), this.matching.keysB.rareWords(y)];
    const shared = [...before].filter((word) => after.has(word)).length;
    return shared >= words && shared >= share * Math.min(before.size, after.size);
  }

  /** The likeness of two nodes if they have the same name and are clearly alike, or else 0. */
  clear(x: number, y: number, isInPlace = true): number {
    if (!this.namesakes(x, y)) return 0;
    const score = this.likeness(x, y);
    if (score < CLEARLY_ALIKE || this.strangers(x, y, isInPlace) || isOneLevelOff(this.matching, x, y)) return 0;
    // Records with different keys must have more in common than one field of two.
    return score > ALIKE_DESPITE_DIFFERENCE || !this.keysDiffer(x, y) ? score : 0;
  }

  /** The score of two nodes that stand in the same place, where less evidence will do. */
  plausible(x: number, y: number): number {
    const { a, b } = this.matching;
    const kind = a.kind(x);
    if (kind !== b.kind(y)) return 0;
    const score = this.inPlace(x, y);
    return score > 0 && this.strangers(x, y) ? 0 : score;
  }

  private inPlace(x: number, y: number): number {
    const { a, b } = this.matching;
    const kind = a.kind(x);
    const left = this.sketchA(x);
    const right = this.sketchB(y);
    const score = overlap(left, right);
    if (!this.namesakes(x, y)) {
      if (left.weight === 0 && right.weight === 0)
        return areSpellingsOfOne(a.tree.name(x).local, b.tree.name(y).local) ? BARELY_ALIKE / 2 : 0;
      return score > ALIKE_DESPITE_DIFFERENCE ? score / 2 : 0;
    }
    if (kind !== Kind.Element || (left.values <= 1 && right.values <= 1)) return score + BARELY_ALIKE;
    if (this.keysDiffer(x, y)) return score >= CLEARLY_ALIKE ? score : 0;
    if (left.values === 0 || right.values === 0) return BARELY_ALIKE;
    // A placeholder resembles no real value, so it scores low. Pair its element anyway, or the placeholder would be
    // lost.
    if (this.matching.lenient?.holdsPlaceholder(x)) return score + BARELY_ALIKE;
    return score >= SOMEWHAT_ALIKE ? score : this.haveOwnHeading(x, y) ? BARELY_ALIKE : 0;
  }

  /** Whether two records start with an equal child, such as a title, in a list where each record starts differently. */
  private haveOwnHeading(x: number, y: number): boolean {
    const { a, b } = this.matching;
    const headingOf = (normal: NormalTree, record: number): number | undefined =>
      holdsElements(normal.tree, record) ? normal.hashes[normal.children(record)[0]] : undefined;
    if (headingOf(a, x) === undefined || headingOf(a, x) !== headingOf(b, y)) return false;
    const records = a
      .children(a.tree.parent(x))
      .subarray(0, NEAR)
      .filter((node) => this.namesakes(node, y));
    return records.length > 1 && new Set(Array.from(records, (record) => headingOf(a, record))).size === records.length;
  }
}

// The matcher pairs nodes so that a diff reads well. A wrong pair does little harm in a diff, but in a merge it would
// put an edit on the wrong record. So this file checks a pair against its siblings, and gives the final reason for it:
//
//   base  <grant field="Notes" edit="no"/>    ours  <grant field="Salary" edit="no"/>    one record, or two? A guess.
import type { NormalTree } from '../../compare/normal-tree';
import { cached, lastWhere } from '../../util/collections';
import { holdsElements } from '../../xml/neighbours';
import { KeySource, sameKey, type Key } from '../keys/key';
import { State, type Matching } from '../match/matching';
import type { Similarity } from '../match/similarity';
import { CLEARLY_ALIKE, MOSTLY_ALIKE, RECORDS_TO_TRUST_KEY, VALUES_OF_A_SECTION, VALUES_TO_FOLLOW } from '../tuning';
import type { Reason } from './reason';
import type { Revision } from './revision';

/** To see whether a field could be a key, at most this many records of the list are checked. */
const MOST_SIBLINGS = 200;

/** Gives the reasons for the pairs of one revision. */
export class PairReasons {
  private readonly base: NormalTree;
  private readonly matching: Matching;
  private readonly namesakes = new Map<string, number[]>();
  private readonly children = new Map<number, Int32Array>();
  private removedHashes?: Set<number>;

  constructor(
    private readonly revision: Revision,
    private readonly other: Revision,
    private readonly similarity: Similarity,
  ) {
    ({ base: this.base, matching: this.matching } = revision);
  }

  /** The reason for pairing a node of the base whose content has not changed. */
  ofUnedited(x: number): Reason {
    const isDoubtful = this.revision.hasMoved(x)
      ? this.matching.is(x, State.Guess) || this.hasOnlyItsPosition(x)
      : this.hasLostTwin(x) || this.mayHaveNewTwin(x);
    return isDoubtful ? 'guess' : 'content';
  }

  /** The reason for pairing a node of the base that has been edited. */
  ofEdited(x: number): Reason {
    const { base, matching, similarity } = this;
    if (!base.tree.isElement(x) || (x === base.tree.root() && !base.settings.fragment)) return 'name';
    const y = matching.inB(x)!;
    if (similarity.keysDiffer(x, y)) return this.withNewKey(x, y);
    if (!similarity.namesakes(x, y)) return this.withNewName(x, y);
    const key = this.keptKey(x, y);
    if (key && !this.mayBeUniqueByChance(x, key)) return key.source >= KeySource.Format ? 'given key' : 'key';
    if (!key && !matching.is(x, State.Guess)) return 'name';
    if (this.keepsMostOf(x, y, VALUES_OF_A_SECTION)) return 'content';
    const isDoubtful = (!key && this.isPlaceDoubtful(x, y)) || this.hasRival(x, y) || this.changesPossibleKey(x, y);
    return isDoubtful ? 'guess' : 'content';
  }

  private withNewKey(x: number, y: number): Reason {
    const { base, matching, other } = this;
    const [before, after] = [matching.keysA.of(x)!, matching.keysB.of(y)!];
    if (this.namesakesOf(x).length === 1) {
      if (this.keepsMostOf(x, y, VALUES_OF_A_SECTION)) return 'content';
      // In `<organization><name>`, the name is only a title, since there is no list to pick a record from.
      const [field] = before.nodes;
      const isTitle =
        before.source < KeySource.Format && base.tree.isElement(field) && /name$/i.test(base.tree.name(field).local);
      if (isTitle) return 'name';
    }
    const theirs = other.matching.keysB.of(other.partnerOf(x)!);
    return theirs && sameKey(theirs, after) ? 'key' : 'guess';
  }

  private withNewName(x: number, y: number): Reason {
    const { base, matching, other } = this;
    // In a record like a plist's `<key>A</key><string>x</string>`, the second element's name is the value's type. This
    // side has changed that type, and the other side's new content may fit only the old one.
    if (matching.keysA.declared.keyHolder(x) !== undefined) return 'guess';
    if (this.keptKey(x, y)) return 'key';
    // Both sides have renamed the element. The merge compares the two new names later.
    if (!other.matching.similarity.namesakes(x, other.partnerOf(x)!)) return 'name';
    return this.keepsMostOf(x, y, holdsElements(base.tree, x) ? 1 : VALUES_TO_FOLLOW) ? 'content' : 'guess';
  }

  private keptKey(x: number, y: number): Key | undefined {
    const key = this.matching.keysA.identifying(x);
    return key && key.nodes.length > 0 && this.matching.keysB.of(y) ? key : undefined;
  }

  private mayBeUniqueByChance(x: number, { source, nodes }: Key): boolean {
    const isNamedAsKey = source >= KeySource.Format || nodes[0] === this.matching.keysA.usualField(x);
    return !isNamedAsKey && this.namesakesOf(x).length < RECORDS_TO_TRUST_KEY;
  }

  private keepsMostOf(x: number, y: number, fewestValues: number): boolean {
    return this.similarity.sketchA(x).values >= fewestValues && this.similarity.likeness(x, y) >= MOSTLY_ALIKE;
  }

  /**
   * Whether the position of a record without a key is poor evidence. It is poor if the record has moved. It is also
   * poor if nothing else identifies the record, and its content has changed a lot or a neighbour has changed.
   */
  private isPlaceDoubtful(x: number, y: number): boolean {
    if (this.revision.hasMoved(x)) return true;
    return this.hasOnlyItsPosition(x) && (this.similarity.likeness(x, y) < CLEARLY_ALIKE || this.hasNewNeighbour(x, y));
  }

  /**
   * Whether only its position tells a record from its siblings: it has no key, and its partner has none of the words
   * that set it apart from them.
   */
  private hasOnlyItsPosition(x: number): boolean {
    const { keysA, keysB } = this.matching;
    if (!this.base.tree.isElement(x) || keysA.identifying(x) || this.namesakesOf(x).length < 2) return false;
    const kept = keysB.rareWords(this.revision.partnerOf(x)!);
    return ![...keysA.rareWords(x)].some((word) => kept.has(word));
  }

  /** Whether what stands next to a node has been changed, added or removed. */
  private hasNewNeighbour(x: number, y: number): boolean {
    const { revision } = this;
    const [before, after] = [this.siblingsOf(x), revision.childrenOf(revision.normal.tree.parent(y))];
    const [i, j] = [before.indexOf(x), after.indexOf(y)];
    const isKept = (old: number | undefined, now: number | undefined): boolean =>
      old === undefined ? now === undefined : revision.isUnchanged(old) && revision.partnerOf(old) === now;
    return [-1, 1].some((step) => !isKept(before[i + step], after[j + step]));
  }

  /** Whether a removed record next to `x` might as well have become `y`. */
  private hasRival(x: number, y: number): boolean {
    const { similarity } = this;
    const records = this.namesakesOf(x);
    const isRivalFrom = (at: number, step: number): boolean => {
      while ((at += step) in records && this.revision.partnerOf(records[at]) === undefined)
        if (similarity.likeness(records[at], y) >= similarity.likeness(x, y)) return true;
      return false;
    };
    return [-1, 1].some((step) => isRivalFrom(records.indexOf(x), step));
  }

  /**
   * Whether the edit changed a field that could be the key: every record of the list has it once, with a unique value.
   */
  private changesPossibleKey(x: number, y: number): boolean {
    const [{ fields }, { fields: edited }] = [this.matching.keysA, this.matching.keysB];
    const records = this.namesakesOf(x).slice(0, MOST_SIBLINGS);
    const couldBeKey = (node: number): boolean => {
      const field = fields.fieldOf(x, node);
      if (edited.find(y, field).some((each) => edited.spelling(each) === fields.spelling(node))) return false;
      const found = records.map((record) => fields.find(record, field));
      return (
        found.every(({ length }) => length === 1) &&
        new Set(found.map(([first]) => fields.spelling(first))).size === records.length
      );
    };
    return records.length > 1 && fields.valuesOf(x).some(couldBeKey);
  }

  /** Whether `x` is in a run of equal siblings of which one was removed. Nobody can say which of them it was. */
  hasLostTwin(x: number): boolean {
    const { base, revision } = this;
    this.removedHashes ??= new Set(revision.removed.map(base.hashOf));
    return (
      this.removedHashes.has(base.hashes[x]) && this.twinsOf(x).some((twin) => revision.partnerOf(twin) === undefined)
    );
  }

  /**
   * Whether an equal sibling next to `x` has changed, and the list also has a new child. The sibling that seems changed
   * may really be the new one.
   */
  private mayHaveNewTwin(x: number): boolean {
    const { revision, matching } = this;
    if (this.twinsOf(x).every((twin) => revision.isUnchanged(twin))) return false;
    return revision
      .childrenOf(revision.normal.tree.parent(revision.partnerOf(x)!))
      .some((y) => matching.inA(y) === undefined);
  }

  /**
   * The other nodes in the run of equal siblings around `x`. Comparing hashes is enough, because a collision can only
   * turn the evidence into a guess.
   */
  private twinsOf(x: number): number[] {
    const { hashes } = this.base;
    const siblings = this.siblingsOf(x);
    const place = lastWhere(siblings.length, (at) => siblings[at] <= x);
    const twins = [];
    for (const step of [-1, 1])
      for (let at = place + step; hashes[siblings[at]] === hashes[x]; at += step) twins.push(siblings[at]);
    return twins;
  }

  private siblingsOf(x: number): Int32Array {
    const parent = this.base.tree.parent(x);
    return cached(this.children, parent, () => this.base.children(parent));
  }

  private namesakesOf(x: number): number[] {
    const [{ tree }, { keysA }] = [this.base, this.matching];
    const name = keysA.localName(x);
    const isNamesake = (node: number): boolean => tree.isElement(node) && keysA.localName(node) === name;
    return cached(this.namesakes, `${tree.parent(x)} ${name}`, () => Array.from(this.siblingsOf(x).filter(isNamesake)));
  }
}

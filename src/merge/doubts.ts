// An edit never rides on a guess. Where it is not sure that one side's node is still the base's, the other side's edit
// to that node is a conflict:
//
//   base  <grant field="Notes" edit="no"/>    ours  <grant field="Salary" edit="no"/>    theirs  <grant field="Notes" edit="yes"/>
import { Fields } from '../diff/keys/fields';
import { KeySource } from '../diff/keys/keys';
import { State } from '../diff/match/matching';
import { CLEARLY_ALIKE } from '../diff/match/similarity';
import { overlap } from '../diff/match/sketch';
import { cached, HashIndex, lastWhere } from '../util/collections';
import { DOCUMENT } from '../xml/tree';
import { holdsElements } from './nodes';
import { isSurelyGone } from './removals';
import type { Side } from './side';
import type { Sides } from './sides';

/** `replaced` is certain: the record has another key, under the user's rule or the format's. */
export type Doubt = 'replaced' | 'guessed' | undefined;

/** A node is known by its content if this share of it is left, and it has this many values. */
const ALIKE = 0.7;
const VALUES_TO_FOLLOW = 3;
const VALUES_OF_A_SECTION = 20;
/** In a shorter list, a field may well be unique by chance and be taken for the key. */
const LONG_LIST = 8;
/** A field is held against this many of a record's siblings. */
const MOST_SIBLINGS = 200;

export class Doubts {
  private readonly fields: Fields;
  private readonly lists = new Map<string, number[]>();
  private readonly children = new Map<number, Int32Array>();
  private readonly lostTwins = new Map<Side, HashIndex>();

  constructor(private readonly sides: Sides) {
    this.fields = new Fields(sides.base);
  }

  /** The doubt about a node of the base that both sides have, if one of them has edited it. */
  about(x: number): Doubt {
    const { ours, theirs, base } = this.sides;
    if (x === DOCUMENT || base.tree.isText(x)) return undefined;
    const doubts = [ours, theirs].map((side) =>
      this.sides.isUnedited(this.sides.other(side), x) ? undefined : this.on(side, x),
    );
    return doubts.includes('replaced') ? 'replaced' : (doubts[0] ?? doubts[1]);
  }

  private on(side: Side, x: number): Doubt {
    const { base } = this.sides;
    const { matching } = side;
    const isGuess = matching.is(x, State.Guess);
    if (this.sides.isUnedited(side, x)) {
      const isLost = side.hasMoved(x)
        ? isGuess || this.isAnonymous(side, x)
        : this.hasLostTwin(side, x) || this.hasDoubtfulTwin(side, x);
      return isLost ? 'guessed' : undefined;
    }
    if (!base.tree.isElement(x) || (x === base.tree.root() && !base.settings.fragment)) return undefined;
    const y = side.node(x)!;
    const { similarity, keysA, keysB } = matching;
    const isKnown = (fewest: number): boolean =>
      similarity.sketchA(x).values >= fewest && overlap(similarity.sketchA(x), similarity.sketchB(y)) >= ALIKE;
    const [before, after] = [keysA.of(x), keysB.of(y)];
    const source = similarity.keyDifference(x, y);
    const isAlone = this.namesakesOf(x).length === 1;
    if (source !== undefined) {
      // The only one of its name may be a whole section, or have a title that is called `name`.
      if (isAlone && (source < KeySource.Format || isKnown(VALUES_OF_A_SECTION))) return undefined;
      const other = this.sides.other(side);
      if (other.matching.keysB.of(other.node(x)!)?.hash === after?.hash) return undefined;
      return source >= KeySource.Format && isSurelyGone(x, side) ? 'replaced' : 'guessed';
    }
    const keepsKey = before && after && before.nodes[0] !== undefined && keysA.identity(x) !== 0;
    const isEntry = keysA.declared.entriesIn(base.tree.parent(x)) !== undefined;
    if (!similarity.namesakes(x, y)) {
      const other = this.sides.other(side);
      const isRenamedTwice = !other.matching.similarity.namesakes(x, other.node(x)!);
      const isSure = keepsKey || isRenamedTwice || isKnown(holdsElements(base, x) ? 1 : VALUES_TO_FOLLOW);
      // The name of a plist's value is its type, which goes with its content.
      return isSure && !isEntry ? undefined : 'guessed';
    }
    const isWeak = before?.source === KeySource.Learned || before?.source === KeySource.Likely;
    const mayBeChance = isWeak && before.nodes[0] !== keysA.usualField(x) && this.namesakesOf(x).length < LONG_LIST;
    if ((keepsKey ? !mayBeChance : !isGuess) || isKnown(VALUES_OF_A_SECTION)) return undefined;
    const isHalfLeft = overlap(similarity.sketchA(x), similarity.sketchB(y)) >= CLEARLY_ALIKE;
    const isAdrift =
      !keepsKey && (side.hasMoved(x) || (this.isAnonymous(side, x) && (!isHalfLeft || this.hasNewNeighbour(side, x))));
    return isAdrift || this.hasRival(side, x) || this.changesPossibleKey(side, x) ? 'guessed' : undefined;
  }

  /** Whether a record has no key, and keeps no word that the others of its list lack. Only its place says which it is. */
  private isAnonymous(side: Side, x: number): boolean {
    const { keysA, keysB } = side.matching;
    if (!this.sides.base.tree.isElement(x) || keysA.identity(x) !== 0 || this.namesakesOf(x).length < 2) return false;
    const kept = keysB.rareWords(side.node(x)!);
    return ![...keysA.rareWords(x)].some((word) => kept.has(word));
  }

  /** Whether a side has changed, added or removed what stands next to a node. */
  private hasNewNeighbour(side: Side, x: number): boolean {
    const parent = this.sides.base.tree.parent(x);
    const [before, after] = [this.sides.base.children(parent), side.children(side.parent(x)!)];
    const [i, j] = [before.indexOf(x), after.indexOf(x)];
    return [-1, 1].some(
      (step) => before[i + step] !== after[j + step] || (i + step in before && !side.isUnchanged(before[i + step])),
    );
  }

  /** Whether a side has removed a record next to `x` that might as well have become what `x` is taken to have. */
  private hasRival(side: Side, x: number): boolean {
    const { similarity } = side.matching;
    const likeness = (node: number): number => overlap(similarity.sketchA(node), similarity.sketchB(side.node(x)!));
    const records = this.namesakesOf(x);
    const isRivalFrom = (at: number, step: number): boolean => {
      while ((at += step) in records && side.node(records[at]) === undefined)
        if (likeness(records[at]) >= likeness(x)) return true;
      return false;
    };
    return [-1, 1].some((step) => isRivalFrom(records.indexOf(x), step));
  }

  private namesakesOf(x: number): number[] {
    const { base } = this.sides;
    const [parent, name] = [base.tree.parent(x), this.fields.localHash(x)];
    const isNamesake = (node: number): boolean => base.tree.isElement(node) && this.fields.localHash(node) === name;
    return cached(this.lists, `${parent} ${name}`, () => Array.from(base.children(parent).filter(isNamesake)));
  }

  /** Whether a side has changed a field that all the records of the list have, each with its own value. */
  private changesPossibleKey(side: Side, x: number): boolean {
    const { fields } = this;
    const records = this.namesakesOf(x).slice(0, MOST_SIBLINGS);
    const edited = new Fields(side.normal);
    const couldBeKey = (node: number): boolean => {
      const field = fields.fieldOf(x, node);
      if (edited.find(side.node(x)!, field).some((each) => edited.hash(each) === fields.hash(node))) return false;
      const values = records.map((record) => fields.find(record, field));
      const hashes = new Set(values.map(([first]) => fields.hash(first)));
      return values.every(({ length }) => length === 1) && hashes.size === records.length;
    };
    return records.length > 1 && fields.valuesOf(x).some(couldBeKey);
  }

  /** Whether a side has removed one of a run of equal siblings, so that nobody can say which. */
  hasLostTwin(side: Side, x: number): boolean {
    const { base } = this.sides;
    const removed = cached(this.lostTwins, side, () => new HashIndex(Int32Array.from(side.removed, base.hashOf)));
    return removed.first(base.hashes[x]) >= 0 && this.twinsOf(x).some((twin) => side.node(twin) === undefined);
  }

  /** Whether a side has changed one of a run of equal siblings and added a sibling. The changed one may be the new one. */
  private hasDoubtfulTwin(side: Side, x: number): boolean {
    const { tree } = this.sides.base;
    return (
      this.twinsOf(x).some((twin) => !side.isUnchanged(twin)) &&
      side.children(side.parent(x)!).some((id) => id >= tree.size)
    );
  }

  /** The other siblings of the run of equal ones that a node of the base stands in. */
  private twinsOf(x: number): number[] {
    const { base } = this.sides;
    const siblings = cached(this.children, base.tree.parent(x), () => base.children(base.tree.parent(x)));
    const place = lastWhere(siblings.length, (at) => siblings[at] <= x);
    const twins = [];
    for (const step of [-1, 1])
      for (let at = place + step; base.hashes[siblings[at]] === base.hashes[x]; at += step) twins.push(siblings[at]);
    return twins;
  }
}

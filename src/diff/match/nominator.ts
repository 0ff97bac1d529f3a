// <p>red oak</p><p>red elm</p>…  →  …<p>old elm</p><p>old oak</p>    oak and elm are rare, and name the pairs to score
import { HashIndex, IntList } from '../../util/collections';
import type { Siblings } from './matching';
import type { Similarity } from './similarity';
import { featureHash, type Sketch } from './sketch';

/** A feature is a word or value in a node. One that more than this many nodes have is too common to suggest a pair. */
const MOST_HOLDERS = 6;
/** How many features of a node enter the index, and how many of its likeliest partners are scored. */
const INDEXED_FEATURES = 24;
const NOMINEES = 3;

/** The nodes that share the most rare features with a sketch. */
function nominees({ features }: Sketch, index: HashIndex, holders: Int32Array): number[] {
  let votes: Map<number, number> | undefined;
  for (let feature = 0; feature < features.length && feature < INDEXED_FEATURES; feature++) {
    const first = index.first(featureHash(features[feature]));
    let count = 0;
    for (let at = first; at >= 0 && count <= MOST_HOLDERS; at = index.next(at)) count++;
    for (let at = first; at >= 0 && count <= MOST_HOLDERS; at = index.next(at))
      (votes ??= new Map()).set(holders[at], (votes.get(holders[at]) ?? 0) + 1 / count);
  }
  return votes ? [...votes.keys()].sort((p, q) => votes.get(q)! - votes.get(p)!).slice(0, NOMINEES) : [];
}

const sameList = (p: Int32Array, q: Int32Array): boolean =>
  p.length === q.length && p.every((node, at) => node === q[at]);

/** Picks the pairs that are worth scoring in lists too long to score them all. */
export class Nominator {
  /** The last result is cached, because after a pass that pairs nothing, the next one asks about the same nodes. */
  private last?: { readonly siblings: Siblings; readonly pairs: Int32Array };

  constructor(private readonly similarity: Similarity) {}

  /** The pairs that are worth scoring, as a flat array: `[x1, y1, x2, y2, …]`. */
  pairsAmong(siblings: Siblings): Int32Array {
    const { similarity, last } = this;
    const { xs, ys } = siblings;
    if (last && sameList(last.siblings.xs, xs) && sameList(last.siblings.ys, ys)) return last.pairs;
    const [hashes, holders, pairs] = [new IntList(), new IntList(), new IntList()];
    for (const y of ys) {
      const { features } = similarity.sketchB(y);
      for (let at = 0; at < features.length && at < INDEXED_FEATURES; at++) {
        hashes.push(featureHash(features[at]));
        holders.push(y);
      }
    }
    const index = new HashIndex(hashes.view());
    for (const x of xs) {
      for (const y of nominees(similarity.sketchA(x), index, holders.items)) {
        pairs.push(x);
        pairs.push(y);
      }
    }
    this.last = { siblings, pairs: pairs.view() };
    return this.last.pairs;
  }
}

// If a key only numbers the siblings, their content overrules it, because an insertion shifts all later numbers:
//
//   <p n="a">keep a register</p><p n="b">pay the fee</p>  →  <p n="a">…</p><p n="b">…</p><p n="c">pay the fee</p>
import type { NormalTree } from '../../compare/normal-tree';
import { HashIndex } from '../../util/collections';
import { longestIncreasing } from '../../util/sequence';
import { elementAfter, elementBefore } from '../../xml/neighbours';
import { KeySource } from '../keys/key';
import type { Keys } from '../keys/keys';
import { ALIKE_DESPITE_DIFFERENCE, BETTER_THAN_COUNTER, CLEARLY_ALIKE } from '../tuning';
import { matchAnywhere } from './by-similarity';
import type { Matching, Siblings } from './matching';

/** How many of the changed siblings are looked at to see whether numbers have shifted. */
const PROBES = 6;
/**
 * A list longer than `LONG_LIST` is searched only if one of the probed siblings has a similar record within
 * `FARTHEST_SHIFT` places of the record that now has its number.
 */
const [LONG_LIST, FARTHEST_SHIFT] = [1000, 100];
const ROMAN = 'i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx'.split(' ');
/** Matches a label such as `7`, `sec-2.10`, `(b)` or `iv.`. The groups are the prefix, the counter and the suffix. */
const LABEL = /^(.*?)(\d+|(?<![a-z])(?:[ivx]+|[a-z]))([^a-z\d]*)$/;

/** Whether one label is the next after another, as `2.10` is after `2.9`, `(c)` after `(b)`, and `v` after `iv`. */
function isNext(label: string, previous: string): boolean {
  const [before, after] = [previous, label].map((each) => LABEL.exec(each.toLowerCase()));
  if (!before || !after || before[1] !== after[1] || before[3] !== after[3]) return false;
  const [from, to] = [before[2], after[2]];
  if (/\d/.test(from)) return Number(to) === Number(from) + 1;
  const isNextLetter = from.length === 1 && to === String.fromCharCode(from.charCodeAt(0) + 1);
  return isNextLetter || (ROMAN.includes(from) && ROMAN[ROMAN.indexOf(from) + 1] === to);
}

/** The value of a key that may be a counter. A key from the user or a format is never taken for one. */
function labelOf({ tree }: NormalTree, keys: Keys, node: number | undefined): string | undefined {
  const key = node === undefined ? undefined : keys.of(node);
  if (!key || key.source >= KeySource.Format || key.nodes.length > 1) return undefined;
  return tree.stringValue(key.nodes[0]).slice(0, 100);
}

/**
 * Whether an element's key is part of a sequence: it comes right after the previous element's key, or right before the
 * next element's.
 */
function isCounted(normal: NormalTree, keys: Keys, node: number): boolean {
  const { tree } = normal;
  const own = labelOf(normal, keys, node);
  if (own === undefined) return false;
  const [previous, next] = [elementBefore(tree, node), elementAfter(tree, node)].map((each) =>
    labelOf(normal, keys, each),
  );
  return (previous !== undefined && isNext(own, previous)) || (next !== undefined && isNext(next, own));
}

/**
 * Looks at records whose keys count up, such as 1, 2, 3. Pairs such a record with one that has another number if it is
 * much more like that one than like the record that now has its own number.
 */
export function matchDespiteCounter(matching: Matching, siblings: Siblings): void {
  const { a, b, keysA, keysB, similarity } = matching;
  const { xs, ys, unordered } = matching.leftovers(siblings);
  if (unordered || xs.length === 0 || ys.length === 0 || xs.length + ys.length < 3) return;
  const probes = xs.filter((_, at) => at % Math.ceil(xs.length / PROBES) === 0).filter((x) => isCounted(a, keysA, x));
  if (probes.length === 0) return;
  const successors = new HashIndex(ys.map((y) => keysB.of(y)?.hash ?? 0));
  const likenessByKey = (x: number): number => {
    const y = ys[successors.first(keysA.of(x)!.hash)];
    return y === undefined ? 0 : similarity.likeness(x, y);
  };
  if (probes.every((x) => likenessByKey(x) >= ALIKE_DESPITE_DIFFERENCE)) return;
  const hasShifted = (x: number): boolean => {
    const at = Math.max(0, successors.first(keysA.of(x)!.hash));
    const near = ys.slice(Math.max(0, at - FARTHEST_SHIFT), at + FARTHEST_SHIFT);
    return near.some((y) => similarity.namesakes(x, y) && similarity.likeness(x, y) > CLEARLY_ALIKE);
  };
  if (xs.length > LONG_LIST && !probes.some(hasShifted)) return;
  const counted = xs.filter((x) => isCounted(a, keysA, x));
  const toBeat = new Map(Array.from(counted, (x) => [x, likenessByKey(x) + BETTER_THAN_COUNTER]));
  const score = (x: number, y: number): number => {
    const likeness = similarity.namesakes(x, y) ? similarity.likeness(x, y) : 0;
    return likeness > CLEARLY_ALIKE && likeness > toBeat.get(x)! && similarity.sharesRareWords(x, y) ? likeness : 0;
  };
  matchAnywhere(matching, { xs: counted, ys: ys.filter((y) => isCounted(b, keysB, y)), unordered }, score);
  // Keep only the pairs that look like a shift, which preserves their order. A single pair counts only if the list has
  // grown or shrunk; otherwise the content has merely gone to another record.
  const paired = counted.filter((x) => matching.inB(x) !== undefined);
  const inOrder = new Set(longestIncreasing(paired.map((x) => matching.inB(x)!)));
  const isShift = inOrder.size > 1 || (paired.length === 1 && xs.length !== ys.length);
  paired.forEach((x, at) => (isShift && inOrder.has(at)) || matching.unpair(x));
}

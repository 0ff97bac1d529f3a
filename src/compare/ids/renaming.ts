// Generated ids are compared by label, which is their number in order of appearance. Inserting one element with an id
// would shift all later labels, so each id of the second document takes the label of its likely partner in the first.
// Any one-to-one labelling is correct, but a good one leaves fewer changes to report.
import { hashString, mix } from '../../kernel/hash';
import { anyRule, lenientOption } from '../../rules/traits';
import { HashIndex } from '../../util/collections';
import { Kind } from '../../xml/tree';
import { Mark, type NormalTree } from '../normal-tree';
import { normalize } from '../normalize';
import { holdsIds } from './labels';

/** Returns three hashes for each id: of its text, of its element's name, and of that element's content without ids. */
function describeIds(normal: NormalTree): Record<'texts' | 'names' | 'contents', Int32Array> {
  const { tree, hashes, rules } = normal;
  const { indexes, nodes } = rules.selections.ids!;
  const nameHashes = normal.nameKeys.map(hashString);
  const mayBeNoise = (node: number): boolean =>
    (rules.holds('tolerance', node) || rules.holds('relativeTolerance', node)) && /\d/.test(normal.plainValue(node));
  // Prefix sums of the hashes, so that the sum for a subtree takes one subtraction.
  const sums = new Int32Array(tree.size + 1);
  const isLenient = lenientOption(normal.settings) !== undefined;
  for (let node = 1, hiddenUntil = 0; node < tree.size; node++) {
    if (node >= hiddenUntil && normal.has(node, Mark.Hidden)) hiddenUntil = tree.after(node);
    const counts =
      node >= hiddenUntil &&
      !(normal.has(node, Mark.Typed) && holdsIds(normal, node)) &&
      !(isLenient && mayBeNoise(node));
    sums[node + 1] = sums[node] + (!counts ? 0 : tree.isElement(node) ? nameHashes[tree.nameId(node)] : hashes[node]);
  }
  const owners = nodes.map((node) => {
    const parent = tree.parent(node);
    return tree.kind(node) === Kind.Attribute || !tree.isElement(parent) ? parent : tree.parent(parent);
  });
  return {
    texts: Int32Array.from(indexes.keys(), hashString),
    names: owners.map((owner) => nameHashes[tree.nameId(owner)]),
    contents: owners.map((owner) => sums[tree.after(owner)] - sums[owner]),
  };
}

/** For each id of the second document, returns the index of its partner in the first, or -1 if it has none. */
function pairIds(a: NormalTree, b: NormalTree): Int32Array {
  const sides = [a, b].map(describeIds);
  const partners = sides.map(({ texts }) => new Int32Array(texts.length).fill(-1));
  /**
   * Pairs the remaining ids that have equal keys. `before` is the nearest earlier id that already has a partner, given
   * as its index in the first document.
   */
  const pairBy = (keyOf: (ids: (typeof sides)[0], at: number, before: number) => number): void => {
    const [left, right] = sides.map((ids, side) => {
      const [open, keys] = [[] as number[], [] as number[]];
      for (let at = 0, before = -1; at < ids.texts.length; at++) {
        if (partners[side][at] >= 0) before = side === 0 ? at : partners[side][at];
        else keys[open.push(at) - 1] = keyOf(ids, at, before);
      }
      return { open, keys };
    });
    const index = new HashIndex(right.keys);
    left.open.forEach((x, at) => {
      const y = right.open[index.take(left.keys[at], () => true)] ?? -1;
      if (y >= 0) [partners[0][x], partners[1][y]] = [y, x];
    });
  };
  pairBy(({ contents, texts }, at) => mix(contents[at], texts[at]));
  pairBy(({ contents }, at) => contents[at]);
  pairBy(({ names, texts }, at) => mix(names[at], texts[at]));
  pairBy(({ names }, at, before) => mix(names[at], before));
  // If siblings may swap, the preceding id is no clue, so the remaining ids are paired by element name, in order.
  if (a.settings.ignoreChildOrder || anyRule(a.settings, 'decidesOrder')) pairBy(({ names }, at) => names[at]);
  return partners[1];
}

/** Returns `b` with its ids labelled like those of `a`. Undefined if no label would change, or there are no ids. */
export function relabelled(a: NormalTree, b: NormalTree): NormalTree | undefined {
  const [known, own] = [a.rules.selections.ids, b.rules.selections.ids];
  if (!known || !own) return undefined;
  let highest = known.labels.reduce((most, label) => Math.max(most, label), 0);
  const labels = pairIds(a, b).map((partner) => (partner < 0 ? ++highest : known.labels[partner]));
  return labels.every((label, at) => label === own.labels[at])
    ? undefined
    : normalize(b.tree, b.settings, { ...own, labels });
}

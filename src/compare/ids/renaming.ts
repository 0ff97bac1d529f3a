// One new element with an id shifts all later labels. So the ids of a second document take the labels of their likely
// partners in the first. Any one-to-one labelling is sound; a good one makes the changes few.
import { hashString, mix } from '../../kernel/hash';
import { anyRule, lenientOption } from '../../rules/traits';
import { HashIndex } from '../../util/collections';
import { Kind } from '../../xml/tree';
import { Mark, type NormalTree } from '../normal-tree';
import { normalize } from '../normalize';
import { holdsIds } from './labels';

/** For each id, hashes of its text, of the name of the element that has it, and of what that holds apart from ids. */
function describeIds(normal: NormalTree): Record<'texts' | 'names' | 'contents', Int32Array> {
  const { tree, hashes, rules } = normal;
  const { indexes, nodes } = rules.selections.ids!;
  const nameHashes = normal.nameKeys.map(hashString);
  const mayBeNoise = (node: number): boolean =>
    (rules.holds('tolerance', node) || rules.holds('relativeTolerance', node)) && /\d/.test(normal.plainValue(node));
  // Running sums, so that a subtree's is one subtraction.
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

/** For each id of the second document, the index of one of the first, or -1. */
function pairIds(a: NormalTree, b: NormalTree): Int32Array {
  const sides = [a, b].map(describeIds);
  const partners = sides.map(({ texts }) => new Int32Array(texts.length).fill(-1));
  /** `before` is the nearest earlier id that has a partner, by its index in the first document. */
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
  // Where siblings may swap, the one before says nothing. What is left of each name is then paired as it comes.
  if (a.settings.ignoreChildOrder || anyRule(a.settings, 'decidesOrder')) pairBy(({ names }, at) => names[at]);
  return partners[1];
}

/** The second document with its ids labelled like the first's. Undefined if it is so already, or has none. */
export function relabelled(a: NormalTree, b: NormalTree): NormalTree | undefined {
  const [known, own] = [a.rules.selections.ids, b.rules.selections.ids];
  if (!known || !own) return undefined;
  let highest = known.labels.reduce((most, label) => Math.max(most, label), 0);
  const labels = pairIds(a, b).map((partner) => (partner < 0 ? ++highest : known.labels[partner]));
  return labels.every((label, at) => label === own.labels[at])
    ? undefined
    : normalize(b.tree, b.settings, { ...own, labels });
}

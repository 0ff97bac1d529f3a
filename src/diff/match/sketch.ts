import { textOf } from '#platform';
import { Mark, type NormalTree } from '../../compare/normal-tree';
import { hashBytes, mix } from '../../kernel/hash';
import { cached } from '../../util/collections';
import { isWordByte } from '../../util/words';
import { Kind } from '../../xml/tree';
import type { Keys } from '../keys/keys';

const { floor, max, min, round, sqrt } = Math;

/** A sketch reads at most this many nodes from each end of a subtree, and bytes from each end of a value. */
const NODE_REACH = 300;
const BYTE_REACH = 1500;
/** `UNIT` is the weight of a one-word value. A feature packs a 32-bit hash and a weight: `hash * WEIGHTS + weight`. */
const UNIT = 64;
const WEIGHTS = 256;
/** This exceeds every `Kind`, so that `KINDS * name + kind` is a different number for each name and kind. */
const KINDS = 16;
/** Up to this many features are sorted by insertion. */
const FEW_FEATURES = 48;

/** The words and values in a subtree, sorted: enough to say how alike two subtrees are. */
export interface Sketch {
  readonly features: readonly number[];
  readonly weight: number;
  /** How many attributes, texts and other leaves it was made from. */
  readonly values: number;
}

export const featureHash = (feature: number): number => floor(feature / WEIGHTS) | 0;

/**
 * Makes the sketch of the subtree at `top`. The name of `top` is left out, so that a renamed element still resembles
 * its old self. With a `dictionary`, each word gets a unique number instead of a hash.
 */
export function sketchOf(normal: NormalTree, keys: Keys, top: number, dictionary?: Map<string, number>): Sketch {
  const { tree } = normal;
  const features: number[] = [];
  let weight = 0;
  let values = 0;
  const numberOf = (word: string): number => cached(dictionary!, word, () => dictionary!.size);
  const end = tree.after(top);
  // Text in a sole child, such as `<hi>` in `<stage><hi>…</hi></stage>`, counts as the parent's own. So adding or
  // removing that child does not change the words.
  const first = normal.skipHidden(tree.firstChild(top), end);
  const soleChild = first < end && normal.skipHidden(tree.after(first), end) >= end ? first : undefined;
  for (let node = top; node < end; node++) {
    if (node === top + NODE_REACH) node = max(node, end - NODE_REACH);
    const kind = normal.kind(node);
    if (normal.has(node, Mark.Hidden) || kind === Kind.Namespace) {
      node = tree.after(node) - 1;
      continue;
    }
    const from = features.length;
    if (kind === Kind.Element) {
      if (node === top || tree.after(node) > node + 1) continue;
      features.push(featureOf(dictionary ? numberOf(`<${keys.localName(node)}`) : mix(0, keys.localName(node))));
      weight += weigh(features, from, UNIT / 2);
      continue;
    }
    const owner = kind === Kind.Text ? tree.parent(node) : node;
    const seed =
      owner === top || node === top || (kind === Kind.Text && owner === soleChild)
        ? 0
        : KINDS * keys.localName(owner) + kind;
    const { bytes, view, start, end: stop } = normal.valueSpan(node);
    for (let at = start; at < stop; at++) {
      if (at - start > BYTE_REACH) at = max(at, stop - BYTE_REACH);
      const wordStart = at;
      for (const limit = min(stop, at + BYTE_REACH); at < limit && isWordByte(bytes[at]);) at++;
      if (at === wordStart) continue;
      features.push(
        featureOf(
          dictionary
            ? numberOf(`${seed} ${textOf(bytes, wordStart, at)}`)
            : hashBytes(view, wordStart, at, mix(0, seed)),
        ),
      );
    }
    if (features.length === from)
      features.push(
        featureOf(dictionary ? numberOf(`${normal.nameKey(node)}=${textOf(bytes, start, stop)}`) : normal.hashes[node]),
      );
    weight += weigh(features, from, UNIT);
    values++;
  }
  return { features: sorted(features), weight, values };
}

function sorted(features: number[]): number[] {
  if (features.length > FEW_FEATURES) return Array.from(new Float64Array(features).sort());
  for (let i = 1; i < features.length; i++) {
    const feature = features[i];
    let j = i;
    for (; j > 0 && features[j - 1] > feature; j--) features[j] = features[j - 1];
    features[j] = feature;
  }
  return features;
}

/**
 * Weighs the features from `from` on, and returns their weight. A value of n words weighs the square root of n, so
 * that prose neither drowns short fields nor vanishes.
 */
function weigh(features: number[], from: number, unit: number): number {
  const count = features.length - from;
  const each = max(1, round(unit / sqrt(count)));
  for (let i = from; i < features.length; i++) features[i] += each;
  return count * each;
}

const featureOf = (hash: number): number => (hash >>> 0) * WEIGHTS;

/** The share of their weight that two sketches have in common, from 0 to 1. */
export function overlap(a: Sketch, b: Sketch): number {
  let shared = 0;
  for (let i = 0, j = 0; i < a.features.length && j < b.features.length;) {
    const x = floor(a.features[i] / WEIGHTS);
    const y = floor(b.features[j] / WEIGHTS);
    if (x === y) shared += a.features[i] - x * WEIGHTS + (b.features[j] - y * WEIGHTS);
    if (x <= y) i++;
    if (y <= x) j++;
  }
  return shared === 0 ? 0 : shared / (a.weight + b.weight);
}

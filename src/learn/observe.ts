// Finds what varies between the runs of one document: which values, and which lists are shuffled.
import type { NormalTree } from '../compare/normal-tree';
import { normalize } from '../compare/normalize';
import type { Diff } from '../diff/diff';
import { match, openIdentical } from '../diff/match/match';
import { State, type Matching } from '../diff/match/matching';
import type { Rule } from '../rules/options';
import { cached } from '../util/collections';
import { DOCUMENT, Kind } from '../xml/tree';

/** All nodes are those of the first run. */
export interface Observations {
  readonly normal: NormalTree;
  /** For each attribute, text or comment that varies, its value in every run, starting with the first. */
  readonly varied: Map<number, string[]>;
  /** The elements whose children were seen in another order. */
  readonly shuffled: Set<number>;
}

const VALUE_KINDS = [Kind.Attribute, Kind.Text, Kind.Comment, Kind.Instruction];

/** The elements and values that count, in document order. */
export function* nodesOf(normal: NormalTree, parent = DOCUMENT): Generator<number> {
  for (const pending = [parent]; pending.length > 0;) {
    const node = pending.pop()!;
    if (node !== DOCUMENT) yield node;
    if (node !== DOCUMENT && !normal.tree.isElement(node)) continue;
    const inside = [...normal.attributes(node), ...normal.children(node)];
    for (const each of inside.reverse())
      if (normal.tree.isElement(each) || VALUE_KINDS.includes(normal.kind(each))) pending.push(each);
  }
}

/** The hashes of the attributes and texts, by a path such as `//item/@id`. */
function valuesByField(normal: NormalTree): Map<string, number[]> {
  const { tree } = normal;
  const fields = new Map<string, number[]>();
  for (const node of nodesOf(normal)) {
    const [kind, parent] = [normal.kind(node), tree.parent(node)];
    if (parent === DOCUMENT || (kind !== Kind.Attribute && kind !== Kind.Text)) continue;
    const step = kind === Kind.Text ? 'text()' : `@${tree.name(node).local}`;
    cached(fields, `//${tree.name(parent).local}/${step}`, () => []).push(normal.hashes[node]);
  }
  return fields;
}

/**
 * Matches two runs with the fields masked in which most values are new. Otherwise two records that differ only in a random
 * id would be taken for a removal and an addition.
 */
function matchDespiteNoise({ a, b, matching }: Diff): Matching {
  const inB = valuesByField(b);
  const masks = [...valuesByField(a)].flatMap(([path, hashes]): Rule | [] => {
    const known = new Set(inB.get(path));
    const isNoisy = 2 * hashes.filter((hash) => !known.has(hash)).length > hashes.length;
    return isNoisy ? { option: 'mask', path, value: '[^]+', given: false } : [];
  });
  const masked = ({ tree, settings }: NormalTree): NormalTree =>
    normalize(tree, { ...settings, rules: [...settings.rules, ...masks] });
  return masks.length > 0 ? match(masked(a), masked(b)) : matching;
}

/** `diffs` lead from the first run to each of the others. */
export function observe(diffs: readonly Diff[]): Observations {
  const [{ a: normal }] = diffs;
  const found: Observations = { normal, varied: new Map(), shuffled: new Set() };
  diffs.forEach((diff, run) => {
    const { a, b } = diff;
    const pairs = matchDespiteNoise(diff);
    const compare = (x: number, y: number | undefined): void => {
      if (y === undefined || !VALUE_KINDS.includes(a.kind(x)) || diff.matching.areEqual(x, y)) return;
      cached(found.varied, x, () => Array(diffs.length + 1).fill(a.plainValue(x)))[run + 1] = b.plainValue(y);
    };
    for (const pending = [DOCUMENT]; pending.length > 0;) {
      const x = pending.pop()!;
      const y = pairs.inB(x)!;
      if (pairs.isIdentical(x)) openIdentical(pairs, x);
      const attributes = new Map(b.attributes(y).map((each) => [b.nameKey(each), each]));
      for (const each of a.attributes(x)) compare(each, attributes.get(a.nameKey(each)));
      for (const child of a.children(x)) {
        const partner = pairs.inB(child);
        if (partner === undefined || b.tree.parent(partner) !== y) continue;
        if (!a.tree.isElement(child)) compare(child, partner);
        else if (!diff.matching.areEqual(child, partner)) pending.push(child);
        if (x !== DOCUMENT && a.tree.isElement(child) && pairs.is(child, State.Moved)) found.shuffled.add(x);
      }
    }
  });
  return found;
}

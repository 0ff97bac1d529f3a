// Under `ignoreFieldOrder`, siblings compare as if sorted by name, and those of one name keep their order:
//
//   <b>1</b><a/><b>2</b>  →  <a/><b>1</b><b>2</b>
import { groupBy } from '../util/collections';
import { compareCodePoints } from '../util/text';
import { Mark, type NormalTree } from './normal-tree';

/** The name by which siblings are grouped and sorted. All comments share one name, and so do all texts. */
export const fieldName = (normal: NormalTree, node: number): string =>
  normal.tree.isElement(node) ? normal.nameKey(node) : `#${normal.kind(node)} ${normal.nameKey(node)}`;

/** Returns a comparator that puts siblings in the order of the normal form. It needs a stable sort. */
export const byFieldName =
  (normal: NormalTree) =>
  (p: number, q: number): number =>
    compareCodePoints(fieldName(normal, p), fieldName(normal, q));

export const bothByName = (a: NormalTree, x: number, b: NormalTree, y: number): boolean =>
  a.has(x, Mark.ByName) && b.has(y, Mark.ByName);

/** Groups two lists of siblings by name. For each name, returns the nodes of `xs` and of `ys` that have it. */
export function namesakes(a: NormalTree, xs: Int32Array, b: NormalTree, ys: Int32Array): [Int32Array, Int32Array][] {
  const [left, right] = [groupBy(xs, (x) => fieldName(a, x)), groupBy(ys, (y) => fieldName(b, y))];
  return [...new Set([...left.keys(), ...right.keys()])].map((name) => [
    Int32Array.from(left.get(name) ?? []),
    Int32Array.from(right.get(name) ?? []),
  ]);
}

/** Numbers the siblings of each name, so that a hash can include a node's position among those with its name. */
export class NamesakeCounter {
  private readonly slots: Int32Array;
  private readonly counts: Int32Array;
  /** For each count, the run of siblings between two texts that it was made in. A new run restarts the count. */
  private readonly groups: Int32Array;

  constructor(private readonly normal: NormalTree) {
    const last = new Map(normal.nameKeys.map((key, id) => [key, id]));
    this.slots = Int32Array.from(normal.nameKeys, (key) => 2 * last.get(key)!);
    this.counts = new Int32Array(2 * this.slots.length);
    this.groups = new Int32Array(2 * this.slots.length).fill(-1);
  }

  /**
   * Returns the node's position, from 1, among the siblings with its name. `group` identifies the run of siblings
   * between two texts, and counting starts again in each run.
   */
  next(node: number, group: number): number {
    const { tree } = this.normal;
    const slot = this.slots[tree.nameId(node)] + Number(tree.isElement(node));
    if (this.groups[slot] !== group) this.counts[slot] = 0;
    this.groups[slot] = group;
    return ++this.counts[slot];
  }
}

// The option `compare`: the user's function decides whether two values that differ should count as equal.
import type { Comparator } from '../../rules/options';
import { DOCUMENT, Kind } from '../../xml/tree';
import type { NormalTree } from '../normal-tree';
import { verdictOf } from './value-test';

const comparatorAt = (normal: NormalTree, node: number): Comparator | undefined =>
  normal.rules.valueAt('compare', node) as Comparator | undefined;

const ask = (compare: Comparator, a: string, b: string): boolean =>
  verdictOf(compare(a, b), 'a function in the option compare');

/** The result of the user's `compare` function, or undefined unless the same function applies to both nodes. */
export function askAboutValues(a: NormalTree, x: number, b: NormalTree, y: number): boolean | undefined {
  const compare = comparatorAt(a, x);
  return compare && compare === comparatorAt(b, y) ? ask(compare, a.plainValue(x), b.plainValue(y)) : undefined;
}

/**
 * Whether one element is empty, the other holds only text, and the user's `compare` function says that this text equals
 * ''. This case needs its own test, because an empty element has no text node to pair with.
 */
export function equalsEmpty(a: NormalTree, x: number, b: NormalTree, y: number): boolean {
  if (x === DOCUMENT || !(a.rules.selections.holding.compare || b.rules.selections.holding.compare)) return false;
  const [xs, ys] = [a.children(x), b.children(y)];
  if (xs.length + ys.length !== 1) return false;
  const [normal, text] = xs.length === 1 ? [a, xs[0]] : [b, ys[0]];
  const compare = normal.kind(text) === Kind.Text ? comparatorAt(normal, text) : undefined;
  if (!compare) return false;
  return normal === a ? ask(compare, a.plainValue(text), '') : ask(compare, '', b.plainValue(text));
}

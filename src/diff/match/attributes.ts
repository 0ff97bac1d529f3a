import { attributesBeside } from '../../compare/defaults';
import type { NormalTree } from '../../compare/normal-tree';
import { sameBytes } from '../../util/bytes';
import { groupBy } from '../../util/collections';
import { isPrologKind, Kind } from '../../xml/tree';
import type { Matching } from './matching';

/** An attribute and what became of it. An addition or a removal has only one of the two. */
export type AttributePair =
  readonly [x: number, y: number] | readonly [x: number, y: undefined] | readonly [x: undefined, y: number];

type Signature = (normal: NormalTree, node: number) => string;

const byName: Signature = (normal, node) =>
  `${normal.kind(node)} ${isPrologKind(normal.kind(node)) ? '' : normal.nameKey(node)}`;
const byNameAndValue: Signature = (normal, node) => `${byName(normal, node)} ${normal.hashes[node]}`;
const byValue: Signature = (normal, node) => `${normal.kind(node)} ${normal.value(node)}`;

/** Pairs the attributes of two paired elements (or the prologs of the documents), the unchanged ones included. */
export function pairAttributes(matching: Matching, x: number, y: number): AttributePair[] {
  const { a, b } = matching;
  const left = attributesBeside(a, x, b, y);
  const right = attributesBeside(b, y, a, x);
  const pairs: AttributePair[] = [];
  for (let at = 0; at < left.length && at < right.length && !a.settings.ignoreNamespaces; at++) {
    if (a.kind(left[at]) !== b.kind(right[at]) || !matching.equality.sameName(left[at], right[at])) break;
    pairs.push([left[at], right[at]]);
  }
  return pairs.length === left.length && pairs.length === right.length
    ? pairs
    : pairOutOfStep(matching, x, left, right);
}

function pairOutOfStep(matching: Matching, x: number, left: number[], right: number[]): AttributePair[] {
  const { a, b } = matching;
  const pairs: AttributePair[] = [];
  const pairBy = (signature: Signature, onlyIfUnique = false): void => {
    if (left.length === 0 || right.length === 0) return;
    const groups = groupBy(right.reverse(), (node) => signature(b, node));
    left = left.filter((node) => {
      const group = groups.get(signature(a, node));
      if (!group?.length || (onlyIfUnique && group.length > 1)) return true;
      pairs.push([node, group.pop()!]);
      return false;
    });
    right = [...groups.values()].flat().sort((p, q) => p - q);
  };
  // When namespaces are ignored, `p:id` and `q:id` on one element have the same name. Their values then tell them
  // apart.
  if (a.settings.ignoreNamespaces) pairBy(byNameAndValue);
  pairBy(byName);
  if (left.length === 1 && right.length === 1 && !a.settings.subset && a.kind(left[0]) <= Kind.Namespace)
    pairBy(byValue, true);
  for (const node of left) pairs.push([node, undefined]);
  pairs.sort((p, q) => p[0]! - q[0]!);
  for (const node of right) if (!matching.lenient?.mayBeExtra(x, node)) pairs.push([undefined, node]);
  return pairs;
}

export const sameValue = ({ a, b, lenient }: Matching, x: number, y: number): boolean =>
  lenient ? lenient.valueHolds(x, y) : sameBytes(a.valueSpan(x), b.valueSpan(y));

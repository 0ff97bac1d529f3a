// A format may say that some records are independent: they do not affect each other. If both sides add such records at
// one place, there is no conflict, and the additions simply follow each other.
import { compareCodePoints } from '../util/text';
import { elementAfter, elementBefore } from '../xml/neighbours';
import { DOCUMENT, Kind, type Tree } from '../xml/tree';
import type { Side } from './side';
import type { Sides } from './sides';

/** Indentation can be a text node too, since one stray character in a list turns all its whitespace into text. */
const isBlankText = (tree: Tree, node: number): boolean => tree.isText(node) && tree.isWhitespace(node);

/** Whether both sides inserted only independent records at this place, apart from comments and indentation. */
export function areIndependent({ ours, theirs }: Sides, mine: readonly number[], others: readonly number[]): boolean {
  const holds = (side: Side, ids: readonly number[]): boolean => {
    const nodes = ids
      .map((id) => side.node(id)!)
      .filter((node) => side.tree.kind(node) !== Kind.Comment && !isBlankText(side.tree, node));
    return nodes.length > 0 && nodes.every((node) => side.evidence.format.isIndependent(node));
  };
  return holds(ours, mine) && holds(theirs, others);
}

/**
 * Whether the elements that the two sides inserted at this place have no name in common, and the parent's fields may be
 * in any order.
 */
export function areOtherFields(
  sides: Sides,
  parent: number,
  mine: readonly number[],
  others: readonly number[],
): boolean {
  const namesIn = (side: Side, ids: readonly number[]): string[] =>
    ids.map((id) => side.node(id)!).flatMap((node) => (side.tree.isElement(node) ? side.tree.name(node).local : []));
  const [names, rivals] = [new Set(namesIn(sides.ours, mine)), namesIn(sides.theirs, others)];
  return (
    names.size > 0 && rivals.length > 0 && !rivals.some((name) => names.has(name)) && sides.ignoresFieldOrder(parent)
  );
}

/**
 * Joins both sides' insertions, ours first. If the format groups records by name, as Salesforce's schema demands,
 * records of the same name are kept together.
 */
export function together({ ours, theirs }: Sides, mine: readonly number[], others: readonly number[]): number[] {
  if (mine.length === 0 || !ours.evidence.format.isGrouped) return [...mine, ...others];
  const nameOf = ({ tree }: Side, node: number): string =>
    tree.name(tree.isElement(node) ? node : (elementAfter(tree, node) ?? DOCUMENT)).local;
  const { tree } = ours;
  const neighbours = [elementBefore(tree, ours.node(mine[0])!), elementAfter(tree, ours.node(mine.at(-1)!)!)];
  const [before, after] = neighbours.map((node) => (node === undefined ? '' : tree.name(node).local));
  const named = [ours, theirs].flatMap((side) =>
    (side === ours ? mine : others).map((id) => ({ id, name: nameOf(side, side.node(id)!) })),
  );
  // Records named like a neighbour go next to that neighbour. The rest are sorted by name, as the schema has them.
  const rankOf = (name: string): number => (name === before ? 0 : name === after ? 2 : 1);
  return named.sort((p, q) => rankOf(p.name) - rankOf(q.name) || compareCodePoints(p.name, q.name)).map(({ id }) => id);
}

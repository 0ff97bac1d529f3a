// Where the format says that records are independent, both sides' additions at one place simply follow each other.
import { compareCodePoints } from '../util/text';
import { elementAfter, elementBefore } from '../xml/neighbours';
import { DOCUMENT, Kind, type Tree } from '../xml/tree';
import type { Side } from './side';
import type { Sides } from './sides';

/** One stray character in a list makes all its indentation text. */
const isBlankText = (tree: Tree, node: number): boolean => tree.isText(node) && tree.isWhitespace(node);

/** Whether what each side put at one place is independent records, with their comments and indentation. */
export function areIndependent({ ours, theirs }: Sides, mine: readonly number[], others: readonly number[]): boolean {
  const holds = (side: Side, ids: readonly number[]): boolean => {
    const nodes = ids
      .map((id) => side.node(id)!)
      .filter((node) => side.tree.kind(node) !== Kind.Comment && !isBlankText(side.tree, node));
    return nodes.length > 0 && nodes.every((node) => side.evidence.format.isIndependent(node));
  };
  return holds(ours, mine) && holds(theirs, others);
}

/** Whether each side put elements of other names at one place, in a parent whose fields may swap. */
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

/** Ours and then theirs, except that records of one name stay together, as Salesforce's schema demands. */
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
  // Between the neighbours' names, the schema has its lists in the order of the alphabet.
  const rankOf = (name: string): number => (name === before ? 0 : name === after ? 2 : 1);
  return named.sort((p, q) => rankOf(p.name) - rankOf(q.name) || compareCodePoints(p.name, q.name)).map(({ id }) => id);
}

// Where one side has changed the columns of every row, a row that the other side adds still has the old ones.
import { groupBy } from '../../util/collections';
import { Kind, type Tree } from '../../xml/tree';
import type { Side } from '../side';
import type { Sides } from '../sides';
import { clashOf, type Clash } from './clash';

/**
 * Matches the element names of table rows. One changed row with such a name is enough to show that the columns have
 * changed. For elements with any other name, it takes two.
 */
const ROW = /^(tr|row|strow|table-row)$/;

const cellsOf = (tree: Tree, row: number): number[] => tree.children(row).filter((child) => tree.isElement(child));
const namesOf = (tree: Tree, nodes: readonly number[]): string[] => nodes.map((node) => tree.name(node).local);

/** The ways to compare the shape of rows: by their number of cells, their cells' names, and their attributes' names. */
const SHAPES: readonly ((tree: Tree, row: number) => string)[] = [
  (tree, row) => String(cellsOf(tree, row).length),
  (tree, row) => namesOf(tree, cellsOf(tree, row)).sort().join(),
  (tree, row) =>
    namesOf(
      tree,
      tree.attributes(row).filter((node) => tree.kind(node) === Kind.Attribute),
    )
      .sort()
      .join(),
];

export function rowsWithOldColumns(sides: Sides, side: Side): Clash[] {
  const other = sides.other(side);
  const { base, tree, matching } = side;
  const added = side.revision.added.filter((node) => tree.isElement(node));
  return [...groupBy(added, (row) => `${tree.parent(row)} ${tree.nameId(row)}`).values()].flatMap((newRows) => {
    const [list, { local }] = [matching.inA(tree.parent(newRows[0])), tree.name(newRows[0])];
    if (list === undefined || other.node(list) === undefined || other.isUnchanged(list)) return [];
    const rowsIn = (version: Tree, parent: number): number[] =>
      cellsOf(version, parent).filter((row) => version.name(row).local === local);
    const oldRows = rowsIn(base.tree, list);
    const keptRows = oldRows.filter((row) => other.node(row) !== undefined);
    if (keptRows.length <= (ROW.test(local) ? 0 : 1) || keptRows.some((row) => other.isUnchanged(row))) return [];
    const stale = SHAPES.flatMap((shapeOf) => {
      const before = new Set(oldRows.map((row) => shapeOf(base.tree, row)));
      const after = new Set(rowsIn(other.tree, other.node(list)!).map((row) => shapeOf(other.tree, row)));
      const hasChanged = before.size === 1 && after.size === 1 && !after.has([...before][0]);
      return hasChanged ? newRows.filter((row) => before.has(shapeOf(tree, row))) : [];
    });
    if (stale.length === 0) return [];
    const addition = { side, node: stale[0], ids: [...new Set(stale)].map((row) => side.id(row)) };
    return clashOf(sides, 'change', keptRows[0], addition, {
      side: other,
      node: other.node(keptRows[0]),
      ids: keptRows,
    });
  });
}

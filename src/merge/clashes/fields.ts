// Finds clashes within one record, where the two sides have touched different fields.
import { Mark } from '../../compare/normal-tree';
import { groupBy } from '../../util/collections';
import { DOCUMENT, type Tree } from '../../xml/tree';
import type { Side } from '../side';
import type { Sides } from '../sides';
import { clashOf, type Clash } from './clash';

const localName = ({ tree }: Side, node: number): string => tree.name(node).local;

const childrenNamed = (tree: Tree, parent: number, local: string): number[] =>
  tree.children(parent).filter((child) => tree.isElement(child) && tree.name(child).local === local);

/** Whether any element named `record` has more than one child named `field`. */
function hasTwice(tree: Tree, record: string, field: string): boolean {
  for (let node = 1; node < tree.size; node++)
    if (tree.isElement(node) && tree.name(node).local === record && childrenNamed(tree, node, field).length > 1)
      return true;
  return false;
}

/**
 * If both sides have added a field of the same name to a record, and no such record in any version repeats that name,
 * notes a conflict. Returns the merged list without the losing field.
 */
export function withoutDoubledFields(sides: Sides, parent: number, ids: number[]): number[] {
  const { ours, theirs, trees } = sides;
  const [x, y, z] = sides.nodesOf(parent);
  if (x === undefined || y === undefined || z === undefined || parent === DOCUMENT) return ids;
  const [mine, others] = [ours, theirs].map((side) => {
    const isNewField = (id: number, node = side.node(id)): boolean =>
      node !== undefined &&
      side.tree.isElement(node) &&
      !(sides.isBase(id) && trees[0].parent(id) === parent && trees[0].name(id).local === localName(side, node));
    return groupBy(
      ids.filter((id) => isNewField(id)),
      (id) => localName(side, side.node(id)!),
    );
  });
  // A name may occur many times in mixed content, and in a list that the user has declared unordered.
  const isRecord = (): boolean =>
    !ours.normal.has(y, Mark.HasText) && !theirs.normal.has(z, Mark.HasText) && !sides.isUnordered(parent);
  const dropped = new Set<number>();
  for (const [name, [id]] of mine) {
    const [rival] = others.get(name) ?? [];
    if (rival === undefined || rival === id || !isRecord()) continue;
    const nodes = [undefined, ours.node(id)!, theirs.node(rival)!] as const;
    const haveKeys =
      ours.evidence.identityOf(nodes[1]) !== undefined && theirs.evidence.identityOf(nodes[2]) !== undefined;
    if (
      haveKeys ||
      ours.evidence.format.isIndependent(nodes[1]) ||
      trees.some((tree) => hasTwice(tree, localName(ours, y), name))
    )
      continue;
    const loser = sides.conflict('add', nodes) === ours ? rival : id;
    if (!sides.isBase(loser)) dropped.add(loser);
  }
  return dropped.size === 0 ? ids : ids.filter((id) => !dropped.has(id));
}

/**
 * Finds derived fields, such as translations, that `side` has added or edited while the other side changed their
 * source.
 */
export function staleDerivedFields(sides: Sides, side: Side): Clash[] {
  const other = sides.other(side);
  const { base, tree, revision } = side;
  return [...revision.added, ...revision.changed].flatMap((field) => {
    const name = side.evidence.format.sourceOf(field);
    const record = name === undefined ? undefined : side.matching.inA(tree.parent(field));
    const [source] = record === undefined ? [] : childrenNamed(base.tree, record, name!);
    if (
      source === undefined ||
      other.node(source) === undefined ||
      !side.isUnchanged(source) ||
      other.isUnchanged(source)
    )
      return [];
    const [theirField] = childrenNamed(other.tree, other.tree.parent(other.node(source)!), localName(side, field));
    if (theirField !== undefined && other.tree.stringValue(theirField) === tree.stringValue(field)) return [];
    return clashOf(
      sides,
      'change',
      source,
      { side, node: field, ids: [side.id(field)] },
      { side: other, node: other.node(source), ids: [source] },
    );
  });
}

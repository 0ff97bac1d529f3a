// An id must stay unique, and a reference must keep its target:
//
//   ours removes <button id="b2"/>    theirs adds <constraint firstItem="b2"/>
import { groupBy } from '../../util/collections';
import type { Name } from '../../xml/names';
import { DOCUMENT, Kind, type Tree } from '../../xml/tree';
import { Selector } from '../../xml/xpath/selector';
import type { Side } from '../side';
import type { Sides } from '../sides';
import { clashOf, type Clash } from './clash';

/** Matches a reference that is marked as one by its syntax: `#a`, `url(#a)`, or Android's `@id/a`. */
const MARKED_REFERENCE = /(?<=^#|url\(["']?#|^@\+?id\/)[^\s"')]+/g;

/** For each id, the attributes or texts that define it. */
type Ids = Map<string, number[]>;

const withoutMark = (id: string): string => id.trim().replace(/^@\+?id\//, '');

/**
 * Returns a function that finds the ids in any version of the document. Ids are `xml:id` attributes, the values that
 * the user's `ids` rule selects, and `id` attributes if none of the three versions repeats one.
 */
function idFinder({ trees, idPaths, settings }: Sides): (tree: Tree) => Ids {
  const attributes = (tree: Tree, isWanted: (name: Name) => boolean): number[] => {
    const wanted = tree.names.map(isWanted);
    const found = [];
    for (let node = 1, end = wanted.includes(true) ? tree.size : 0; node < end; node++)
      if (tree.kind(node) === Kind.Attribute && wanted[tree.nameId(node)]) found.push(node);
    return found;
  };
  const byValue = (tree: Tree, nodes: Iterable<number>): Ids =>
    groupBy(nodes, (node) => withoutMark(tree.stringValue(node)));
  const isNamedId = ({ local }: Name): boolean => local.toLowerCase() === 'id';
  const areUnique = trees.every((tree) =>
    [...byValue(tree, attributes(tree, isNamedId)).values()].every(({ length }) => length === 1),
  );
  return (tree) => {
    const named = attributes(tree, (name) => (areUnique ? isNamedId(name) : name.qname === 'xml:id'));
    return byValue(tree, new Set([...named, ...idPaths.flatMap((path) => new Selector(tree, settings).nodes(path))]));
  };
}

/**
 * For each id in `targets`, the nodes that refer to it. A word without a mark such as `#` counts as a reference only in
 * an attribute or element whose name always holds ids: `for="a"` counts if every `for` consists of ids.
 */
function referencesTo(targets: ReadonlySet<string>, tree: Tree, ids: Ids): Map<string, number[]> {
  const definitions = new Set([...ids.values()].flat());
  const [found, otherNames] = [[] as { id: string; node: number; name?: number }[], new Set<number>()];
  for (let node = 1; node < tree.size; node++) {
    const isValue = tree.kind(node) === Kind.Attribute || (tree.isText(node) && !tree.isWhitespace(node));
    if (!isValue || definitions.has(node) || definitions.has(tree.parent(node))) continue;
    const [value, name] = [tree.value(node).trim(), tree.nameId(tree.isText(node) ? tree.parent(node) : node)];
    for (const [id] of value.matchAll(MARKED_REFERENCE)) if (targets.has(id)) found.push({ id, node });
    const words = otherNames.has(name) || value === '' ? [] : value.split(/\s+/);
    if (!words.every((word) => ids.has(word) || targets.has(word))) otherNames.add(name);
    for (const id of words) if (targets.has(id)) found.push({ id, node, name });
  }
  const references = groupBy(
    found.filter(({ name }) => name === undefined || !otherNames.has(name)),
    ({ id }) => id,
  );
  return new Map([...references].map(([id, each]) => [id, each.map(({ node }) => node)]));
}

/**
 * Returns the element that holds a value, as an array of one id. This is the number by which the merge knows the
 * element, not an XML id. The array is empty if the side has left the value unchanged.
 */
function editedOwner(side: Side, value: number): number[] {
  const { tree, matching, base } = side;
  const owner = tree.isElement(value) ? value : tree.parent(value);
  for (let node = owner; node !== DOCUMENT; node = tree.parent(node))
    if (matching.isIdentical(matching.inA(node))) return [];
  const old = matching.inA(owner);
  const isKept =
    old !== undefined &&
    tree.kind(value) === Kind.Attribute &&
    base.tree.attributeValue(old, tree.name(value).qname) === tree.value(value);
  return isKept ? [] : [side.id(owner)];
}

/** The element of the base that a side has edited or removed so that an id is gone. */
function ownerOfLostId(side: Side, value: number): number {
  const { tree } = side.base;
  let owner = tree.isElement(value) ? value : tree.parent(value);
  while (side.node(owner) === undefined && side.node(tree.parent(owner)) === undefined) owner = tree.parent(owner);
  return owner;
}

export function clashesOfIds(sides: Sides, result: () => Tree): Clash[] {
  const { ours, theirs, trees } = sides;
  const idsIn = idFinder(sides);
  const [old, ...edited] = trees.map(idsIn);
  const idsOf = (side: Side): Ids => edited[Number(side === theirs)];
  let lazyMerged: Ids | undefined;
  const merged = (): Ids => (lazyMerged ??= idsIn(result()));

  const isDoubled = (id: string): boolean =>
    !old.has(id) && edited.every((ids) => ids.get(id)?.length === 1) && merged().get(id)?.length === 2;
  const doubled = [...edited[0].keys()].filter(isDoubled).map((id) => {
    const parts = [ours, theirs].map((side) => ({
      side,
      node: idsOf(side).get(id)![0],
      ids: editedOwner(side, idsOf(side).get(id)![0]),
    }));
    return clashOf(sides, 'add', undefined, ...parts);
  });

  const dangling = [ours, theirs].flatMap((remover) => {
    const user = sides.other(remover);
    const lost = new Set([...old.keys()].filter((id) => !idsOf(remover).has(id) && idsOf(user).has(id)));
    if (lost.size === 0) return [];
    const uses = [...referencesTo(lost, user.tree, idsOf(user))]
      .map(([id, nodes]) => ({ id, nodes: nodes.filter((node) => editedOwner(user, node).length > 0) }))
      .filter(({ id, nodes }) => nodes.length > 0 && !merged().has(id));
    if (uses.length === 0) return [];
    const [inResult, inRemover] = [
      referencesTo(lost, result(), merged()),
      referencesTo(lost, remover.tree, idsOf(remover)),
    ];
    return uses
      .filter(({ id }) => (inResult.get(id)?.length ?? 0) > (inRemover.get(id)?.length ?? 0))
      .map(({ id, nodes }) => {
        const target = ownerOfLostId(remover, old.get(id)![0]);
        const removal = { side: remover, node: remover.node(target), ids: [target] };
        return clashOf(sides, 'remove', target, removal, {
          side: user,
          node: nodes[0],
          ids: nodes.flatMap((node) => editedOwner(user, node)),
        });
      });
  });
  return [...doubled, ...dangling];
}

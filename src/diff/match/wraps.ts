// <a/><b/>  →  <w><a/><b/></w>    w was put around a and b, which have not moved
import { hashesOf, type NormalTree } from '../../compare/normal-tree';
import { IntList } from '../../util/collections';
import { SAME_TEXT } from '../tuning';
import { matchAnywhere } from './by-similarity';
import { matchReordered } from './identical';
import { belongsOneLevelDown } from './levels';
import { State, type Matching, type Siblings } from './matching';

/** Wrappers are looked for this many levels deep. */
const DEEPEST_WRAP = 4;
/** With more unpaired siblings than this, the search skips wrappers that have the same name as what they wrap. */
const MOST_NAMESAKES = 16;

/**
 * One direction of the search, for wraps or for unwraps. The wrappers are in the document `outer`, and their content
 * appears without them in the document `bare`.
 */
interface Direction {
  readonly outer: NormalTree;
  readonly bare: NormalTree;
  siblings(bare: Int32Array, enclosed: Int32Array): Siblings;
  partnerOfEnclosed(node: number): number | undefined;
  release(enclosed: number): void;
  accept(wrapper: number): void;
}

function directions(matching: Matching): [Direction, Direction] {
  const { a, b } = matching;
  const inA = (y: number): number | undefined => matching.inA(y);
  const inB = (x: number): number | undefined => matching.inB(x);
  return [
    {
      outer: b,
      bare: a,
      siblings: (xs, ys) => ({ xs, ys, unordered: true }),
      partnerOfEnclosed: inA,
      release: (y) => matching.unpair(inA(y)!),
      accept: (y) => matching.wrappers.add(y),
    },
    {
      outer: a,
      bare: b,
      siblings: (ys, xs) => ({ xs, ys, unordered: true }),
      partnerOfEnclosed: inB,
      release: (x) => matching.unpair(x),
      accept: (x) => matching.set(x, State.Unwrapped),
    },
  ];
}

function hasMoreChildren(normal: NormalTree, parent: number, most: number): boolean {
  const { tree } = normal;
  const end = tree.after(parent);
  let child = normal.skipHidden(tree.firstChild(parent), end);
  for (let count = 0; count < most && child < end; count++) child = normal.skipHidden(tree.after(child), end);
  return child < end;
}

function sharedChildren({ bare, outer }: Direction, node: number, other: number): number {
  const hashes = new Set(hashesOf(outer, outer.children(other)));
  return bare.children(node).filter((child) => hashes.has(bare.hashes[child])).length;
}

function matchOneWay(matching: Matching, direction: Direction, bare: Int32Array, outer: Int32Array): void {
  const { tree } = direction.outer;
  if (!outer.some((node) => tree.after(node) > tree.firstChild(node) && tree.isElement(node))) return;
  const local = (normal: NormalTree, node: number): string => normal.tree.name(node).local;
  const bareNames = new Set(Array.from(bare, (node) => local(direction.bare, node)));
  // If the other document has an unpaired sibling of the same name, an element is more likely to be that sibling, with
  // something moved into it, than a wrapper.
  const enclosesNamesake = (node: number): boolean =>
    bare.length <= MOST_NAMESAKES &&
    bare.some((other) => belongsOneLevelDown(direction.bare, other, direction.outer, node));
  let level = [...outer].filter(
    (node) =>
      tree.isElement(node) &&
      (bare.length === 1 || !bareNames.has(local(direction.outer, node)) || enclosesNamesake(node)),
  );
  for (let depth = 0; depth < DEEPEST_WRAP && level.length > 0; depth++) {
    // An element counts as a wrapper only if at least half of its children appear unwrapped in the other document. That
    // rules out any element with more than twice as many children as there are unpaired nodes in `bare`.
    level = level.filter((wrapper) => !hasMoreChildren(direction.outer, wrapper, 2 * bare.length));
    if (level.length === 0) return;
    const enclosed = new IntList();
    for (const wrapper of level) direction.outer.collectChildren(wrapper, enclosed);
    const siblings = direction.siblings(bare, enclosed.view());
    matchReordered(matching, siblings);

    const sameName = level.length === 1 && bareNames.has(local(direction.outer, level[0]));
    const score = (x: number, y: number): number => {
      if (matching.areEqual(x, y)) return 1;
      const [node, inner] = direction.outer === matching.b ? [x, y] : [y, x];
      const mayBeWrapped = !sameName || belongsOneLevelDown(direction.bare, node, direction.outer, tree.parent(inner));
      const alike = mayBeWrapped ? matching.similarity.clear(x, y) : 0;
      // If the node shares more children with the supposed wrapper than with the wrapper's child, the wrapper is really
      // that node under a new name.
      if (alike > 0 && sharedChildren(direction, node, tree.parent(inner)) > sharedChildren(direction, node, inner))
        return 0;
      return alike < SAME_TEXT && matching.a.tree.isText(x) ? 0 : alike;
    };
    matchAnywhere(matching, siblings, score);

    const deeper = [];
    for (const wrapper of level) {
      const children = direction.outer.children(wrapper);
      const kept = children.filter((child) => direction.partnerOfEnclosed(child) !== undefined);
      const substantial = kept.some((child) => !tree.isText(child) || !tree.isWhitespace(child));
      if (substantial && kept.length * 2 >= children.length) {
        for (let node = wrapper, up = 0; up <= depth; up++, node = tree.parent(node)) direction.accept(node);
      } else {
        kept.forEach((child) => direction.release(child));
        const elements = children.filter((child) => tree.isElement(child));
        if (elements.length === 1 && children.length === 1 && !sameName) deeper.push(elements[0]);
      }
    }
    level = deeper;
  }
}

/** The siblings with each wrapper replaced by its children. */
function flatten(normal: NormalTree, nodes: Int32Array, isWrapper: (node: number) => boolean): Int32Array {
  if (!nodes.some(isWrapper)) return nodes;
  return Int32Array.from(
    [...nodes].flatMap((node) => (isWrapper(node) ? [...flatten(normal, normal.children(node), isWrapper)] : [node])),
  );
}

/** Finds new elements around old nodes, and removed elements whose children stayed. Returns whether it found any. */
export function matchWraps(matching: Matching, siblings: Siblings): boolean {
  const left = matching.leftovers(siblings);
  if (left.xs.length === 0 || left.ys.length === 0) return false;
  const [wrapping, unwrapping] = directions(matching);
  matchOneWay(matching, wrapping, left.xs, left.ys);
  const ys = left.ys.filter((y) => !matching.wrappers.has(y));
  if (ys.length > 0) matchOneWay(matching, unwrapping, ys, matching.leftovers(left).xs);
  return ys.length < left.ys.length || left.xs.some((x) => matching.is(x, State.Unwrapped));
}

export const withoutWrappers = (matching: Matching, { xs, ys, unordered }: Siblings): Siblings => ({
  xs: flatten(matching.a, xs, (x) => matching.is(x, State.Unwrapped)),
  ys: flatten(matching.b, ys, (y) => matching.wrappers.has(y)),
  unordered,
});

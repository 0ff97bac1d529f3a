import { isGap } from '../../compare/whitespace';
import { IntList, lastWhere } from '../../util/collections';
import { DOCUMENT, type Tree } from '../../xml/tree';

/** A list of up to this many children is not cached, since building it again is quicker. */
const SHORT_LIST = 16;

/** The numbers by which XDL addresses children. They start at 1, and skip the blanks between nodes (gaps). */
export class Numbering {
  private readonly lists = new Map<number, Int32Array>();
  private lastIndex = 0;
  private lastPath = { parent: DOCUMENT, path: '/' };

  constructor(private readonly tree: Tree) {}

  children(parent: number): Int32Array {
    const known = this.lists.get(parent);
    if (known) return known;
    const { tree } = this;
    const list = new IntList();
    for (let node = tree.firstChild(parent), end = tree.after(parent); node < end; node = tree.after(node)) {
      if (!isGap(tree, node)) list.push(node);
    }
    const children = list.view();
    if (children.length > SHORT_LIST) this.lists.set(parent, children);
    return children;
  }

  numberOf(node: number): number {
    const parent = this.tree.parent(node);
    const counted = this.lists.has(parent) ? undefined : this.countUpTo(parent, node + 1);
    if (counted !== undefined) return counted;
    const siblings = this.children(parent);
    // Writers go through a list forwards or backwards, so try the neighbours of the last result first.
    for (let index = Math.max(0, this.lastIndex - 1); index <= this.lastIndex + 1 && index < siblings.length; index++)
      if (siblings[index] === node) return (this.lastIndex = index) + 1;
    return (this.lastIndex = lastWhere(siblings.length, (index) => siblings[index] <= node)) + 1;
  }

  count(parent: number): number {
    return this.countUpTo(parent, this.tree.after(parent)) ?? this.children(parent).length;
  }

  /** How many children stand before `end`, or undefined if they are too many to count one by one. */
  private countUpTo(parent: number, end: number): number | undefined {
    const { tree } = this;
    let count = 0;
    for (let at = tree.firstChild(parent); at < end; at = tree.after(at))
      if (!isGap(tree, at) && ++count > SHORT_LIST) return undefined;
    return count;
  }

  /** The absolute address of a node's parent, with a trailing slash, such as `/1/3/`. */
  pathTo(node: number): string {
    const parent = this.tree.parent(node);
    if (parent === this.lastPath.parent) return this.lastPath.path;
    let path = '/';
    for (let at = parent; at !== DOCUMENT; at = this.tree.parent(at)) path = `/${this.numberOf(at)}${path}`;
    this.lastPath = { parent, path };
    return path;
  }
}

export const rangeOf = (first: number, last: number): string => (first === last ? `${first}` : `${first}-${last}`);

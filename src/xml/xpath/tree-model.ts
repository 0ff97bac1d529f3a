import { isAttributeKind } from '../../kernel/kinds';
import { cached } from '../../util/collections';
import { NO_NAME, type Name } from '../names';
import { DOCUMENT, isTextKind, type Kind, type Tree } from '../tree';
import type { Accepts, Model } from './evaluate';
import type { Step } from './parse';
import type { Nodes } from './values';

/** The pieces of the text node that begins with `first`. */
export function piecesFrom(tree: Tree, first: number): number[] {
  const pieces = [];
  for (let piece: number | undefined = first; piece !== undefined && tree.isText(piece); piece = tree.next(piece))
    pieces.push(piece);
  return pieces;
}

/** Making a string costs about as much as looking at this many nodes. */
const STRING_WORK = 10;

/**
 * Lets paths run on a tree. Lists of nodes are in document order. Adjacent pieces of text, such as plain text and
 * CDATA, are one node to XPath, and the first piece stands for them all.
 */
export class TreeModel implements Model<number> {
  readonly document = DOCUMENT;
  /** How many nodes have been looked at. */
  work = 0;
  private readonly names = new Map<string, Uint8Array>();

  constructor(
    readonly tree: Tree,
    private readonly fragment: boolean,
  ) {}

  kind(node: number): Kind {
    return this.tree.kind(node);
  }

  name(node: number): Name {
    return this.tree.isText(node) ? NO_NAME : this.tree.name(node);
  }

  parent(node: number): number {
    return this.tree.parent(node);
  }

  stringValue(node: number): string {
    const { tree } = this;
    this.work += STRING_WORK + tree.after(node) - node;
    if (node === DOCUMENT && !this.fragment) return tree.stringValue(tree.root());
    if (!tree.isText(node)) return tree.stringValue(node);
    return piecesFrom(tree, node)
      .map((piece) => tree.value(piece))
      .join('');
  }

  /**
   * Whether XPath sees this node. It does not see the later pieces of a text, or whitespace around the root element.
   */
  isNode(node: number): boolean {
    const { tree } = this;
    if (!tree.isText(node)) return true;
    const parent = tree.parent(node);
    if (parent === DOCUMENT && !this.fragment) return false;
    return !(isTextKind(tree.kind(node - 1)) && tree.parent(node - 1) === parent);
  }

  nextElements(nodes: Nodes<number>): number[] {
    const { tree } = this;
    const found = new Set<number>();
    for (const node of nodes) {
      let next = node === DOCUMENT || isAttributeKind(tree.kind(node)) ? undefined : tree.next(node);
      while (next !== undefined && !tree.isElement(next)) next = tree.next(next);
      if (next !== undefined) found.add(next);
    }
    return [...found].sort((x, y) => x - y);
  }

  /** For each of the tree's names, 1 if it has this local name. This rules out most nodes with one look-up. */
  private namesWith(local: string): Uint8Array {
    return cached(this.names, local, () => Uint8Array.from(this.tree.names, (name) => Number(name.local === local)));
  }

  along(nodes: Nodes<number>, { deep, axis, type, local }: Step, accepts: Accepts<number>): number[] {
    const { tree } = this;
    const isNamed = type === 'name' && local !== '*' && axis === 'child';
    const names = isNamed ? this.namesWith(local) : undefined;
    const wantsAttributes = axis !== 'child';
    const found: number[] = [];
    let reached = 0;
    let nested = false;
    for (const node of nodes) {
      if (node < reached && deep) continue;
      nested ||= node < reached;
      reached = Math.max(reached, tree.after(node));
      const end = wantsAttributes && !deep ? Math.min(tree.firstChild(node), tree.after(node)) : tree.after(node);
      for (let at = node + 1; at < end; at = deep ? at + 1 : tree.after(at)) {
        this.work++;
        if (names?.[tree.nameId(at)] === 0) continue;
        if (accepts(at) && isAttributeKind(tree.kind(at)) === wantsAttributes && this.isNode(at)) found.push(at);
      }
    }
    return nested ? found.sort((x, y) => x - y) : found;
  }
}

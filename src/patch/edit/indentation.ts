import { gapBefore, isGap } from '../../compare/whitespace';
import { hasLineBreak } from '../../util/text';
import { DOCUMENT, type Tree } from '../../xml/tree';

/** How many siblings are sampled to detect the style of indentation. For a whole document, ten times as many nodes. */
const SAMPLE = 200;

/** What follows the last line break of a gap, or undefined if it has none. */
export function lastLine(gap: string): string | undefined {
  return hasLineBreak(gap) ? gap.slice(Math.max(gap.lastIndexOf('\n'), gap.lastIndexOf('\r')) + 1) : undefined;
}

/** The indentation of a node, or undefined if the node does not start a line. */
export function indentOf(tree: Tree, node: number): string | undefined {
  const gap = gapBefore(tree, node);
  const indent = gap === undefined ? undefined : lastLine(tree.value(gap));
  return indent ?? (tree.parent(node) === DOCUMENT ? '' : undefined);
}

/** The indentation of the first child that starts a line. */
export function childIndent(tree: Tree, parent: number): string | undefined {
  const end = tree.after(parent);
  for (let child = tree.firstChild(parent), n = 0; child < end && n < SAMPLE; child = tree.after(child), n++) {
    const indent = isGap(tree, child) ? undefined : indentOf(tree, child);
    if (indent !== undefined) return indent;
  }
  return undefined;
}

/** What a document adds to the indentation at each level, or undefined if its elements do not start lines. */
export function indentUnit(tree: Tree): string | undefined {
  let unit: string | undefined;
  for (let node = 1; node < Math.min(tree.size, 10 * SAMPLE) && !unit; node++) {
    if (!tree.isElement(node) || tree.parent(node) === DOCUMENT) continue;
    const inner = indentOf(tree, node);
    const outer = indentOf(tree, tree.parent(node)) ?? '';
    if (inner?.startsWith(outer)) unit = inner.slice(outer.length);
  }
  return unit;
}

/**
 * Whether the first child called `qname` that has more than a simple value is spread over several lines. Undefined if
 * there is no such child to go by.
 */
export function spreadsNamesake(tree: Tree, parent: number, qname: string): boolean | undefined {
  const end = tree.after(parent);
  for (let child = tree.firstChild(parent), n = 0; child < end && n < SAMPLE; child = tree.after(child), n++) {
    if (!tree.isElement(child) || tree.name(child).qname !== qname) continue;
    if (tree.after(child) - tree.firstChild(child) > 1 || tree.children(child).some((node) => tree.isElement(node))) {
      return childIndent(tree, child) !== undefined;
    }
  }
  return undefined;
}

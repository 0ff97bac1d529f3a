import { Mark, type NormalTree } from '../../compare/normal-tree';
import { Kind } from '../../xml/tree';

/** Text that is the same in both documents, but has elements put around some of its words in one of them. */
export interface MarkedUp {
  /** The text, in the document where it is plain. */
  readonly plain: number;
  /** The texts and elements that it is split into in the other document. */
  readonly parts: readonly number[];
}

/** The element's text node if that is its only child that counts, or else undefined. */
function soleText(normal: NormalTree, element: number): number | undefined {
  const { tree } = normal;
  const end = tree.after(element);
  const first = normal.skipHidden(tree.firstChild(element), end);
  return first < end && normal.kind(first) === Kind.Text && normal.skipHidden(first + 1, end) >= end
    ? first
    : undefined;
}

/** Whether an element has mixed content: text that counts, and at least one more node. */
export const isMixed = (normal: NormalTree, element: number): boolean =>
  normal.has(element, Mark.HasText) && normal.tree.firstChild(element) + 1 < normal.tree.after(element);

/**
 * Finds marked-up text among the children of `parent`, as when `red lamp` becomes `<b>red</b> lamp`. The matching pairs
 * whole nodes, so it sees a changed text and new nodes there, but a person sees words being wrapped.
 */
export function findMarkedUp(
  marked: NormalTree,
  parent: number,
  other: NormalTree,
  partnerOf: (node: number) => number | undefined,
): MarkedUp[] {
  const { tree } = marked;
  if (!isMixed(marked, parent)) return [];
  const found: MarkedUp[] = [];
  let parts: number[] = [];
  const endStretch = (): void => {
    const partners = parts.map(partnerOf).filter((partner) => partner !== undefined);
    if (partners.length === 1 && parts.some((part) => tree.isElement(part))) {
      const text = parts.map((part) => marked.value(tree.isText(part) ? part : soleText(marked, part)!)).join('');
      if (text === other.value(partners[0])) found.push({ plain: partners[0], parts });
    }
    parts = [];
  };
  for (const child of marked.children(parent)) {
    const text = tree.isElement(child) && partnerOf(child) === undefined ? soleText(marked, child) : undefined;
    if (tree.isText(child) || (text !== undefined && partnerOf(text) === undefined)) parts.push(child);
    else if (parts.length > 0) endStretch();
  }
  endStretch();
  return found;
}

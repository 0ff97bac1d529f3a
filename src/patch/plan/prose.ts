// In prose, a space may be written on either side of a tag, and a trailing space does not count until a word is added
// after it. So in a paragraph that changes, we put the spaces where the second document has them.
import { Mark, type NormalTree } from '../../compare/normal-tree';
import { isProse, Prose, proseHas } from '../../compare/prose';
import { isSpace } from '../../kernel/characters';

/** Whether two equal nodes also have their whitespace in the same places. Only inline prose can fail this test. */
export function isSpacedAlike(a: NormalTree, x: number, b: NormalTree, y: number): boolean {
  if (!isProse(b, y) || proseHas(b, y, Prose.Block)) return true;
  const spacing = (normal: NormalTree, node: number): string => {
    if (normal.tree.isElement(node)) return normal.tree.markup(node).replace(/[ \t\r\n]+/g, ' ');
    const text = normal.plainValue(node);
    return `${isSpace(text.charCodeAt(0))} ${isSpace(text.charCodeAt(text.length - 1))}`;
  };
  return spacing(a, x) === spacing(b, y);
}

/** The whitespace between `child` and the previous sibling that counts. Without `child`, that at the parent's end. */
export function blanksBefore(normal: NormalTree, parent: number, child?: number): string {
  const { tree } = normal;
  let blanks = '';
  let node = child === undefined ? tree.children(parent).at(-1) : tree.previous(child);
  for (
    ;
    node !== undefined && normal.has(node, Mark.Hidden) && !normal.has(node, Mark.Continuation);
    node = tree.previous(node)
  )
    if (tree.isText(node) && isProse(normal, node)) blanks = tree.value(node) || blanks;
  return blanks;
}

/**
 * Whether a new subtree has an element of running text whose children are only markup and blanks, such as
 * `<p><b>a</b> <i>b</i></p>`. The renderer would take the blanks for layout, and wrongly indent the children.
 */
export function looksLikeLayout(normal: NormalTree, top: number): boolean {
  const { tree } = normal;
  const isWordless = (node: number): boolean => !tree.isText(node) || tree.isBlank(node);
  for (let node = top, end = normal.rules.selections.prose ? tree.after(top) : top; node < end; node++) {
    const children = proseHas(normal, node, Prose.Running) ? tree.children(node) : [];
    if (children.length > 0 && children.every(isWordless)) return true;
  }
  return false;
}

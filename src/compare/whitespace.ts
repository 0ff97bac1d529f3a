// Decides which whitespace counts. Normalizing, planning, rendering and merging all use these functions.
//
//   <a>⏎  <b/>⏎</a>        indentation: the element has child nodes and no other text
//   <a> </a>, <a>x <b/></a>  text: it has no child nodes, or has other text
//   <a><b/> <b/></a>         a space between words: no line break, and the element does not start with a blank
import type { Settings } from '../rules/options';
import { DOCUMENT, Kind, type Tree } from '../xml/tree';

type Mode = Pick<Settings, 'strict' | 'fragment'>;

/**
 * Whether a node is a gap, which is whitespace-only text between other nodes. Whitespace under xml:space="preserve" is
 * never a gap, because it is treated like any other text.
 */
export const isGap = (tree: Tree, node: number): boolean => tree.isBlank(node) && !tree.preservesSpace(node);

/** The gap directly before a node, or undefined. */
export const gapBefore = (tree: Tree, node: number): number | undefined =>
  isGap(tree, node - 1) && tree.parent(node - 1) === tree.parent(node) ? node - 1 : undefined;

/** Whether an element's content starts with a gap. If so, its blanks are layout, and none of them separates words. */
export const isPadded = (tree: Tree, parent: number): boolean =>
  parent !== DOCUMENT && tree.firstChild(parent) < tree.after(parent) && isGap(tree, tree.firstChild(parent));

/** Whether `parent` is the level around the root element, where no blank counts. A fragment has no such level. */
export const isOutsideRoot = ({ fragment }: Mode, parent: number | undefined): boolean =>
  parent === DOCUMENT && !fragment;

/**
 * Whether every blank among a parent's children counts. `isText` says whether the parent has text or
 * xml:space="preserve".
 */
export const allBlanksCount = (settings: Mode, parent: number | undefined, isText: boolean): boolean =>
  !isOutsideRoot(settings, parent) && (isText || settings.strict);

/**
 * Whether a blank between nodes of these kinds counts. Assumes that the parent's content does not start with a blank,
 * and that its children may not swap.
 */
export const separatesWords = (before: Kind, after: Kind, hasLineBreak: boolean): boolean =>
  before === Kind.Element && after === Kind.Element && !hasLineBreak;

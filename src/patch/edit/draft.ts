// A draft describes an edited document in terms of the nodes it keeps, so that all it keeps is copied byte for byte.
import { gapBefore, isGap } from '../../compare/whitespace';
import type { Doctype } from '../../xml/markup';
import type { Name } from '../../xml/names';
import { isTextKind, Kind, type Tree } from '../../xml/tree';

interface Child {
  /** The tree that `origin` is a node of. */
  readonly tree: Tree;
  /** Whether the node stays in place under its parent, and so keeps the whitespace before it. */
  inPlace: boolean;
  /** The whitespace to write before the node. If undefined, the renderer chooses it. */
  gap?: string;
}

/** Siblings from `origin` to `last` as they are written, with the gaps between them. */
export interface Run extends Child {
  readonly type: 'run';
  readonly origin: number;
  last: number;
  /** Whether the run keeps its own indentation. It is shifted to a new depth only if both documents indent alike. */
  readonly verbatim?: boolean;
}

export interface AttributeDraft {
  readonly origin?: number;
  readonly name: Name;
  /** The new value, or undefined to keep the origin's value as it is written. */
  readonly value?: string;
  /** The value's markup in another document. Set this to keep its references and line breaks as they are written. */
  readonly markup?: string;
}

/** An element or the document. If it has an `origin`, that element's tags are copied wherever they are unchanged. */
export interface ElementDraft extends Child {
  readonly type: 'element';
  readonly origin?: number;
  name: Name;
  attributes: AttributeDraft[];
  children: Draft[];
  /**
   * Set to copy the tags from an element of another document. The attributes' origins are then nodes of that document.
   */
  tags?: { readonly tree: Tree; readonly origin: number };
  /** The whitespace to write before the end tag. If undefined, the renderer chooses it. */
  endGap?: string;
  /**
   * Present if the attributes and children are not worked out yet. Returns a draft that has them, without caching it.
   */
  fill?(): ElementDraft;
}

export const filled = (draft: ElementDraft): ElementDraft => draft.fill?.() ?? draft;

/** A node other than an element. It is either new, or replaces its origin. */
export interface LeafDraft extends Child {
  readonly type: 'leaf';
  readonly origin?: number;
  readonly kind: Kind;
  /** The target of a processing instruction, or the entity of a reference. */
  readonly name: string;
  readonly value: string;
  readonly doctype?: Doctype;
  /** The whole node as it is to be written, in place of the name and value. */
  readonly markup?: string;
}

export type Draft = Run | ElementDraft | LeafDraft;

export const runOf = (tree: Tree, node: number, inPlace: boolean, last = node): Run => ({
  type: 'run',
  tree,
  origin: node,
  last,
  inPlace,
});

export const childrenAsWritten = (tree: Tree, parent: number): Run[] =>
  tree.children(parent).flatMap((child) => (isGap(tree, child) ? [] : [runOf(tree, child, true)]));

/** The fields of a leaf draft with the same kind, name and value as a node of any tree. */
export function leafLike(tree: Tree, node: number): Pick<LeafDraft, 'type' | 'kind' | 'name' | 'value' | 'doctype'> {
  const kind = tree.kind(node);
  const doctype = kind === Kind.Doctype ? tree.doctype : undefined;
  return { type: 'leaf', kind, name: tree.name(node).qname, value: doctype ? '' : tree.value(node), doctype };
}

/** A leaf that replaces `origin`, with the content of `node` from the tree `other`. */
export function leafInPlace(tree: Tree, origin: number, other: Tree, node: number): LeafDraft {
  const { type, kind, name, value, doctype } = leafLike(other, node);
  return { type, kind, name, value, doctype, tree, origin, inPlace: true };
}

export const attributesOf = (tree: Tree, element: number): AttributeDraft[] =>
  tree.attributes(element).map((origin) => ({ origin, name: tree.name(origin) }));

/** An element as it is, ready to be edited. Its children are left for the caller to fill. */
export function shallowDraft(tree: Tree, element: number, inPlace: boolean): ElementDraft {
  const attributes = attributesOf(tree, element);
  return { type: 'element', tree, origin: element, name: tree.name(element), attributes, children: [], inPlace };
}

/** The drafts with every run split into single nodes. */
export function singles(drafts: readonly Draft[]): Draft[] {
  const result: Draft[] = [];
  for (const draft of drafts) {
    if (draft.type !== 'run' || draft.origin === draft.last) result.push(draft);
    else {
      const { tree } = draft;
      result.push({ ...draft, last: draft.origin });
      for (let node = tree.after(draft.origin); node <= draft.last; node = tree.after(node)) {
        if (!isGap(tree, node) || node === draft.last) result.push(runOf(tree, node, draft.inPlace));
      }
    }
  }
  return result;
}

export const firstKind = (draft: Draft): Kind =>
  draft.type === 'leaf' ? draft.kind : draft.type === 'run' ? draft.tree.kind(draft.origin) : Kind.Element;

export const lastKind = (draft: Draft): Kind => (draft.type === 'run' ? draft.tree.kind(draft.last) : firstKind(draft));

export function holdsText(draft: Draft): boolean {
  if (draft.type !== 'run') return isTextKind(firstKind(draft));
  const { tree } = draft;
  for (let node = draft.origin; node <= draft.last; node = tree.after(node)) {
    if (tree.isText(node) && !isGap(tree, node)) return true;
  }
  return false;
}

/**
 * The blank node of the source (a gap) that stays before the child at `index`, or before the end tag if `index` is past
 * the last child. Undefined if none stays there. A gap never stays next to plain text, since it would join that text.
 */
export function keptGap(parent: ElementDraft, index: number): number | undefined {
  const { children, tree, origin } = parent;
  const isPlain = (kind: Kind): boolean => kind === Kind.Text || kind === Kind.Blank;
  if (index > 0 && isPlain(lastKind(children[index - 1]))) return undefined;
  if (index < children.length) {
    const child = children[index];
    return child.inPlace && !isPlain(firstKind(child)) ? gapBefore(child.tree, child.origin!) : undefined;
  }
  if (origin === undefined) return undefined;
  const last = tree.after(origin) - 1;
  if (last === origin || tree.parent(last) !== origin || !isGap(tree, last)) return undefined;
  // If all the children are gone, drop the blank before the end tag too, or it would become the element's text.
  return children.length === 0 && last !== tree.firstChild(origin) ? undefined : last;
}

/** The result of `keptGap` for each child, followed by the one for the end tag. */
export function keptGaps(parent: ElementDraft): (number | undefined)[] {
  const gaps = [];
  for (let index = 0; index <= parent.children.length; index++) gaps.push(keptGap(parent, index));
  return gaps;
}

// A draft describes an edited document in terms of the nodes it keeps, so that all it keeps is copied byte for byte.
import { gapBefore, isGap } from '../../compare/whitespace';
import type { Doctype } from '../../xml/markup';
import type { Name } from '../../xml/names';
import { isTextKind, Kind, type Tree } from '../../xml/tree';

interface Child {
  /** The tree that `origin` is a node of. */
  readonly tree: Tree;
  /** Whether the node stays under its parent, and so keeps the gap before it. */
  inPlace: boolean;
  /** The whitespace before the node, where the layout's own choice would not do. */
  gap?: string;
}

/** Siblings from `origin` to `last` as they are written, with the gaps between them. */
export interface Run extends Child {
  readonly type: 'run';
  readonly origin: number;
  last: number;
  /** Whether it keeps its own style of indentation. It still shifts to a new level of the same style. */
  readonly verbatim?: boolean;
}

export interface AttributeDraft {
  readonly origin?: number;
  readonly name: Name;
  /** Undefined for the origin's value as it is written. */
  readonly value?: string;
  /** How another document writes that value, where it is to keep its references and line breaks. */
  readonly markup?: string;
}

/** An element or the document: new, or with its origin's tags as far as they still apply. */
export interface ElementDraft extends Child {
  readonly type: 'element';
  readonly origin?: number;
  name: Name;
  attributes: AttributeDraft[];
  children: Draft[];
  /** The element of another document whose tags it has. The attributes' origins are then in that one. */
  tags?: { readonly tree: Tree; readonly origin: number };
  /** The whitespace before the end tag, where the layout's own choice would not do. */
  endGap?: string;
  /** Set where the attributes and children are yet to be worked out. It gives a draft that has them, and keeps none. */
  fill?(): ElementDraft;
}

export const filled = (draft: ElementDraft): ElementDraft => draft.fill?.() ?? draft;

/** Any other node, new or in the place of its origin. */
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

/** A leaf that says what a node of any tree says. */
export function leafLike(tree: Tree, node: number): Pick<LeafDraft, 'type' | 'kind' | 'name' | 'value' | 'doctype'> {
  const kind = tree.kind(node);
  const doctype = kind === Kind.Doctype ? tree.doctype : undefined;
  return { type: 'leaf', kind, name: tree.name(node).qname, value: doctype ? '' : tree.value(node), doctype };
}

/** A leaf in the place of `origin` that says what a node of another tree says. */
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
 * The gap as written that stays before a child, or before the end tag for `index` past the last; undefined if none does.
 * A gap never stays beside plain text, which it would become part of.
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
  // With all the children gone, their indentation would become a value.
  return children.length === 0 && last !== tree.firstChild(origin) ? undefined : last;
}

/** The kept gap before each child, and then that before the end tag. */
export function keptGaps(parent: ElementDraft): (number | undefined)[] {
  const gaps = [];
  for (let index = 0; index <= parent.children.length; index++) gaps.push(keptGap(parent, index));
  return gaps;
}

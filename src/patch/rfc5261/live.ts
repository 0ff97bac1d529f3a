import { call, type Task } from '../../util/recursion';
import { NO_NAME, type Name } from '../../xml/names';
import { Scope } from '../../xml/scope';
import { DOCUMENT, isTextKind, Kind, type Tree } from '../../xml/tree';
import { runOf, shallowDraft, type AttributeDraft, type Draft, type ElementDraft, type Run } from '../edit/draft';
import { withDeclarations } from '../edit/tags';

/**
 * A node of the document as the operations so far have left it. It stands for a node of the source or of the patch.
 * Live nodes for its attributes and children are created only when something asks for them.
 */
export class LiveNode {
  parent: LiveNode | undefined;
  previous: LiveNode | undefined;
  next: LiveNode | undefined;
  /** A sort key that never decreases from one sibling to the next. Several siblings may have the same one. */
  order: number;
  name: Name;
  /** The pieces of a text node. */
  pieces: Run[] | undefined;
  /** An attribute's new value, or undefined while it still has its origin's value. */
  value: string | undefined;
  /** Whether the node, or anything in it, differs from its origin. */
  edited = false;
  private ownAttributes: LiveNode[] | undefined;
  private ends: { first?: LiveNode; last?: LiveNode } | undefined;

  constructor(
    readonly tree: Tree,
    readonly origin: number | undefined,
    readonly kind: Kind,
  ) {
    this.name = origin === undefined ? NO_NAME : tree.name(origin);
    this.order = origin ?? 0;
  }

  /** Creates live nodes for siblings of a tree. Adjacent pieces of text become one node. */
  static from(tree: Tree, siblings: readonly number[]): LiveNode[] {
    const nodes: LiveNode[] = [];
    for (const node of siblings) {
      const isText = tree.isText(node);
      if (!isText || !nodes.at(-1)?.pieces) nodes.push(new LiveNode(tree, node, isText ? Kind.Text : tree.kind(node)));
      if (isText) (nodes.at(-1)!.pieces ??= []).push(runOf(tree, node, true));
    }
    return nodes;
  }

  /** Creates the document node. Whitespace outside the root element gets no node, unless the source is a fragment. */
  static document(tree: Tree, fragment: boolean): LiveNode {
    const document = new LiveNode(tree, DOCUMENT, Kind.Document);
    document.open(tree.children(DOCUMENT).filter((node) => fragment || !tree.isText(node)));
    return document;
  }

  private open(children?: readonly number[]): { first?: LiveNode; last?: LiveNode } {
    if (this.ends) return this.ends;
    this.ends = {};
    if (this.kind > Kind.Element) return this.ends;
    for (const child of LiveNode.from(this.tree, children ?? this.tree.children(this.origin!))) {
      this.link(child, this.ends.last);
    }
    return this.ends;
  }

  get first(): LiveNode | undefined {
    return this.open().first;
  }

  get last(): LiveNode | undefined {
    return this.open().last;
  }

  get attributes(): LiveNode[] {
    if (!this.ownAttributes) {
      this.ownAttributes =
        this.kind === Kind.Element ? LiveNode.from(this.tree, this.tree.attributes(this.origin!)) : [];
      for (const attribute of this.ownAttributes) attribute.parent = this;
    }
    return this.ownAttributes;
  }

  /** Inserts a child after `previous`, or at the start if `previous` is undefined. */
  link(child: LiveNode, previous: LiveNode | undefined): void {
    const ends = this.open();
    const next = previous ? previous.next : ends.first;
    Object.assign(child, { parent: this, previous, next });
    if (previous) previous.next = child;
    else ends.first = child;
    if (next) next.previous = child;
    else ends.last = child;
  }

  unlink(child: LiveNode): void {
    const { previous, next } = child;
    if (previous) previous.next = next;
    else this.ends!.first = next;
    if (next) next.previous = previous;
    else this.ends!.last = previous;
    child.parent = undefined;
  }

  /** The node and all that are in it, in document order, without attributes. */
  *subtree(): Generator<LiveNode> {
    for (const pending: LiveNode[] = [this]; pending.length > 0;) {
      const node = pending.pop()!;
      yield node;
      for (let child = node.last; child; child = child.previous) pending.push(child);
    }
  }

  stringValue(): string {
    if (this.pieces) return this.pieces.map(({ tree, origin }) => tree.value(origin)).join('');
    if (this.kind > Kind.Element || !this.edited) return this.value ?? this.tree.stringValue(this.origin!);
    return [...this.subtree()].map((node) => (isTextKind(node.kind) ? node.stringValue() : '')).join('');
  }

  /** The bindings in force inside an element or the document. */
  scope(): Scope {
    const ancestors: LiveNode[] = [this];
    for (let node = this.parent; node; node = node.parent) ancestors.push(node);
    return ancestors.reduceRight((outer, node) => withDeclarations(node.startTag(), outer).scope, Scope.root());
  }

  private startTag(): ElementDraft {
    const attribute = ({ origin, name, value }: LiveNode): AttributeDraft => ({ origin, name, value });
    return {
      ...shallowDraft(this.tree, this.origin!, true),
      name: this.name,
      attributes: this.attributes.map(attribute),
    };
  }

  /**
   * Converts an element or the document to a draft. With `exact`, its children already include all its whitespace, so
   * the renderer adds none.
   */
  *draft(source: Tree, exact = true): Task<ElementDraft> {
    const draft = this.startTag();
    const gap = exact ? '' : undefined;
    for (let child = this.first; child; child = child.next) {
      const drafts: Draft[] = child.pieces ?? [
        child.edited ? yield* call(child.draft(source)) : runOf(child.tree, child.origin!, true),
      ];
      for (const each of drafts) {
        const last = draft.children.at(-1);
        const adjacent = last?.type === 'run' && last.tree === source && source.after(last.last) === each.origin;
        if (this.parent && adjacent && each.type === 'run' && each.tree === source) last.last = each.last;
        else draft.children.push({ ...each, inPlace: each.tree === source, gap });
      }
    }
    return { ...draft, endGap: gap };
  }
}

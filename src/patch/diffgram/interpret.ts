import { gapBefore, isGap } from '../../compare/whitespace';
import { isAttributeKind } from '../../kernel/kinds';
import { cached } from '../../util/collections';
import { call, run, type Task } from '../../util/recursion';
import { DOCUMENT, isPrologKind, Kind, type Tree } from '../../xml/tree';
import {
  attributesOf,
  leafLike,
  runOf,
  shallowDraft,
  singles,
  type Draft,
  type ElementDraft,
  type LeafDraft,
} from '../edit/draft';
import { Addresses } from './addresses';
import type { Diffgram } from './diffgram';
import { Editing } from './editing';
import { NODE_TYPES } from './format';
import { checkLeaf, givenDoctype, givenGap, givenName, givenValue } from './new-nodes';

/** The edit that a diffgram's operations make to its source. */
export function interpret(diffgram: Diffgram, source: Tree, legacy: boolean): ElementDraft {
  const interpreter = new Interpreter(diffgram, source, legacy);
  return run(interpreter.fill(new Editing(shallowDraft(source, DOCUMENT, true), true), diffgram.root, DOCUMENT));
}

class Interpreter {
  private readonly addresses: Addresses;
  /** The source elements that operations have entered. They are kept because a later operation may enter one again. */
  private readonly entered = new Map<number, Editing>();

  constructor(
    private readonly diffgram: Diffgram,
    private readonly source: Tree,
    private readonly legacy: boolean,
  ) {
    this.addresses = new Addresses(diffgram, source);
  }

  /** Runs the operations nested in `parent`. Their relative addresses start from the source node `current`. */
  *fill(editing: Editing, parent: number, current: number): Task<ElementDraft> {
    const { diffgram } = this;
    editing.moveCursorTo(0);
    editing.draft.endGap = givenGap(diffgram, parent, 'end') ?? editing.draft.endGap;
    for (const operation of diffgram.operations(parent)) {
      const name = diffgram.tree.name(operation).local;
      if (name === 'add') yield* call(this.add(editing, operation, current));
      else if (name === 'remove') yield* call(this.remove(editing, operation, current));
      else if (name === 'node' || name === 'change') yield* call(this.visit(editing, operation, current));
      else if (name !== 'descriptor') throw diffgram.error(operation, 'there is no such operation');
    }
    return editing.finish(this.addresses.numbering);
  }

  private checkOwn(editing: Editing, operation: number, node: number): void {
    if (!editing.keepsChildren || this.source.parent(node) !== editing.draft.origin) {
      throw this.diffgram.error(operation, 'its address selects a node of another element');
    }
    if (editing.isRemoved(node)) throw this.diffgram.error(operation, 'an earlier operation removed its node');
  }

  private enter(element: number): Editing {
    return cached(this.entered, element, () => new Editing(shallowDraft(this.source, element, true), true));
  }

  private *visit(editing: Editing, operation: number, current: number): Task {
    const { diffgram, source } = this;
    const node = this.addresses.selectOne(operation, current);
    this.checkOwn(editing, operation, node);
    const changes = diffgram.tree.name(operation).local === 'change';
    const kind = source.kind(node);
    if (isAttributeKind(kind)) {
      if (!changes) throw diffgram.error(operation, 'its address must select a child, not an attribute');
      const name = givenName(diffgram, operation, source.name(node));
      const value = givenValue(diffgram, operation, this.legacy);
      return editing.setAttribute({ origin: node, name, value: value === source.value(node) ? undefined : value });
    }
    let draft: Draft;
    if (kind === Kind.Element) {
      const inner = this.enter(node);
      if (changes) inner.draft.name = givenName(diffgram, operation, inner.draft.name);
      draft = yield* call(this.fill(inner, operation, node));
    } else if (changes) draft = this.changedLeaf(operation, node);
    else if (diffgram.operations(operation).length > 0) throw diffgram.error(operation, 'only an element has children');
    else draft = editing.replacementOf(node) ?? runOf(source, node, true);
    draft.gap = givenGap(diffgram, operation, 'before') ?? draft.gap;
    editing.replace(node, draft);
    if (!changes || !isPrologKind(kind)) editing.moveCursorTo(node);
  }

  private changedLeaf(operation: number, node: number): LeafDraft {
    const { diffgram, source } = this;
    const { tree } = diffgram;
    const old = { ...leafLike(source, node), tree: source, origin: node, inPlace: true };
    const name = diffgram.attribute(operation, 'name');
    let leaf: LeafDraft;
    if (old.kind === Kind.Doctype) leaf = { ...old, doctype: givenDoctype(diffgram, operation, source.doctype) };
    else if (old.kind === Kind.Reference) leaf = { ...old, name: name ?? old.name };
    else if (old.kind === Kind.Comment || old.kind === Kind.Instruction) {
      const content = tree.children(operation).find((child) => tree.kind(child) === old.kind);
      if (content !== undefined) leaf = { ...old, ...leafLike(tree, content) };
      else if (old.kind === Kind.Instruction && name !== undefined) leaf = { ...old, name };
      else throw diffgram.error(operation, 'it does not hold the new comment or processing instruction');
    } else leaf = { ...old, value: givenValue(diffgram, operation, this.legacy) };
    checkLeaf(diffgram, operation, leaf);
    return leaf;
  }

  private *remove(editing: Editing, operation: number, current: number): Task {
    const { diffgram, source } = this;
    const unwraps = diffgram.attribute(operation, 'subtree') === 'no';
    const nodes = unwraps ? [this.addresses.selectOne(operation, current)] : this.addresses.select(operation, current);
    for (const node of nodes) {
      this.checkOwn(editing, operation, node);
      if (isAttributeKind(source.kind(node))) {
        editing.removeAttribute(node);
        continue;
      }
      editing.replace(node, undefined);
      if (!unwraps) continue;
      editing.moveCursorTo(node);
      if (!source.isElement(node)) continue;
      const { children } = yield* call(this.fill(this.enter(node), operation, node));
      for (const child of singles(children)) {
        editing.insert(
          child.inPlace ? { ...child, inPlace: false, gap: child.gap ?? this.wordGap(child.origin!) } : child,
        );
      }
    }
  }

  /**
   * The blank before a node that should move with it, like the space in `<b>a</b> <i>b</i>`, which XDL does not see.
   * Undefined for our own diffgrams, which give such blanks in their `before` attributes.
   */
  private wordGap(node: number): string | undefined {
    const { source } = this;
    const gap = gapBefore(source, node);
    if (this.diffgram.extension || gap === undefined || source.hasLineBreak(gap)) return undefined;
    return source.previous(gap) === undefined ? undefined : source.value(gap);
  }

  private *add(editing: Editing, operation: number, current: number): Task {
    const { diffgram } = this;
    const type = diffgram.attribute(operation, 'type');
    let drafts: Draft[];
    if (diffgram.attribute(operation, 'match') !== undefined)
      drafts = yield* call(this.copies(editing, operation, current));
    else if (type === undefined) drafts = this.content(operation);
    else {
      const [kind] = [...NODE_TYPES].find(([, number]) => String(number) === type) ?? [];
      if (kind === undefined) throw diffgram.error(operation, `there is no node type ${type}`);
      if (kind === Kind.Attribute) return this.addAttribute(editing, operation);
      drafts = [
        kind === Kind.Element
          ? yield* call(this.newElement(editing, operation, current))
          : this.newLeaf(operation, kind),
      ];
      // When order is ignored, Microsoft's XmlPatch adds such a node at the end of its parent. In our own diffgrams it
      // goes at the cursor, because the position of text counts even then.
      if (diffgram.settings.ignoreChildOrder && !diffgram.extension && !isPrologKind(kind)) editing.moveCursorToEnd();
    }
    if (drafts.length > 0) drafts[0].gap = givenGap(diffgram, operation, 'before') ?? drafts[0].gap;
    for (const draft of drafts) editing.insert(draft);
  }

  private addAttribute(editing: Editing, operation: number): void {
    const { diffgram, source } = this;
    const { origin } = editing.draft;
    if (origin === DOCUMENT) throw diffgram.error(operation, 'only an element has attributes');
    // A `kept` attribute is repeated only for XmlPatch. Keep the source's value, which may differ if a rule ignores it.
    if (diffgram.extended(operation, 'kept') === 'yes') return;
    const name = givenName(diffgram, operation);
    const value = givenValue(diffgram, operation, this.legacy);
    // If the patch rebuilds a source element, reuse its old attribute of this name, so that its spelling is kept.
    const old = origin === undefined || editing.keepsChildren ? undefined : source.attribute(origin, name.qname);
    if (old === undefined) editing.setAttribute({ name, value });
    else editing.setAttribute({ origin: old, name, value: value === source.value(old) ? undefined : value });
  }

  /** Whether a node is being copied into its own parent, which happens when that parent is rebuilt in another place. */
  private isHome(editing: Editing, node: number): boolean {
    return !editing.keepsChildren && this.source.parent(node) === editing.draft.origin;
  }

  private *copies(editing: Editing, operation: number, current: number): Task<Draft[]> {
    const { diffgram, source } = this;
    const shallow = diffgram.attribute(operation, 'subtree') === 'no';
    const drafts: Draft[] = [];
    for (const node of this.addresses.select(operation, current)) {
      if (isAttributeKind(source.kind(node))) throw diffgram.error(operation, 'an attribute cannot be copied');
      const inPlace = this.isHome(editing, node);
      if (shallow && source.isElement(node)) {
        drafts.push(
          yield* call(this.fill(new Editing(shallowDraft(source, node, inPlace), false), operation, current)),
        );
      } else drafts.push({ ...runOf(source, node, inPlace), gap: drafts.length > 0 ? this.wordGap(node) : undefined });
    }
    return drafts;
  }

  private content(operation: number): Draft[] {
    const { tree, extension } = this.diffgram;
    return tree.children(operation).flatMap((node) => {
      if (isGap(tree, node)) return [];
      const gap = extension && !tree.preservesSpace(operation) ? gapBefore(tree, node) : undefined;
      return [{ ...runOf(tree, node, false), gap: gap === undefined ? undefined : tree.value(gap) }];
    });
  }

  private *newElement(parent: Editing, operation: number, current: number): Task<Draft> {
    const { diffgram, source } = this;
    const from = diffgram.extended(operation, 'from');
    const origin = from === undefined ? undefined : this.addresses.selectOne(operation, current, from);
    if (origin !== undefined && !source.isElement(origin))
      throw diffgram.error(operation, 'it must come from an element');
    const name = givenName(diffgram, operation);
    const inPlace = origin !== undefined && this.isHome(parent, origin);
    const without = diffgram.extended(operation, 'without')?.split(' ');
    const attributes =
      origin === undefined || !without
        ? []
        : attributesOf(source, origin).filter((kept) => !without.includes(kept.name.qname));
    const draft: ElementDraft = { type: 'element', tree: source, origin, name, attributes, children: [], inPlace };
    return yield* call(this.fill(new Editing(draft, false), operation, current));
  }

  private newLeaf(operation: number, kind: Kind): LeafDraft {
    const { diffgram } = this;
    const leaf: LeafDraft = {
      type: 'leaf',
      tree: diffgram.tree,
      inPlace: false,
      kind,
      name: diffgram.attribute(operation, 'name') ?? '',
      value: givenValue(diffgram, operation, this.legacy),
      doctype: kind === Kind.Doctype ? givenDoctype(diffgram, operation) : undefined,
    };
    checkLeaf(diffgram, operation, leaf);
    return leaf;
  }
}

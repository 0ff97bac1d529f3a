import type { Settings } from '../../rules/options';
import { isBlank } from '../../util/text';
import { attributeMarkup, cdataMarkup, escapeText, instructionMarkup, REFERENCE_MARK } from '../../xml/markup';
import { declarationName, isDeclaration, sameName, type Name } from '../../xml/names';
import { isPrologKind, isTextKind, Kind, type Tree } from '../../xml/tree';
import {
  filled,
  firstKind,
  lastKind,
  leafLike,
  type AttributeDraft,
  type Draft,
  type ElementDraft,
  type LeafDraft,
  type Run,
} from '../edit/draft';
import { valueOf } from '../edit/tags';
import type { PatchBody } from '../patch-body';
import { NODE_TYPES } from './format';
import { continues, isMove, Moves } from './moves';
import { NestedOperations } from './nesting';
import { Numbering, rangeOf } from './numbering';

/** The markup for an attribute of an operation, or '' if the value is undefined. */
const given = (name: string, value: string | number | undefined): string =>
  value === undefined ? '' : typeof value === 'number' ? ` ${name}="${value}"` : attributeMarkup(name, value);

/**
 * The `name`, `ns` and `prefix` attributes for the parts of a name that differ from `old`. Without `old`, every part
 * that is not empty is given.
 */
function nameParts(name: Name, old?: Name): string {
  const part = (key: string, value: string, before = ''): string => (value === before ? '' : given(key, value));
  const ns = isDeclaration(name) ? '' : part('ns', name.uri, old?.uri);
  return part('name', name.local, old?.local) + ns + part('prefix', name.prefix, old?.prefix);
}

interface Style {
  /** The prefixes of XDL and of our extension. */
  readonly xd: string;
  readonly x: string;
  readonly settings: Settings;
  /** For the legacy reader, maps a value to the way it was typed, which is what XmlPatch must be given. */
  readonly typed: ReadonlyMap<string, string>;
}

interface Operations {
  readonly body: PatchBody;
  readonly rootAttributes: string;
  readonly holdsReferences: boolean;
}

/** Writes the operations of a plan as XDL. */
export function writeOperations(plan: ElementDraft, style: Style): Operations {
  const numbering = new Numbering(plan.tree);
  const write = (complete: boolean): Operations | undefined =>
    new OperationWriter(plan.tree, style, numbering, new Moves(plan, numbering, complete)).write(plan);
  // Finding every move means planning everything twice, and most plans have no move below the root's children. So first
  // try without the full search.
  return write(false) ?? write(true)!;
}

/** How far the children of an element have been written. */
interface Walk {
  readonly element: ElementDraft;
  /** Whether the element is edited in place. If not, it is added with all its children. */
  readonly stays: boolean;
  index: number;
  /** The number of the first child of the source that has been neither kept nor removed. */
  next: number;
  /** The number of the child after which XmlPatch would insert the next new node. */
  cursor: number;
  /** The first and the last number of each range of children that is to be removed. */
  readonly removed: number[];
}

/** An operation that has been opened for an element. */
interface Opened {
  /**
   * The progress through the element's children. To save memory in deep documents, it is dropped on reaching the last
   * child, unless removals are still to be written.
   */
  walk: Walk | undefined;
  /** The element's number among its siblings if it is edited in place, or 0 if it is added. */
  readonly match: number;
  /** Whether the operation must be written even if nothing is nested in it. */
  readonly needed: boolean;
}

class OperationWriter {
  private readonly out: NestedOperations;
  private readonly opened: Opened[] = [];
  private holdsReferences = false;

  constructor(
    private readonly source: Tree,
    private readonly style: Style,
    private readonly numbering: Numbering,
    private readonly moves: Moves,
  ) {
    this.out = new NestedOperations(style.xd);
  }

  /** Writes the plan. Returns undefined on meeting a move that `moves` lacks, so the caller can search for them all. */
  write(plan: ElementDraft): Operations | undefined {
    const { opened, out, moves, source } = this;
    this.enter(plan, true, 0, false);
    while (opened.length > 0) {
      const top = opened[opened.length - 1];
      const { walk } = top;
      if (!walk || walk.index === walk.element.children.length) {
        this.leave();
        continue;
      }
      const draft = walk.element.children[walk.index++];
      const match = walk.stays ? this.reach(walk, draft) : 0;
      if (draft.type !== 'element') {
        if (match > 0) this.editInPlace(walk, draft, match);
        else this.add(walk, draft);
        continue;
      }
      if (walk.index === walk.element.children.length && !this.removesAny(walk)) top.walk = undefined;
      const element = filled(draft);
      if (draft.fill && !moves.complete && element.children.some((child) => isMove(child, source))) return undefined;
      if (match > 0) this.editElement(element, match);
      else this.rebuild(element);
    }
    for (const opid of moves.described()) out.add('descriptor', `${given('opid', opid)} type="move"`);
    return { body: out.body, rootAttributes: this.gaps(undefined, plan.endGap), holdsReferences: this.holdsReferences };
  }

  private enter(element: ElementDraft, stays: boolean, match: number, needed: boolean): void {
    this.opened.push({ walk: { element, stays, index: 0, next: 1, cursor: 0, removed: [] }, match, needed });
  }

  private leave(): void {
    const { opened } = this;
    const { walk, match, needed } = opened.pop()!;
    if (walk && this.removesAny(walk)) this.removals(walk);
    if (opened.length === 0) return;
    const outer = opened[opened.length - 1].walk;
    if (this.out.close(needed) && match > 0 && outer) outer.cursor = match;
  }

  private extension(local: string, value: string | undefined): string {
    return value === undefined ? '' : attributeMarkup(`${this.style.x}:${local}`, value);
  }

  private gaps(before: string | undefined, end?: string): string {
    return this.extension('before', before) + this.extension('end', end);
  }

  /** Writes an operation whose content is a value. A blank value needs `xml:space`, or XmlPatch would drop it. */
  private valued(name: string, attributes: string, value: string): void {
    if (value.includes(REFERENCE_MARK)) this.holdsReferences = true;
    const space = value !== '' && isBlank(value) ? ' xml:space="preserve"' : '';
    const typed = this.style.typed.size > 0 ? this.style.typed.get(value) : undefined;
    this.out.add(name, attributes + this.extension('value', typed && value) + space, escapeText(typed ?? value));
  }

  /**
   * Advances the walk to `child`. Call this only for an element that is edited in place. Returns the child's number in
   * the source if it stays too. If the child is to be added, positions the cursor for it and returns 0.
   */
  private reach(walk: Walk, child: Draft): number {
    const { numbering } = this;
    if (!child.inPlace) {
      if (walk.cursor !== walk.next - 1) this.out.add('node', given('match', (walk.cursor = walk.next - 1)));
      return 0;
    }
    const match = numbering.numberOf(child.origin!);
    if (match > walk.next) walk.removed.push(walk.next, match - 1);
    walk.next = (child.type === 'run' && child.last !== child.origin ? numbering.numberOf(child.last) : match) + 1;
    return match;
  }

  private editInPlace(walk: Walk, child: Run | LeafDraft, match: number): void {
    if (child.type === 'run' && child.gap === undefined) return;
    const attributes = given('match', match) + this.gaps(child.gap);
    if (child.type === 'run') this.out.add('node', attributes);
    else this.changeLeaf(child, attributes);
    if (child.type === 'run' || !isPrologKind(child.kind)) walk.cursor = match;
  }

  /**
   * Whether any child of the source element must be removed. Call this only after the walk's last child, when all
   * source children from `next` on count as removed.
   */
  private removesAny({ element, stays, removed, next }: Walk): boolean {
    return stays && (removed.length > 0 || next <= this.numbering.count(element.origin!));
  }

  /** Each removal that is part of a move gets an operation of its own, and the others share one. */
  private removals({ element, removed, next }: Walk): void {
    const { moves, out } = this;
    const nodes = this.numbering.children(element.origin!);
    const opidAt = (number: number): number => {
      const node = nodes[number - 1];
      return moves.within(node, node + 1) || moves.within(node, this.source.after(node));
    };
    removed.push(next, nodes.length);
    const plain = [];
    for (let range = 0; range < removed.length; range += 2) {
      const last = removed[range + 1];
      for (let from = removed[range], to = from; from <= last; from = ++to) {
        const opid = opidAt(from);
        while (to < last && opidAt(to + 1) === opid) to++;
        if (opid === 0) plain.push(rangeOf(from, to));
        else {
          moves.noteRemoval(opid);
          out.add('remove', ` match="${rangeOf(from, to)}"${given('opid', opid)}`);
        }
      }
    }
    if (plain.length > 0) out.add('remove', ` match="${plain.join('|')}"`);
  }

  private editElement(element: ElementDraft, match: number): void {
    const old = this.source.name(element.origin!);
    const renamed = !sameName(old, element.name);
    const gaps = this.gaps(element.gap, element.endGap);
    this.out.open(
      renamed ? 'change' : 'node',
      given('match', match) + (renamed ? nameParts(element.name, old) : '') + gaps,
    );
    this.editAttributes(element);
    this.enter(element, true, match, renamed || gaps !== '');
  }

  /** The names of the source element's attributes that are not among `kept`. */
  private lost(origin: number, kept: readonly AttributeDraft[]): string[] {
    const { source } = this;
    const count = kept.reduce((sum, attribute) => sum + Number(attribute.origin !== undefined), 0);
    if (count === source.firstChild(origin) - origin - 1) return [];
    const origins = new Set(kept.map((attribute) => attribute.origin));
    return source.attributes(origin).flatMap((node) => (origins.has(node) ? [] : source.name(node).qname));
  }

  private editAttributes({ origin, attributes }: ElementDraft): void {
    const { source } = this;
    const lost = this.lost(origin!, attributes);
    if (lost.length > 0) this.out.add('remove', given('match', `@${lost.join('|@')}`));
    for (const attribute of attributes) {
      if (attribute.origin === undefined) this.addAttribute(source, attribute);
      else {
        const old = source.name(attribute.origin);
        if (attribute.value === undefined && sameName(old, attribute.name)) continue;
        this.valued('change', ` match="@${old.qname}"${nameParts(attribute.name, old)}`, valueOf(source, attribute));
      }
    }
  }

  private addAttribute(tree: Tree, attribute: AttributeDraft, isKept = false): void {
    const kept = this.extension('kept', isKept ? 'yes' : undefined);
    this.valued('add', ` type="2"${nameParts(attribute.name)}${kept}`, valueOf(tree, attribute));
  }

  private changeLeaf(leaf: LeafDraft, attributes: string): void {
    const { out } = this;
    if (leaf.kind === Kind.Comment) return out.add('change', attributes, `<!--${leaf.value}-->`);
    if (leaf.kind === Kind.Instruction) return out.add('change', attributes, instructionMarkup(leaf.name, leaf.value));
    const { doctype } = leaf;
    if (!doctype) return this.valued('change', attributes, leaf.value);
    const old = this.source.doctype!;
    const parts = (['name', 'systemId', 'publicId'] as const).map((part) =>
      doctype[part] === old[part] ? '' : given(part, doctype[part] ?? ''),
    );
    const content = doctype.subset === old.subset ? '' : cdataMarkup(doctype.subset);
    out.add('change', attributes + parts.join('') + this.emptyIdentifiers(leaf), content);
  }

  /** XDL writes a missing identifier as an empty one, so it takes our extension to say that one is empty. */
  private emptyIdentifiers({ doctype }: LeafDraft): string {
    const empty = (['publicId', 'systemId'] as const).filter((part) => doctype?.[part] === '');
    return this.extension('empty', empty.join(' ') || undefined);
  }

  /** Writes an `xd:add` for a draft, and includes as many of the following siblings as fit in the same operation. */
  private add(walk: Walk, draft: Run | LeafDraft): void {
    const { source, numbering } = this;
    const { children } = walk.element;
    const take = (fits: (next: Draft) => boolean): Run | undefined => {
      const next = children.at(walk.index);
      return next && !(walk.stays && next.inPlace) && fits(next) ? (children[walk.index++] as Run) : undefined;
    };
    if (draft.type === 'leaf') this.addLeaf(draft);
    else if (draft.tree === source) {
      let { last } = draft;
      for (let run; (run = take((next) => next.tree === source && continues(next, last, numbering)));) last = run.last;
      const range = rangeOf(numbering.numberOf(draft.origin), numbering.numberOf(last));
      this.out.add('add', ` match="${numbering.pathTo(last)}${range}"${this.opidOf(draft)}${this.gaps(draft.gap)}`);
    } else if (firstKind(draft) === Kind.Reference && !this.style.settings.ignoreChildOrder) {
      this.addLeaf({ ...draft, ...leafLike(draft.tree, draft.origin) });
    } else {
      const runs = [draft];
      for (let run; (run = take((next) => sharesContent(runs[runs.length - 1], next)));) runs.push(run);
      this.addContent(runs);
    }
  }

  private opidOf(draft: Draft): string {
    return isMove(draft, this.source) ? given('opid', this.moves.within(draft.origin!, draft.origin! + 1)) : '';
  }

  private addLeaf(leaf: LeafDraft): void {
    const { kind, doctype } = leaf;
    const name = doctype?.name ?? (leaf.name || undefined);
    const attributes = given('type', NODE_TYPES.get(kind)) + given('name', name) + this.gaps(leaf.gap);
    if (!doctype) return this.valued('add', attributes, kind === Kind.Reference ? '' : leaf.value);
    const identifiers = given('publicId', doctype.publicId) + given('systemId', doctype.systemId);
    this.out.add(
      'add',
      attributes + identifiers + this.emptyIdentifiers(leaf),
      doctype.subset && cdataMarkup(doctype.subset),
    );
  }

  /** Adds nodes of the target as they are written there, with the namespace declarations that their names need. */
  private addContent(runs: readonly Run[]): void {
    const [{ tree, origin: first, gap }] = runs;
    let attributes = this.gaps(gap);
    for (const [prefix, uri] of tree.bindingsUsedBy(runs.map(({ origin }) => origin)))
      if (uri !== '') attributes += given(declarationName(prefix).qname, uri);
    if (tree.preservesSpace(tree.parent(first))) attributes += ' xml:space="preserve"';
    this.holdsReferences ||= runs.some(({ origin }) => tree.holdsReferences(origin));
    this.out.add('add', attributes, markupOf(runs));
  }

  /**
   * Adds a new wrapper, or an element that both moved and changed. XmlPatch copies a node with any edits made to it so
   * far, so we never edit the original. Instead we copy or spell out its start tag, and add its children one by one.
   */
  private rebuild(element: ElementDraft): void {
    const { source, numbering } = this;
    const { origin, attributes, name, tree } = element;
    const address = origin === undefined ? undefined : numbering.pathTo(origin) + numbering.numberOf(origin);
    const isKept = (attribute: AttributeDraft): boolean =>
      attribute.origin !== undefined && sameName(attribute.name, source.name(attribute.origin));
    const without = origin === undefined ? undefined : this.lost(origin, attributes.filter(isKept)).join(' ');
    const copied = origin !== undefined && sameName(name, source.name(origin)) && without === '';
    const how = copied
      ? `${given('match', address)} subtree="no"`
      : ` type="1"${nameParts(name)}${this.extension('from', address)}${this.extension('without', without)}`;
    this.out.open('add', how + this.opidOf(element) + this.gaps(element.gap, element.endGap));
    for (const attribute of attributes) {
      const isUnchanged = attribute.value === undefined;
      if (!copied || !isUnchanged) this.addAttribute(tree, attribute, isUnchanged && isKept(attribute));
    }
    this.enter(element, false, 0, true);
  }
}

function* markupOf(runs: readonly Run[]): Generator<string> {
  for (const run of runs) yield (run === runs[0] ? '' : escapeText(run.gap ?? '')) + run.tree.markup(run.origin);
}

/**
 * Whether `draft` can go in the same `xd:add` as the nodes of `previous`. Inside one `xd:add`, a gap between nodes can
 * only be written as literal whitespace, so the answer is no where that would be read back as text.
 */
function sharesContent(previous: Run, draft: Draft): boolean {
  const { tree } = previous;
  if (draft.type !== 'run' || draft.tree !== tree || firstKind(draft) === Kind.Reference) return false;
  const [before, after] = [lastKind(previous), firstKind(draft)];
  if (isTextKind(before) && isTextKind(after)) return false;
  if (draft.gap === undefined) return true;
  const isBesideText = isTextKind(before) || isTextKind(after);
  return draft.gap !== '' && !isBesideText && !tree.preservesSpace(tree.parent(draft.origin));
}

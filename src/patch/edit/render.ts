import { allBlanksCount, isGap } from '../../compare/whitespace';
import { cached } from '../../util/collections';
import { run, type Task } from '../../util/recursion';
import { doctypeMarkup, escapeText, instructionMarkup, XML_11 } from '../../xml/markup';
import { encodeOutput, outputStorage, type Encoded } from '../../xml/read/encode';
import type { ReadSettings } from '../../xml/read/read';
import { Scope } from '../../xml/scope';
import { DOCUMENT, Kind, type Tree } from '../../xml/tree';
import {
  childrenAsWritten,
  filled,
  firstKind,
  holdsText,
  keptGap,
  keptGaps,
  shallowDraft,
  singles,
  type Draft,
  type ElementDraft,
  type LeafDraft,
  type Run,
} from './draft';
import { childIndent, indentOf, indentUnit, lastLine, spreadsNamesake } from './indentation';
import { Output } from './output';
import { declarationOf, keepsDtd, withPrologFirst } from './prolog';
import { valueOf, withDeclarations, writeEndTag, writeStartTag } from './tags';

export interface RenderSettings extends ReadSettings {
  /** Whether all whitespace counts. If so, none is added or changed unless the draft says so. */
  readonly strict: boolean;
  /** Set if the patch has lost the indentation of new content, which is then indented even if no sibling shows how. */
  readonly spreadsContent?: boolean;
  /**
   * Whether names with this prefix take what it means in the result, instead of keeping their namespace. `isDeclared`
   * tells whether the result declares the prefix at the name's place.
   */
  readonly followsPrefix?: (prefix: string, isDeclared: boolean) => boolean;
  /** The indentation to add at each level. It defaults to what the source uses. */
  readonly unit?: string;
}

/** Where a node is being written. */
interface Surroundings {
  readonly scope: Scope;
  /** The node's indentation, if it starts a line. */
  readonly indent: string | undefined;
  /** Whether the node was indented for another place, and so must be indented again. */
  readonly displaced: boolean;
  /** Whether children that stand on one line are to get a line each. */
  readonly spread: boolean;
  readonly preserved: boolean;
}

/** Renders the edited document in its source's encoding and line ends. Every edit to a document becomes text here. */
export function render(document: ElementDraft, settings: RenderSettings): Encoded {
  const { tree } = document;
  const children = withPrologFirst(document.children);
  const declaration = declarationOf(children);
  const storage = outputStorage(tree.source, /encoding\s*=\s*["']([^"']*)/.exec(declaration)?.[1]);
  const out = new Output(tree, storage, keepsDtd(tree, children, settings), XML_11.test(declaration));
  run(new Renderer(tree, out, settings).document({ ...document, children }));
  return encodeOutput(tree.source, storage, out.finish());
}

class Renderer {
  private readonly unit: string | undefined;
  private readonly units = new Map<Tree, string | null>();

  constructor(
    private readonly source: Tree,
    private readonly out: Output,
    private readonly settings: RenderSettings,
  ) {
    this.unit = settings.unit ?? indentUnit(source);
  }

  *document(document: ElementDraft): Task {
    const { source, out } = this;
    const { children } = document;
    const onLines = source.children(DOCUMENT).some((node) => isGap(source, node) && source.hasLineBreak(node));
    const lays = onLines && !allBlanksCount(this.settings, DOCUMENT, children.some(holdsText));
    for (let index = 0; index <= children.length; index++) {
      const child = children.at(index);
      const given = child ? child.gap : document.endGap;
      const kept = keptGap(document, index);
      if (given !== undefined) out.write(escapeText(given));
      // Keep a gap at the start of the result only if it was at the start of the source too.
      else if (kept !== undefined && (index > 0 || kept === 1)) out.copy(source, source.start(kept), source.end(kept));
      else if (lays && child && index > 0 && !(child.inPlace && children[index - 1].inPlace)) out.write('\n');
      if (!child) break;
      const place = { scope: Scope.root(), indent: '', displaced: false, spread: false, preserved: false };
      const task = this.child(document, child, place);
      if (task) yield task;
    }
  }

  /** Writes a child. For an element that cannot simply be copied, returns a task that writes it instead. */
  private child(parent: ElementDraft, draft: Draft, inherited: Surroundings): Task | void {
    const { source } = this;
    if (draft.type === 'leaf') return this.leaf(draft);
    const { tree, origin } = draft;
    let place = inherited;
    if (draft.type === 'run' && draft.verbatim) {
      const shifted =
        indentOf(tree, draft.origin) !== place.indent &&
        cached(this.units, tree, () => indentUnit(tree) ?? null) === this.unit;
      place = { ...place, displaced: shifted && place.indent !== undefined, spread: false };
    } else if (!draft.inPlace) {
      const displaced = tree !== source || origin === undefined || indentOf(tree, origin) !== place.indent;
      place = { ...place, displaced, spread: tree !== source && this.spreads(parent, draft) };
    }
    if (draft.type === 'element') return this.element(filled(draft), place);
    if (this.fitsAsWritten(draft, place)) return this.out.copy(tree, tree.start(draft.origin), tree.end(draft.last));
    const node = draft.origin;
    if (tree.isElement(node)) {
      const element = shallowDraft(tree, node, draft.inPlace);
      element.children = childrenAsWritten(tree, node);
      return this.element(element, place);
    }
    if (tree.kind(node) === Kind.CData && tree !== source) this.out.writeCData(tree.value(node));
    else if (tree.isText(node)) this.out.copyValue(tree, tree.start(node), tree.end(node));
    else this.out.copy(tree, tree.start(node), tree.end(node));
  }

  private fitsAsWritten({ tree, origin }: Run, place: Pick<Surroundings, 'scope' | 'displaced'>): boolean {
    return tree === this.source && !place.displaced && tree.scope(tree.parent(origin)).equals(place.scope);
  }

  /** Whether a new element that came on one line should be spread over several, as its neighbours are. */
  private spreads(parent: ElementDraft, draft: Run | ElementDraft): boolean {
    const { tree, origin } = draft;
    if (origin === undefined || !tree.isElement(origin) || childIndent(tree, origin) !== undefined) return false;
    const known = parent.tree === this.source && parent.origin !== undefined;
    const example = known ? spreadsNamesake(this.source, parent.origin, tree.name(origin).qname) : undefined;
    return example ?? this.settings.spreadsContent ?? false;
  }

  private *element(draft: ElementDraft, place: Surroundings): Task {
    const { out } = this;
    const { displaced, spread } = place;
    const tagged = draft.tags ? { ...draft, ...draft.tags } : draft;
    const { attributes, scope } = withDeclarations(tagged, place.scope, this.settings.followsPrefix);
    const space = attributes.find(({ name }) => name.qname === 'xml:space');
    const mode = space && valueOf(tagged.tree, space);
    const preserved = mode === 'preserve' || (place.preserved && mode !== 'default');
    const whole = (child: Draft): boolean =>
      child.type !== 'run' || child.origin === child.last || this.fitsAsWritten(child, { displaced, scope });
    const element = draft.children.every(whole) ? draft : { ...draft, children: singles(draft.children) };
    const { children, tree } = element;
    const gaps = this.gaps(element, preserved === place.preserved ? place : { ...place, preserved });
    if (writeStartTag(out, tagged, attributes, children.length === 0 && !gaps[0])) return;
    for (let index = 0; index <= children.length; index++) {
      const gap = gaps[index];
      if (typeof gap === 'string') out.write(escapeText(gap));
      else if (gap !== undefined) out.copy(tree, tree.start(gap), tree.end(gap));
      if (index === children.length) break;
      const indent = lastLine(typeof gap === 'string' ? gap : gap === undefined ? '' : tree.value(gap));
      const task = this.child(element, children[index], { scope, indent, displaced, spread, preserved });
      if (task) yield task;
    }
    writeEndTag(out, tagged);
  }

  /** The whitespace before each child and before the end tag: a new string, a blank node to copy, or undefined. */
  private gaps(element: ElementDraft, place: Surroundings): (string | number | undefined)[] {
    const { children, tree, origin } = element;
    const kept = keptGaps(element);
    const given = (index: number): string | undefined =>
      index < children.length ? children[index].gap : element.endGap;
    const touched = place.displaced || place.spread || children.some((child) => !child.inPlace);
    const free =
      touched &&
      children.length > 0 &&
      !allBlanksCount(this.settings, origin, place.preserved || children.some(holdsText));
    if (!free) return kept.map((gap, index) => given(index) ?? gap);

    const own = place.indent;
    const deeper = own === undefined || this.unit === undefined ? undefined : own + this.unit;
    const written = origin === undefined ? undefined : childIndent(tree, origin);
    const bare = kept.every((gap, index) => gap === undefined && given(index) === undefined);
    const fresh = origin === undefined || tree.children(origin).every((node) => tree.isText(node));
    const laysOut = fresh || (place.spread && bare);
    const inner = laysOut || (written !== undefined && place.displaced) ? (deeper ?? written) : written;
    const lineOnly = (gap: number | undefined, index: number): boolean =>
      (gap === undefined || tree.hasLineBreak(gap)) && given(index) === undefined;
    if (this.unit === undefined && tree !== this.source && kept.every(lineOnly)) return kept.map(() => undefined);
    return kept.map((gap, index) => {
      const last = index === children.length;
      const indent = last ? own : inner;
      if (given(index) !== undefined) return given(index)!;
      if (indent === undefined || inner === undefined) return gap;
      if (gap === undefined) return laysOut || (!last && !children[index].inPlace) ? `\n${indent}` : undefined;
      if (!place.displaced || !tree.hasLineBreak(gap)) return gap;
      return tree.value(gap).replace(/[ \t]*$/, indent);
    });
  }

  private leaf(draft: LeafDraft): void {
    const { out } = this;
    const { name, value, markup } = draft;
    if (markup !== undefined) return markup.includes('<') ? out.write(markup) : out.writeValue(markup);
    switch (firstKind(draft)) {
      case Kind.CData:
        return out.writeCData(value);
      case Kind.Reference:
        return out.write(`&${name};`);
      case Kind.Comment:
        return out.write(`<!--${value}-->`);
      case Kind.Instruction:
        return out.write(instructionMarkup(name, value));
      case Kind.Declaration:
        return out.write(instructionMarkup('xml', value));
      case Kind.Doctype:
        return out.write(doctypeMarkup(draft.doctype!));
      default:
        return out.writeValue(escapeText(value));
    }
  }
}

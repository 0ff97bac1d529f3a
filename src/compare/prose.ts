// Decides which spaces count in prose. A run of whitespace between two words is one space, even if it crosses the tags
// of a phrase, which is an element such as `b` that only marks up its words. The space is attached to the less deeply
// nested word, or to the first word if both are equally deep:
//
//   <p>⏎ the <b> green</b>⏎ <i>lamp </i></p>  →  <p>the <b>green </b><i>lamp</i></p>
import { isSpace } from '../kernel/characters';
import type { Rule } from '../rules/options';
import { anyRule, pathsOf } from '../rules/traits';
import { isShared, zeroed } from '../util/memory';
import { squeeze } from '../util/text';
import { DOCUMENT, Kind, type Tree } from '../xml/tree';
import { Mark, type NormalTree } from './normal-tree';

export const enum Prose {
  /** A piece of text in prose, or an element whose own text is prose. */
  Yes = 1,
  SpaceBefore = 2,
  SpaceAfter = 4,
  /** An element in which no blank is indentation, because it is inline or verbatim, or has words or inline children. */
  Running = 8,
  /** An element such as a paragraph. Whitespace on either side of its tags does not count. */
  Block = 16,
  /** An element in which all whitespace counts. */
  Verbatim = 32,
}

/** How an element that is not a block treats the spaces next to its tags. */
const enum Inline {
  /** The element only marks up its words, as `b` does, so a space is the same on either side of its tags. */
  Phrase,
  /** We do not know how the element is rendered, so it matters which side of a tag a space is on. */
  Unknown,
  /** The element is one unit in the line, like a button. Whitespace counts just outside its tags, but not inside. */
  Box,
  /** A box that holds only blocks, as a footnote may. */
  BoxOfBlocks,
}

export const proseHas = ({ rules }: NormalTree, node: number, flag: Prose): boolean =>
  ((rules.selections.prose?.[node] ?? 0) & flag) !== 0;

export const isProse = (normal: NormalTree, node: number): boolean => proseHas(normal, node, Prose.Yes);

/** Whether an element is under `xml:space="preserve"`, or a preset makes it verbatim. */
export const isPreserved = (normal: NormalTree, element: number): boolean =>
  normal.tree.preservesSpace(element) || proseHas(normal, element, Prose.Verbatim);

/** Whether an element's content is a line of prose or is verbatim. Its children must already be normalized. */
export function holdsLine(normal: NormalTree, element: number): boolean {
  if (!proseHas(normal, element, Prose.Running)) return false;
  const isInline = (child: number): boolean => normal.kind(child) <= Kind.Text && !proseHas(normal, child, Prose.Block);
  return proseHas(normal, element, Prose.Verbatim) || normal.children(element).some(isInline);
}

/** A run of text in prose, with the spaces that count. */
export function proseValue(normal: NormalTree, text: number): string {
  const spell = (piece: number): string =>
    (proseHas(normal, piece, Prose.SpaceBefore) ? ' ' : '') +
    squeeze(normal.tree.value(piece)) +
    (proseHas(normal, piece, Prose.SpaceAfter) ? ' ' : '');
  return normal.has(text, Mark.Joined) ? normal.pieces(text).map(spell).join('') : spell(text);
}

/** An element that is being walked. */
interface Open {
  readonly element: number;
  readonly end: number;
}

/**
 * Walks the elements that are prose, in document order, and flags the spaces that count. Below, a "thing" is anything
 * in a line that is neither a space nor a word, such as `<img/>`.
 */
class ProseMarker {
  private readonly tree: Tree;
  private readonly open: Open[] = [];
  /** The last word or thing in this block, or undefined. For a thing, `lastDepth` is Infinity. */
  private last: number | undefined = undefined;
  private lastDepth = Infinity;
  /** The least deeply nested piece of text with whitespace since `last`, or undefined. */
  private space: number | undefined = undefined;
  private spaceDepth = Infinity;

  constructor(
    private readonly normal: NormalTree,
    private readonly flags: Uint8Array,
    /** For each element, its `Inline` kind. */
    private readonly kinds: Uint8Array,
  ) {
    this.tree = normal.tree;
  }

  walk(top: number): void {
    const { normal, tree, open, flags } = this;
    flags[top] |= Prose.Block;
    this.enter(top);
    for (let node = top + 1; open.length > 0;) {
      if (node >= open[open.length - 1].end) this.leave(open.pop()!.element);
      else if (normal.has(node, Mark.Ignored)) node = tree.after(node);
      else if (tree.isElement(node)) this.enter(node++);
      else if (tree.isText(node)) this.text(node++);
      else node++;
    }
  }

  private enter(element: number): void {
    const { tree, flags } = this;
    const isInline = this.open.length > 0 && this.standsInLine(element);
    if (isInline) flags[tree.parent(element)] |= Prose.Running;
    if (!holdsBlocks(flags, this.kinds, element)) flags[element] |= Prose.Running;
    if (isInline && !this.isPhrase(element)) this.reach(element, Infinity);
    if (this.trimsContent(element)) this.last = this.space = undefined;
    if (!isPreserved(this.normal, element)) flags[element] |= Prose.Yes;
    this.open.push({ element, end: tree.after(element) });
  }

  private leave(element: number): void {
    if (this.trimsContent(element)) this.last = this.space = undefined;
    const isThing = this.isPhrase(element)
      ? (this.last ?? DOCUMENT) < element && !this.willBeAbsent(element)
      : this.open.length > 0 && this.standsInLine(element);
    if (isThing) this.reach(element, Infinity);
  }

  /**
   * Whether a space means the same on either side of the element's tags, as for `b`. That also holds for an empty
   * inline element, since it has no content that a space could move into.
   */
  private isPhrase(element: number): boolean {
    const isEmpty = this.tree.firstChild(element) === this.tree.after(element);
    return !(this.flags[element] & Prose.Block) && (isEmpty || this.kinds[element] === Inline.Phrase);
  }

  /** Whether no whitespace counts at the start and the end of an element's content. */
  private trimsContent(element: number): boolean {
    return (this.flags[element] & Prose.Block) !== 0 || (this.kinds[element] >= Inline.Box && !this.isPhrase(element));
  }

  /**
   * Whether an element is part of its parent's line of text. That includes a block inside an inline element, so that
   * the block never swallows a space between the words around the inline element.
   */
  private standsInLine(element: number): boolean {
    const { flags, kinds } = this;
    const parent = this.tree.parent(element);
    if (flags[parent] & Prose.Block) return !(flags[element] & Prose.Block);
    return kinds[parent] !== Inline.BoxOfBlocks;
  }

  private willBeAbsent(element: number): boolean {
    const { normal, tree } = this;
    const counts = (node: number): boolean => tree.kind(node) === Kind.Attribute;
    return normal.settings.emptyAsAbsent && !normal.attributes(element).some(counts);
  }

  private text(piece: number): void {
    const { normal, tree, flags, open } = this;
    const { element } = open[open.length - 1];
    const { bytes, start, end } = tree.valueSpan(piece);
    const hasOwnType = (normal.rules.valueAt('as', piece) ?? 'prose') !== 'prose';
    if (!(flags[element] & Prose.Yes) || (hasOwnType && !tree.isWhitespace(piece))) {
      flags[element] |= Prose.Running;
      if (start < end) this.reach(piece, Infinity);
      return;
    }
    flags[piece] = Prose.Yes;
    normal.marks[piece] = Mark.Typed;
    let firstLetter = start;
    while (firstLetter < end && isSpace(bytes[firstLetter])) firstLetter++;
    if (firstLetter > start) this.noteSpace(piece);
    if (firstLetter === end) return;
    flags[element] |= Prose.Running;
    this.reach(piece, open.length);
    if (isSpace(bytes[end - 1])) this.noteSpace(piece);
  }

  private noteSpace(piece: number): void {
    if (this.space === undefined || this.open.length < this.spaceDepth)
      [this.space, this.spaceDepth] = [piece, this.open.length];
  }

  /**
   * Moves on to the next word or thing, and attaches any pending space to a word next to it. If neither neighbour is a
   * word, as in `<img/> <img/>`, the space stays on the whitespace node itself.
   */
  private reach(node: number, depth: number): void {
    const { flags, last, lastDepth, space } = this;
    if (last !== undefined && space !== undefined) {
      if (depth < lastDepth) flags[node] |= Prose.SpaceBefore;
      else flags[lastDepth < Infinity ? last : space] |= Prose.SpaceAfter;
    }
    [this.last, this.lastDepth, this.space] = [node, depth, undefined];
  }
}

const holdsBlocks = (flags: Uint8Array, kinds: Uint8Array, node: number): boolean =>
  (flags[node] & Prose.Block) !== 0 || kinds[node] === Inline.BoxOfBlocks;

function markBoxesOfBlocks(normal: NormalTree, flags: Uint8Array, kinds: Uint8Array): void {
  const { tree } = normal;
  const isBlock = (node: number): boolean => holdsBlocks(flags, kinds, node);
  const isInline = (node: number): boolean =>
    !normal.has(node, Mark.Ignored) &&
    (tree.isElement(node) ? !isBlock(node) : tree.isText(node) && !tree.isWhitespace(node));
  const holdsBlock = new Uint8Array(tree.size);
  for (let node = tree.size - 1; node > DOCUMENT; node--) {
    if (holdsBlock[node] && !isBlock(node) && !tree.children(node).some(isInline)) kinds[node] = Inline.BoxOfBlocks;
    if (isBlock(node) && !normal.has(node, Mark.Ignored)) holdsBlock[tree.parent(node)] = 1;
  }
}

/** Flags the nodes that are prose or verbatim. Ignored nodes must already be marked. */
export function markProse(normal: NormalTree): void {
  const { tree, rules, settings } = normal;
  if (!anyRule(settings, 'shapesProse')) return;
  const flags = (rules.selections.prose = zeroed(tree.size, isShared(tree.bytes)));
  rules.each('blocks', (node) => (flags[node] |= Prose.Block));
  const hasRule = (option: Rule['option']): boolean => pathsOf(settings, option).length > 0;
  const kinds = new Uint8Array(tree.size).fill(hasRule('phrases') ? Inline.Unknown : Inline.Phrase);
  rules.each('phrases', (node) => (kinds[node] = Inline.Phrase));
  rules.each('boxes', (node) => (kinds[node] = Inline.Box));
  if (hasRule('blocks')) markBoxesOfBlocks(normal, flags, kinds);
  rules.each('verbatim', (top) => {
    for (let node = top, end = flags[top] & Prose.Verbatim ? top : tree.after(top); node < end; node++)
      if (tree.isElement(node)) flags[node] |= Prose.Verbatim | Prose.Running;
  });
  const isTop = new Uint8Array(tree.size);
  rules.each('as', (node, index) => {
    const element = tree.isText(node) ? tree.parent(node) : node;
    if (settings.rules[index].value === 'prose' && tree.kind(element) <= Kind.Element)
      isTop[element === DOCUMENT && !settings.fragment ? tree.root() : element] = 1;
  });
  const marker = new ProseMarker(normal, flags, kinds);
  for (let top = isTop.indexOf(1); top >= 0; top = isTop.indexOf(1, tree.after(top))) marker.walk(top);
}

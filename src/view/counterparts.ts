import { utf8Length } from '#platform';
import { openIdentical } from '../diff/match/match';
import { State, type Matching } from '../diff/match/matching';
import { isAttributeKind } from '../kernel/kinds';
import { DOCUMENT, isPrologKind, type Tree } from '../xml/tree';
import { linesOfPair, type Range, type SourceLines } from './lines';

/** One of the two files, with methods that find where its nodes are, or would be, in the other file. */
export class Document {
  readonly tree: Tree;
  other!: Document;
  /** Caches the last result of `placeOf`, because consecutive new siblings all have the same place. */
  private last = { node: DOCUMENT, place: 0 };

  constructor(
    readonly lines: SourceLines,
    private readonly matching: Matching,
    private readonly isFirst: boolean,
  ) {
    this.tree = lines.normal!.tree;
  }

  partnerOf(node: number): number | undefined {
    return this.isFirst ? this.matching.inB(node) : this.matching.inA(node);
  }

  /** Whether an element is only in this file, around content that both have. */
  isWrapper(node: number): boolean {
    return this.isFirst ? this.matching.is(node, State.Unwrapped) : this.matching.wrappers.has(node);
  }

  private stays(node: number): boolean {
    return this.matching.stays(this.isFirst ? node : this.matching.inA(node));
  }

  range(start: number, end: number): Range {
    return { start: this.lines.written(start), end: this.lines.written(end) };
  }

  /** The byte range of a node in the file. For a text that is written in several pieces, it covers all of them. */
  whole(node: number): Range {
    const { tree } = this;
    return this.range(tree.start(node), tree.end(tree.isText(node) ? this.lines.normal!.pieces(node).at(-1)! : node));
  }

  /** Whether a node comes from the DTD, for example from an entity, so that the file's text does not show its value. */
  isExpanded(node: number): boolean {
    const { tree } = this;
    const { expansions } = tree.source;
    if (expansions.length === 0) return false;
    const start = tree.start(node);
    const at = tree.source.expansionAt(
      tree.isElement(node) ? start : tree.end(tree.isText(node) ? this.lines.normal!.pieces(node).at(-1)! : node) - 1,
    );
    // An entity in the middle of a text is shown well enough by its reference.
    return at >= 0 && expansions[at + 1] > start && (!tree.isText(node) || expansions[at] <= start);
  }

  /**
   * The offset in the other file where a node would go: right after the nearest preceding node that both files have.
   */
  placeOf(node: number): number {
    const place = isAttributeKind(this.tree.kind(node))
      ? this.placeOfAttribute(node)
      : this.placeAfter(this.tree.previous(node), this.tree.parent(node));
    this.last = { node, place };
    return place;
  }

  /** Like `placeOf`, but for the end tag of a wrapper. */
  placeOfEndTag(wrapper: number): number {
    return this.placeAfter(this.tree.children(wrapper).at(-1), wrapper);
  }

  private placeAfter(node: number | undefined, parent: number): number {
    const { tree, other } = this;
    for (;;) {
      if (node === undefined) {
        const partner = this.partnerOf(parent);
        if (partner !== undefined) return other.lines.written(other.tree.contentStart(partner));
        [node, parent] = [tree.previous(parent), tree.parent(parent)];
      } else if (this.stays(node)) return other.whole(this.partnerOf(node)!).end;
      else if (this.isWrapper(node)) [node, parent] = [tree.children(node).at(-1), node];
      else if (node === this.last.node) return this.last.place;
      else {
        const kind = tree.kind(node);
        const prolog = isPrologKind(kind)
          ? other.tree.children(DOCUMENT).find((each) => other.tree.kind(each) === kind)
          : undefined;
        if (prolog !== undefined) return other.whole(prolog).end;
        node = tree.previous(node);
      }
    }
  }

  private placeOfAttribute(attribute: number): number {
    const { tree, other } = this;
    const element = this.partnerOf(tree.parent(attribute))!;
    for (let before = attribute - 1; before > tree.parent(attribute); before--) {
      const namesake = other.tree.attribute(element, tree.name(before).qname);
      if (namesake !== undefined) return other.whole(namesake).end;
    }
    return other.lines.written(other.tree.start(element) + 1 + utf8Length(other.tree.name(element).qname));
  }

  /**
   * Takes an unchanged line of the second file, and returns the offset in the first file of the node or end tag that
   * the line starts with. Returns undefined if there is none.
   */
  counterpartOf(line: Range): number | undefined {
    const { tree, lines, matching, other } = this;
    const { start, end } = lines.trim(line);
    if (start === end) return undefined;
    const node = lines.nodeAt(start);
    const holder = isAttributeKind(tree.kind(node)) ? tree.parent(node) : node;
    const unopened = [];
    for (let up = holder; this.partnerOf(up) === undefined;) unopened.push((up = tree.parent(up)));
    for (const ancestor of unopened.reverse())
      if (matching.isIdentical(this.partnerOf(ancestor))) openIdentical(matching, this.partnerOf(ancestor)!);
    const partner = this.partnerOf(holder);
    const x = partner === undefined || holder === node ? partner : other.tree.attribute(partner, tree.name(node).qname);
    if (x === undefined || x === DOCUMENT) return undefined;
    if (start === lines.written(tree.start(node))) return other.whole(x).start;
    return tree.isElement(node) && start === lines.written(tree.contentEnd(node)) ? other.whole(x).end - 1 : undefined;
  }
}

export type Documents = readonly [first: Document, second: Document];

export function documentsOf(matching: Matching): Documents {
  const [first, second] = linesOfPair(matching.a, matching.b).map(
    (lines, side) => new Document(lines, matching, side === 0),
  );
  [first.other, second.other] = [second, first];
  return [first, second];
}

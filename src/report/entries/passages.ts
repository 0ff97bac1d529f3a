// The changes in mixed content, as one passage with its inline tags.
//
//   <p>Press OK to go on.</p>  →  <p>Press <b>Next</b> to go on.</p>
//
// The list has a changed text, a new element and a new text. A reader sees that `OK` became `<b>Next</b>`.
import { Mark, type NormalTree } from '../../compare/normal-tree';
import { isPreserved } from '../../compare/prose';
import type { Change } from '../../diff/changes/change';
import type { Diff } from '../../diff/diff';
import { State } from '../../diff/match/matching';
import { isAttributeKind } from '../../kernel/kinds';
import { cached, groupBy } from '../../util/collections';
import { isBlank, normalizeLineEnds } from '../../util/text';
import { attributeMarkup, displayValue } from '../../xml/markup';
import { DOCUMENT } from '../../xml/tree';
import { LocatedValue } from '../values/located';
import type { Finding } from './entry';
import { comparing } from './findings';
import { stepsOf } from './steps';

/** An element of more bytes than this is a block, such as a table in a paragraph. Its changes are told by themselves. */
const LONGEST_INLINE = 400;

/** One of the two documents, and the way to the other. */
interface Side {
  readonly normal: NormalTree;
  partnerOf(node: number): number | undefined;
  /** Whether an element is only in this document, around content that both have. */
  isWrapper(node: number): boolean;
}

function isMixed(normal: NormalTree, element: number): boolean {
  if (!normal.has(element, Mark.HasText)) return false;
  const children = normal.children(element);
  const { tree } = normal;
  return (
    children.some((child) => !tree.isText(child)) &&
    children.some((child) => tree.isText(child) && !isBlank(normal.plainValue(child)))
  );
}

const isLarge = ({ tree }: NormalTree, node: number): boolean => tree.end(node) - tree.start(node) > LONGEST_INLINE;

class Passages {
  private readonly sides: readonly Side[];
  /** For an element of each document, the passage that its content is part of, by its element in the first. */
  private readonly holders = [new Map<number, number | null>(), new Map<number, number | null>()];

  constructor(private readonly diff: Diff) {
    const { matching, a, b } = diff;
    this.sides = [
      { normal: a, partnerOf: (x) => matching.inB(x), isWrapper: (x) => matching.is(x, State.Unwrapped) },
      { normal: b, partnerOf: (y) => matching.inA(y), isWrapper: (y) => matching.wrappers.has(y) },
    ];
  }

  /** The passage that shows a change, or undefined. */
  of({ kind, before, after }: Change): number | undefined {
    const nodes = [before, after].map((place) => (place ? this.diff.nodeAt(place) : undefined));
    const [x, y] = nodes;
    const { a, b } = this.diff;
    // What differs only in the namespace that it stands for would look the same on both sides.
    if (kind === 'rename' && before!.value !== a.tree.name(x!).qname) return undefined;
    if (kind === 'change' && a.plainValue(x!) === b.plainValue(y!)) return undefined;
    const holders = nodes.flatMap((node, side) => {
      if (node === undefined) return [];
      const { tree } = this.sides[side].normal;
      const shown = isAttributeKind(tree.kind(node)) ? tree.parent(node) : node;
      return this.isBlock(side, shown) ? undefined : this.holder(side, tree.parent(shown));
    });
    return holders.every((holder) => holder === holders[0]) ? holders[0] : undefined;
  }

  private isBlock(side: number, node: number): boolean {
    const [own, other] = [this.sides[side], this.sides[1 - side]];
    const partner = own.partnerOf(node);
    return (
      partner !== undefined &&
      own.normal.tree.isElement(node) &&
      (isLarge(own.normal, node) || isLarge(other.normal, partner))
    );
  }

  private holder(side: number, element: number): number | undefined {
    if (element === DOCUMENT) return undefined;
    return (
      cached(this.holders[side], element, () => {
        const { normal, partnerOf } = this.sides[side];
        const outer = this.isBlock(side, element) ? undefined : this.holder(side, normal.tree.parent(element));
        const partner = partnerOf(element);
        if (outer !== undefined || partner === undefined) return outer ?? null;
        const mixed = isMixed(normal, element) || isMixed(this.sides[1 - side].normal, partner);
        return !mixed ? null : side === 0 ? element : partner;
      }) ?? undefined
    );
  }

  /** The finding for the changes in a passage, unless it would mark what does not count, or nothing. */
  finding(x: number, changes: readonly Change[]): Finding | undefined {
    const { diff } = this;
    const { a, b, matching } = diff;
    const staying = [...a.children(x)]
      .filter((child) => !matching.is(child, State.Moved))
      .map((child) => matching.inB(child))
      .filter((y) => y !== undefined);
    const swapped = staying.some((y, at) => y < staying[at - 1]);
    if (swapped || changes.every(({ node }) => node === 'attribute' || node === 'namespace')) return undefined;
    const changed = new Set(changes.flatMap(({ before }) => (before ? diff.nodeAt(before) : [])));
    const values = [x, matching.inB(x)!].map((element, side) =>
      this.content(side, element, changed, new LocatedValue()),
    );
    const texts = values.map(({ text }) => text);
    if (texts[0] === texts[1]) return undefined;
    const { before, after } = changes.find((change) => change.before) ?? changes[0];
    let depth = 0;
    for (let node = before ? x : matching.inB(x)!; node !== DOCUMENT; node = (before ? a : b).tree.parent(node))
      depth++;
    const path = stepsOf((before ?? after!).path)
      .slice(0, depth)
      .join('');
    return { ...comparing(texts, () => values, isPreserved(this.diff.a, x)), path, changes };
  }

  /** Writes the content of an element. What is equal under the options is written as the second document has it. */
  private content(side: number, element: number, changed: ReadonlySet<number>, out: LocatedValue): LocatedValue {
    const { normal, partnerOf, isWrapper } = this.sides[side];
    const { tree } = normal;
    const { b, matching } = this.diff;
    const line = (offset: number): number => tree.source.position(offset).line;
    const textOf = (owner: NormalTree, node: number): string =>
      displayValue(
        (owner.has(node, Mark.Typed) ? owner.plainValue(node) : owner.value(node))
          .replaceAll('&', '&amp;')
          .replaceAll('<', '&lt;'),
      );
    out.add('', line(tree.contentStart(element)));
    for (const child of tree.children(element)) {
      const at = line(tree.start(child));
      const twin = side === 0 && !changed.has(child) ? partnerOf(child) : undefined;
      if (normal.has(child, Mark.Hidden)) {
        if (tree.isBlank(child) && !normal.has(child, Mark.Continuation | Mark.Ignored)) out.add(tree.value(child), at);
      } else if (tree.isText(child)) {
        const isTwin = twin !== undefined && matching.is(child, State.Identical);
        out.addValue(isTwin ? textOf(b, twin) : textOf(normal, child), normal, child, true);
      } else if (this.isBlock(side, child)) {
        const { qname } = b.tree.name(side === 0 ? partnerOf(child)! : child);
        out.add(`<${qname}>…</${qname}>`, at);
      } else if (!tree.isElement(child) || (partnerOf(child) === undefined && !isWrapper(child))) {
        out.add(normalizeLineEnds(tree.markup(child)), at);
      } else {
        const [start, end] = this.tags(side, child, twin, changed);
        out.add(start, at);
        const isTwin = twin !== undefined && matching.is(child, State.Identical | State.Covered);
        if (isTwin) out.add(this.content(1, twin, changed, new LocatedValue()).text, at);
        else this.content(side, child, changed, out);
        out.add(end, line(tree.contentEnd(child)));
      }
    }
    return out;
  }

  private tags(
    side: number,
    element: number,
    twin: number | undefined,
    changed: ReadonlySet<number>,
  ): [string, string] {
    const { normal, isWrapper } = this.sides[side];
    const { tree } = normal;
    const { b, matching } = this.diff;
    const attributes = (isWrapper(element) ? tree : normal).attributes(element);
    const asTwin =
      twin !== undefined &&
      attributes.length === b.attributes(twin).length &&
      !attributes.some((each) => changed.has(each));
    if (asTwin && matching.is(element, State.Identical)) return this.tags(1, twin, undefined, changed);
    const { qname } = twin === undefined ? tree.name(element) : b.tree.name(twin);
    const [owner, own] = asTwin ? [b.tree, b.attributes(twin)] : [tree, attributes];
    const start = `<${qname}${own.map((each) => attributeMarkup(owner.name(each).qname, owner.value(each))).join('')}`;
    return tree.firstChild(element) === tree.after(element) ? [`${start}/>`, ''] : [`${start}>`, `</${qname}>`];
  }
}

/** A finding for each passage that has changes. */
export function findPassages(diff: Diff, changes: readonly Change[]): Finding[] {
  // Under `subset`, the second document's passage may have elements that are no change.
  if (diff.a.settings.subset) return [];
  const passages = new Passages(diff);
  return [...groupBy(changes, (change) => passages.of(change))].flatMap(
    ([element, own]) => (element !== undefined && passages.finding(element, own)) || [],
  );
}

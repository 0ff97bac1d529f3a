import { pairAttributes, sameValue } from '../../diff/match/attributes';
import { State, type Matching } from '../../diff/match/matching';
import { call, type Task } from '../../util/recursion';
import { escapeText } from '../../xml/markup';
import { isUndeclared, sameName, type Name } from '../../xml/names';
import { DOCUMENT, isPrologKind, Kind, type Tree } from '../../xml/tree';
import type { OperationList } from './operation-list';
import { attributeStep, StepWriter, type TargetPath } from './selectors';

/**
 * A segment is the row of siblings between two children that the patch leaves in place. `nodes` are the siblings that
 * are not text. `texts` has the pieces of text before each of them and after the last, and any of those lists may be
 * empty. For `one<b/>two`, `nodes` holds `<b/>`, and `texts` holds `one` and `two`.
 */
interface Segment {
  readonly nodes: number[];
  readonly texts: number[][];
}

/**
 * Removing the old siblings between two kept children can leave a text behind. This says whether that text serves as
 * the first or the last text of the new siblings there, and so need not be added, or whether none is left.
 */
type Left = 'first' | 'last' | 'none';

/**
 * The children of an element in the source and of its partner in the target. `staying` are the source's children that
 * remain in place. `before(i)` gives the siblings between `staying[i - 1]` and `staying[i]` in the source, and
 * `after(i)` gives those at the same place in the target.
 */
interface Layout {
  readonly staying: readonly number[];
  readonly partner: (node: number) => number;
  readonly before: (index: number) => Segment;
  readonly after: (index: number) => Segment;
}

/**
 * Returns a function that gives, for an index `i`, the children between `staying[i - 1]` and `staying[i]`. `staying`
 * must be a subsequence of `children`.
 */
function segmentsOf(tree: Tree, children: readonly number[], staying: readonly number[]): (index: number) => Segment {
  let position = 0;
  const positions = staying.map((node) => (position = children.indexOf(node, position)));
  return (index) => {
    const segment: Segment = { nodes: [], texts: [[]] };
    for (const child of children.slice(index === 0 ? 0 : positions[index - 1] + 1, positions[index])) {
      if (tree.isText(child)) segment.texts.at(-1)!.push(child);
      else {
        segment.nodes.push(child);
        segment.texts.push([]);
      }
    }
    return segment;
  };
}

const inOrder = ({ nodes, texts }: Segment): number[] =>
  texts.flatMap((text, at) => (at < nodes.length ? [...text, nodes[at]] : text));

const markupOf = (tree: Tree, nodes: readonly number[]): string => nodes.map((node) => tree.markup(node)).join('');

function usesName(tree: Tree, element: number, isWanted: (name: Name) => boolean): boolean {
  for (let node = element, end = tree.after(element); node < end; node++) if (isWanted(tree.name(node))) return true;
  return false;
}

/**
 * Turns a matching in which every difference counts, even whitespace, into operations. Under each parent, removals and
 * edits go from last to first, so that their selectors can use the source's positions. Then additions go from first to
 * last, using the target's positions.
 */
export class Edits {
  private readonly a: Tree;
  private readonly b: Tree;

  constructor(
    private readonly matching: Matching,
    private readonly out: OperationList,
  ) {
    this.a = matching.a.tree;
    this.b = matching.b.tree;
  }

  /**
   * Whether `x` can be edited into `y`, or must be replaced. RFC 5261 cannot rename a node, and changing a namespace
   * declaration would rename the nodes that use it.
   */
  private isEditable(x: number, y: number): boolean {
    const { a, b } = this;
    if (!a.isElement(x)) return this.matching.is(x, State.Identical);
    if (!sameName(a.name(x), b.name(y))) return false;
    if (this.matching.is(x, State.Identical)) return true;
    const [old, fresh] = [a.declarations(x), b.declarations(y)];
    const unbound = (prefix: string): boolean =>
      a.scope(a.parent(x)).uriOf(prefix) === undefined && b.scope(b.parent(y)).uriOf(prefix) === undefined;
    const isUsed = (isWanted: (name: Name) => boolean): boolean => usesName(a, x, isWanted) || usesName(b, y, isWanted);
    const isHarmless = (prefix: string): boolean =>
      old.has(prefix) !== fresh.has(prefix) && unbound(prefix)
        ? !isUsed((name) => name.prefix === prefix && isUndeclared(name))
        : prefix !== '' && !isUsed((name) => name.prefix === prefix);
    return [...old.keys(), ...fresh.keys()].every(
      (prefix) => old.get(prefix) === fresh.get(prefix) || isHarmless(prefix),
    );
  }

  private layout(x: number, y: number): Layout {
    const { matching, a, b } = this;
    const whole = x === DOCUMENT && !matching.a.settings.fragment;
    const children = (tree: Tree, parent: number): number[] =>
      tree.children(parent).filter((node) => !isPrologKind(tree.kind(node)) && !(whole && tree.isText(node)));
    const [xs, ys] = [children(a, x), children(b, y)];
    const partner = (node: number): number => (whole && a.isElement(node) ? b.root() : matching.inB(node)!);
    const staying = xs.filter((node) => {
      if (whole && a.isElement(node)) return true;
      const other = matching.inB(node);
      if (other === undefined || b.parent(other) !== y || a.isText(node) || matching.is(node, State.Moved))
        return false;
      return sameName(a.name(node), b.name(other)) && (!whole || node < a.root() === other < b.root());
    });
    return { staying, partner, before: segmentsOf(a, xs, staying), after: segmentsOf(b, ys, staying.map(partner)) };
  }

  *pair(x: number, y: number, selector?: TargetPath): Task {
    const { matching, a, b, out } = this;
    const unneeded = x === DOCUMENT ? [] : this.attributes(x, y, selector);
    const { staying, partner, before, after } = this.layout(x, y);
    const [old, fresh] = [new StepWriter(a, x), new StepWriter(b, y)];
    const inSource = (node: number): TargetPath => {
      const alone = !a.isText(node) && old.isAlone(node);
      const key = matching.keysA.ownFields(node).find((field) => this.staysKey(node, field, old, fresh));
      return { parent: selector, step: old.step(node, key, alone) };
    };
    if (x === DOCUMENT && staying.length === 0) return this.replaceFragment(before(0), after(0), old);
    const leftTexts = new Array<Left>(staying.length + 1);
    for (let index = staying.length; index >= 0; index--) {
      leftTexts[index] = this.clear(before(index), after(index), inSource);
      if (index === 0) break;
      const [p, q] = [staying[index - 1], partner(staying[index - 1])];
      if (matching.inB(p) !== q || !this.isEditable(p, q)) out.push('replace', inSource(p), this.content([q]));
      else if (!matching.is(p, State.Identical)) yield* call(this.pair(p, q, inSource(p)));
    }
    for (let index = 0; index <= staying.length; index++) {
      const { nodes, texts } = after(index);
      const all = inOrder({ nodes, texts });
      const left = leftTexts[index];
      const added = all.slice(
        left === 'first' ? texts[0].length : 0,
        all.length - (left === 'last' ? texts.at(-1)!.length : 0),
      );
      if (added.length === 0) continue;
      const atEnd = left === 'first' || (x === DOCUMENT && index === 0 && left === 'none');
      const neighbour = staying[atEnd ? index : index - 1];
      if (neighbour === undefined && x === DOCUMENT) {
        // The top level of a fragment has no selector, so add next to the text that `clear` left in place.
        const text = texts.at(atEnd ? 0 : -1)![0];
        const step = fresh.step(text, undefined, false, atEnd ? text : added[0]);
        out.push('add', { step }, { pos: atEnd ? 'after' : 'before', ...this.content(added) });
      } else if (neighbour === undefined)
        out.push('add', selector, { pos: atEnd ? undefined : 'prepend', ...this.content(added) });
      else {
        const anchor = partner(neighbour);
        const isUnique = (field: number): boolean => fresh.holdersOf(fresh, anchor, field).length === 1;
        const key = matching.keysB.ownFields(anchor).find(isUnique);
        const step = fresh.step(anchor, key, fresh.isAlone(anchor), atEnd ? added[0] : anchor);
        out.push('add', { parent: selector, step }, { pos: atEnd ? 'before' : 'after', ...this.content(added) });
      }
    }
    for (const step of unneeded) out.push('remove', { parent: selector, step });
  }

  /**
   * Replaces a whole fragment. The RFC's schema has no selector for the top level, so the first old node is kept as an
   * anchor until the new nodes have been added after it.
   */
  private replaceFragment(old: Segment, fresh: Segment, steps: StepWriter): void {
    const { a, b, out } = this;
    const select = (node: number): TargetPath => ({ step: steps.step(node, undefined, false) });
    const [first, ...others] = inOrder({ ...old, texts: old.texts.map((text) => text.slice(0, 1)) });
    for (const node of others.reverse()) out.push('remove', select(node));
    // New text added after an old text would merge with it, so replace the old text instead.
    const text = first !== undefined && a.isText(first) ? fresh.texts[0] : [];
    const added = inOrder(fresh).slice(text.length);
    const [anchor, pos] = first === undefined ? [] : [select(first), 'after'];
    if (added.length > 0) out.push('add', anchor, { pos, ...this.content(added) });
    if (anchor) out.push(text.length > 0 ? 'replace' : 'remove', anchor, { content: markupOf(b, text) });
  }

  /**
   * Whether `field` can be the key in a selector for `x`: it must select no other sibling at any point in the patch.
   */
  private staysKey(x: number, field: number, old: StepWriter, fresh: StepWriter): boolean {
    const { matching, a } = this;
    if (old.holdersOf(old, x, field).length > 1) return false;
    const y = matching.inB(x);
    const holders = fresh.holdersOf(old, x, field);
    if (y === undefined) return holders.length === 0;
    const steady =
      !a.isElement(field) ||
      matching.is(x, State.Identical) ||
      (matching.is(field, State.Identical) &&
        !matching.is(field, State.Moved) &&
        this.b.parent(matching.inB(field)!) === y);
    return steady && holders.length === 1 && holders[0] === y;
  }

  /**
   * Removes `old`, the source's siblings between two kept children. It may leave one text, which is or becomes the
   * first or the last text of `fresh`, the siblings that take their place. Returns which of those is left.
   */
  private clear(old: Segment, fresh: Segment, inSource: (node: number) => TargetPath): Left {
    const { a, b, out } = this;
    const { nodes, texts } = old;
    const isBlank = (text: readonly number[]): boolean =>
      text.length > 0 && text.every((piece) => a.isWhitespace(piece));
    const attempts = ['before', 'after'].map((side) => {
      let left = texts[nodes.length];
      const sides = [];
      for (let at = nodes.length - 1; at >= 0; at--) {
        const taken = isBlank(side === 'before' ? texts[at] : left);
        sides[at] = taken ? side : undefined;
        left = taken ? (side === 'before' ? left : texts[at]) : [...texts[at], ...left];
      }
      return { sides, markup: markupOf(a, left) };
    });
    const [first, last] = [fresh.texts[0], fresh.texts.at(-1)!].map((text) => markupOf(b, text));
    const { sides, markup } = attempts.find((each) => each.markup === last || each.markup === first) ?? attempts[0];
    for (let at = nodes.length - 1; at >= 0; at--) out.push('remove', inSource(nodes[at]), { ws: sides[at] });
    if (markup === '') return 'none';
    if (markup !== last && markup === first) return 'first';
    if (markup !== last) out.push(last === '' ? 'remove' : 'replace', inSource(texts.flat()[0]), { content: last });
    return last === '' ? 'none' : 'last';
  }

  /** Edits the attributes. Returns the selector steps of the declarations to remove once the children are edited. */
  private attributes(x: number, y: number, parent?: TargetPath): TargetPath['step'][] {
    const { matching, a, b, out } = this;
    const unneeded = [];
    const added = [];
    for (const [p, q] of pairAttributes(matching, x, y)) {
      const kept = p !== undefined && q !== undefined && sameName(a.name(p), b.name(q));
      if (!kept && q !== undefined) added.push(q);
      if (p === undefined || (kept && sameValue(matching, p, q))) continue;
      const isDeclaration = a.kind(p) === Kind.Namespace;
      const step = isDeclaration ? () => `namespace::${a.name(p).local}` : attributeStep(a.name(p));
      if (kept) out.push('replace', { parent, step }, { content: escapeText(b.value(q)) });
      else if (isDeclaration) unneeded.push(step);
      else out.push('remove', { parent, step });
    }
    for (const q of added.sort((p, q) => b.kind(q) - b.kind(p))) {
      const type = b.kind(q) === Kind.Namespace ? `namespace::${b.name(q).local}` : b.name(q);
      const value = b.value(q);
      // By section 4.3, an attribute cannot be added with an empty value. So add it as `-`, and then replace the value.
      out.push('add', parent, { type, content: escapeText(value || '-') });
      if (value === '') out.push('replace', { parent, step: attributeStep(b.name(q)) });
    }
    return unneeded;
  }

  private content(nodes: readonly number[]): { content: string; bindings: Map<string, string> } {
    return { content: markupOf(this.b, nodes), bindings: this.b.bindingsUsedBy(nodes) };
  }
}

// Re-wrapping the lines of prose does not count as an edit, so it gives way to whatever the other side did:
//
//   <p>one two</p>    ours <p>one⏎two</p>    theirs <p>one <b>two</b></p>    →  theirs
import { Equality } from '../compare/equal';
import { Mark, type NormalTree } from '../compare/normal-tree';
import { normalize } from '../compare/normalize';
import { holdsLine, Prose, proseHas } from '../compare/prose';
import { isSpace } from '../kernel/characters';
import { isAttributeKind } from '../kernel/kinds';
import type { Settings } from '../rules/options';
import { rulesWith } from '../rules/traits';
import { cached } from '../util/collections';
import type { Tree } from '../xml/tree';
import type { Side } from './side';

/**
 * A string that describes a paragraph's structure without its words: each node's parent and name, and whether a space
 * touches a tag.
 */
function shapeOf(tree: Tree, top: number): string {
  const [first, end] = [tree.firstChild(top), tree.after(top)];
  let shape = '';
  for (let node = first; node < end; node++) {
    const text = tree.isText(node) ? tree.value(node) : '';
    const opens = node > first && isSpace(text.charCodeAt(0));
    const closes = (node + 1 < end || tree.parent(node) !== top) && isSpace(text.charCodeAt(text.length - 1));
    shape += `${tree.parent(node) - top} ${tree.isElement(node) ? tree.name(node).qname : tree.kind(node)} ${opens} ${closes};`;
  }
  return shape;
}

/**
 * Whether each node in a paragraph is paired with the node at the same position on this side. Where words repeat, the
 * matching may have paired it with another.
 */
function isInStep(side: Side, top: number): boolean {
  const { base } = side;
  const shift = side.node(top)! - top;
  for (let x = top + 1; x < base.tree.after(top); x++)
    if (!base.has(x, Mark.Hidden) && !isAttributeKind(base.kind(x)) && side.node(x) !== x + shift) return false;
  return true;
}

/** Tells which elements of the base a side has only re-wrapped. */
export class Rewrapping {
  private readonly settings?: Settings;
  private lazyBase?: NormalTree;
  private readonly equalities = new Map<Side, Equality>();

  /** Compares under the `exact` settings, plus the user's rules for prose. */
  constructor(
    private readonly tree: Tree,
    exact: Settings,
    user: Settings,
  ) {
    const rules = rulesWith(user, 'shapesProse');
    if (rules.length > 0) this.settings = { ...exact, rules: [...exact.rules, ...rules] };
  }

  /** Whether a side's version of an element equals the base's, apart from the line wrapping of its prose. */
  isAllBy(side: Side, x: number): boolean {
    const { settings } = this;
    if (!settings || !this.tree.isElement(x)) return false;
    return cached(this.equalities, side, () => new Equality(this.base, normalize(side.tree, settings))).same(
      x,
      side.node(x)!,
    );
  }

  /**
   * Finds the paragraphs that one side has only re-wrapped and the other has edited, and whose texts cannot be merged
   * one by one. Maps each to the side that edited it, whose version is taken whole.
   */
  takenWhole(sides: readonly Side[]): Map<number, Side> {
    const { tree } = this;
    const taken = new Map<number, Side>();
    for (let x = 1; this.settings && x < tree.size; x++) {
      const isOpen = tree.isElement(x) && sides.every((side) => side.node(x) !== undefined && !side.isUnchanged(x));
      const editor = isOpen && this.isParagraph(x) ? sides.find((_, at) => this.isAllBy(sides[1 - at], x)) : undefined;
      const isReshaped = (side: Side): boolean =>
        shapeOf(side.tree, side.node(x)!) !== shapeOf(tree, x) || !isInStep(side, x);
      if (editor && sides.some(isReshaped) && !sides.some((side) => side.revision.movesAcross(x))) taken.set(x, editor);
      if (!isOpen || taken.has(x)) x = tree.after(x) - 1;
    }
    return taken;
  }

  private get base(): NormalTree {
    return (this.lazyBase ??= normalize(this.tree, this.settings!));
  }

  private isParagraph(x: number): boolean {
    return proseHas(this.base, x, Prose.Block) && holdsLine(this.base, x);
  }
}

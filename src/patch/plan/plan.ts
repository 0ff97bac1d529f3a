import { bothByName } from '../../compare/field-order';
import { needsXml11 } from '../../compare/normal-form';
import { bothUnordered, Mark } from '../../compare/normal-tree';
import { Prose, proseHas } from '../../compare/prose';
import { isGap } from '../../compare/whitespace';
import { pairAttributes, sameValue } from '../../diff/match/attributes';
import { openIdentical } from '../../diff/match/match';
import { State, type Matching } from '../../diff/match/matching';
import { arranged, predecessorsIn } from '../../diff/match/order';
import { declarationsCount } from '../../rules/options';
import { declaredPrefix, type Name } from '../../xml/names';
import { DOCUMENT, isPrologKind, Kind, type Tree } from '../../xml/tree';
import {
  childrenAsWritten,
  filled,
  leafInPlace,
  leafLike,
  runOf,
  shallowDraft,
  type AttributeDraft,
  type Draft,
  type ElementDraft,
} from '../edit/draft';
import { declarationOf, withPrologFirst } from '../edit/prolog';
import { planAttributes } from './attributes';
import { ChildList } from './child-list';
import { blanksBefore, isSpacedAlike, looksLikeLayout } from './prose';
import { planText, type ValueEditor } from './text';

/**
 * The smallest edit of the first document that makes it equal to the second. Below the root element, each draft is
 * filled only when a writer reaches it, so that the plan is never in memory whole.
 */
export function planEdit(matching: Matching, editValue: ValueEditor): ElementDraft {
  const document = shallowDraft(matching.a.tree, DOCUMENT, true);
  if (matching.is(DOCUMENT, State.Identical)) {
    document.children = childrenAsWritten(matching.a.tree, DOCUMENT);
    return document;
  }
  new Planner(matching, editValue).planChildren(document, DOCUMENT, false);
  document.children = document.children.map((child) => (child.type === 'element' ? filled(child) : child));
  if (!matching.a.tree.isXml11 && needsXml11(matching.b)) declareXml11(document);
  return document;
}

/** Declares XML 1.1, which references to control characters need. This is done even if the declaration is ignored. */
function declareXml11(document: ElementDraft): void {
  const { tree } = document;
  const children = (document.children = withPrologFirst(document.children));
  const old = declarationOf(children);
  const value = (old || 'version="1.0"').replace(/1\.\d+/, '1.1');
  const { origin, inPlace = false, gap }: Partial<Draft> = old ? children.shift()! : {};
  children.unshift({ type: 'leaf', kind: Kind.Declaration, name: '', value, tree, origin, inPlace, gap });
}

const NO_PREFIXES: ReadonlySet<string> = new Set();
const NOTHING_YET: never[] = [];

/**
 * A lazy draft of an element that is to equal `y`. A list of children can be planned without looking inside them, so
 * the content is planned only when `fill` is called.
 */
class Unfilled implements ElementDraft {
  readonly type = 'element';
  readonly attributes: AttributeDraft[] = NOTHING_YET;
  readonly children: Draft[] = NOTHING_YET;
  gap: string | undefined = undefined;

  constructor(
    private readonly planner: Planner,
    readonly tree: Tree,
    readonly origin: number | undefined,
    readonly name: Name,
    readonly inPlace: boolean,
    readonly y: number,
    readonly detached: boolean,
  ) {}

  fill(): ElementDraft {
    return this.planner.fill(this);
  }
}

class Planner {
  constructor(
    private readonly matching: Matching,
    private readonly editValue: ValueEditor,
  ) {}

  fill({ tree, origin, name, inPlace, gap, y, detached }: Unfilled): ElementDraft {
    const { matching } = this;
    if (origin !== undefined && matching.is(origin, State.Identical)) openIdentical(matching, origin);
    const attributes =
      origin === undefined
        ? tree.attributes(y).map((node) => ({ name: tree.name(node), value: tree.value(node) }))
        : planAttributes(matching, origin, y, this.editValue);
    const draft: ElementDraft = {
      type: 'element',
      tree,
      origin,
      name,
      attributes,
      children: [],
      inPlace,
      gap,
      endGap: undefined,
    };
    if (origin !== undefined && matching.is(origin, State.Covered)) draft.children = childrenAsWritten(tree, origin);
    else this.planChildren(draft, y, detached);
    return draft;
  }

  /**
   * Plans the children of `draft`, which is to equal `y`. `detached` says that it or an ancestor has moved or is new.
   */
  planChildren(draft: ElementDraft, y: number, detached: boolean): void {
    const { matching } = this;
    const { a, b } = matching;
    const parent = draft.origin;
    const prolog = y === DOCUMENT ? pairAttributes(matching, DOCUMENT, DOCUMENT) : [];
    const xs = parent === undefined ? new Int32Array(0) : a.children(parent);
    const unordered = parent !== undefined && bothUnordered(a, parent, b, y);
    const byName = parent !== undefined && bothByName(a, parent, b, y);
    const predecessors = parent === undefined ? undefined : predecessorsIn(matching, parent, y);
    const ys = arranged(matching, { xs, ys: matching.wantedChildren(y), unordered, byName, predecessors });
    const isRunning = proseHas(b, y, Prose.Running);
    const holds = (x: number, index: number): boolean =>
      matching.inB(x) === ys[index] &&
      !matching.is(x, State.Moved) &&
      (!a.tree.isText(x) || matching.is(x, State.Identical));
    const undisturbed =
      parent !== undefined &&
      !isRunning &&
      a.tree.preservesSpace(parent) === b.tree.preservesSpace(y) &&
      prolog.every(([p, q]) => p !== undefined && q !== undefined) &&
      xs.length === ys.length &&
      xs.every(holds);
    const planProlog = (node: number): Draft | undefined => {
      const pair = prolog.find(([x]) => x === node);
      const partner = pair?.[1];
      if (pair && partner === undefined) return undefined;
      if (partner === undefined || sameValue(matching, node, partner)) return runOf(a.tree, node, true);
      return leafInPlace(a.tree, node, b.tree, partner);
    };
    // A nil or empty element that counts as absent is normally kept. Drop it if an element of the same name is added.
    const added =
      a.settings.nilAsAbsent || a.settings.emptyAsAbsent
        ? ys.filter((node) => matching.inA(node) === undefined)
        : undefined;
    const arriving = added && new Set(Array.from(added, (node) => b.nameKey(node)));
    const planIgnored = (node: number): Draft | undefined => {
      if (isPrologKind(a.tree.kind(node))) return planProlog(node);
      return a.tree.isElement(node) && a.has(node, Mark.Vacant) && arriving?.delete(a.nameKey(node))
        ? undefined
        : runOf(a.tree, node, true);
    };
    const list = new ChildList(draft, a, b, y, planIgnored, undisturbed);
    if (y === DOCUMENT && a.tree.size > 1 && a.tree.kind(1) === Kind.Declaration) list.passOver(2);
    for (const [x, part] of prolog) {
      if (x === undefined) list.addIgnored({ ...leafLike(b.tree, part), tree: b.tree, inPlace: false });
    }

    const rebound = parent === undefined ? NO_PREFIXES : this.reboundPrefixes(parent, y);
    for (let index = 0; index < ys.length; index++) {
      const child = ys[index];
      const x = matching.inA(child);
      const stays = x !== undefined && !matching.is(x, State.Moved) && list.isAhead(x);
      if (isRunning) list.addBlank(blanksBefore(b, y, child));
      if (b.tree.isText(child)) planText(matching, list, stays ? x : undefined, child, this.editValue);
      else if (x === undefined) {
        list.passOverIgnoredBefore(b, child);
        list.add(
          matching.wrappers.has(child) || looksLikeLayout(b, child) ? this.spelledOut(child) : this.added(child),
        );
      } else if (stays && this.keepsMeaning(x, child, rebound)) list.keep(x);
      else if (stays) {
        list.advanceTo(x);
        list.add(this.edited(x, child, true, detached));
      } else {
        const inPlace = detached && a.tree.parent(x) === parent;
        const intact = this.keepsMeaning(x, child, this.reboundPrefixes(a.tree.parent(x), y));
        const [before, after] = this.ignoredAround(x);
        for (const node of before) list.addIgnored(runOf(a.tree, node, false));
        list.add(intact ? runOf(a.tree, x, inPlace) : this.edited(x, child, inPlace, true));
        for (const node of after) list.addIgnored(runOf(a.tree, node, false));
      }
    }
    if (isRunning) list.addBlank(blanksBefore(b, y));
    list.finish();
  }

  private added(y: number): Draft {
    return runOf(this.matching.b.tree, y, false);
  }

  /** A new element whose children are planned one by one. */
  private spelledOut(y: number): Draft {
    const { tree } = this.matching.b;
    return new Unfilled(this, tree, undefined, tree.name(y), false, y, true);
  }

  private edited(x: number, y: number, inPlace: boolean, detached: boolean): Draft {
    const { matching } = this;
    const { a, b } = matching;
    if (!a.tree.isElement(x)) {
      return inPlace && !detached ? leafInPlace(a.tree, x, b.tree, y) : this.added(y);
    }
    const name = declarationsCount(a.settings) || !matching.equality.sameName(x, y) ? b.tree.name(y) : a.tree.name(x);
    return new Unfilled(this, a.tree, x, name, inPlace, y, detached);
  }

  /** The prefixes that are bound to different namespaces inside `x` and inside `y`. */
  private reboundPrefixes(x: number, y: number): ReadonlySet<string> {
    const { a, b } = this.matching;
    return declarationsCount(a.settings) ? a.tree.scope(x).differences(b.tree.scope(y)) : NO_PREFIXES;
  }

  /** Whether `x` can be copied byte for byte to the place of `y`, and still equal `y` there. */
  private keepsMeaning(x: number, y: number, rebound: ReadonlySet<string>): boolean {
    const { a, b } = this.matching;
    const { tree } = a;
    if (!this.matching.is(x, State.Identical) || !isSpacedAlike(a, x, b, y)) return false;
    if (tree.isElement(x) && tree.preservesSpace(x) !== b.tree.preservesSpace(y)) return false;
    for (let node = x, end = rebound.size > 0 ? tree.after(x) : x; node < end; node++) {
      const kind = tree.kind(node);
      const name = tree.name(node);
      if (kind > Kind.Namespace || (kind === Kind.Attribute && name.prefix === '')) continue;
      if (rebound.has(kind === Kind.Namespace ? declaredPrefix(name) : name.prefix)) return false;
    }
    return true;
  }

  /**
   * If the parent of `x` is unwrapped, the ignored siblings that move out with `x`: those before it and those after.
   */
  private ignoredAround(x: number): [number[], number[]] {
    const { a } = this.matching;
    const { tree } = a;
    if (!this.matching.is(tree.parent(x), State.Unwrapped)) return [[], []];
    const walk = (step: (node: number) => number | undefined): { found: number[]; toEdge: boolean } => {
      const found = [];
      let node = step(x);
      for (; node !== undefined && a.has(node, Mark.Hidden); node = step(node))
        if (a.has(node, Mark.Ignored) && !isGap(tree, node)) found.push(node);
      return { found, toEdge: node === undefined };
    };
    const after = walk((node) => tree.next(node));
    return [walk((node) => tree.previous(node)).found.reverse(), after.toEdge ? after.found : []];
  }
}

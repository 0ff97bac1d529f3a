import { anyRule, lenientOption } from '../../rules/traits';
import { sameBytes } from '../../util/bytes';
import { cached, HashIndex, lastWhere } from '../../util/collections';
import { call, run, type Task } from '../../util/recursion';
import { declaredPrefix, isXsiType } from '../../xml/names';
import { DOCUMENT, Kind } from '../../xml/tree';
import { attributesBeside } from '../defaults';
import { Equality } from '../equal';
import { bothByName, namesakes } from '../field-order';
import { relabelled } from '../ids/renaming';
import { bothUnordered, Mark, type NormalTree } from '../normal-tree';
import { Assignment } from './assignment';
import { Candidates } from './candidates';
import { askAboutValues, equalsEmpty } from './comparators';
import { findHoles } from './holes';
import { mayDisagreeOnOrder } from './one-sided-order';
import { ANYTHING, findPlaceholders, type Placeholder } from './placeholders';
import { isTolerated, leewayOf } from './tolerance';

/** When looking for a node's partner among up to this many siblings, each is tried and no index is built. */
const FEW_SIBLINGS = 12;
/** The result for a pair of subtrees is cached if the first has at least this many nodes. */
const WORTH_REMEMBERING = 24;

type Nodes = ArrayLike<number>;

const isComment = ({ tree }: NormalTree, node?: number): boolean => node !== undefined && !tree.isElement(node);

/** Splits siblings at text nodes. The groups alternate: the nodes before a text, that text alone, and so on. */
function splitAtText(normal: NormalTree, nodes: Int32Array): Int32Array[] {
  const groups = [];
  for (let from = 0, at = 0; at <= nodes.length; at++) {
    if (at < nodes.length && !normal.tree.isText(nodes[at])) continue;
    groups.push(nodes.subarray(from, at), nodes.subarray(at, at + 1));
    from = at + 1;
  }
  return groups;
}

/**
 * Tests whether a node of the second document matches one of the first under tolerances, placeholders, `subset` and
 * `compare`.
 */
export class LenientEquality {
  private readonly a: NormalTree;
  private readonly b: NormalTree;
  private readonly placeholders: ReadonlyMap<number, Placeholder>;
  private readonly placeholderNodes: readonly number[];
  private readonly mayRetype: boolean;
  private readonly known = new Map<number, Map<number, boolean>>();

  /** Returns undefined if plain equality is enough for these documents and options. */
  static of(equality: Equality): LenientEquality | undefined {
    return lenientOption(equality.a.settings) || mayDisagreeOnOrder(equality.a, equality.b)
      ? new LenientEquality(equality)
      : undefined;
  }

  private constructor(private readonly equality: Equality) {
    ({ a: this.a, b: this.b } = equality);
    this.placeholders = new Map([
      ...(this.a.settings.placeholders ? findPlaceholders(this.a, equalTrees) : []),
      ...findHoles(this.a),
    ]);
    const { settings } = this.a;
    this.mayRetype = settings.subset && anyRule(settings, 'describesFormat') && this.b.tree.names.some(isXsiType);
    this.placeholderNodes = [...this.placeholders.keys()].sort((p, q) => p - q);
  }

  holds(x: number, y: number): boolean {
    return run(this.nodes(x, y));
  }

  valueHolds(x: number, y: number): boolean {
    const { a, b } = this;
    if (sameBytes(a.valueSpan(x), b.valueSpan(y))) return true;
    const placeholder = this.placeholders.get(x);
    if (placeholder) return placeholder(b.plainValue(y));
    if (this.isRetyped(x) && b.speller.hasImpliedType(y) && b.speller.bySchema(a.plainValue(x), y) === b.value(y))
      return true;
    return askAboutValues(a, x, b, y) ?? isTolerated(a, x, b, y);
  }

  /**
   * Whether the value `x` may take its type from the second document. That happens under `subset`, when only the second
   * document has an `xsi:type`.
   */
  private isRetyped(x: number): boolean {
    return this.mayRetype && !this.a.speller.hasImpliedType(x) && !this.a.has(x, Mark.Typed);
  }

  holdsPlaceholder(x: number): boolean {
    const nodes = this.placeholderNodes;
    return nodes[lastWhere(nodes.length, (at) => nodes[at] < this.a.tree.after(x))] >= x;
  }

  /**
   * Whether a placeholder or `compare` accepts the content of `y` for that of `x`, even if `y` is not a single text:
   * `${xmlunit.ignore}` accepts child elements, for example.
   */
  coversContent(x: number, y: number): boolean {
    if (equalsEmpty(this.a, x, this.b, y)) return true;
    if (this.placeholders.size === 0) return false;
    const xs = this.a.children(x);
    const placeholder = xs.length === 1 ? this.placeholders.get(xs[0]) : undefined;
    return (
      placeholder === ANYTHING || (placeholder !== undefined && this.b.children(y).length === 0 && placeholder(''))
    );
  }

  /** Whether `subset` allows `extra`, an attribute or child of the partner of `x`, to have no counterpart in `x`. */
  mayBeExtra(x: number, extra: number): boolean {
    const { a, b } = this;
    const kind = b.tree.kind(extra);
    if (!a.settings.subset || kind > Kind.Namespace) return false;
    // An extra namespace declaration is allowed only for a prefix that is unbound at `x`. Rebinding a prefix would
    // change the meaning of the names and types that use it.
    return kind !== Kind.Namespace || a.tree.scope(x).uriOf(declaredPrefix(b.tree.name(extra))) === undefined;
  }

  /** Pairs as many nodes as possible. For each position in `ys`, returns its partner's position in `xs`, or -1. */
  maximumMatching(xs: Nodes, ys: Nodes): Int32Array {
    return run(this.assign(xs, ys, false))!;
  }

  private *nodes(x: number, y: number): Task<boolean> {
    const { a, b, equality } = this;
    const kind = a.kind(x);
    if (kind !== b.kind(y) || (kind !== Kind.Text && kind < Kind.Doctype && !equality.sameName(x, y))) return false;
    const [keyA, keyB] = [a.joinedTo(x), b.joinedTo(y)];
    if (keyA !== undefined && keyB !== undefined && !(yield* call(this.nodes(keyA, keyB)))) return false;
    // A rule may attach a comment to the node after it. Such a node differs from one that has no comment attached.
    if (isComment(a, keyA) !== isComment(b, keyB)) return false;
    if (kind > Kind.Element) return this.valueHolds(x, y);
    let holds = this.known.get(x)?.get(y);
    if (holds !== undefined) return holds;
    holds = equality.same(x, y) || (yield* call(this.content(x, y)));
    if (a.tree.after(x) - x >= WORTH_REMEMBERING) this.known.set(x, (this.known.get(x) ?? new Map()).set(y, holds));
    return holds;
  }

  private *content(x: number, y: number): Task<boolean> {
    const { a, b } = this;
    if (!(yield* call(this.inAnyOrder(x, attributesBeside(a, x, b, y), attributesBeside(b, y, a, x))))) return false;
    if (this.coversContent(x, y)) return true;
    const [xs, ys] = [a.children(x), b.children(y)];
    const byName = bothByName(a, x, b, y);
    if (!byName && !bothUnordered(a, x, b, y)) return yield* call(this.inOrder(x, xs, ys));
    const [left, right] = [splitAtText(a, xs), splitAtText(b, ys)];
    if (left.length !== right.length) return false;
    for (let at = 0; at < left.length; at++) {
      const task = byName ? this.byName(x, left[at], right[at]) : this.inAnyOrder(x, left[at], right[at]);
      if (!(yield* call(task))) return false;
    }
    return true;
  }

  private *byName(parent: number, xs: Int32Array, ys: Int32Array): Task<boolean> {
    for (const [left, right] of namesakes(this.a, xs, this.b, ys))
      if (!(yield* call(this.inOrder(parent, left, right)))) return false;
    return true;
  }

  /** Whether `xs` match `ys` in order. A greedy search is enough: taking the first fit never spoils a later pair. */
  private *inOrder(parent: number, xs: Nodes, ys: Nodes): Task<boolean> {
    let at = 0;
    for (let next = 0; next < ys.length; next++) {
      if (xs.length - at > ys.length - next) return false;
      if (at < xs.length && (yield* call(this.nodes(xs[at], ys[next])))) at++;
      else if (!this.mayBeExtra(parent, ys[next])) return false;
    }
    return at === xs.length;
  }

  private *inAnyOrder(parent: number, xs: Nodes, ys: Nodes): Task<boolean> {
    if (xs.length > ys.length || (xs.length < ys.length && !this.a.settings.subset)) return false;
    if (ys.length <= 1) return yield* call(this.inOrder(parent, xs, ys));
    const partners = yield* call(this.assign(xs, ys, true));
    return partners !== undefined && partners.every((partner, at) => partner >= 0 || this.mayBeExtra(parent, ys[at]));
  }

  /** Whether two siblings of the first document are written alike, and the rules treat them alike. */
  private areTwins(first: number, second: number): boolean {
    const { tree, marks, rules } = this.a;
    if (tree.markup(first) !== tree.markup(second) || this.a.joinedTo(first) !== undefined) return false;
    for (let at = tree.after(first) - first - 1; at >= 0; at--) {
      if (marks[first + at] !== marks[second + at] || !rules.treatAlike(first + at, rules, second + at)) return false;
    }
    return true;
  }

  /** Returns what `maximumMatching` does. With `all`, it returns undefined as soon as one of `xs` has no partner. */
  private *assign(xs: Nodes, ys: Nodes, all: boolean): Task<Int32Array | undefined> {
    const { a, b, equality } = this;
    let index: Candidates | undefined;
    const firstWith = new Map<number, number>();
    const every = ys.length > FEW_SIBLINGS ? undefined : Array.from(ys, (_, at) => at);
    const leeway = (x: number): number | 'any' | undefined =>
      this.placeholders.has(x) || a.rules.holds('compare', x) || this.isRetyped(x) ? 'any' : leewayOf(a, x);
    const assignment = new Assignment(
      {
        candidates: (at) => every ?? (index ??= new Candidates(a, b, ys, leeway)).of(xs[at]),
        fits: (left, right) => this.nodes(xs[left], ys[right]),
        twinsOf: (at) => {
          const first = cached(firstWith, a.hashes[xs[at]], () => xs[at]);
          return first === xs[at] || this.areTwins(first, xs[at]) ? first : xs[at];
        },
      },
      ys.length,
    );
    // Equal siblings are paired first, because that is quick. It loses no match, since `assignment.add` can still give
    // them other partners.
    const byHash = new HashIndex(Int32Array.from(ys, (y) => b.hashes[y]));
    const unequal = [];
    for (let at = 0; at < xs.length; at++) {
      const twin = byHash.take(a.hashes[xs[at]], (other) => equality.same(xs[at], ys[other]));
      if (twin >= 0) assignment.partners[twin] = at;
      else unequal.push(at);
    }
    for (const at of unequal) if (!(yield* call(assignment.add(at))) && all) return undefined;
    return assignment.partners;
  }
}

function equalAsLabelled(a: NormalTree, b: NormalTree): boolean {
  const equality = new Equality(a, b);
  return LenientEquality.of(equality)?.holds(DOCUMENT, DOCUMENT) ?? equality.same(DOCUMENT, DOCUMENT);
}

/**
 * Returns `b` with its generated ids numbered so that it differs as little as possible from `a`. Ids are compared by
 * these numbers (labels), and not by their text.
 */
export const labelledLike = (a: NormalTree, b: NormalTree): NormalTree =>
  !b.rules.selections.ids || equalAsLabelled(a, b) ? b : (relabelled(a, b) ?? b);

/** Whether two documents are equal under their settings, including the lenient ones. */
export function equalTrees(a: NormalTree, b: NormalTree): boolean {
  if (equalAsLabelled(a, b)) return true;
  const renamed = relabelled(a, b);
  return renamed !== undefined && equalAsLabelled(a, renamed);
}

// Evaluates the parent, ancestor and sibling axes. Many nodes share a parent or siblings, so results are cached:
//
//   //item[../title = 'x']                  the list's title is looked for once, not once for each item
//   //item[count(preceding-sibling::item)]  the items are listed once, and each gets its part of that list
import { isAttributeKind } from '../../kernel/kinds';
import { cached, lastWhere } from '../../util/collections';
import { DOCUMENT } from '../tree';
import { Evaluator, type Resolver } from './evaluate';
import type { Expression, Path, Predicate, Step } from './parse';
import { staysWithin } from './syntax';
import type { TreeModel } from './tree-model';
import type { Nodes, Value } from './values';

/** Results are not cached for a subtree of up to this many nodes, because searching it again is quicker. */
const SMALL = 64;

/**
 * An expression may visit FREE_WORK nodes, which takes a second or two, plus WORK_PER_NODE per node of the document.
 */
const FREE_WORK = 3e7;
const WORK_PER_NODE = 30;
/** Visiting an ancestor is very cheap. It counts for little, so that a deep document does not use up the budget. */
const ANCESTOR_WORK = 1 / 16;

/** Thrown when an expression exceeds its budget of work. The message names the axis that keeps revisiting nodes. */
export class TooMuchWork extends Error {}

/** Remembers a result for each part of an expression and each big subtree. */
class Memory<Part, Result> {
  private readonly known = new Map<Part, Map<number, Result>>();

  constructor(private readonly model: TreeModel) {}

  of(part: Part, node: number, make: () => Result): Result {
    if (this.model.tree.after(node) - node <= SMALL) return make();
    const byNode = cached(this.known, part, () => new Map<number, Result>());
    return cached(byNode, node, make);
  }
}

/** Evaluates the part of XPath that needs no DOM (the "common subset") on a tree, with all its axes. */
export class TreeEvaluator extends Evaluator<number> {
  private readonly rests: Memory<Step, Nodes<number>>;
  private readonly siblings: Memory<Step, Int32Array>;
  private readonly verdicts: Memory<Predicate, boolean>;
  private mostWork = 0;
  /**
   * The last step on a parent, ancestor or sibling axis. Only these can make the work grow faster than the document.
   */
  private outward?: Step;

  constructor(
    protected override readonly model: TreeModel,
    resolve: Resolver,
  ) {
    super(model, resolve);
    this.rests = new Memory(model);
    this.siblings = new Memory(model);
    this.verdicts = new Memory(model);
  }

  run(expression: Expression, context: number): Value<number> {
    this.mostWork = this.model.work + FREE_WORK + WORK_PER_NODE * this.model.tree.size;
    this.outward = undefined;
    return this.evaluate(expression, context);
  }

  override select(path: Path, nodes: Nodes<number>, from = 0): Nodes<number> {
    for (let at = from; at < path.length && nodes.length > 0; at++) {
      const isAbove = at === 0 ? nodes[0] === DOCUMENT : /^(parent|ancestor)/.test(path[at - 1].axis);
      if (isAbove && nodes.length <= SMALL) {
        const rest = (node: number): Nodes<number> => this.select(path, this.step(path[at], [node]), at + 1);
        return this.union(Array.from(nodes, (node) => this.rests.of(path[at], node, () => rest(node))));
      }
      nodes = this.step(path[at], nodes);
    }
    return nodes;
  }

  protected override union(lists: readonly Nodes<number>[]): Nodes<number> {
    const filled = lists.filter(({ length }) => length > 0);
    if (filled.length <= 1) return filled[0] ?? [];
    const all = Int32Array.from(filled.flatMap((nodes) => Array.from(nodes))).sort();
    this.spend(all.length);
    return all.filter((node, at) => node !== all[at - 1]);
  }

  private spend(work: number): void {
    if ((this.model.work += work) > this.mostWork && this.outward)
      throw new TooMuchWork(`the axis ${this.outward.axis}::`);
  }

  protected override step(step: Step, from: Nodes<number>): Nodes<number> {
    this.spend(from.length);
    if (staysWithin(step) || step.axis === 'next') return super.step(step, from);
    this.outward = step;
    const counted = step.predicates.findIndex(({ positional }) => positional);
    const [tests, later] =
      counted < 0 ? [step.predicates, []] : [step.predicates.slice(0, counted), step.predicates.slice(counted)];
    // If no predicate is positional, a node that was reached from one start node can be skipped for the others.
    const seen = counted < 0 && from.length > 1 ? new Set<number>() : undefined;
    const starts = step.axis === 'preceding-sibling' ? Array.from(from).reverse() : Array.from(from);
    return this.union(
      starts.map((node) => {
        const found = step.axis.endsWith('sibling')
          ? this.beside(node, step, tests, seen)
          : this.above(node, step, tests, seen);
        return this.filter(found, later, step.axis !== 'following-sibling');
      }),
    );
  }

  override holds(predicate: Predicate, node: number, position?: number, size?: number): boolean {
    this.spend(1);
    return super.holds(predicate, node, position, size);
  }

  private above(start: number, step: Step, tests: readonly Predicate[], seen?: Set<number>): number[] {
    const accepts = this.testOf(step);
    const found = [];
    for (let node = start, level = 0; ; level++, node = this.model.parent(node)) {
      this.model.work += ANCESTOR_WORK;
      if (level > 0 || step.axis === 'ancestor-or-self') {
        if (seen && seen.size === seen.add(node).size) break;
        const passes = (test: Predicate): boolean => this.verdicts.of(test, node, () => this.holds(test, node));
        if (accepts(node) && tests.every(passes)) found.push(node);
        if (step.axis === 'parent') break;
      }
      if (node === DOCUMENT) break;
    }
    return found.reverse();
  }

  private beside(node: number, step: Step, tests: readonly Predicate[], seen?: Set<number>): Nodes<number> {
    const { model } = this;
    const parent = model.parent(node);
    if (node === DOCUMENT || isAttributeKind(model.kind(node))) return [];
    if (seen && seen.size === seen.add(parent).size) return [];
    const all = this.siblings.of(step, parent, () =>
      Int32Array.from(this.filter(model.along([parent], { ...step, axis: 'child' }, this.testOf(step)), tests)),
    );
    return step.axis === 'following-sibling'
      ? all.subarray(lastWhere(all.length, (at) => all[at] <= node) + 1)
      : all.subarray(0, lastWhere(all.length, (at) => all[at] < node) + 1);
  }
}

import { cached } from '../../util/collections';
import { declaredPrefix, type Name } from '../names';
import { isPrologKind, isTextKind, Kind } from '../tree';
import { ARITHMETIC, FUNCTIONS } from './functions';
import type { Expression, Path, Predicate, Step } from './parse';
import { isTrue, Values, type Nodes, type Value } from './values';

export type Accepts<N> = (node: N) => boolean;

/** What paths need to know of a document. Adjacent pieces of text are one node. */
export interface Model<N> {
  readonly document: N;
  kind(node: N): Kind;
  name(node: N): Name;
  parent(node: N): N;
  stringValue(node: N): string;
  /** Returns the next sibling element of each of the nodes, without duplicates. */
  nextElements(nodes: Nodes<N>): N[];
  /** Returns the nodes' attributes or children that pass `accepts`, without duplicates. After `//`, at any depth. */
  along(nodes: Nodes<N>, step: Step, accepts: Accepts<N>): N[];
  /**
   * Uses an index to find the children that pass `accepts` and the step's first predicate. Returns undefined if no
   * index applies.
   */
  lookUp?(parent: N, step: Step, accepts: Accepts<N>, evaluator: Evaluator<N>): N[] | undefined;
}

/** The namespace that a step's name must have, or undefined for any. */
export type Resolver = (step: Step) => string | undefined;

const KINDS: Partial<Record<Step['type'], Kind>> = {
  comment: Kind.Comment,
  'processing-instruction': Kind.Instruction,
  doctype: Kind.Doctype,
  'xml-declaration': Kind.Declaration,
};

/**
 * Evaluates the common subset of XPath. `TreeEvaluator` adds document order, and the parent, ancestor and sibling axes.
 */
export class Evaluator<N> {
  private readonly tests = new Map<Step, Accepts<N>>();
  private readonly values: Values<N>;

  constructor(
    protected readonly model: Model<N>,
    readonly resolve: Resolver,
  ) {
    this.values = new Values(model);
  }

  evaluate(expression: Expression, node: N, position = 1, size = 1): Value<N> {
    const { values } = this;
    const valueOf = (part: Expression): Value<N> => this.evaluate(part, node, position, size);
    switch (expression.op) {
      case 'constant':
        return expression.value;
      case 'path': {
        const { from, steps } = expression;
        const start = from === 'context' ? [node] : from === 'root' ? [this.model.document] : valueOf(from);
        return this.select(steps, start as Nodes<N>);
      }
      case 'filter':
        return this.filter(valueOf(expression.nodes) as Nodes<N>, expression.predicates);
      case 'call':
        return FUNCTIONS.get(expression.name)!.run(values, expression.parts.map(valueOf), position, size);
      case 'and':
        return expression.parts.every((part) => isTrue(valueOf(part)));
      case 'or':
        return expression.parts.some((part) => isTrue(valueOf(part)));
      case '|':
        return this.union(expression.parts.map(valueOf) as Nodes<N>[]);
      case '+':
      case '-':
      case '*':
      case 'div':
      case 'mod': {
        const [left, right] = expression.parts;
        return ARITHMETIC[expression.op](values.number(valueOf(left)), values.number(valueOf(right)));
      }
      default:
        return values.compare(expression.op, valueOf(expression.parts[0]), valueOf(expression.parts[1]));
    }
  }

  /** Applies the steps of a path to `nodes`, starting with the step at index `from`. */
  select(path: Path, nodes: Nodes<N>, from = 0): Nodes<N> {
    for (let at = from; at < path.length && nodes.length > 0; at++) nodes = this.step(path[at], nodes);
    return nodes;
  }

  protected union(lists: readonly Nodes<N>[]): Nodes<N> {
    return [...new Set(lists.flatMap((nodes) => [...nodes]))];
  }

  protected step(step: Step, from: Nodes<N>): Nodes<N> {
    const { model } = this;
    if (step.axis === 'next') return model.nextElements(from);
    const accepts = this.testOf(step);
    const found = from.length === 1 ? model.lookUp?.(from[0], step, accepts, this) : undefined;
    let nodes = found ?? (step.axis === 'self' ? [...from].filter(accepts) : model.along(from, step, accepts));
    for (let next = found ? 1 : 0; next < step.predicates.length; next++)
      nodes = this.filterChildren(nodes, step.predicates[next]);
    return nodes;
  }

  protected testOf(step: Step): Accepts<N> {
    return this.tests.get(step) ?? cached(this.tests, step, () => this.test(step));
  }

  private test(step: Step): Accepts<N> {
    const { model } = this;
    const { axis, type, prefix, local } = step;
    if (type === 'node') return (node) => !isPrologKind(model.kind(node));
    if (type === 'text') return (node) => isTextKind(model.kind(node));
    const isDeclaration = axis === 'attribute' && (prefix || local) === 'xmlns';
    if (axis === 'namespace' || isDeclaration) {
      const declared = isDeclaration && !prefix ? '' : local;
      return (node) =>
        model.kind(node) === Kind.Namespace && (declared === '*' || declaredPrefix(model.name(node)) === declared);
    }
    const kind = KINDS[type] ?? (axis === 'attribute' ? Kind.Attribute : Kind.Element);
    const uri = type === 'name' ? this.resolve(step) : undefined;
    return (node) => {
      if (model.kind(node) !== kind) return false;
      const name = model.name(node);
      return (local === '*' || name.local === local) && (uri === undefined || name.uri === uri);
    };
  }

  holds({ test }: Predicate, node: N, position = 1, size = 1): boolean {
    const value = this.evaluate(test, node, position, size);
    return typeof value === 'number' ? value === position : isTrue(value);
  }

  /** Filters nodes by a predicate. A node's position is counted among the nodes that have the same parent. */
  private filterChildren(nodes: readonly N[], predicate: Predicate): N[] {
    if (!predicate.positional) return nodes.filter((node) => this.holds(predicate, node));
    const lists = new Map<N, { size: number; seen: number }>();
    const listOf = nodes.map((node) => cached(lists, this.model.parent(node), () => ({ size: 0, seen: 0 })));
    for (const list of listOf) list.size++;
    return nodes.filter((node, at) => this.holds(predicate, node, ++listOf[at].seen, listOf[at].size));
  }

  /** Filters nodes by predicates. Positions are counted over the whole list, and from its end if `backwards` is set. */
  protected filter(nodes: Nodes<N>, predicates: readonly Predicate[], backwards = false): Nodes<N> {
    for (const predicate of predicates) {
      const { length } = nodes;
      const only = fixedPosition(predicate, length);
      if (only === undefined)
        nodes = [...nodes].filter((node, at) => this.holds(predicate, node, backwards ? length - at : at + 1, length));
      else
        nodes =
          Number.isInteger(only) && only >= 1 && only <= length ? [nodes[backwards ? length - only : only - 1]] : [];
    }
    return nodes;
  }
}

/** The position that `[2]` or `[last()]` asks for. Undefined for any other predicate. */
export function fixedPosition({ test }: Predicate, size: number): number | undefined {
  if (test.op === 'constant' && typeof test.value === 'number') return test.value;
  return test.op === 'call' && test.name === 'last' ? size : undefined;
}

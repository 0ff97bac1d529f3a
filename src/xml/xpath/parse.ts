// Parses the common subset of XPath 1.0, which runs without a DOM and is listed in docs/reference/rules.md. The
// productions that comments name are those of the standard's grammar.
import { splitName } from '../names';
import { FUNCTIONS, type Operator, type ValueType } from './functions';
import { isName, tokensOf } from './tokens';

const NODE_TYPES = ['text', 'comment', 'processing-instruction', 'node', 'doctype', 'xml-declaration'] as const;
const AXES = [
  ...(['child', 'attribute', 'namespace', 'self'] as const),
  ...(['parent', 'ancestor', 'ancestor-or-self', 'following-sibling', 'preceding-sibling'] as const),
];

export interface Step {
  /** Whether the step follows `//`. */
  readonly deep: boolean;
  /**
   * `next` is `following-sibling::*[1]`. Paths use it where a record is two siblings, such as a plist's key and value.
   */
  readonly axis: (typeof AXES)[number] | 'next';
  readonly type: 'name' | (typeof NODE_TYPES)[number];
  readonly prefix: string;
  /** A local name, the target of a processing instruction, or `*`. */
  readonly local: string;
  readonly predicates: readonly Predicate[];
}

export type Path = readonly Step[];

export interface Predicate {
  readonly test: Expression;
  /** Whether it asks where a node stands among the others, as `[2]` and `[position() < last()]` do. */
  readonly positional: boolean;
}

export type Expression =
  | { readonly op: 'constant'; readonly value: string | number }
  | { readonly op: 'path'; readonly from: 'context' | 'root' | Expression; readonly steps: Path }
  | { readonly op: 'filter'; readonly nodes: Expression; readonly predicates: readonly Predicate[] }
  | { readonly op: 'call'; readonly name: string; readonly parts: readonly Expression[] }
  | { readonly op: Operator | 'and' | 'or' | '|'; readonly parts: readonly Expression[] };

/** The binary operators by precedence, from the loosest to the tightest (productions 21 to 26). */
const LEVELS = [['or'], ['and'], ['=', '!='], ['<', '<=', '>', '>='], ['+', '-'], ['*', 'div', 'mod']] as const;

/** Limits the parser's recursion. Expressions that nest deeper are left to the xpath package. */
const DEEPEST = 200;

const anyNode = (axis: Step['axis']): Step => ({
  deep: false,
  axis,
  type: 'node',
  prefix: '',
  local: '*',
  predicates: [],
});

function typeOf(expression: Expression): ValueType {
  const { op } = expression;
  if (op === 'constant') return typeof expression.value as ValueType;
  if (op === 'call') return FUNCTIONS.get(expression.name)!.gives;
  if (op === 'path' || op === 'filter' || op === '|') return 'nodes';
  return /^(?:[-+*]|div|mod)$/.test(op) ? 'number' : 'boolean';
}

const asksForPosition = (expression: Expression): boolean =>
  (expression.op === 'call' && (expression.name === 'position' || expression.name === 'last')) ||
  ('parts' in expression && expression.parts.some(asksForPosition));

/** An expression is outside the common subset. The message names the first part of it that is not supported. */
export class OutsideSubset extends Error {}

class Parser {
  private at = 0;
  private depth = 0;

  constructor(private readonly tokens: readonly string[]) {}

  private take(...tokens: string[]): boolean {
    if (!tokens.every((token, index) => this.tokens[this.at + index] === token)) return false;
    this.at += tokens.length;
    return true;
  }

  private refuse(part = this.tokens[this.at] ?? 'its end'): never {
    throw new OutsideSubset(part);
  }

  private closedBy<T>(parsed: T, token: string): T {
    return this.take(token) ? parsed : this.refuse();
  }

  private descend(): void {
    if (++this.depth > DEEPEST) this.refuse(`its nesting of over ${DEEPEST} levels`);
  }

  whole(): Expression {
    const expression = this.expression();
    return this.at < this.tokens.length ? this.refuse() : expression;
  }

  /** Parses an expression of any kind (production 14, Expr). */
  private expression(): Expression {
    const { depth } = this;
    this.descend();
    const expression = this.operation(0);
    this.depth = depth;
    return expression;
  }

  /** Parses operands that are joined by the operators of `LEVELS[level]` or by tighter ones (productions 21 to 26). */
  private operation(level: number): Expression {
    if (level === LEVELS.length) return this.unary();
    let parts = [this.operation(level + 1)];
    for (let op; (op = LEVELS[level].find((token) => this.take(token)));) {
      parts.push(this.operation(level + 1));
      // A long chain such as `a or b or c` becomes one flat list of parts, so that it does not count as nesting.
      if ((op === 'or' || op === 'and') && this.tokens[this.at] === op) continue;
      if (LEVELS[level].some((token) => token === parts[0].op)) this.descend();
      parts = [{ op, parts }];
    }
    return parts[0];
  }

  /**
   * Parses a negation such as `-a` (production 27, UnaryExpr), or a union such as `a | b` (production 18, UnionExpr).
   */
  private unary(): Expression {
    if (this.take('-')) {
      this.descend();
      return { op: '*', parts: [{ op: 'constant', value: -1 }, this.unary()] };
    }
    const parts = [this.path()];
    while (this.take('|')) parts.push(this.path());
    return parts.length === 1 ? parts[0] : { op: '|', parts: parts.map((part) => this.nodes(part)) };
  }

  private nodes(expression: Expression): Expression {
    return typeOf(expression) === 'nodes' ? expression : this.refuse(`the ${typeOf(expression)} in the place of nodes`);
  }

  /**
   * Parses a path such as `/a/b`, or a value with any predicates and steps, as in `(a)[1]/b` (production 19, PathExpr).
   */
  private path(): Expression {
    const primary = this.primary();
    if (primary) {
      const predicates = this.predicates();
      const from: Expression =
        predicates.length > 0 ? { op: 'filter', nodes: this.nodes(primary), predicates } : primary;
      const steps = this.laterSteps();
      return steps.length > 0 ? { op: 'path', from: this.nodes(from), steps } : from;
    }
    const [first, second = ''] = this.tokens.slice(this.at, this.at + 2);
    if (first !== '/' && first !== '//')
      return { op: 'path', from: 'context', steps: [this.step(false), ...this.laterSteps()] };
    const isBare = !isName(second) && !['*', '@', '.', '..'].includes(second) && this.take('/');
    return { op: 'path', from: 'root', steps: isBare ? [] : this.laterSteps() };
  }

  /**
   * Parses a string, a number, a function call or an expression in parentheses (production 15, PrimaryExpr). Returns
   * undefined if none of these comes next.
   */
  private primary(): Expression | undefined {
    const [token = '', next] = this.tokens.slice(this.at, this.at + 2);
    if (this.take('(')) return this.closedBy(this.expression(), ')');
    if (/^["']./s.test(token)) return { op: 'constant', value: this.literal() };
    if (/^\.?\d/.test(token)) return { op: 'constant', value: Number(this.tokens[this.at++]) };
    return isName(token) && next === '(' && !NODE_TYPES.some((type) => type === token) ? this.call(token) : undefined;
  }

  /** Parses a string in quotes, and returns it without them (production 29, Literal). */
  private literal(): string {
    return /^["']./s.test(this.tokens[this.at] ?? '') ? this.tokens[this.at++].slice(1, -1) : this.refuse();
  }

  /** Parses a call such as `contains(a, 'b')` (production 16, FunctionCall). */
  private call(name: string): Expression {
    const { takes, needsNodes } = FUNCTIONS.get(name) ?? this.refuse(`the function ${name}()`);
    this.at += 2;
    const parts: Expression[] = [];
    if (this.tokens[this.at] !== ')')
      do parts.push(this.expression());
      while (this.take(','));
    if (parts.length < takes[0] || parts.length > takes[1]) this.refuse(`the arguments of ${name}()`);
    // If a function's only argument is omitted, as in `name()`, it defaults to the context node.
    if (parts.length === 0 && takes[1] === 1) parts.push({ op: 'path', from: 'context', steps: [] });
    return this.closedBy({ op: 'call', name, parts: needsNodes ? [this.nodes(parts[0])] : parts }, ')');
  }

  private laterSteps(): Step[] {
    const steps = [];
    for (let deep; (deep = this.take('//')) || this.take('/');) steps.push(this.step(deep));
    return steps;
  }

  /** Parses one step of a path, such as `..`, `@id` or `item[2]` (production 4, Step). */
  private step(deep: boolean): Step {
    const start = this.at;
    const step = this.take('.') ? anyNode('self') : this.take('..') ? anyNode('parent') : this.fullStep();
    const isOnAttributes = step.axis === 'attribute' || step.axis === 'namespace';
    if (deep && step.axis !== 'child' && !isOnAttributes) this.refuse(`// before ${this.tokens[start]}`);
    // A position such as `@*[1]` is left to the xpath package, because XPath does not define the order of attributes.
    if ((isOnAttributes || step.axis === 'self') && step.predicates.some(({ positional }) => positional))
      this.refuse(`the position in ${this.tokens.slice(start, this.at).join('')}`);
    return { ...step, deep };
  }

  private fullStep(): Step {
    if (this.tokens[this.at + 6] !== '[' && this.take('following-sibling', '::', '*', '[', '1', ']'))
      return { ...anyNode('next'), type: 'name' };
    const axis = this.take('@') ? 'attribute' : (AXES.find((name) => this.take(name, '::')) ?? 'child');
    if (this.tokens[this.at + 1] === '::') this.refuse(`the axis ${this.tokens[this.at]}::`);
    return { deep: false, axis, ...this.test(axis), predicates: this.predicates() };
  }

  /** Parses what a step selects: a name, `*`, or a type such as `text()` (production 7, NodeTest). */
  private test(axis: Step['axis']): Pick<Step, 'type' | 'prefix' | 'local'> {
    const type = NODE_TYPES.find((name) => this.take(name, '('));
    if (type) {
      if (axis === 'attribute' || axis === 'namespace') this.refuse(`${type}() among attributes`);
      const local = type === 'processing-instruction' && this.tokens[this.at] !== ')' ? this.literal() : '*';
      return this.closedBy({ type, prefix: '', local }, ')');
    }
    if (this.tokens[this.at] !== '*' && !isName(this.tokens[this.at])) this.refuse();
    const [prefix, local] = splitName(this.tokens[this.at++]);
    return { type: 'name', prefix, local };
  }

  /** Parses any number of predicates, such as `[@id][2]` (production 8, Predicate). */
  private predicates(): Predicate[] {
    const predicates = [];
    while (this.take('[')) {
      const test = this.closedBy(this.expression(), ']');
      predicates.push({ test, positional: typeOf(test) === 'number' || asksForPosition(test) });
    }
    return predicates;
  }
}

export function parseExpression(text: string): Expression | OutsideSubset {
  try {
    return new Parser(tokensOf(text)).whole();
  } catch (error) {
    if (error instanceof OutsideSubset) return error;
    throw error;
  }
}

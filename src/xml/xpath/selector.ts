import { refusal, XmlError } from '../../util/error';
import { grouped } from '../../util/text';
import { XML_URI } from '../names';
import { DOCUMENT, type Tree } from '../tree';
import { compileXPath, FullXPath, type XPathValue } from './full-xpath';
import { OutsideSubset, parseExpression, type Expression } from './parse';
import { prefixesIn, tokensOf } from './tokens';
import { TooMuchWork, TreeEvaluator } from './tree-evaluator';
import { TreeModel } from './tree-model';

export interface Bindings {
  readonly fragment: boolean;
  /** Prefixes that the user bound. They win over the root element's. */
  readonly namespaces: Readonly<Record<string, string>>;
  /** The prefixes of the other document's root element. They are used only where this document lacks the prefix. */
  readonly borrowed?: ReadonlyMap<string, string>;
}

/**
 * Limits for the xpath package. On a document of more than MOST_NODES, its DOM alone takes gigabytes. A single step may
 * search at most MOST_NODES_SEARCHED, because its time is quadratic and reaches minutes at that size.
 */
const MOST_NODES = 2_000_000;
const MOST_NODES_SEARCHED = 400_000;

const refuse = (expression: string, cause: string): XmlError =>
  refusal('invalid-option', `the path ${expression} ${cause}`);

/** Returns what is wrong with an expression, or undefined. It finds only the errors that show without a document. */
export function expressionFault(expression: string): string | undefined {
  if (!(parseExpression(expression) instanceof OutsideSubset)) return undefined;
  try {
    compileXPath(expression);
    return undefined;
  } catch (error) {
    if (error instanceof XmlError) return `is wrong, or else: ${error.message}`;
    return "is not XPath 1.0. Write one such as //item[@id='7']/@price, and check its brackets and quotes.";
  }
}

/**
 * Runs XPath on one document. Common expressions run directly on the tree, and the rest on a DOM that is built for
 * them.
 */
export class Selector {
  readonly model: TreeModel;
  private readonly evaluator: TreeEvaluator;
  private readonly bound: ReadonlyMap<string, string>;
  private readonly parsed = new Map<string, Expression | OutsideSubset>();
  private full?: FullXPath;

  constructor(tree: Tree, { fragment, namespaces, borrowed = new Map() }: Bindings) {
    this.model = new TreeModel(tree, fragment);
    this.bound = new Map([...borrowed, ...tree.bindingsForPaths(), ...Object.entries(namespaces), ['xml', XML_URI]]);
    this.evaluator = new TreeEvaluator(this.model, ({ prefix }) => (prefix ? this.bound.get(prefix) : undefined));
  }

  uriOf(prefix: string): string | undefined {
    return this.bound.get(prefix);
  }

  private parse(expression: string, context: number): Expression | OutsideSubset {
    const unbound = prefixesIn(expression).find((prefix) => !this.bound.has(prefix));
    if (unbound) {
      throw refuse(
        expression,
        `has the prefix ${unbound}, which no root element declares. Bind it with --ns ${unbound}=URI (the namespaces option), or leave it out.`,
      );
    }
    const parsed = parseExpression(expression);
    if (parsed instanceof OutsideSubset) {
      const fault = expressionFault(expression);
      if (fault) throw refuse(expression, fault);
      const { size } = this.model.tree;
      if (
        size > MOST_NODES ||
        (size > MOST_NODES_SEARCHED && this.widestSearch(expression, context) > MOST_NODES_SEARCHED)
      ) {
        const most = grouped(size > MOST_NODES ? MOST_NODES : MOST_NODES_SEARCHED);
        throw this.tooSlow(expression, `Past ${most} nodes, only the common subset of XPath runs`, parsed);
      }
    }
    this.parsed.set(expression, parsed);
    return parsed;
  }

  /** Estimates the most nodes that any one step of an expression searches, by evaluating the steps before that step. */
  private widestSearch(expression: string, context: number): number {
    const { tree } = this.model;
    const sizes = tokensOf(expression).map((token, at, tokens): number => {
      const axis = tokens[at + 1] === '::' ? token : '';
      const isFromRoot = token === '//' && /^(?:[([,|=<>]|[!<>]=|and|or)$/.test(tokens[at - 1] ?? '(');
      if (isFromRoot || axis === 'following' || axis === 'preceding') return tree.size;
      if (token !== '//' && !axis.startsWith('descendant')) return 0;
      const before = parseExpression([...tokens.slice(0, at), axis && '.'].join(' '));
      const tops = before instanceof OutsideSubset ? [] : this.evaluator.run(before, context);
      return typeof tops === 'object' ? Array.from(tops).reduce((sum, top) => sum + tree.after(top) - top, 0) : 0;
    });
    return sizes.reduce((most, size) => Math.max(most, size), 0);
  }

  private tooSlow(expression: string, cause: string, { message: part }: Error): XmlError {
    const { source, size } = this.model.tree;
    return refusal(
      'limit',
      `the path ${expression} would take too long on the ${grouped(size)} nodes of ${source.name}. ${cause}.`,
      `Write it without ${part}. See "Paths" in docs/reference/rules.md.`,
    );
  }

  evaluate(expression: string, context = DOCUMENT): XPathValue {
    const parsed = this.parsed.get(expression) ?? this.parse(expression, context);
    if (parsed instanceof OutsideSubset) return this.evaluateOnDom(expression, context);
    try {
      const value = this.evaluator.run(parsed, context);
      return typeof value === 'object' ? Array.from(value) : value;
    } catch (error) {
      if (!(error instanceof TooMuchWork)) throw error;
      throw this.tooSlow(expression, 'It looks at the same nodes again for each one that it tests', error);
    }
  }

  private evaluateOnDom(expression: string, context: number): XPathValue {
    try {
      return (this.full ??= new FullXPath(this.model)).evaluate(expression, context, (prefix) => this.uriOf(prefix));
    } catch (error) {
      throw refuse(expression, `cannot be run: ${(error as Error).message}.`);
    }
  }

  nodes(expression: string): number[] {
    const value = this.evaluate(expression);
    if (Array.isArray(value)) return value;
    throw refuse(expression, `gives a ${typeof value}, but a rule needs nodes.`);
  }

  strings(expression: string, context = DOCUMENT): string[] {
    return this.stringsOf(this.evaluate(expression, context));
  }

  /** The string value of each node, or the one value as a string. */
  stringsOf(value: XPathValue): string[] {
    return Array.isArray(value) ? value.map((node) => this.model.stringValue(node)) : [String(value)];
  }
}

// Expressions outside the common subset are run by the xpath package, on a DOM that is built for it.
import { loadExtra } from '../../util/extras';
import { splitName, XMLNS_URI } from '../names';
import { buildDom, type Factory } from '../read/dom-output';
import type { DomNode } from '../read/input';
import { DOCUMENT } from '../tree';
import { isName, tokensOf } from './tokens';
import type { TreeModel } from './tree-model';

export type XPathValue = number[] | string | number | boolean;

const FEATURE = 'a path beyond the common subset of XPath';

/** The part of the package that is used here. Its own types leave `parse` out. */
interface XPathPackage {
  parse(expression: string): {
    evaluate(options: { node: DomNode; namespaces: (prefix: string) => string | undefined }): {
      toUnsortedArray?(): DomNode[];
      str?: string;
      num?: number;
      b?: boolean;
    };
  };
}

/** A predicate that excludes attributes. The package lets `self::k` match one, but XPath's section 2.3 does not. */
const NO_ATTRIBUTE = '[count(.|../@*)!=count(../@*)]';

/** Rewrites a node test on the attribute or namespace axis for the DOM, where declarations are ordinary attributes. */
function attributeTest(axis: string, test: string): string {
  const [prefix, local] = splitName(test);
  const isDeclaration = `namespace-uri()='${XMLNS_URI}'`;
  if (axis === 'namespace' || prefix === 'xmlns')
    return local === '*' ? `*[${isDeclaration}]` : `*[name()='xmlns:${local}']`;
  if (test === 'xmlns') return "*[name()='xmlns']";
  return prefix ? test : `${inAnyNamespace(test)}[not(${isDeclaration})]`;
}

const inAnyNamespace = (test: string): string => (/[:*]/.test(test) ? test : `*[local-name()='${test}']`);

/**
 * Rewrites an expression so that the xpath package reads its names as our own evaluator does. For example, `a` becomes
 * `*[local-name()='a']`, which matches in any namespace. Names are told from operators such as `div` by the rules in
 * section 3.7 of XPath 1.0.
 */
function withOurTests(expression: string): string {
  const tokens = tokensOf(expression);
  // On the attribute and namespace axes, `node()` means the same as `*`, and is replaced by it.
  for (let at = 1; at < tokens.length; at++) {
    const isOnAttributes = tokens[at - 1] === '@' || /^(attribute|namespace)::$/.test(tokens[at - 2] + tokens[at - 1]);
    if (isOnAttributes && tokens.slice(at, at + 3).join('') === 'node()') tokens.splice(at, 3, '*');
  }
  let expectsOperand = true;
  const spelled = tokens.map((token, at) => {
    const isWord = isName(token) || token === '*';
    const isOperator = isWord && !expectsOperand;
    expectsOperand = isOperator || /^(?:[@([,|+=<>-]|::|\/\/?|[!<>]=)$/.test(token);
    // The package's lexer accepts spaces only where they are needed, so the tokens are joined without any, except here.
    if (isOperator || token === '-') return ` ${token} `;
    if (/^\d/.test(token) && /^[\d.]/.test(tokens[at + 1] ?? '')) return `${token} `;
    if (token === 'namespace' && tokens[at + 1] === '::') return 'attribute';
    if (!isWord || ['(', '::'].includes(tokens[at + 1])) return token;
    const axis = tokens[at - 1] === '@' ? 'attribute' : tokens[at - 1] === '::' ? tokens[at - 2] : 'child';
    if (axis === 'attribute' || axis === 'namespace') return attributeTest(axis, token);
    // The package's lexer reads a `*` after a comma as a multiplication. Putting `child::` before it prevents that.
    const lead = tokens[at - 1] === ',' ? 'child::' : '';
    return lead + inAnyNamespace(token) + (axis.endsWith('self') ? NO_ATTRIBUTE : '');
  });
  return spelled.join('');
}

/** Compiles an expression with the xpath package, which throws its own error if the expression is not valid XPath. */
export const compileXPath = (expression: string): ReturnType<XPathPackage['parse']> =>
  (loadExtra('xpath', FEATURE) as XPathPackage).parse(withOurTests(expression));

export class FullXPath {
  private readonly nodes: DomNode[];
  private readonly numbers = new Map<DomNode, number>();
  private readonly compiled = new Map<string, ReturnType<typeof compileXPath>>();

  constructor(model: TreeModel) {
    const { tree } = model;
    const document = new (loadExtra('xmldom', FEATURE).DOMImplementation)().createDocument(null, '');
    const top = document.createDocumentFragment();
    this.nodes = buildDom(tree, document as unknown as Factory, top as unknown as Factory, (node) =>
      tree.isText(node) && model.isNode(node) ? document.createTextNode(model.stringValue(node)) : undefined,
    );
    // `appendChild` on a document would refuse a fragment's several roots, so the children are linked in directly.
    for (let child = top.firstChild; child; child = child.nextSibling) Object.assign(child, { parentNode: document });
    const { firstChild, lastChild, childNodes } = top;
    this.nodes[DOCUMENT] = Object.assign(document, { firstChild, lastChild, childNodes });
    this.nodes.forEach((made, node) => {
      this.numbers.set(made, node);
      // Clear DOM names such as #text, which the package's local-name() would otherwise return.
      if (made.nodeName.startsWith('#')) Object.assign(made, { nodeName: '' });
    });
  }

  evaluate(expression: string, context: number, namespaces: (prefix: string) => string | undefined): XPathValue {
    if (!this.compiled.has(expression)) this.compiled.set(expression, compileXPath(expression));
    const result = this.compiled.get(expression)!.evaluate({ node: this.nodes[context], namespaces });
    if (!result.toUnsortedArray) return result.str ?? result.num ?? result.b!;
    return result
      .toUnsortedArray()
      .flatMap((node) => this.numbers.get(node) ?? [])
      .sort((x, y) => x - y);
  }
}

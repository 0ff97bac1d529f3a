import { isAttributeKind } from '../../kernel/kinds';
import { isDeclaration, XML_URI } from '../../xml/names';
import { DOCUMENT, Kind, type Tree } from '../../xml/tree';
import { kindTest, SiblingIndex, testFor } from '../../xml/xpath/siblings';

/**
 * Writes the XPath of a node. A name without a prefix matches in any namespace, and the only prefixes in use are
 * those that the root element binds.
 */
export class Paths {
  /**
   * The node that was asked for last, its ancestors, and their paths. Changes come in document order, so the next path
   * can usually reuse most of these.
   */
  private readonly chain = [DOCUMENT];
  private readonly paths = [''];
  /** How a step spells each of the tree's names. */
  private readonly nameTests: readonly string[];
  private readonly siblings: SiblingIndex;

  /** `keyedStep` returns a step such as `item[@id='7']` for an element, or '' if its position has to be used. */
  constructor(
    private readonly tree: Tree,
    private readonly keyedStep: (element: number) => string,
  ) {
    this.siblings = new SiblingIndex(tree);
    const bound = tree.bindingsForPaths().set('xml', XML_URI);
    this.nameTests = tree.names.map(({ qname, prefix, local, uri }) =>
      prefix && bound.get(prefix) === uri ? qname : local,
    );
  }

  of(node: number): string {
    const { tree, chain, paths } = this;
    while (chain[chain.length - 1] > node || tree.after(chain[chain.length - 1]) <= node) {
      chain.pop();
      paths.pop();
    }
    const known = chain.length;
    for (; node !== chain[known - 1]; node = tree.parent(node)) chain.push(node);
    for (let low = known, high = chain.length - 1; low < high; low++, high--) {
      const deeper = chain[low];
      chain[low] = chain[high];
      chain[high] = deeper;
    }
    for (let level = known; level < chain.length; level++) paths.push(`${paths[level - 1]}/${this.step(chain[level])}`);
    return paths[paths.length - 1];
  }

  nameTest(node: number): string {
    return this.nameTests[this.tree.nameId(node)];
  }

  private isPrefixed(node: number): boolean {
    return this.nameTest(node) !== this.tree.name(node).local;
  }

  /** A node's position among the siblings that its name test selects, or 0 if it selects no other. */
  placeOf(node: number): number {
    return this.siblings.placeOf(node, this.isPrefixed(node));
  }

  /** The siblings that the name test for a node selects. */
  namesakes(node: number): Int32Array {
    const test = testFor(this.tree, node);
    const uri = this.isPrefixed(node) ? test.uri : undefined;
    return this.siblings.select(this.tree.parent(node), { ...test, uri });
  }

  /** The last step of a node's path. */
  step(node: number): string {
    const { tree } = this;
    const kind = tree.kind(node);
    if (kind === Kind.Doctype) return 'doctype()';
    if (kind === Kind.Declaration) return 'xml-declaration()';
    if (isAttributeKind(kind)) return this.attributeStep(node);
    return (kind === Kind.Element && this.keyedStep(node)) || this.positionalStep(node);
  }

  positionalStep(node: number): string {
    const { tree } = this;
    const test = tree.isElement(node) ? this.nameTest(node) : kindTest(testFor(tree, node))!;
    const place = this.placeOf(node);
    return place === 0 ? test : `${test}[${place}]`;
  }

  private attributeStep(node: number): string {
    const { tree } = this;
    const name = tree.name(node);
    if (isDeclaration(name)) return `@${name.qname}`;
    const test = this.nameTest(node);
    return test === name.local && this.placeOf(node) > 0 ? `@*[name()='${name.qname}']` : `@${test}`;
  }
}

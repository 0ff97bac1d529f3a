import type { NormalTree } from '../../compare/normal-tree';
import { isAttributeKind } from '../../kernel/kinds';
import { isDeclaration, XML_URI } from '../../xml/names';
import { DOCUMENT, Kind, type Tree } from '../../xml/tree';
import { kindTest, SiblingIndex, testFor } from '../../xml/xpath/siblings';
import type { KeyPart } from '../keys/declared';
import { KeySource, type Keys } from '../keys/keys';
import { KeyPredicates, predicate } from './key-predicates';

/**
 * Writes the XPath of a node. A name without a prefix matches in any namespace, and the only prefixes in use are
 * those that the root element binds.
 */
export class Paths {
  /** The node that was asked for last, its ancestors, and their paths. Changes come in document order. */
  private readonly chain = [DOCUMENT];
  private readonly paths = [''];
  /** How a step spells each of the tree's names. */
  private readonly nameTests: readonly string[];
  private readonly siblings: SiblingIndex;

  private readonly tree: Tree;
  private readonly givenKeys: KeyPredicates;

  constructor(
    normal: NormalTree,
    private readonly keys: Keys,
  ) {
    const tree = (this.tree = normal.tree);
    this.siblings = new SiblingIndex(tree);
    this.givenKeys = new KeyPredicates(normal);
    const bound = tree.declarations(tree.root()).set('xml', XML_URI);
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

  private nameTest(node: number): string {
    return this.nameTests[this.tree.nameId(node)];
  }

  private isPrefixed(node: number): boolean {
    return this.nameTest(node) !== this.tree.name(node).local;
  }

  /** A node's position among the siblings that its name test selects, or 0 if it selects no other. */
  private placeOf(node: number): number {
    return this.siblings.placeOf(node, this.isPrefixed(node));
  }

  /** The siblings that the name test for a node selects. */
  private namesakes(node: number): Int32Array {
    const test = testFor(this.tree, node);
    const uri = this.isPrefixed(node) ? test.uri : undefined;
    return this.siblings.select(this.tree.parent(node), { ...test, uri });
  }

  private step(node: number): string {
    const { tree } = this;
    const kind = tree.kind(node);
    if (kind === Kind.Doctype) return 'doctype()';
    if (kind === Kind.Declaration) return 'xml-declaration()';
    if (isAttributeKind(kind)) return this.attributeStep(node);
    const test = kind === Kind.Element ? this.nameTest(node) : kindTest(testFor(tree, node))!;
    const entries = kind === Kind.Element ? this.keys.declared.entriesIn(tree.parent(node)) : undefined;
    const entry = entries && this.entryStep(node, entries);
    if (entry) return entry;
    const key = kind === Kind.Element && !entries ? this.key(node) : '';
    if (key) return test + key;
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

  private key(element: number): string {
    const { tree, keys } = this;
    const key = keys.forPath(element);
    if (key?.parts) {
      const parts = key.source === KeySource.Format ? key.parts.map((part) => this.asWritten(part)) : key.parts;
      return this.givenKeys.of(parts, this.namesakes(element));
    }
    if (!key) return '';
    const isUsual = !tree.isElement(key.nodes[0]) && key.nodes[0] === keys.usualField(element);
    if ((!isUsual && this.placeOf(element) === 0) || !keys.isUnique(element, key)) return '';
    let predicates = '';
    for (const node of key.nodes) {
      const next = predicate(this.wayTo(node, element), tree.stringValue(node));
      if (next === '') return '';
      predicates += next;
    }
    return predicates;
  }

  /** A format says `@name` for `android:name` too. */
  private asWritten(part: KeyPart): KeyPart {
    return /^@[\w-]+$/.test(part.expression) ? { ...part, expression: `@${this.nameTest(part.node)}` } : part;
  }

  private wayTo(field: number, record: number): string {
    const { tree } = this;
    const step = tree.isElement(field) ? this.nameTest(field) : `@${this.nameTest(field)}`;
    return tree.parent(field) === record ? step : `${this.wayTo(tree.parent(field), record)}/${step}`;
  }

  /** The way to a plist's key, or through it to its value; '' if its text will not do for that. */
  private entryStep(element: number, entries: ReadonlyMap<number, number>): string {
    const key = entries.get(element) ?? element;
    const byText = this.givenKeys.of(
      [{ expression: '.', node: key, value: this.tree.stringValue(key) }],
      this.namesakes(key),
    );
    return byText && `${this.nameTest(key)}${byText}${key === element ? '' : '/following-sibling::*[1]'}`;
  }
}

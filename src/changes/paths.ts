import { cached, IntList, lastWhere } from '../base/collections';
import type { Keys } from '../match/keys';
import { declaredPrefix, isDeclaration, XML_URI } from '../tree/names';
import { DOCUMENT, isAttributeKind, Kind, NONE, type Tree } from '../tree/tree';

/** A longer key would make a path harder to read than a position does. */
const LONGEST_KEY = 100;

/**
 * Writes the XPath of a node. A name without a prefix matches in any namespace, and the only prefixes in use are
 * those that the root element binds.
 */
export class Paths {
  private readonly known = new Map<number, string>([[DOCUMENT, '']]);
  private readonly siblings = new Map<string, Int32Array>();
  private readonly rootPrefixes: ReadonlyMap<string, string>;

  constructor(
    private readonly tree: Tree,
    private readonly keys: Keys,
  ) {
    this.rootPrefixes = tree.declarations(tree.root()).set('xml', XML_URI);
  }

  of(node: number): string {
    const unknown = [];
    for (; !this.known.has(node); node = this.tree.parent(node)) unknown.push(node);
    let path = this.known.get(node)!;
    for (let i = unknown.length - 1; i >= 0; i--) {
      path += `/${this.step(unknown[i])}`;
      if (i > 0) this.known.set(unknown[i], path);
    }
    return path;
  }

  private nameTest(node: number): string {
    const { qname, prefix, local, uri } = this.tree.name(node);
    return prefix && this.rootPrefixes.get(prefix) === uri ? qname : local;
  }

  /** Whether the name test for `node` also selects `other`. */
  private selects(node: number): (other: number) => boolean {
    const { tree } = this;
    const kind = tree.kind(node);
    if (tree.isText(node)) {
      return (other) =>
        tree.isText(other) && !(tree.isText(other - 1) && tree.parent(other - 1) === tree.parent(other));
    }
    const { local, uri } = tree.name(node);
    const anyNamespace = this.nameTest(node) === local;
    const matches = tree.names.map((name) => name.local === local && (anyNamespace || name.uri === uri));
    return (other) => tree.kind(other) === kind && matches[tree.nameId(other)];
  }

  private step(node: number): string {
    const { tree } = this;
    const kind = tree.kind(node);
    if (kind === Kind.Doctype) return 'doctype()';
    if (kind === Kind.Declaration) return 'xml-declaration()';
    if (isAttributeKind(kind)) return this.attributeStep(node);
    let test = this.nameTest(node);
    if (tree.isText(node)) test = 'text()';
    else if (kind === Kind.Comment) test = 'comment()';
    else if (kind === Kind.Instruction) test = `processing-instruction('${test}')`;

    const field = kind === Kind.Element ? this.keys.uniqueField(node) : NONE;
    const key = field === NONE ? '' : this.predicate(field);
    if (key && !tree.isElement(field)) return test + key;
    const parent = tree.parent(node);
    const siblings = cached(this.siblings, `${parent} ${test}`, () => {
      const selects = this.selects(node);
      const found = new IntList();
      for (let at = tree.firstChild(parent), end = tree.after(parent); at < end; at = tree.after(at)) {
        if (selects(at)) found.push(at);
      }
      return found.view();
    });
    if (siblings.length === 1) return test;
    return test + (key || `[${lastWhere(siblings.length, (index) => siblings[index] <= node) + 1}]`);
  }

  private attributeStep(node: number): string {
    const { tree } = this;
    const name = tree.name(node);
    if (isDeclaration(name)) return declaredPrefix(name) ? `@${name.qname}` : '@xmlns';
    const test = this.nameTest(node);
    const parent = tree.parent(node);
    const namesakes = cached(this.siblings, `${parent} @`, () => {
      const counts = new Map<string, number[]>();
      for (const other of tree.attributes(parent)) {
        if (tree.kind(other) === Kind.Attribute) cached(counts, tree.name(other).local, () => []).push(other);
      }
      return Int32Array.from([...counts.values()].filter((group) => group.length > 1).flat()).sort();
    });
    const shared = namesakes[lastWhere(namesakes.length, (index) => namesakes[index] <= node)] === node;
    return shared && test === name.local ? `@*[name()='${name.qname}']` : `@${test}`;
  }

  /** `[@id='7']`, or nothing for a value that an XPath literal cannot hold or that would not read well. */
  private predicate(field: number): string {
    const value = this.tree.stringValue(field);
    if (value.length > LONGEST_KEY || /\p{Cc}/u.test(value) || (value.includes("'") && value.includes('"'))) return '';
    const quote = value.includes("'") ? '"' : "'";
    return `[${this.tree.isElement(field) ? '' : '@'}${this.nameTest(field)}=${quote}${value}${quote}]`;
  }
}

// Finds the xs:schema elements that belong together, by way of include, import and redefine. Nothing is ever fetched.
import { cached } from '../../util/collections';
import { refusal, type XmlError } from '../../util/error';
import { squeeze } from '../../util/text';
import { XML_URI } from '../../xml/names';
import { readXml } from '../../xml/read/read';
import type { Tree } from '../../xml/tree';
import { XSD_URI } from './model';
import { isAbsolute, resolveLocation, type Content, type Sources } from './sources';
import { givesWay } from './versions';

const WSDL_URIS = ['http://schemas.xmlsoap.org/wsdl/', 'http://www.w3.org/ns/wsdl'];
const READING = { fragment: false, maxBytes: 2 ** 31, maxDepth: 256 };

/** The elements that bring another document's definitions into this namespace. `override` is from XML Schema 1.1. */
export const INCLUSIONS = ['include', 'redefine', 'override'];

export interface SchemaDocument {
  readonly tree: Tree;
  /** The xs:schema element. */
  readonly root: number;
  /** Its target namespace, or if it has none, that of the document that includes it. */
  readonly uri: string;
  readonly isIncluded: boolean;
  /** The document that each of its inclusions leads to. */
  readonly included: Map<number, SchemaDocument>;
}

/** Returns the child elements that are in the XML Schema namespace and have one of the given names. */
export const partsOf = (tree: Tree, node: number, names: readonly string[]): number[] =>
  tree.children(node).filter((child) => isXsd(tree, child) && names.includes(tree.name(child).local));

/** Whether a node is an element of XML Schema, and not an alternative for another version of it. */
export const isXsd = (tree: Tree, node: number): boolean =>
  tree.isElement(node) && tree.name(node).uri === XSD_URI && !givesWay(tree, node);

const targetOf = (tree: Tree, root: number): string => tree.attributeValue(root, 'targetNamespace') ?? '';

function wsdlParts(tree: Tree, node: number, ...names: string[]): number[] {
  const fits = ({ uri, local }: { uri: string; local: string }): boolean =>
    WSDL_URIS.includes(uri) && names.includes(local);
  return tree.children(node).filter((child) => tree.isElement(child) && fits(tree.name(child)));
}

/** The root element of an XSD, or the schemas in the `types` of a WSDL. */
function schemasIn(tree: Tree): number[] {
  const root = tree.root();
  const { uri, local, qname } = tree.name(root);
  if (uri === XSD_URI && local === 'schema') return [root];
  if (WSDL_URIS.includes(uri)) return wsdlParts(tree, root, 'types').flatMap((at) => partsOf(tree, at, ['schema']));
  const wayOut = `Give an XSD, whose root is <schema> in the namespace ${XSD_URI}, or a WSDL.`;
  throw tree.error('invalid-option', root, `<${qname}> is not the root of a schema`, wayOut);
}

/** What a schema defines at its top level, such as `element order`. */
const definedIn = (tree: Tree, root: number): string[] =>
  tree.children(root).flatMap((node) => {
    const name = isXsd(tree, node) ? tree.attributeValue(node, 'name') : undefined;
    return name === undefined ? [] : `${tree.name(node).local} ${name}`;
  });

const importsXmlNamespace = ({ tree, root }: SchemaDocument): boolean =>
  partsOf(tree, root, ['import']).some((node) => tree.attributeValue(node, 'namespace') === XML_URI);

/** Schemas that use `xml:lang` or `xml:space` import this, mostly by a URL. It declares what XML and xml:id define. */
const XML_NAMESPACE_SCHEMA = `<schema xmlns="${XSD_URI}" targetNamespace="${XML_URI}">
  <attribute name="lang"><simpleType><union memberTypes="language">
    <simpleType><restriction base="string"><length value="0"/></restriction></simpleType>
  </union></simpleType></attribute>
  <attribute name="space"><simpleType><restriction base="NCName">
    <enumeration value="default"/><enumeration value="preserve"/>
  </restriction></simpleType></attribute>
  <attribute name="base" type="anyURI"/>
  <attribute name="id" type="ID"/>
  <attributeGroup name="specialAttrs">
    <attribute ref="xml:lang"/><attribute ref="xml:space"/><attribute ref="xml:base"/><attribute ref="xml:id"/>
  </attributeGroup>
</schema>`;

const baseName = (location: string): string => location.slice(location.search(/[^/\\]*$/));

class Gatherer {
  readonly documents: SchemaDocument[] = [];
  readonly contents = new Map<string, Content>();
  private readonly trees = new Map<string, Tree>();
  private readonly known = new Map<string, SchemaDocument>();
  private readonly opened = new Set<Tree>();
  private readonly defined = new Map<string, Set<string>>();
  /** Imports are resolved last, because one of the given documents may already provide the namespace. */
  private readonly imports: [tree: Tree, node: number][] = [];

  constructor(private readonly sources: Sources) {
    const given = [...sources.given.keys()].map((location) => this.givenTree(location));
    const included = new Set(given.flatMap((tree) => this.includedBy(tree)));
    // An included document is not opened as a schema of its own, unless the documents include each other in a cycle.
    for (const tree of [...given.filter((each) => !included.has(each)), ...given]) this.open(tree, false);
    const missing = [];
    // The list grows while it is walked.
    for (const [tree, node] of this.imports) {
      const target = this.follow(tree, node);
      if (target) this.open(target, true);
      else missing.push([tree, node] as const);
    }
    if (!this.defined.has(XML_URI) && this.documents.some(importsXmlNamespace))
      this.open(readXml(XML_NAMESPACE_SCHEMA, 'the schema of the XML namespace', READING), true);
    for (const [tree, node] of missing)
      if (!this.defined.has(tree.attributeValue(node, 'namespace') ?? '')) throw this.notFound(tree, node);
    if (this.documents.length === 0)
      throw refusal('invalid-option', `${given[0].source.name} has no schema in its types. Give the XSD itself.`);
  }

  private treeAt(location: string, referrer?: string): Tree | undefined {
    const content = this.contents.get(location) ?? this.sources.read(location, referrer);
    if (content === undefined) return undefined;
    this.contents.set(location, content);
    return cached(this.trees, location, () => readXml(content, location, READING));
  }

  private givenTree(location: string): Tree {
    const tree = this.treeAt(location);
    if (tree) return tree;
    throw refusal('io', `cannot read the schema ${location}. Check that it is a file; a URL is never fetched.`);
  }

  private includedBy(tree: Tree): (Tree | undefined)[] {
    return schemasIn(tree).flatMap((root) => partsOf(tree, root, INCLUSIONS).map((node) => this.follow(tree, node)));
  }

  /**
   * Returns the document that an import or inclusion refers to, or undefined. A URL is never fetched, so it resolves
   * only to a document given under that URL or, for an inclusion, to the one given document with the same file name.
   */
  private follow(tree: Tree, node: number): Tree | undefined {
    const { given } = this.sources;
    const reference = referenceOf(tree, node) ?? '';
    const location = resolveLocation(reference, tree.source.name);
    if (given.has(location) || !isAbsolute(reference)) {
      const found = this.treeAt(location, tree.source.name);
      if (found) return found;
    }
    const isCopy = (each: string): boolean => each !== tree.source.name && baseName(each) === baseName(reference);
    const copies = tree.name(node).local === 'import' && isXsd(tree, node) ? [] : [...given.keys()].filter(isCopy);
    return copies.length === 1 ? this.treeAt(copies[0]) : undefined;
  }

  private notFound(tree: Tree, node: number): XmlError {
    const reference = referenceOf(tree, node) ?? '';
    const location = resolveLocation(reference, tree.source.name);
    const cause = isAbsolute(reference)
      ? `${reference} is not beside the schema, and nothing is ever fetched`
      : `${location} is not there`;
    const wayOut = this.sources.hasFiles
      ? `Get a copy, and give it as a further schema: --schema ${baseName(reference)}`
      : `Give its text too: schema: { ${JSON.stringify(location)}: text, … }`;
    return tree.error('invalid-option', node, cause, wayOut);
  }

  /**
   * Adds the schemas in a file. If copies of one schema are imported from two places, the first wins, as in validators.
   */
  private open(tree: Tree, isImported: boolean): void {
    if (this.opened.has(tree)) return;
    this.opened.add(tree);
    for (const root of schemasIn(tree)) {
      const uri = targetOf(tree, root);
      const isCopy = isImported && definedIn(tree, root).some((name) => this.defined.get(uri)?.has(name));
      if (!isCopy) this.add(tree, root, uri, false);
    }
    for (const node of wsdlParts(tree, tree.root(), 'import', 'include'))
      if (referenceOf(tree, node)) this.imports.push([tree, node]);
  }

  private add(tree: Tree, root: number, uri: string, isIncluded: boolean): SchemaDocument {
    const id = `${root} ${uri} ${tree.source.name}`;
    if (this.known.has(id)) return this.known.get(id)!;
    const document: SchemaDocument = { tree, root, uri, isIncluded, included: new Map() };
    this.known.set(id, document);
    this.opened.add(tree);
    const defined = cached(this.defined, uri, () => new Set());
    for (const name of definedIn(tree, root)) defined.add(name);
    for (const node of partsOf(tree, root, INCLUSIONS)) document.included.set(node, this.include(document, node));
    for (const node of partsOf(tree, root, ['import'])) if (referenceOf(tree, node)) this.imports.push([tree, node]);
    // A document is added after those that it includes, so that a redefinition comes after its original.
    this.documents.push(document);
    return document;
  }

  private include({ tree, uri }: SchemaDocument, node: number): SchemaDocument {
    const target = this.follow(tree, node);
    if (!target) throw this.notFound(tree, node);
    const [root] = schemasIn(target);
    if (root === target.root() && [uri, ''].includes(targetOf(target, root))) return this.add(target, root, uri, true);
    const cause = `${target.source.name} is not an XSD for this namespace`;
    throw tree.error('invalid-option', node, cause, 'A schema for another namespace needs xs:import.');
  }
}

function referenceOf(tree: Tree, node: number): string | undefined {
  const reference = tree.attributeValue(node, isXsd(tree, node) ? 'schemaLocation' : 'location');
  return reference && squeeze(reference);
}

/** The schema documents, and the content of every location that was read. */
export function gather(sources: Sources): { documents: SchemaDocument[]; contents: Map<string, Content> } {
  const { documents, contents } = new Gatherer(sources);
  return { documents, contents };
}

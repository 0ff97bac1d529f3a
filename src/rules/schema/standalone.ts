// Rewrites the documents of a schema for the validator: each is a file of its own, has no DOCTYPE, and refers only to
// the others. So the validator has nothing to fetch, and reads exactly what the comparison did.
import { attributeMarkup } from '../../xml/markup';
import { declarationName } from '../../xml/names';
import { INCLUSIONS, partsOf, type SchemaDocument } from './documents';
import { SOAP_URIS, XSD_URI } from './model';
import { hasVersions, isForVersion1 } from './versions';

export const fileOf = (index: number): string => `document${index}.xsd`;

const tag = (name: string, attributes: Record<string, string>, content = ''): string => {
  const written = Object.entries(attributes).map(([each, value]) => value && attributeMarkup(each, value));
  return `<${name}${written.join('')}>${content}</${name}>`;
};

/**
 * These two make up the schema of a SOAP envelope. The header and a fault may hold anything, and all else in the body
 * must be declared.
 */
const ATTRIBUTES = '<anyAttribute processContents="lax"/>';
const ENVELOPE = `<element name="Envelope"><complexType><sequence>
  <element name="Header" form="qualified" minOccurs="0"/>
  <element name="Body" form="qualified"><complexType><choice minOccurs="0" maxOccurs="unbounded">
    <element name="Fault" form="qualified"/><any namespace="##other"/><any namespace="##local"/>
  </choice>${ATTRIBUTES}</complexType></element>
</sequence>${ATTRIBUTES}</complexType></element>`;

/**
 * Returns the text of the `xs:schema` element, with each `schemaLocation` replaced by what `locate` returns, and
 * without the parts that are not for XML Schema 1.0.
 */
function rewritten({ tree, root }: SchemaDocument, locate: (node: number) => string | undefined): string {
  const afterName = (node: number): number =>
    tree.firstChild(node) > node + 1 ? tree.start(node + 1) : tree.contentStart(node) - (isEmptyTag(node) ? 2 : 1);
  const isEmptyTag = (node: number): boolean => tree.contentStart(node) === tree.end(node);
  // In a WSDL, a schema may use the prefixes of the elements around it.
  const own = tree.declarations(root);
  const inherited = [...tree.scope(root).bindings()].filter(
    ([prefix, uri]) => uri && prefix !== 'xml' && !own.has(prefix),
  );
  const declarations = inherited.map(([prefix, uri]) => attributeMarkup(declarationName(prefix).qname, uri));
  let text = `${tree.slice(tree.start(root), afterName(root))}${declarations.join('')} `;
  let from = afterName(root);
  const references = new Set(partsOf(tree, root, [...INCLUSIONS, 'import']));
  const mayLeaveOut = hasVersions(tree);
  for (let node = root + 1; node < tree.after(root); node++) {
    if (mayLeaveOut && !isForVersion1(tree, node)) {
      // The element is dropped but its line breaks stay, so that the validator's line numbers match the file.
      text += tree.slice(from, tree.start(node)) + tree.markup(node).replace(/[^\r\n]/g, '');
      [from, node] = [tree.end(node), tree.after(node) - 1];
      continue;
    }
    if (!references.has(node)) continue;
    const [old, location] = [tree.attribute(node, 'schemaLocation'), locate(node)];
    text += tree.slice(from, old === undefined ? afterName(node) : tree.start(old));
    text += `${location ? attributeMarkup('schemaLocation', location) : ''} `;
    from = old === undefined ? afterName(node) : tree.end(old);
  }
  return text + tree.slice(from, tree.end(root));
}

/** Returns the name and text of each file for the validator. The first file is the entry point to all the others. */
export function standalone(documents: readonly SchemaDocument[]): [name: string, text: string][] {
  // libxml2 imports only one file per namespace, so each namespace gets a file that includes all its documents.
  const own = new Set(documents.map(({ uri }) => uri));
  const uris = [...new Set([...own, ...SOAP_URIS])];
  const fileFor = (uri: string): string | undefined =>
    uris.includes(uri) ? `namespace${uris.indexOf(uri)}.xsd` : undefined;
  const imports = uris.map((uri) => tag('import', { namespace: uri, schemaLocation: fileFor(uri)! }));
  const includes = (uri: string): string[] =>
    documents.map((each, at) =>
      each.uri === uri && !each.isIncluded ? tag('include', { schemaLocation: fileOf(at) }) : '',
    );
  const schema = (uri: string, parts: string[]): string =>
    tag('schema', { xmlns: XSD_URI, targetNamespace: uri }, parts.join(''));
  const textOf = (document: SchemaDocument): string =>
    rewritten(document, (node) => {
      const included = document.included.get(node);
      return included
        ? fileOf(documents.indexOf(included))
        : fileFor(document.tree.attributeValue(node, 'namespace') ?? '');
    });
  return [
    ['all.xsd', schema('urn:xmldiff:all', imports)],
    ...uris.map((uri): [string, string] => [fileFor(uri)!, schema(uri, own.has(uri) ? includes(uri) : [ENVELOPE])]),
    ...documents.map((document, at): [string, string] => [fileOf(at), textOf(document)]),
  ];
}

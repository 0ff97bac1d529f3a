// The vocabulary of XML Patch (RFC 5261 and RFC 7351), and of our extension to it. See docs/architecture.md.
import type { XmlError, XmlPatchErrorName } from '../../util/error';
import { DOCUMENT, Kind, type Tree } from '../../xml/tree';

export const PATCH_URI = 'urn:ietf:rfc:7351';
export const EXTENSION_URI = 'urn:xmldiff:rfc5261';
/** A patch states the lowest version that can hold it. Version 2 adds `htmlEntities`, and 3 adds `allowUndeclared`. */
export const EXTENSION_VERSIONS = ['1', '2', '3'];

/**
 * The root's extension attributes for the nodes that XPath cannot select. Each holds the new markup, or '' to remove.
 */
export const PROLOG_ATTRIBUTES = [
  ['declaration', Kind.Declaration],
  ['doctype', Kind.Doctype],
] as const;

export const prologMarkup = (tree: Tree, kind: Kind): string =>
  tree
    .children(DOCUMENT)
    .flatMap((node) => (tree.kind(node) === kind ? tree.markup(node) : []))
    .join('');

/**
 * Whether a document is an RFC 5261 patch. The RFC names no root element, so any root that holds operations will do.
 */
export function isXmlPatch(tree: Tree): boolean {
  const root = tree.root();
  const { local } = tree.name(root);
  const isOperation = (node: number): boolean =>
    ['add', 'replace', 'remove'].includes(tree.name(node).local) && tree.attributeValue(node, 'sel') !== undefined;
  return local === 'patch' || local === 'diff' || tree.children(root).some(isOperation);
}

export function patchError(patch: Tree, operation: number, name: XmlPatchErrorName, cause: string): XmlError {
  const wayOut =
    name === 'unlocated-node'
      ? 'Nothing was changed. Check that the patch was made for this source, and is not applied already.'
      : 'Nothing was changed. Correct the operation, or make the patch again.';
  return patch.error(name, operation, `${patch.name(operation).qname}: ${cause} (${name})`, wayOut);
}

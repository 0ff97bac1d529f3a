// Corrects the places where happy-dom's XML parser departs from the DOM standard. Without this, a parsed node would not
// compare equal to the text that it was parsed from.
import type { StandardNode } from './input';

interface HappyNode extends StandardNode {
  readonly parentNode: HappyNode | null;
  readonly firstChild: HappyNode | null;
  readonly nextSibling: HappyNode | null;
  readonly ownerDocument?: HappyNode | null;
  readonly contentType?: string;
  readonly prefix?: string | null;
  readonly localName?: string;
  readonly target?: string;
}

/** Only happy-dom keeps a node's fields under symbols, such as `Symbol('nodeType')`. */
const isHappyDom = (node: object): boolean =>
  Object.getOwnPropertySymbols(node).some(({ description }) => description === 'nodeType');

/**
 * A node's name as written. happy-dom gives processing instructions no `nodeName`, and gives XHTML elements one in
 * upper case.
 */
function nameOf({ nodeName, target, prefix, localName, ownerDocument }: HappyNode): string {
  if (localName === undefined) return target ?? nodeName;
  if (ownerDocument?.contentType === 'text/html') return nodeName;
  return prefix ? `${prefix}:${localName}` : localName;
}

/**
 * Returns an element's correct namespace. happy-dom overlooks `xmlns=""`, and any `xmlns` on a prefixed element: in
 * `<p:r xmlns="u"><a/></p:r>`, `a` gets the namespace of its nearest unprefixed ancestor instead of `u`. So if an
 * element has that ancestor's namespace, we return the one that the nearest `xmlns` declares.
 */
function namespaceOf(element: HappyNode): string | null | undefined {
  const declaredOn = ({ attributes = [] }: HappyNode): string | undefined =>
    Array.from(attributes).find(({ name }) => name === 'xmlns')?.value;
  if (!element.attributes || element.prefix || declaredOn(element) !== undefined) return element.namespaceURI;
  let declared: string | undefined;
  for (let above = element.parentNode; above; above = above.parentNode) {
    declared ??= declaredOn(above);
    if (above.prefix || !above.namespaceURI) continue;
    if (above.namespaceURI !== element.namespaceURI) return element.namespaceURI;
    return declared ?? namespaceOf(above);
  }
  return element.namespaceURI ?? declared;
}

const viewOf = (node: HappyNode): StandardNode => ({
  nodeType: node.nodeType,
  nodeName: nameOf(node),
  nodeValue: node.nodeValue,
  namespaceURI: namespaceOf(node),
  attributes: node.attributes,
  publicId: node.publicId,
  systemId: node.systemId,
  parentNode: node.parentNode,
  get firstChild(): StandardNode | null {
    return node.firstChild && viewOf(node.firstChild);
  },
  get nextSibling(): StandardNode | null {
    return node.nextSibling && viewOf(node.nextSibling);
  },
});

/** Wraps a happy-dom node so that it follows the standard. A node of any other DOM is returned as it is. */
export const mended = (node: StandardNode): StandardNode => (isHappyDom(node) ? viewOf(node) : node);

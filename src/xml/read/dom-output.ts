import { isAttributeKind } from '../../kernel/kinds';
import { refusal } from '../../util/error';
import { quoted } from '../markup';
import { DOCUMENT, Kind, type Tree } from '../tree';
import { NodeType } from './dom-input';
import type { DomNode } from './input';

interface Parent extends DomNode {
  appendChild(child: DomNode): void;
  setAttributeNS(uri: string | null, qname: string, value: string): void;
  getAttributeNode(qname: string): DomNode;
}

export interface Factory extends Parent {
  readonly implementation: {
    createDocument(uri: null, qname: string): Factory;
    createDocumentType(name: string, publicId: string, systemId: string, subset: string): DomNode;
  };
  readonly documentElement: DomNode;
  createDocumentFragment(): Parent;
  createElementNS(uri: string | null, qname: string): Parent;
  createTextNode(value: string): DomNode;
  createCDATASection(value: string): DomNode;
  createComment(value: string): DomNode;
  createProcessingInstruction(target: string, data: string): DomNode;
}

/**
 * Builds the elements, attributes, comments and instructions of a tree under `top`. Returns the DOM nodes, indexed by
 * tree node. `other` is called for text and the prolog, and returns a DOM node, or undefined to leave the node out.
 */
export function buildDom(
  tree: Tree,
  document: Factory,
  top: Parent,
  other: (node: number) => DomNode | undefined,
): DomNode[] {
  const made: DomNode[] = [top];
  for (let node = 1; node < tree.size; node++) {
    const parent = made[tree.parent(node)] as Parent;
    const kind = tree.kind(node);
    const { uri, qname } = tree.name(node);
    if (isAttributeKind(kind)) {
      parent.setAttributeNS(uri || null, qname, tree.value(node));
      made[node] = parent.getAttributeNode(qname);
      continue;
    }
    let child: DomNode | undefined;
    if (kind === Kind.Element) child = document.createElementNS(uri || null, qname);
    else if (kind === Kind.Comment) child = document.createComment(tree.value(node));
    else if (kind === Kind.Instruction) child = document.createProcessingInstruction(qname, tree.value(node));
    else child = other(node);
    if (child) parent.appendChild((made[node] = child));
  }
  return made;
}

/**
 * Builds a DOM with the same implementation as `like`, and if possible of the same kind: document, element or fragment.
 */
export function toDom(tree: Tree, like: DomNode): DomNode {
  if (tree.holdsReferences(DOCUMENT))
    throw refusal('invalid-input', 'a DOM cannot hold a reference to an unread entity. Patch the text instead.');
  const owner = ((like as { ownerDocument?: DomNode | null }).ownerDocument ?? like) as Factory;
  const document = owner.implementation.createDocument(null, '');
  const tops = tree.children(DOCUMENT).filter((node) => tree.kind(node) < Kind.Comment && !tree.isWhitespace(node));
  const whole = tops.length === 1 && tree.isElement(tops[0]) && like.nodeType !== NodeType.Fragment;
  const top = whole ? document : document.createDocumentFragment();
  // @xmldom/xmldom keeps the XML declaration as a processing instruction, and keeps the quotes around a DOCTYPE's
  // identifiers. Other DOMs do neither.
  const isXmldom = !('createRange' in owner);
  const identifier = (text = ''): string => (isXmldom && text ? quoted(text) : text);
  buildDom(tree, document, top, (node) => {
    const [kind, value] = [tree.kind(node), tree.value(node)];
    if (kind === Kind.CData) return document.createCDATASection(value);
    if (kind === Kind.Declaration) return isXmldom ? document.createProcessingInstruction('xml', value) : undefined;
    if (kind !== Kind.Doctype)
      return whole && tree.parent(node) === DOCUMENT ? undefined : document.createTextNode(value);
    const { name, publicId, systemId, subset } = tree.doctype!;
    return document.implementation.createDocumentType(name, identifier(publicId), identifier(systemId), subset);
  });
  return whole && like.nodeType === NodeType.Element ? document.documentElement : top;
}

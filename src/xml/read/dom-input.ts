import { refusal } from '../../util/error';
import { call, run, type Task } from '../../util/recursion';
import {
  attributeMarkup,
  cdataMarkup,
  doctypeMarkup,
  escapeText,
  instructionMarkup,
  REFERENCE_MARK,
  versionFor,
} from '../markup';
import { declarationName, splitName, XML_URI } from '../names';
import { Scope } from '../scope';
import { mended } from './happy-dom';
import type { DomNode, StandardNode } from './input';

export const enum NodeType {
  Element = 1,
  Text = 3,
  CData = 4,
  Reference = 5,
  Instruction = 7,
  Comment = 8,
  Document = 9,
  Doctype = 10,
  Fragment = 11,
}

export function isDomNode(input: unknown): input is DomNode {
  return typeof input === 'object' && input !== null && typeof (input as DomNode).nodeType === 'number';
}

function refuse(cause: string): never {
  throw refusal('invalid-input', `the DOM cannot be written as XML: ${cause}.`);
}

function checked(value: string, closer = REFERENCE_MARK): string {
  if (value.includes(closer) || value.includes(REFERENCE_MARK))
    refuse(`a node holds ${value.includes(closer) ? closer : REFERENCE_MARK}`);
  return value;
}

function declaredOn(element: StandardNode, declared = new Map<string, string>()): Map<string, string> {
  for (const { name, value } of Array.from(element.attributes ?? [])) {
    const prefix = name.slice('xmlns:'.length);
    if (/^xmlns(:|$)/.test(name) && !declared.has(prefix)) declared.set(prefix, value);
  }
  return declared;
}

/** Writes a start tag up to its `>`. A DOM need not declare the namespaces that it uses, so missing ones are added. */
function startTag(element: StandardNode, declared: Map<string, string>, outer: Scope): string {
  const uriOf = (prefix: string): string | undefined => declared.get(prefix) ?? outer.uriOf(prefix);
  const [own] = splitName(element.nodeName);
  // An element made by createElement has no namespace of its own, and takes the one that an xmlns attribute gives.
  const uri = element.namespaceURI ?? (own || declaredOn(element).has('') ? undefined : '');
  if (uri !== undefined && uriOf(own) !== uri) declared.set(own, uri);
  if (uri !== undefined && (declaredOn(element).get(own) ?? uri) !== uri)
    refuse(`${element.nodeName} declares another namespace for its own prefix`);
  const used = new Set([own]);
  let attributes = '';
  for (const { name, value, namespaceURI } of Array.from(element.attributes ?? [])) {
    if (/^xmlns(:|$)/.test(name)) continue;
    const [written, local] = splitName(name);
    let prefix = namespaceURI === XML_URI ? 'xml' : written;
    if (namespaceURI && (prefix === '' || uriOf(prefix) !== namespaceURI)) {
      if (prefix === '' || used.has(prefix) || declared.has(prefix))
        prefix = outer.extend(new Map(declared)).unusedPrefix('ns');
      declared.set(prefix, namespaceURI);
    }
    used.add(prefix);
    attributes += attributeMarkup(prefix ? `${prefix}:${local}` : local, checked(value));
  }
  const declarations = [...declared].map(([prefix, bound]) =>
    attributeMarkup(declarationName(prefix).qname, checked(bound)),
  );
  return `<${element.nodeName}${declarations.join('')}${attributes}`;
}

function leafMarkup(node: StandardNode): string {
  const value = node.nodeValue ?? '';
  const isInstruction = node.nodeType === NodeType.Instruction;
  if ((isInstruction || node.nodeType === NodeType.Comment) && value.includes('\r'))
    refuse('a comment or instruction holds a carriage return');
  if (isInstruction && /^[ \t\n]/.test(value)) refuse("an instruction's data begins with whitespace");
  if (node.nodeType === NodeType.Text) return escapeText(checked(value));
  if (node.nodeType === NodeType.CData) return cdataMarkup(value);
  if (node.nodeType === NodeType.Comment) return `<!--${checked(value, '--')}-->`;
  if (node.nodeType === NodeType.Instruction) return instructionMarkup(node.nodeName, checked(value, '?>'));
  if (node.nodeType === NodeType.Reference) return `&${node.nodeName};`;
  if (node.nodeType !== NodeType.Doctype) refuse(`${node.nodeName} is not a document, an element or a fragment`);
  // @xmldom/xmldom keeps the quotes around identifiers.
  const identifier = (text?: string): string | undefined => (text ? text.replace(/^(["'])([^]*)\1$/, '$2') : undefined);
  const { nodeName: name, internalSubset } = node;
  return doctypeMarkup({
    name,
    publicId: identifier(node.publicId),
    systemId: identifier(node.systemId),
    subset: internalSubset ?? '',
  });
}

function* write(node: StandardNode, outer: Scope, parts: string[], declared = declaredOn(node)): Task {
  const isElement = node.nodeType === NodeType.Element;
  if (isElement) parts.push(startTag(node, declared, outer), node.firstChild ? '>' : '/>');
  else if (node.nodeType !== NodeType.Document && node.nodeType !== NodeType.Fragment)
    return void parts.push(leafMarkup(node));
  const scope = outer.extend(declared);
  for (let child = node.firstChild; child; child = child.nextSibling) yield* call(write(child, scope, parts));
  if (isElement && node.firstChild) parts.push(`</${node.nodeName}>`);
}

/** Writes a DOM node as XML. An element from inside a document also gets its ancestors' namespace declarations. */
export function serializeDom(given: DomNode): string {
  const top = mended(given as StandardNode);
  const declared = new Map<string, string>();
  for (let node: StandardNode | null = top; node; node = node.parentNode) declaredOn(node, declared);
  const parts: string[] = [];
  run(write(top, Scope.root(), parts, declared));
  const markup = parts.join('');
  return versionFor(markup) === '1.0' || /^<\?xml\s/.test(markup) ? markup : `<?xml version="1.1"?>${markup}`;
}

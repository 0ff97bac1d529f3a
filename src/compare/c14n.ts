// W3C Canonical XML 1.0 and Exclusive XML Canonicalization 1.0, of whole documents.
import { ByteWriter } from '../util/bytes';
import { compareCodePoints } from '../util/text';
import { attributeMarkup, escapeText, hasControls, instructionMarkup, REFERENCE_MARK } from '../xml/markup';
import { declarationName, type Name } from '../xml/names';
import { Scope } from '../xml/scope';
import { DOCUMENT, isPrologKind, Kind, type Tree } from '../xml/tree';

function knownValue(tree: Tree, node: number): string {
  const value = tree.value(node);
  if (!hasControls(value) && !value.includes(REFERENCE_MARK)) return value;
  const [cause, wayOut] = hasControls(value)
    ? ['are XML 1.0, which cannot hold this control character', 'Use']
    : [
        'need the text of every entity, and external ones are never read',
        'Declare the entity in the internal subset, or use',
      ];
  throw tree.error('invalid-input', node, `W3C's canonical forms ${cause}`, `${wayOut} the normal form.`);
}

/** Writes a start tag, and returns the namespace bindings that are in scope inside the element in the output. */
function startTag(tree: Tree, element: number, rendered: Scope, exclusive: boolean, out: ByteWriter): Scope {
  const attributes = tree.attributes(element).filter((node) => tree.kind(node) === Kind.Attribute);
  const used = [element, ...attributes.filter((node) => tree.name(node).prefix)].map((node) => tree.name(node));
  const wanted = exclusive ? new Map(used.map(({ prefix, uri }) => [prefix, uri])) : tree.declarations(element);
  const declared = [...wanted]
    .filter(([prefix, uri]) => rendered.uriOf(prefix) !== uri)
    .sort(([p], [q]) => compareCodePoints(p, q));
  const byName = (p: Name, q: Name): number => compareCodePoints(p.uri, q.uri) || compareCodePoints(p.local, q.local);
  attributes.sort((p, q) => byName(tree.name(p), tree.name(q)));
  out.text(`<${tree.name(element).qname}`);
  for (const [prefix, uri] of declared) out.text(attributeMarkup(declarationName(prefix).qname, uri));
  for (const node of attributes) out.text(attributeMarkup(tree.name(node).qname, knownValue(tree, node)));
  out.byte(0x3e);
  return rendered.extend(new Map(declared));
}

export function c14n(tree: Tree, { exclusive, comments }: { exclusive: boolean; comments: boolean }): Uint8Array {
  const out = new ByteWriter();
  const root = tree.root();
  const open = [{ element: DOCUMENT, rendered: Scope.root() }];
  for (let node = 1; ; node = tree.isElement(node) ? tree.firstChild(node) : node + 1) {
    while (open.length > 1 && node >= tree.after(open.at(-1)!.element))
      out.text(`</${tree.name(open.pop()!.element).qname}>`);
    if (node >= tree.size) return out.written();
    const kind = tree.kind(node);
    const outside = open.length === 1;
    if (kind === Kind.Element)
      open.push({ element: node, rendered: startTag(tree, node, open.at(-1)!.rendered, exclusive, out) });
    else if (tree.isText(node)) out.text(outside ? '' : escapeText(knownValue(tree, node)));
    else if (!isPrologKind(kind) && (comments || kind !== Kind.Comment)) {
      const markup =
        kind === Kind.Comment
          ? `<!--${tree.value(node)}-->`
          : instructionMarkup(tree.name(node).qname, tree.value(node));
      out.text(!outside ? markup : node < root ? `${markup}\n` : `\n${markup}`);
    }
  }
}

// Reads the names and values that operations give, and refuses any that could not be written as XML unchanged.
import { isBlank, normalizeLineEnds } from '../../util/text';
import type { Doctype } from '../../xml/markup';
import { declarationName, isNameToken, isNCName, makeName, NO_NAME, XML_URI, type Name } from '../../xml/names';
import { Kind } from '../../xml/tree';
import type { LeafDraft } from '../edit/draft';
import type { Diffgram } from './diffgram';

/** The name that an operation gives; what it leaves out is taken from `old`. */
export function givenName(diffgram: Diffgram, operation: number, old: Name = NO_NAME): Name {
  const local = diffgram.attribute(operation, 'name') ?? old.local;
  const prefix = diffgram.attribute(operation, 'prefix') ?? old.prefix;
  const uri = prefix === 'xml' ? XML_URI : (diffgram.attribute(operation, 'ns') ?? old.uri);
  if (!isNCName(local) || (prefix !== '' && !isNCName(prefix)))
    throw diffgram.error(operation, 'it gives no valid name');
  if (prefix === 'xmlns' || (prefix === '' && local === 'xmlns')) return declarationName(prefix && local);
  // Under IgnoreNamespaces, XmlDiff can leave a prefix without its namespace. .NET then writes the name bare.
  return makeName(uri && prefix, local, uri);
}

/** The text of an operation. With its legacy reader, XmlDiff leaves line ends as typed, so we normalize them here. */
export function givenValue(diffgram: Diffgram, operation: number, legacy: boolean): string {
  const { tree } = diffgram;
  if (tree.children(operation).some((node) => tree.isElement(node))) {
    throw diffgram.error(operation, 'it holds an element, where a value belongs');
  }
  const value = diffgram.extended(operation, 'value') ?? tree.stringValue(operation);
  return legacy && !diffgram.extension ? normalizeLineEnds(value) : value;
}

export function givenGap(diffgram: Diffgram, operation: number, name: 'before' | 'end'): string | undefined {
  const gap = diffgram.extended(operation, name);
  if (gap !== undefined && !isBlank(gap))
    throw diffgram.error(operation, `its ${name} attribute may hold only whitespace`);
  return gap;
}

export function givenDoctype(diffgram: Diffgram, operation: number, old?: Doctype): Doctype {
  const { tree } = diffgram;
  const empty = diffgram.extended(operation, 'empty')?.split(' ') ?? [];
  const identifier = (part: 'publicId' | 'systemId'): string | undefined =>
    (diffgram.attribute(operation, part) ?? old?.[part]) || (empty.includes(part) ? '' : undefined);
  const name = diffgram.attribute(operation, 'name') ?? old?.name ?? '';
  const subset =
    tree.children(operation).length > 0 ? normalizeLineEnds(tree.stringValue(operation)) : (old?.subset ?? '');
  const doctype = { name, publicId: identifier('publicId'), systemId: identifier('systemId'), subset };
  const unquotable = (text = ''): boolean => text.includes('"') && text.includes("'");
  if (!isNameToken(name) || unquotable(doctype.publicId) || unquotable(doctype.systemId)) {
    throw diffgram.error(operation, 'it gives no valid DOCTYPE');
  }
  return doctype;
}

export function checkLeaf(diffgram: Diffgram, operation: number, { kind, name, value }: LeafDraft): void {
  const named = kind === Kind.Instruction || kind === Kind.Reference;
  if (named && !isNCName(name)) throw diffgram.error(operation, 'it gives no valid name');
  const closer =
    kind === Kind.Comment ? '--' : kind === Kind.Instruction || kind === Kind.Declaration ? '?>' : undefined;
  if (closer && value.includes(closer)) throw diffgram.error(operation, `this kind of node cannot hold ${closer}`);
}

// The vocabulary of Microsoft's diffgram format (XDL), and of our extension to it. See docs/architecture.md.
import type { Switch } from '../../rules/options';
import { Kind } from '../../xml/tree';

export const XDL_URI = 'http://schemas.microsoft.com/xmltools/2002/xmldiff';
export const EXTENSION_URI = 'urn:xmldiff:diffgram';
/** The words of the `options` attribute, in the order that XmlDiff writes them. */
export const XDL_OPTIONS: readonly (readonly [string, Switch])[] = [
  ['IgnoreChildOrder', 'ignoreChildOrder'],
  ['IgnoreComments', 'ignoreComments'],
  ['IgnoreNamespaces', 'ignoreNamespaces'],
  ['IgnorePI', 'ignorePI'],
  ['IgnorePrefixes', 'ignorePrefixes'],
  ['IgnoreWhitespace', 'ignoreWhitespace'],
  ['IgnoreXmlDecl', 'ignoreXmlDecl'],
  ['IgnoreDtd', 'ignoreDtd'],
];

/** .NET's XmlNodeType numbers, which `type` attributes and the source hash use. */
export const NODE_TYPES: ReadonlyMap<Kind, number> = new Map([
  [Kind.Element, 1],
  [Kind.Attribute, 2],
  [Kind.Text, 3],
  [Kind.CData, 4],
  [Kind.Reference, 5],
  [Kind.Instruction, 7],
  [Kind.Comment, 8],
  [Kind.Doctype, 10],
  [Kind.Blank, 14],
  [Kind.Declaration, 17],
]);

import { trimmed } from '../util/text';
import type { NormalTree } from './normal-tree';

/** Returns the document that is escaped in a value of type `xml`. Undefined for other types and malformed XML. */
export const escapedDocument = (normal: NormalTree, node: number): NormalTree | undefined =>
  normal.rules.valueAt('as', node) === 'xml' ? normal.speller.documentIn(trimmed(normal.plainValue(node))) : undefined;

/** Returns the documents that are escaped in two values, or undefined unless both values hold one. */
export function escapedDocuments(
  a: NormalTree,
  x: number,
  b: NormalTree,
  y: number,
): [NormalTree, NormalTree] | undefined {
  const first = escapedDocument(a, x);
  const second = first && escapedDocument(b, y);
  return second && [first, second];
}

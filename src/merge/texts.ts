// A text or comment of several lines, such as a script, is merged by lines, and prose is merged by words. No other
// value is ever pieced together from both sides.
import { textOf } from '#platform';
import type { NormalTree } from '../compare/normal-tree';
import type { Span } from '../util/bytes';
import { Kind } from '../xml/tree';
import { writtenSpan } from './layout';
import { mergeLines } from './lines';
import { mergeWords } from './words';

/** Base64 is one value, however it is wrapped. */
const BASE64_LINE = /^\s*[A-Za-z\d+/]{60,}\s*$/m;

/**
 * The merged markup of a value that both sides changed, or undefined if the changes clash. `documents` and `nodes` are
 * in the order base, ours, theirs.
 */
export function mergedMarkup(
  documents: readonly NormalTree[],
  nodes: readonly number[],
  isProse: boolean,
): string | undefined {
  if (BASE64_LINE.test(documents[0].value(nodes[0]))) return undefined;
  const [base, ours, theirs] = documents.map((normal, at) =>
    writtenSpan(normal.tree, nodes[at], normal.tree.isText(nodes[at]) ? normal.pieces(nodes[at]).at(-1) : undefined),
  );
  const text = ({ bytes, start, end }: Span): string => textOf(bytes, start, end);
  const byLines = mergeLines(base, ours, theirs)?.map(text).join('');
  if (byLines !== undefined || !isProse) return byLines;
  // Words from inside and outside a CDATA section are escaped in different ways.
  const hasCData = documents.some((normal, at) =>
    normal.pieces(nodes[at]).some((piece) => normal.tree.kind(piece) === Kind.CData),
  );
  return hasCData ? undefined : mergeWords(text(base), text(ours), text(theirs));
}

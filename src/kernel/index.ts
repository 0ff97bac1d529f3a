// The kernel holds the loops that touch every byte or every node. It is written in the subset of TypeScript that is
// also AssemblyScript, and runs as JavaScript or as WebAssembly: docs/architecture.md has the rules. WebAssembly can
// export only functions, so this file wraps each constructor, method and field that outside code needs in a function.
import { Bytes, countBreaks, Int, Ints, Shorts, viewOf } from './machine';
import { Nodes } from './nodes';
import { Parser } from './parser';
import { PlainNodes } from './plain';

export { freeAll, isAllocating, newBytes, newInts } from './machine';

export function newNodes(capacity: Int): Nodes {
  return new Nodes(capacity);
}

export function countOf(nodes: Nodes): Int {
  return nodes.count;
}

export function typesOf(nodes: Nodes): Bytes {
  return nodes.types;
}

export function nameIdsOf(nodes: Nodes): Ints {
  return nodes.nameIds;
}

export function startsOf(nodes: Nodes): Ints {
  return nodes.starts;
}

export function lengthsOf(nodes: Nodes): Shorts {
  return nodes.lengths;
}

export function reachesOf(nodes: Nodes): Shorts {
  return nodes.reaches;
}

export function risesOf(nodes: Nodes): Shorts {
  return nodes.rises;
}

export function newParser(nodes: Nodes, fragment: boolean, maxDepth: Int): Parser {
  return new Parser(nodes, fragment, maxDepth);
}

export function read(parser: Parser, bytes: Bytes, base: Int, length: Int): Int {
  return parser.read(bytes, base, length);
}

export function lastDeclarationOf(parser: Parser): Int {
  return parser.lastDeclaration;
}

export function newPlainNodes(
  text: Bytes,
  decoded: Bytes,
  nodes: Nodes,
  marks: Bytes,
  hashes: Ints,
  isLeft: Bytes,
  nameHashes: Ints,
  isSpecial: Bytes,
  isUnordered: boolean,
  ignoredKinds: Int,
): PlainNodes {
  return new PlainNodes(text, decoded, nodes, marks, hashes, isLeft, nameHashes, isSpecial, isUnordered, ignoredKinds);
}

export function hashPlainNodes(plain: PlainNodes, count: Int): void {
  plain.hash(count);
}

/** Sets `totals[i]` to `total` plus the number of line breaks in `text` up to the end of block `i`. */
export function tallyBreaks(text: Bytes, blocks: Int, blockLength: Int, total: Int, totals: Ints): void {
  const view = viewOf(text);
  for (let block = 0; block < blocks; block++) {
    total += countBreaks(view, block * blockLength, (block + 1) * blockLength);
    totals[block] = total;
  }
}

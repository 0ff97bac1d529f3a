// <i id="1">A</i><i id="2">B</i>…  →  <i id="2">A</i><i id="3">B</i>…    the ids have changed, not the content
import { Mark, type NormalTree } from '../../compare/normal-tree';
import { mix } from '../../kernel/hash';
import type { Span } from '../../util/bytes';
import { HashIndex } from '../../util/collections';
import { Kind } from '../../xml/tree';
import { KeySource } from '../keys/key';
import type { Keys } from '../keys/keys';
import { RECORDS_TO_SEE_RENUMBERING } from '../tuning';
import type { Matching, Siblings } from './matching';

/** A hash of an element's children, or 0 if it has fewer than `fewest`. */
function contentHash(normal: NormalTree, node: number, fewest: number): number {
  const { tree } = normal;
  let hash = 1;
  let count = 0;
  for (let child = tree.firstChild(node), end = tree.after(node); child < end; child = tree.after(child)) {
    if (normal.has(child, Mark.Hidden)) continue;
    hash = mix(hash, normal.hashes[child]);
    count++;
  }
  return count < fewest ? 0 : hash;
}

function isDigits({ bytes, start, end }: Span): boolean {
  for (let at = start; at < end; at++) if (bytes[at] < 0x30 || bytes[at] > 0x39) return false;
  return start < end;
}

/**
 * For each node, a hash of its name and children. It is 0 unless the node has at least two children and its key is a
 * numeric attribute that the user did not choose.
 */
function numberedContent(normal: NormalTree, keys: Keys, nodes: Int32Array): Int32Array {
  return nodes.map((node) => {
    const key = keys.of(node);
    const field = key && key.source < KeySource.User ? key.nodes[0] : undefined;
    const numbered = field !== undefined && normal.kind(field) === Kind.Attribute && isDigits(normal.valueSpan(field));
    const hash = numbered ? contentHash(normal, node, 2) : 0;
    return hash && mix(hash, keys.localName(node));
  });
}

/**
 * Pairs records whose content is unchanged but whose serial number is new. Once numbers have shifted, they are useless
 * as keys.
 */
export function matchRenumbered(matching: Matching, siblings: Siblings): void {
  const { xs, ys } = matching.leftovers(siblings);
  if (Math.min(xs.length, ys.length) < RECORDS_TO_SEE_RENUMBERING) return;
  const before = numberedContent(matching.a, matching.keysA, xs);
  if (before.every((hash) => hash === 0)) return;
  const [inA, inB] = [new HashIndex(before), new HashIndex(numberedContent(matching.b, matching.keysB, ys))];
  const partners = before.map((hash) => (hash === 0 || inA.only(hash) < 0 ? -1 : inB.only(hash)));
  if (partners.filter((partner) => partner >= 0).length < RECORDS_TO_SEE_RENUMBERING) return;
  partners.forEach((partner, at) => partner >= 0 && matching.pair(xs[at], ys[partner], 'guess'));
}

/** If one node is left on each side, with different names but the same children, pairs the two as a rename. */
export function matchRenamed(matching: Matching, { xs, ys }: Siblings): void {
  const hash = xs.length === 1 && ys.length === 1 ? contentHash(matching.a, xs[0], 1) : 0;
  const { keysA, keysB } = matching;
  if (hash === 0 || keysA.localName(xs[0]) === keysB.localName(ys[0])) return;
  if (hash === contentHash(matching.b, ys[0], 1)) matching.pair(xs[0], ys[0], 'guess');
}

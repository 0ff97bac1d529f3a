// <i id="1">a</i>  →  <i id="2"/><i id="1">b</i>    the key says which i has changed
import type { NormalTree } from '../../compare/normal-tree';
import { mix } from '../../kernel/hash';
import { groupBy, HashIndex, IntList } from '../../util/collections';
import type { Keys } from '../keys/keys';
import { NODES_OF_A_FIELD } from '../tuning';
import type { Matching, Siblings } from './matching';

/** `matchByInnerKey` checks this many siblings to see whether a list has any records with an inner key. */
const PROBES = 8;

/** The nodes that have an identifying key, and for each a hash of its name and that key. */
function keyed(keys: Keys, all: Int32Array): { nodes: Int32Array; hashes: Int32Array } {
  const [nodes, hashes] = [new IntList(), new IntList()];
  for (let at = 0; at < all.length; at++) {
    const key = keys.identifying(all[at]);
    if (!key) continue;
    nodes.push(all[at]);
    hashes.push(mix(keys.localName(all[at]), key.hash));
  }
  return { nodes: nodes.view(), hashes: hashes.view() };
}

/** Pairs elements that have the same name and key, provided that no other sibling has that name and key too. */
export function matchByKey(matching: Matching, siblings: Siblings): void {
  const { keysA, keysB } = matching;
  const { xs, ys } = matching.leftovers(siblings);
  if (xs.length === 0 || ys.length === 0) return;
  const left = keyed(keysA, xs);
  if (left.nodes.length === 0) return;
  const right = keyed(keysB, ys);
  const [inA, inB] = [new HashIndex(left.hashes), new HashIndex(right.hashes)];
  const sharingHashes: number[] = [];
  left.nodes.forEach((x, i) => {
    const j = inB.first(left.hashes[i]);
    if (j < 0) return;
    if (!inA.isOnly(i) || !inB.isOnly(j)) sharingHashes.push(x);
    else if (keysA.identity(x) === keysB.identity(right.nodes[j])) matching.pair(x, right.nodes[j], 'fact');
  });
  if (sharingHashes.length === 0) return;
  const rivals = right.nodes.filter((y, j) => matching.inA(y) === undefined && inA.first(right.hashes[j]) >= 0);
  const byIdentity = groupBy(rivals, (y) => keysB.identity(y));
  for (const [identity, [x, ...others]] of groupBy(sharingHashes, (node) => keysA.identity(node))) {
    const partners = byIdentity.get(identity);
    if (others.length === 0 && partners?.length === 1) matching.pair(x, partners[0], 'fact');
  }
}

/**
 * Identifies an element that has no name or id of its own by that of its only child element, such as `save` in
 * `<item row="2"><widget name="save"/></item>`. Returns undefined for any other element.
 */
function innerIdentity({ tree }: NormalTree, keys: Keys, element: number): string | undefined {
  if (!tree.isElement(element) || tree.after(element) - element <= NODES_OF_A_FIELD) return undefined;
  const [child, ...others] = tree.children(element).filter((node) => tree.isElement(node));
  const field = child === undefined || others.length > 0 ? undefined : keys.usualField(child);
  if (field === undefined || keys.usualField(element) !== undefined || keys.of(element)?.parts) return undefined;
  return `${keys.localName(element)} ${keys.localName(child)} ${keys.fields.spelling(field)}`;
}

/**
 * Pairs elements by the key of their only child, such as `save` in `<item row="2"><widget name="save"/></item>`. The
 * outer element's own attributes often give just its position, which makes them a poor key.
 */
export function matchByInnerKey(matching: Matching, siblings: Siblings): void {
  const { a, b, keysA, keysB } = matching;
  const { xs, ys } = matching.leftovers(siblings);
  if (
    xs.length === 0 ||
    ys.length === 0 ||
    xs.length + ys.length === 2 ||
    !xs.subarray(0, PROBES).some((x) => innerIdentity(a, keysA, x))
  )
    return;
  const inB = groupBy(ys, (y) => innerIdentity(b, keysB, y));
  for (const [identity, [x, ...others]] of groupBy(xs, (node) => innerIdentity(a, keysA, node))) {
    const partners = identity === undefined || others.length > 0 ? undefined : inB.get(identity);
    if (partners?.length === 1) matching.pair(x, partners[0], 'guess');
  }
}

// A rule such as `unordered: ['//list[@sorted="no"]']` can make a list unordered in one document but not in the other.
// The two lists then have different hashes even if they are equal, so they must be compared node by node.
import { Mark } from '../../kernel/kinds';
import type { Rule } from '../../rules/options';
import { hasTrait, rulesWith } from '../../rules/traits';
import { cached } from '../../util/collections';
import { DOCUMENT, Kind } from '../../xml/tree';
import { goesByNames } from '../../xml/xpath/syntax';
import { MAY_SWAP, NormalTree } from '../normal-tree';

/** Whether a rule about order is sure to treat two equal elements the same, whichever document they are in. */
const treatsEqualsAlike = (rule: Rule): boolean =>
  hasTrait(rule, 'describesFormat') || (goesByNames(rule.path) && rule.option !== 'dictionaries');

const ordersOfDocuments = new WeakMap<NormalTree, Map<string, number>>();

/**
 * For each element name, returns a bit set of how its children are ordered anywhere in the document: in a fixed order,
 * in any order, or in any order among different names.
 */
function ordersByName({ tree, marks, nameKeys }: NormalTree): Map<string, number> {
  const byId = new Uint8Array(nameKeys.length);
  for (let node = DOCUMENT; node < tree.size; node++)
    if (tree.kind(node) <= Kind.Element) byId[tree.nameId(node)] |= 1 << ((marks[node] & MAY_SWAP) / Mark.ByName);
  const orders = new Map<string, number>();
  nameKeys.forEach((name, id) => orders.set(name, (orders.get(name) ?? 0) | byId[id]));
  return orders;
}

/** Whether the order of some element's children may count in only one of two documents. */
export function mayDisagreeOnOrder(a: NormalTree, b: NormalTree): boolean {
  const { settings } = a;
  // The user's prose rules can also cause a disagreement, because the children of prose always keep their order. For
  // example, the path `//text()` may make an element prose only in the document where it contains whitespace.
  const hasOwnProse = rulesWith(settings, 'shapesProse').some(({ given }) => given);
  if (!hasOwnProse && rulesWith(settings, 'decidesOrder').every(treatsEqualsAlike)) return false;
  const [first, second] = [a, b].map((normal) => cached(ordersOfDocuments, normal, () => ordersByName(normal)));
  const hasSeveralBits = (bits: number): boolean => (bits & (bits - 1)) !== 0;
  return [...first.keys(), ...second.keys()].some((name) =>
    hasSeveralBits((first.get(name) ?? 0) | (second.get(name) ?? 0)),
  );
}

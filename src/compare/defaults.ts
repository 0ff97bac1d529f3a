// An attribute that has its schema's default value is treated as absent, unless the other element gives that attribute
// a different value. So paid="false" (the default) against paid="true" is reported as a change, not as an addition.
import { Kind } from '../xml/tree';
import { Mark, type NormalTree } from './normal-tree';

export const isDefault = (normal: NormalTree, node: number): boolean =>
  normal.tree.kind(node) === Kind.Attribute && normal.has(node, Mark.Vacant);

/**
 * Returns the attributes of `x` to compare with those of `y`: all that count, plus any that has its default value while
 * `y` has an attribute of the same name that counts.
 */
export function attributesBeside(own: NormalTree, x: number, other: NormalTree, y: number): number[] {
  if (!own.rules.selections.hasDefaults || !own.tree.isElement(x)) return own.attributes(x);
  const isFaced = (node: number): boolean =>
    isDefault(own, node) && other.attributes(y).some((each) => other.nameKey(each) === own.nameKey(node));
  return own.tree.attributes(x).filter((node) => !own.has(node, Mark.Ignored) || isFaced(node));
}

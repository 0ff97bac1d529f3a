// An attribute that has its schema's default value is as if absent. But beside another value it is a value, so that
// paid="false" against paid="true" is a change and not an addition.
import { Kind } from '../xml/tree';
import { Mark, type NormalTree } from './normal-tree';

export const isDefault = (normal: NormalTree, node: number): boolean =>
  normal.tree.kind(node) === Kind.Attribute && normal.has(node, Mark.Vacant);

/** The attributes of `x` to compare with those of `y`: all that count, and the defaults whose namesakes count in `y`. */
export function attributesBeside(own: NormalTree, x: number, other: NormalTree, y: number): number[] {
  if (!own.rules.selections.hasDefaults || !own.tree.isElement(x)) return own.attributes(x);
  const isFaced = (node: number): boolean =>
    isDefault(own, node) && other.attributes(y).some((each) => other.nameKey(each) === own.nameKey(node));
  return own.tree.attributes(x).filter((node) => !own.has(node, Mark.Ignored) || isFaced(node));
}

import type { Tree } from '../../xml/tree';
import type { Side } from '../side';
import type { Sides } from '../sides';
import type { Clash } from './clash';
import { rowsWithOldColumns } from './columns';
import { orphanedComments } from './comments';
import { staleDerivedFields } from './fields';
import { clashesOfIds } from './ids';

/** Finds the clashes in a merge by structure. `result` is called only if the merged document has to be checked. */
export function findClashes(sides: Sides, result: () => Tree): Clash[] {
  const eachWay = (find: (sides: Sides, side: Side) => Clash[]): Clash[] =>
    [sides.ours, sides.theirs].flatMap((side) => find(sides, side));
  return [
    ...clashesOfIds(sides, result),
    ...[orphanedComments, staleDerivedFields, rowsWithOldColumns].flatMap(eachWay),
  ];
}

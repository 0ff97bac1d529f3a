import type { Tree } from '../../xml/tree';
import type { Side } from '../side';
import type { Sides } from '../sides';
import type { Clash } from './clash';
import { rowsWithOldColumns } from './columns';
import { orphanedComments } from './comments';
import { staleDerivedFields } from './fields';
import { clashesOfIds } from './ids';

/** The clashes in a merge by structure. `result` is read only if some clash may be in it. */
export function findClashes(sides: Sides, result: () => Tree): Clash[] {
  const eachWay = (find: (sides: Sides, side: Side) => Clash[]): Clash[] =>
    [sides.ours, sides.theirs].flatMap((side) => find(sides, side));
  return [
    ...clashesOfIds(sides, result),
    ...[orphanedComments, staleDerivedFields, rowsWithOldColumns].flatMap(eachWay),
  ];
}

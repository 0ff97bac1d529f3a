import type { Change, Place } from '../diff/changes/change';

/**
 * Two changes that cannot both be applied. `base`, `ours` and `theirs` give the node's place in each document, and are
 * missing where that document lacks the node.
 */
export interface Conflict {
  /**
   * `change`, `rename`: a value or a name was changed in two ways. `remove`: one side removed what the other edited or
   * moved. `move`: a node was moved to two places, or moves form a cycle. `add`: different additions have one place or
   * one key.
   */
  readonly kind: 'change' | 'rename' | 'remove' | 'move' | 'add';
  readonly node: Change['node'];
  readonly base?: Place;
  readonly ours?: Place;
  readonly theirs?: Place;
}

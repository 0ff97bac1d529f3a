import type { Conflict } from '../merge/conflict';
import { printable } from '../util/text';
import { visible } from '../view/visible';

function causeOf({ kind, ours }: Conflict): string {
  if (kind === 'remove') return ours ? 'theirs removed what ours changed' : 'ours removed what theirs changed';
  return {
    change: 'changed in two ways',
    rename: 'renamed in two ways',
    move: 'moved in two ways',
    add: 'both sides added something different',
  }[kind];
}

/** Describes a conflict in one line. `names` are the file names of ours and theirs. */
export function describeConflict(conflict: Conflict, names: readonly string[]): string {
  const { base, ours, theirs } = conflict;
  const places = [ours, theirs].flatMap((place, at) => (place ? `${printable(names[at])}:${place.line}` : []));
  return `conflict at ${visible((base ?? ours ?? theirs)!.path)}: ${causeOf(conflict)} (${places.join(', ')})`;
}

// Among repeated items, a run of changed ones (a hunk) could stand at several places, and all would be right:
//
//   a x x x b  →  a x x y b     one x is gone, but which? If it is the last, it stands opposite y, as one change.
//
// This is what git calls sliding a hunk.

/** One of two aligned lists. */
export interface Changed {
  /** 1 for each item that has no partner in the other list. The unflagged items of both lists pair up in order. */
  readonly flags: Uint8Array;
  /** Whether two items of this list are the same. */
  repeats(first: number, second: number): boolean;
}

/** The end of the hunk that starts at an item. */
export function endOfHunk(flags: Uint8Array, at: number): number {
  while (at < flags.length && flags[at]) at++;
  return at;
}

function startOfHunk(flags: Uint8Array, at: number): number {
  while (at > 0 && flags[at - 1]) at--;
  return at;
}

/**
 * Slides the hunks (runs of changed items) of one list so that they face hunks of the other list. Two hunks face each
 * other if they lie between the same unchanged items. Hunks that meet on the way are joined.
 *
 * With `goesLast`, as in git, each hunk goes to the last place where it faces a hunk, or else as far down as it can.
 * Without it, a hunk moves only if it is longer than the one opposite, and only in order to face a hunk. Its first item
 * may split off and move alone.
 */
export function slideHunks({ flags, repeats }: Changed, other: Uint8Array, goesLast: boolean): void {
  // The items from `from` to `to` stand opposite the other list's hunk that starts at `across`, which may be empty.
  let [from, to, across] = [0, 0, 0];
  const up = (): boolean => {
    if (from === 0 || !repeats(from - 1, to - 1)) return false;
    [flags[--from], flags[--to]] = [1, 0];
    [from, across] = [startOfHunk(flags, from), startOfHunk(other, across - 1)];
    return true;
  };
  const down = (): boolean => {
    if (to === flags.length || !repeats(from, to)) return false;
    [flags[from++], flags[to]] = [0, 1];
    [to, across] = [endOfHunk(flags, to), endOfHunk(other, across) + 1];
    return true;
  };
  const firstItemCanFaceHunk = (): boolean => {
    for (let steps = 1; steps <= from && !flags[from - steps] && repeats(from - steps, from); steps++)
      if (other[across - steps - 1]) return true;
    return false;
  };
  for (; from < flags.length; from = to + 1, across = endOfHunk(other, across) + 1) {
    to = endOfHunk(flags, from);
    if (to - from <= (goesLast ? 0 : endOfHunk(other, across) - across)) continue;
    if (!goesLast && firstItemCanFaceHunk()) {
      const rest = [to, across];
      for (to = from + 1; up() && !other[across];);
      [to, across] = rest;
      continue;
    }
    if (!goesLast && other[across]) continue;
    const unmoved = to;
    let opposite = -1;
    for (let size = 0; size !== to - from;) {
      size = to - from;
      while (up());
      opposite = -1;
      do if (other[across]) opposite = to;
      while (down());
    }
    const end = opposite >= 0 ? opposite : goesLast ? to : unmoved;
    while (to > end && up());
  }
}

/** Returns `Changed.flags` for both lists. `partners` has each first-list item's index in the second list, or -1. */
export function flagsOf(partners: Int32Array, lengthB: number): [Uint8Array, Uint8Array] {
  const [inA, inB] = [new Uint8Array(partners.length), new Uint8Array(lengthB).fill(1)];
  for (let at = 0; at < partners.length; at++) {
    if (partners[at] < 0) inA[at] = 1;
    else inB[partners[at]] = 0;
  }
  return [inA, inB];
}

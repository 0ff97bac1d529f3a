import type { Conflict } from '../conflict';
import type { Side } from '../side';
import type { Nodes, Sides } from '../sides';

/**
 * Changes from the two sides that touch different nodes, but together would leave the document worse than either side
 * did.
 */
export interface Clash {
  readonly kind: Conflict['kind'];
  /** The places that the conflict names. */
  readonly nodes: Nodes;
  /** For each side, the ids of the nodes that it added, edited or removed, and must give up if it loses. */
  readonly parts: ReadonlyMap<Side, readonly number[]>;
}

/** A clash between a node of one side and a node of the other, either of which may be missing. */
export function clashOf(
  sides: Sides,
  kind: Conflict['kind'],
  base: number | undefined,
  ...parts: { side: Side; node: number | undefined; ids: readonly number[] }[]
): Clash {
  const nodeIn = (wanted: Side): number | undefined => parts.find(({ side }) => side === wanted)!.node;
  return {
    kind,
    nodes: [base, nodeIn(sides.ours), nodeIn(sides.theirs)],
    parts: new Map(parts.map(({ side, ids }) => [side, ids])),
  };
}

import { cached } from '../../util/collections';
import { call, type Task } from '../../util/recursion';

/** A bipartite graph whose edges are found on demand. Each side's members are numbered from 0. */
export interface Graph {
  /** Returns the members of the right side that `left` might fit. */
  candidates(left: number): ArrayLike<number>;
  fits(left: number, right: number): Task<boolean>;
  /** Returns a number that `left` shares only with its twins: left members that fit exactly the same right members. */
  twinsOf(left: number): number;
}

/**
 * The progress of a search through `candidates`, shared by left members that fit the same right members. `free` is the
 * next position to try for an unmatched candidate. `taken` is the next position to try for a matched one to take over,
 * and is valid only during `round`.
 */
interface Search {
  readonly candidates: ArrayLike<number>;
  free: number;
  taken: number;
  round: number;
}

/**
 * Grows a maximum matching by augmenting paths (Kuhn's algorithm). Left members that fit exactly the same right members
 * share one search.
 */
export class Assignment {
  /** For each right member, its partner or -1. Once a right member is matched, it stays matched. */
  readonly partners: Int32Array;
  /**
   * The round in which each right member was last visited. Members that a failed search visited are dead ends until the
   * matching changes, so only a successful search starts a new round.
   */
  private readonly visited: Int32Array;
  private round = 1;
  private readonly searches = new Map<number, Search>();

  constructor(
    private readonly graph: Graph,
    size: number,
  ) {
    this.partners = new Int32Array(size).fill(-1);
    this.visited = new Int32Array(size);
  }

  /** Finds a partner for a left member, moving others to new partners if need be. Returns whether it found one. */
  *add(left: number): Task<boolean> {
    const found = yield* call(this.search(left));
    if (found) this.round++;
    return found;
  }

  private *search(left: number): Task<boolean> {
    const { graph, partners, visited, round } = this;
    const search = cached(this.searches, graph.twinsOf(left), () => ({
      candidates: graph.candidates(left),
      free: 0,
      taken: 0,
      round,
    }));
    const { candidates } = search;
    if (search.round !== round) Object.assign(search, { taken: 0, round });
    let found = -1;
    while (found < 0 && search.free < candidates.length) {
      const right = candidates[search.free++];
      if (partners[right] < 0 && (yield* call(graph.fits(left, right)))) found = right;
    }
    while (found < 0 && search.taken < candidates.length) {
      const right = candidates[search.taken++];
      if (partners[right] < 0 || visited[right] === round || !(yield* call(graph.fits(left, right)))) continue;
      visited[right] = round;
      if (yield* call(this.search(partners[right]))) found = right;
    }
    if (found >= 0) partners[found] = left;
    return found >= 0;
  }
}

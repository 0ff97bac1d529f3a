import type { Change } from './change';

/** How many changes there are. */
export class Counts {
  total = 0;
  /** In the order in which the kinds first came. */
  readonly byKind: Partial<Record<Change['kind'], number>> = {};

  constructor(changes: Iterable<Change> = []) {
    for (const change of changes) this.add(change);
  }

  add({ kind }: Change): void {
    this.byKind[kind] = (this.byKind[kind] ?? 0) + 1;
    this.total++;
  }
}

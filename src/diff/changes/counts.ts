import { isOnlyWhitespace, type Change } from './change';

/** How many changes there are. */
export class Counts {
  total = 0;
  /** How many of them are to nothing but whitespace, which a reader would not count. */
  whitespace = 0;
  /** In the order in which the kinds first came. */
  readonly byKind: Partial<Record<Change['kind'], number>> = {};

  constructor(changes: Iterable<Change> = []) {
    for (const change of changes) this.add(change);
  }

  add(change: Change): void {
    const { kind } = change;
    this.whitespace += Number(isOnlyWhitespace(change));
    this.byKind[kind] = (this.byKind[kind] ?? 0) + 1;
    this.total++;
  }
}

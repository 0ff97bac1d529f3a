import { isOnlyWhitespace, type Change } from './change';

/** How many changes there are. */
export class Counts {
  total = 0;
  /** The number of changes of each kind. The kinds are listed in the order in which they first occurred. */
  readonly byKind: Partial<Record<Change['kind'], number>> = {};

  /** The same counts without whitespace-only changes. Undefined if there are no other changes. */
  beyondWhitespace?: Counts;

  constructor(changes: Iterable<Change> = []) {
    for (const change of changes) this.add(change);
  }

  add(change: Change): void {
    this.count(change);
    if (!isOnlyWhitespace(change)) (this.beyondWhitespace ??= new Counts()).count(change);
  }

  private count({ kind }: Change): void {
    this.byKind[kind] = (this.byKind[kind] ?? 0) + 1;
    this.total++;
  }
}

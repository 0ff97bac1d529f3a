import { isOnlyWhitespace, type Change } from './change';

/** How many changes there are. */
export class Counts {
  total = 0;
  /** In the order in which the kinds first came. */
  readonly byKind: Partial<Record<Change['kind'], number>> = {};

  /** The counts without the changes to nothing but whitespace, if there are others. */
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

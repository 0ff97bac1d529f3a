import { lastWhere } from '../../util/collections';
import { offsetOf, type Step } from './align';
import { LAST_ROW } from './references';

/** Maps a sheet's old row numbers to its new ones, so that references can follow their rows. */
export class RowMap {
  /** The old and new number of each row that has shifted by a different amount than the paired row above it. */
  private readonly turns: { readonly from: number; readonly to: number }[] = [];
  private readonly pairs: readonly Step[];

  constructor(steps: readonly Step[]) {
    this.pairs = steps.filter(({ a, b }) => a && b);
    let offset = 0;
    for (const step of this.pairs) {
      if (offsetOf(step) === offset) continue;
      offset = offsetOf(step)!;
      this.turns.push({ from: step.a!.number, to: step.b!.number });
    }
  }

  get hasMoves(): boolean {
    return this.turns.length > 0;
  }

  /**
   * A row's new number. If the row was removed, the start of a range moves below it, and the end (`isEnd`) above it.
   */
  numberOf(row: number, isEnd: boolean): number {
    const { turns } = this;
    const at = lastWhere(turns.length, (index) => turns[index].from <= row);
    const moved = at < 0 ? row : row + turns[at].to - turns[at].from;
    return Math.min(moved, at + 1 < turns.length ? turns[at + 1].to - Number(isEnd) : LAST_ROW);
  }

  holdsSameRows(first: number, last: number): boolean {
    const { pairs } = this;
    const [[fromA, toA], [fromB, toB]] = (['a', 'b'] as const).map((side) =>
      [first - 1, last].map((row) => lastWhere(pairs.length, (at) => pairs[at][side]!.number <= row)),
    );
    return (fromA === fromB && toA === toB) || (fromA === toA && fromB === toB);
  }
}

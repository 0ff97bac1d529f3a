// Pairs the sheets of two workbooks. The rows of all sheets are aligned before any cells are compared, since a formula
// in one sheet may refer to rows that have moved in another.
import type { Change } from '../../diff/changes/change';
import { groupBy } from '../../util/collections';
import type { Adjustments, OfficeDocument } from '../documents/document';
import type { NamedTree } from '../documents/names';
import type { Partners } from '../documents/partners';
import type { PartRules } from '../rules';
import { alignRows, type Step } from './align';
import { followedAnchors } from './anchors';
import { CellLister } from './changes';
import { judgeFor } from './judge';
import type { RowMoves } from './references';
import { RowMap } from './row-map';
import type { Sheet } from './sheet';

interface SheetPair {
  readonly sheets: readonly [Sheet, Sheet];
  readonly steps: readonly Step[];
  readonly map: RowMap;
}

/** Pairs the sheets of one part by name. The remaining ones pair in order, if both sides have equally many. */
function pairsOf(old: readonly Sheet[], fresh: readonly Sheet[]): [Sheet, Sheet][] {
  const byName = groupBy(fresh, ({ name }) => name);
  const partners = old.map(({ name }) => byName.get(name)?.shift());
  const left = fresh.filter((sheet) => byName.get(sheet.name)!.includes(sheet));
  return old.flatMap((sheet, at) => {
    const partner = partners[at] ?? (old.length === fresh.length ? left.shift() : undefined);
    return partner ? [[sheet, partner]] : [];
  });
}

export class SheetPairs {
  private readonly byPart = new Map<string, SheetPair[]>();
  /** The row map of each sheet in which rows have moved, by the sheet's name in the first workbook. */
  private readonly maps = new Map<string | undefined, RowMap>();
  /** For each part, the sheet that its references mean when they do not name one. */
  private readonly owners = new Map<string, string>();

  constructor(
    [a, b]: readonly OfficeDocument[],
    partners: Partners,
    private readonly rules: PartRules,
  ) {
    const others = groupBy(b.sheets, ({ part }): string | undefined => part);
    for (const [part, own] of groupBy(a.sheets, (sheet) => sheet.part)) {
      const pairs = pairsOf(own, others.get(partners.of(part)) ?? []).map((sheets) => {
        const steps = alignRows(sheets[0].rows, sheets[1].rows);
        return { sheets, steps, map: new RowMap(steps) };
      });
      this.byPart.set(part, pairs);
      for (const { sheets, map } of pairs) if (map.hasMoves) this.maps.set(sheets[0].name, map);
      if (own.length === 1)
        for (const each of [part, ...a.relationships.targets(part)]) this.owners.set(each, own[0].name);
    }
  }

  private movesFor(owner: string | undefined): RowMoves | undefined {
    if (this.maps.size === 0) return undefined;
    return {
      move: (row, isEnd, sheet = owner) => this.maps.get(sheet)?.numberOf(row, isEnd) ?? row,
      holdsSameRows: (first, last, sheet = owner) => this.maps.get(sheet)?.holdsSameRows(first, last) ?? true,
    };
  }

  adjustmentsOf(part: string, a: NamedTree, b: NamedTree): Adjustments[] {
    const pairs = this.byPart.get(part) ?? [];
    const moves = this.movesFor(this.owners.get(part));
    return [
      { sheets: pairs.map(({ sheets }) => sheets[0]), values: moves && followedAnchors(a, b, moves) },
      { sheets: pairs.map(({ sheets }) => sheets[1]) },
    ];
  }

  *changesIn(part: string): Generator<Change> {
    for (const { sheets, steps } of this.byPart.get(part) ?? []) {
      const judge = judgeFor(sheets, this.rules);
      if (judge) yield* new CellLister(sheets, judge, this.movesFor(sheets[0].name)).list(steps);
    }
  }
}

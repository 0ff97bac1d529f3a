// Pairs the parts of two workbooks. Writers number the parts of sheets by their order, so a new first sheet renames all
// the others, along with their notes, drawings and tables.
//
//   sheet1.xml (Sales), comments1.xml      →      sheet1.xml (Cover), sheet2.xml (Sales), comments2.xml
import { groupBy } from '../../util/collections';
import type { OfficeDocument } from './document';
import { relationshipsPartOf } from './relationships';

/** Sorts names that differ only in a number by that number, so that `table9.xml` comes before `table10.xml`. */
const byNumber = (x: string, y: string): number => x.length - y.length || (x < y ? -1 : 1);

export class Partners {
  /**
   * Maps a part's name in the first package to its name in the second. A part that is not listed pairs with the part of
   * the same name, unless that one is taken.
   */
  readonly names = new Map<string, string>();
  private readonly taken = new Set<string>();

  constructor(private readonly documents: readonly OfficeDocument[]) {
    const [old, fresh] = documents.map(({ sheets }) => sheets.filter(({ syntax }) => syntax === 'ooxml'));
    const byName = groupBy(fresh, ({ name }) => name);
    for (const { name, part } of old) this.pair(part, byName.get(name)?.shift()?.part);
    // This loop also visits the pairs that `pairTargets` adds along the way.
    for (const [x, y] of this.names) this.pairTargets(x, y);
    for (const [x, y] of [...this.names]) this.pair(relationshipsPartOf(x), relationshipsPartOf(y));
  }

  /** The name of a part's partner in the second package, or undefined if its namesake there pairs with another part. */
  of(part: string): string | undefined {
    return this.names.get(part) ?? (this.taken.has(part) ? undefined : part);
  }

  private pair(x: string, y: string | undefined): void {
    if (y === undefined || this.names.has(x) || this.taken.has(y)) return;
    this.names.set(x, y);
    this.taken.add(y);
  }

  /**
   * Pairs the parts that two paired parts link to. For each type of link, the targets pair in numeric order, provided
   * that both sides have equally many.
   */
  private pairTargets(...sources: readonly string[]): void {
    const [old, fresh] = this.documents.map(({ relationships }, side) =>
      groupBy(relationships.linksToParts(sources[side]), ({ type }) => type),
    );
    for (const type of old.keys()) {
      const [own, others] = [old, fresh].map((links) =>
        [...new Set(links.get(type)?.map(({ target }) => target))].sort(byNumber),
      );
      if (own.length === others.length) own.forEach((part, at) => this.pair(part, others[at]));
    }
  }
}

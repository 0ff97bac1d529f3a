// What a heading says beside its path: that which the rows alone would not tell.
import type { Change } from '../diff/changes/change';
import { Counts } from '../diff/changes/counts';
import { tallyOf, VERBS } from '../diff/changes/wording';
import { plural, shorten } from '../util/text';
import { elementBefore } from '../xml/neighbours';
import type { Range } from './lines';
import type { Marks } from './marks';
import type { Scene } from './scene';
import type { Spot } from './spots';
import { visible } from './visible';

export class Remarks {
  /** For the changes that have one, what is to be said of their spot. */
  private readonly ofSpots = new Map<Change, string>();

  constructor(private readonly scene: Scene) {}

  /** Notes what there is to say of a spot, once its marks are known. */
  see({ changes, old, new: fresh }: Spot, { marked, layout }: Marks): void {
    const has = (kind: Change['kind'], node: Change['node']): boolean =>
      changes.some((change) => change.kind === kind && change.node === node);
    const markedBytes = (side: 'old' | 'new'): number =>
      marked.reduce((sum, each) => sum + each[side].end - each[side].start, 0);
    // If little of the elements is marked, the comment holds them.
    const remark =
      has('add', 'comment') && has('remove', 'element') && 2 * markedBytes('old') < old.end - old.start
        ? `commented out ${this.linesOf(fresh)}`
        : has('remove', 'comment') && has('add', 'element') && 2 * markedBytes('new') < fresh.end - fresh.start
          ? `uncommented ${this.linesOf(fresh)}`
          : layout && `also ${layout}`;
    if (remark) this.ofSpots.set(changes[0], remark);
  }

  private linesOf({ start, end }: Range, side = 1): string {
    const { lines } = this.scene.documents[side];
    const [first, last] = [lines.number(start), lines.number(end - 1)];
    return first === last ? `line ${first}` : `lines ${first}–${last}`;
  }

  private ofChange(change: Change): string | undefined {
    const [a, b] = this.scene.documents;
    const { kind, before, after } = change;
    if (kind === 'move') {
      const y = this.scene.diff.nodeAt(after!);
      const previous = elementBefore(b.tree, y);
      const place = previous === undefined ? 'first' : `after ${shorten(this.scene.headings.stepOf(previous), 40)}`;
      return `${shorten(this.scene.headings.stepOf(y), 40)} moved from ${this.linesOf(a.whole(this.scene.diff.nodeAt(before!)), 0)}, now ${place}`;
    }
    if (kind !== 'wrap' && kind !== 'unwrap') return undefined;
    const [own, wrapper] = kind === 'wrap' ? [b, this.scene.diff.nodeAt(after!)] : [a, this.scene.diff.nodeAt(before!)];
    const count = own.tree
      .children(wrapper)
      .filter((child) => own.tree.isElement(child) && own.partnerOf(child) !== undefined).length;
    const content = count === 0 ? 'text' : plural(count, 'element');
    return visible(`${VERBS[kind]} ${content} ${kind === 'wrap' ? 'in' : 'from'} <${own.tree.name(wrapper).qname}>`);
  }

  /** As many remarks on some changes as fit in `room` characters. What does not fit is counted. */
  on(changes: readonly Change[], room: number): string {
    const structural = changes.filter(({ kind }) => kind === 'move' || kind === 'wrap' || kind === 'unwrap');
    const ofSpots = [...new Set(changes.flatMap((change) => this.ofSpots.get(change) ?? []))];
    const full =
      structural.length > 3
        ? undefined
        : [...new Set(structural.map((change) => this.ofChange(change))), ...ofSpots].join('; ');
    if (full !== undefined && full.length <= room) return full;
    return shorten([tallyOf(new Counts(structural)).kinds, ...ofSpots].filter(Boolean).join('; '), Math.max(room, 20));
  }
}

// The remarks that follow the path in a heading. They say what the rows alone would not, such as that a node has moved.
import type { Change } from '../diff/changes/change';
import { Counts } from '../diff/changes/counts';
import { mainPlace, tallyOf, VERBS } from '../diff/changes/wording';
import { plural, shorten } from '../util/text';
import { elementBefore } from '../xml/neighbours';
import { DOCUMENT } from '../xml/tree';
import type { Range } from './lines';
import type { Marks } from './marks';
import type { Scene } from './scene';
import type { Move, Spot } from './spots';
import { visible } from './visible';

const LONGEST_NAME = 45;
const FEW_CHANGES = 4;

const isStructural = ({ kind }: Change): boolean => kind === 'move' || kind === 'wrap' || kind === 'unwrap';
const mayBeMarkup = (change: Change): boolean => change.node !== 'comment' || /<\w/.test(mainPlace(change).value!);

export class Remarks {
  /** The remark on each spot that has one, stored under the spot's first change. */
  private readonly ofSpots = new Map<Change, string>();

  /** The changes by which something was commented out, or the reverse. */
  private readonly commented = new Set<Change>();

  constructor(private readonly scene: Scene) {}

  /** Records the remark on a spot, if it needs one. Call this once the spot's marks are known. */
  see({ changes, old, new: fresh }: Spot, { marked, layout }: Marks): void {
    const has = (kind: Change['kind'], node: Change['node']): boolean =>
      changes.some((change) => change.kind === kind && change.node === node && mayBeMarkup(change));
    const markedBytes = (side: 'old' | 'new'): number =>
      marked.reduce((sum, each) => sum + each[side].end - each[side].start, 0);
    // If less than half of the elements' text is marked, assume that the comment contains those elements.
    const remark =
      has('add', 'comment') && has('remove', 'element') && 2 * markedBytes('old') < old.end - old.start
        ? `commented out ${this.linesOf(fresh)}`
        : has('remove', 'comment') && has('add', 'element') && 2 * markedBytes('new') < fresh.end - fresh.start
          ? `uncommented ${this.linesOf(fresh)}`
          : layout && `also ${layout}`;
    if (remark) this.ofSpots.set(changes[0], remark);
    if (remark?.includes('commented')) for (const change of changes) this.commented.add(change);
  }

  private linesOf({ start, end }: Range, side = 1): string {
    const { lines } = this.scene.documents[side];
    const [first, last] = [lines.number(start), lines.number(end - 1)];
    return first === last ? `line ${first}` : `lines ${first}–${last}`;
  }

  /** What a node of the second document is called among its siblings, or else its bare name if that is too long. */
  private nameOf(node: number): string {
    const { headings } = this.scene;
    // A key tells a reader more than a position such as `[3]` does, even if the key comes from a child's attribute.
    const step = headings.stepOf(node).replace(/\[\d+\]$/, (position) => {
      const key = this.scene.documents[1].tree.isElement(node) && headings.keyOf(node);
      return key ? ` '${key}'` : position;
    });
    return step.length <= LONGEST_NAME ? step : shorten(step.replace(/[[ ].*/, ''), LONGEST_NAME);
  }

  /** Describes the new place of a moved node: "after b", "first", or "first in c" if it also has a new parent. */
  private newPlaceOf({ before, after }: Change): string {
    const {
      diff,
      documents: [a, b],
    } = this.scene;
    const y = diff.nodeAt(after!);
    const [previous, parent] = [elementBefore(b.tree, y), b.tree.parent(y)];
    const place = previous === undefined ? 'first' : `after ${this.nameOf(previous)}`;
    const isElsewhere = a.partnerOf(a.tree.parent(diff.nodeAt(before!))) !== parent && parent !== DOCUMENT;
    return isElsewhere && previous === undefined ? `${place} in ${this.nameOf(parent)}` : place;
  }

  /** The remark that goes above the lines of a moved node, or that replaces them at its old place. */
  onMove({ old, new: fresh, change }: Move, isOldPlace: boolean): string {
    return isOldPlace
      ? `${this.nameOf(this.scene.diff.nodeAt(change.after!))} moved from here to ${this.linesOf(fresh)}`
      : `moved here from old ${this.linesOf(old, 0)}`;
  }

  private ofChange(change: Change): string | undefined {
    const [a, b] = this.scene.documents;
    const { kind, before, after } = change;
    if (kind === 'move')
      return `${this.nameOf(this.scene.diff.nodeAt(change.after!))} moved, now ${this.newPlaceOf(change)}`;
    if (kind !== 'wrap' && kind !== 'unwrap') return undefined;
    const [own, wrapper] = kind === 'wrap' ? [b, this.scene.diff.nodeAt(after!)] : [a, this.scene.diff.nodeAt(before!)];
    const children = own.tree.children(wrapper).filter((child) => own.tree.isElement(child));
    const count = children.filter((child) => own.partnerOf(child) !== undefined || own.isWrapper(child)).length;
    const content = count === 0 ? 'text' : plural(count, 'element');
    return visible(`${VERBS[kind]} ${content} ${kind === 'wrap' ? 'in' : 'from'} <${own.tree.name(wrapper).qname}>`);
  }

  /** Whether the remark on a change says what has happened, so that a summary would only repeat it. */
  tellsOf(change: Change): boolean {
    return isStructural(change) || this.commented.has(change);
  }

  /** As many remarks on some changes as fit in `room` characters. What does not fit is counted. */
  on(changes: readonly Change[], room: number): string {
    const structural = changes.filter(isStructural);
    const ofSpots = [...new Set(changes.flatMap((change) => this.ofSpots.get(change) ?? []))];
    const counts = new Counts(changes).beyondWhitespace;
    // Among many other changes, a remark on one move or wrap would mislead.
    if (structural.length > 0 && counts && counts.total - structural.length > FEW_CHANGES)
      return shorten(tallyOf(counts).kinds, Math.max(room, 20));
    const full =
      structural.length > 3
        ? undefined
        : [...new Set(structural.map((change) => this.ofChange(change))), ...ofSpots].join('; ');
    if (full !== undefined && full.length <= room) return full;
    if (structural.length === 1 && structural[0].kind === 'move')
      return shorten(this.ofChange(structural[0])!.replace(/\[.*?\](?= moved)/, ''), Math.max(room, 60));
    return shorten([tallyOf(new Counts(structural)).kinds, ...ofSpots].filter(Boolean).join('; '), Math.max(room, 20));
  }
}

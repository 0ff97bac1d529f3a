import type { Change } from '../diff/changes/change';
import { mainPlace } from '../diff/changes/wording';
import type { Diff } from '../diff/diff';
import { DOCUMENT, type Tree } from '../xml/tree';
import { documentsOf, type Documents } from './counterparts';
import { Headings } from './headings';
import type { Files } from './lines';

/** A diff with what all the steps of its view share: the lines of its files, and the short paths to their nodes. */
export class Scene {
  readonly documents: Documents;
  readonly files: Files;
  /** The headings for the second document. */
  readonly headings: Headings;
  private lazyOldHeadings?: Headings;

  constructor(readonly diff: Diff) {
    this.documents = documentsOf(diff.matching);
    this.files = [this.documents[0].lines, this.documents[1].lines];
    this.headings = new Headings(diff.matching.b, diff.matching.keysB);
  }

  /** The tree and the node that a change is reported at. */
  nodeOf(change: Change): [Tree, number] {
    const place = mainPlace(change);
    return [this.documents[Number(place === change.after)].tree, this.diff.nodeAt(place)];
  }

  /** The element of the second document that a change is in. */
  parentOf({ before, after, kind }: Change): number {
    const [a, b] = this.documents;
    if (after && kind !== 'unwrap') return b.tree.parent(this.diff.nodeAt(after));
    let node = a.tree.parent(this.diff.nodeAt(before!));
    while (a.partnerOf(node) === undefined) node = a.tree.parent(node);
    return a.partnerOf(node)!;
  }

  /** The record of the second document that a change is in. */
  recordOf(change: Change): number {
    const isOwn = change.kind === 'rename' && change.node === 'element';
    return this.headings.recordOf(isOwn ? this.diff.nodeAt(change.after!) : this.parentOf(change));
  }

  /** The headings for the document that holds the change's node, as `nodeOf` gives it. */
  headingsOf(change: Change): Headings {
    const { a, keysA } = this.diff.matching;
    return mainPlace(change) === change.before ? (this.lazyOldHeadings ??= new Headings(a, keysA)) : this.headings;
  }

  /** A short path to the node of a change. */
  pathOf(change: Change): string {
    const [[tree, node], headings] = [this.nodeOf(change), this.headingsOf(change)];
    if (tree.isElement(node)) return headings.pathOf(node, Infinity);
    return `${tree.parent(node) === DOCUMENT ? '' : headings.pathOf(tree.parent(node), Infinity)}/${headings.stepOf(node)}`;
  }
}

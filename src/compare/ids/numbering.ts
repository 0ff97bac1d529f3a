// Labels the ids of one document 1, 2, 3 in the order of its normal form, whatever they are called. Siblings that may
// swap and differ only in their ids are called twins here. The references to their ids decide their order:
//
//   <n id="p"/><n id="q"/><start at="q"/>    q gets the label 1, because `start` refers to it and nothing refers to p
import { isAttributeKind } from '../../kernel/kinds';
import { anyRule } from '../../rules/traits';
import { groupBy } from '../../util/collections';
import { compareCodePoints } from '../../util/text';
import { DOCUMENT } from '../../xml/tree';
import { byFieldName } from '../field-order';
import { normalForms } from '../normal-form';
import { Mark, MAY_SWAP, type NormalTree } from '../normal-tree';
import { holdsIds, replaceIds } from './labels';

class Numbering {
  private count = 0;
  /** 1 for an id or a reference, and for the nodes above one. */
  private readonly leadsToIds: Uint8Array;
  /** Each entry lists twins: siblings that differ only in their ids. They are labelled after everything else. */
  private readonly twins: number[][] = [];
  private readonly formOf: (node: number) => string;

  constructor(private readonly normal: NormalTree) {
    const { tree } = normal;
    this.formOf = normalForms(normal);
    this.leadsToIds = new Uint8Array(tree.size);
    for (let node = tree.size - 1; node > DOCUMENT; node--) {
      if (normal.has(node, Mark.Hidden)) this.leadsToIds[node] = 0;
      else if (this.leadsToIds[node] || holdsIds(normal, node))
        this.leadsToIds[node] = this.leadsToIds[tree.parent(node)] = 1;
    }
  }

  run(): void {
    this.labelUnder(DOCUMENT);
    // The list grows as twins inside twins are found.
    for (const group of this.twins) for (const node of this.byForm(group).flat()) this.labelUnder(node);
  }

  /** Labels the ids that are defined under a node, and then those that are only referred to there. */
  private labelUnder(top: number): void {
    const { tree, rules } = this.normal;
    const references = [];
    for (const pending = [top]; pending.length > 0;) {
      const node = pending.pop()!;
      if (node === DOCUMENT || tree.isElement(node))
        for (const child of this.inOrder(node).reverse()) pending.push(child);
      else if (rules.holds('ids', node)) this.labelIn(node);
      else references.push(node);
    }
    if (this.twins.length > 0) for (const node of references) this.labelIn(node);
  }

  private labelIn(node: number): void {
    const { normal } = this;
    const { labels } = normal.rules.selections.ids!;
    replaceIds(normal, node, normal.rules.selector.model.stringValue(node), (index) => {
      labels[index] ||= ++this.count;
      return '';
    });
  }

  /** Groups nodes by their normal form under the labels given so far. Returns the groups sorted by that form. */
  private byForm(nodes: readonly number[]): number[][] {
    if (nodes.length < 2) return nodes.map((node) => [node]);
    return [...groupBy(nodes, this.formOf)].sort(([p], [q]) => compareCodePoints(p, q)).map(([, group]) => group);
  }

  /**
   * Returns the attributes and children that contain ids or references, in the order of the normal form. Siblings that
   * may swap and differ only in their ids are left out, and added to `twins` to be labelled later.
   */
  private inOrder(parent: number): number[] {
    const { normal, leadsToIds } = this;
    const { tree } = normal;
    const found: number[] = [];
    let [node, from] = [parent + 1, 0];
    const end = tree.after(parent);
    for (; node < end && isAttributeKind(tree.kind(node)); node++) if (leadsToIds[node]) found.push(node);
    if (found.length > 1) found.sort((p, q) => compareCodePoints(normal.nameKey(p), normal.nameKey(q)));
    const sortSince = (): void => {
      const siblings = found.splice(from);
      if (!normal.has(parent, Mark.Unordered)) for (const each of siblings.sort(byFieldName(normal))) found.push(each);
      else
        for (const group of this.byForm(siblings))
          void (group.length > 1 ? this.twins.push(group) : found.push(group[0]));
    };
    const maySwap = normal.has(parent, MAY_SWAP);
    for (from = found.length; node < end; node = tree.after(node)) {
      const isBarrier = maySwap && tree.isText(node) && !normal.has(node, Mark.Hidden);
      if (isBarrier) sortSince();
      if (leadsToIds[node]) found.push(node);
      if (isBarrier) from = found.length;
    }
    if (maySwap) sortSince();
    return found;
  }
}

/**
 * Gives each generated id its label, the number by which it is compared. Where document order will not do, ids are
 * numbered in the order of the normal form. `normalized` is then called to normalize the document with all labels still
 * 0.
 */
export function numberIds(normal: NormalTree, normalized: () => NormalTree): void {
  const { tree, settings, rules } = normal;
  const { nodes, labels } = rules.selections.ids!;
  const maySwap = settings.ignoreChildOrder || settings.ignoreFieldOrder || anyRule(settings, 'decidesOrder');
  // Two ids on one element cannot be numbered in document order, because swapping the attributes must change nothing.
  const sharesElement = (node: number, at: number): boolean =>
    at > 0 && tree.parent(node) === tree.parent(nodes[at - 1]);
  if (maySwap || nodes.some(sharesElement)) new Numbering(normalized()).run();
  else for (let at = 0; at < labels.length; at++) labels[at] = at + 1;
}

// Builds the matching of the source with the edited document from the plan, which knows the nodes that it kept. Running
// the matcher again would only guess, and with every blank counting, it could keep a line break and lose the record
// next to it.
import type { NormalTree } from '../../compare/normal-tree';
import { Matching, State } from '../../diff/match/matching';
import { DOCUMENT, isPrologKind, isTextKind, type Kind, type Tree } from '../../xml/tree';
import { filled, firstKind, runOf, type Draft, type ElementDraft } from '../edit/draft';

/**
 * Whether nodes of this kind can be paired by position. Texts cannot, since they may join or split when written. Nor
 * can the XML declaration and the DOCTYPE, which may be moved to the front.
 */
const isCounted = (kind: Kind): boolean => !isTextKind(kind) && !isPrologKind(kind);

const countedChildren = (tree: Tree, parent: number): number[] =>
  tree.children(parent).filter((child) => isCounted(tree.kind(child)));

/** Yields a draft for each child of an element, except for texts, the XML declaration and the DOCTYPE. */
function* childrenOf(draft: Draft): Generator<Draft> {
  if (draft.type !== 'element') {
    for (const child of countedChildren(draft.tree, draft.origin!)) yield runOf(draft.tree, child, true);
    return;
  }
  for (const child of filled(draft).children) {
    const { tree } = child;
    if (child.type === 'run') {
      for (let node = child.origin; node <= child.last; node = tree.after(node))
        if (isCounted(tree.kind(node))) yield runOf(tree, node, child.inPlace);
    } else if (isCounted(firstKind(child))) yield child;
  }
}

/** Matches `source` with `result`, which must be what `plan` makes of it. Texts get no partners. */
export function keptNodes(plan: ElementDraft, source: NormalTree, result: NormalTree): Matching {
  const matching = new Matching(source, result);
  const pending: [Draft, number][] = matching.pairIdentical(DOCUMENT, DOCUMENT) ? [] : [[plan, DOCUMENT]];
  for (let next; (next = pending.pop());) {
    const ys = countedChildren(result.tree, next[1]);
    let at = 0;
    for (const child of childrenOf(next[0])) {
      const [x, y] = [child.origin, ys[at++]];
      // A new DTD may turn a reference into markup. Later pairs are then misaligned, which only makes the patch longer.
      if (x === undefined || y === undefined || child.tree !== source.tree || source.kind(x) !== result.kind(y))
        continue;
      if (!child.inPlace) matching.set(x, State.Moved);
      if (matching.pairIdentical(x, y)) continue;
      matching.link(x, y, false);
      if (source.tree.isElement(x)) pending.push([child, y]);
    }
  }
  return matching;
}

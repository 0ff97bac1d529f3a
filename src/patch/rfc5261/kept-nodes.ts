// Which node of the source is which node of the edited document. The plan knows that. Matching the two anew would guess
// it again, and with every blank counting it could keep a line break and lose the record next to it.
import type { NormalTree } from '../../compare/normal-tree';
import { Matching, State } from '../../diff/match/matching';
import { DOCUMENT, isPrologKind, isTextKind, type Kind, type Tree } from '../../xml/tree';
import { filled, firstKind, runOf, type Draft, type ElementDraft } from '../edit/draft';

/** Texts may join or split as they are written, and the prolog may change its place. All other nodes stay one for one. */
const isCounted = (kind: Kind): boolean => !isTextKind(kind) && !isPrologKind(kind);

const countedChildren = (tree: Tree, parent: number): number[] =>
  tree.children(parent).filter((child) => isCounted(tree.kind(child)));

/** A draft for each of an element's counted children. */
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

/** `result` is what `plan` makes of `source`. Texts get no partners. */
export function keptNodes(plan: ElementDraft, source: NormalTree, result: NormalTree): Matching {
  const matching = new Matching(source, result);
  const pending: [Draft, number][] = matching.pairIdentical(DOCUMENT, DOCUMENT) ? [] : [[plan, DOCUMENT]];
  for (let next; (next = pending.pop());) {
    const ys = countedChildren(result.tree, next[1]);
    let at = 0;
    for (const child of childrenOf(next[0])) {
      const [x, y] = [child.origin, ys[at++]];
      // A new DTD may turn a reference into markup. Then the later pairs are off, which only makes the patch longer.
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

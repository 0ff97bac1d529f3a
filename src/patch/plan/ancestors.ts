// Under `only`, an ancestor of the selected nodes can count in one document and be ignored in the other, because only
// one of them has selected nodes inside it. For example, if `total` is selected:
//
//   <sum at="1"/>  →  <sum at="2"><total/></sum>    the changes say that sum is new, but a patch must not add a second
import { Mark, type NormalTree } from '../../compare/normal-tree';
import type { Matching } from '../../diff/match/matching';
import type { Rule } from '../../rules/options';
import { pathsOf } from '../../rules/traits';
import { DOCUMENT } from '../../xml/tree';

function namesIn(matching: Matching, own: NormalTree, other: NormalTree): string[] {
  const partnerOf = (node: number): number | undefined =>
    own === matching.a ? matching.inB(node) : matching.inA(node);
  const { tree, rules, settings } = own;
  const selected = new Set(pathsOf(settings, 'only').flatMap((path) => rules.selector.nodes(path)));
  const names = [];
  for (const pending = selected.size > 0 && !selected.has(DOCUMENT) ? [DOCUMENT] : []; pending.length > 0;) {
    const parent = pending.pop()!;
    if (matching.isIdentical(own === matching.a ? parent : partnerOf(parent))) continue;
    const ancestors = own.children(parent).filter((child) => tree.isElement(child) && !selected.has(child));
    const unpaired = ancestors.filter((child) => partnerOf(child) === undefined);
    for (const child of ancestors) if (partnerOf(child) !== undefined) pending.push(child);
    const across = unpaired.length > 0 ? other.tree.children(partnerOf(parent)!) : [];
    const ignored = new Set(across.filter((node) => other.has(node, Mark.Ignored)).map((node) => other.nameKey(node)));
    for (const child of unpaired) if (ignored.has(own.nameKey(child))) names.push(tree.name(child).local);
  }
  return names;
}

/** Extra `only` rules that select each ancestor that counts in just one document, so that it counts whole in both. */
export function rulesForAncestors(matching: Matching): Rule[] {
  const { a, b } = matching;
  const names = [...namesIn(matching, a, b), ...namesIn(matching, b, a)];
  return [...new Set(names)].map((name) => ({ option: 'only', path: `//${name}`, given: false }));
}

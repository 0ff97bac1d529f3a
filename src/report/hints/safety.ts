// --ignore-child-order and --ignore-whitespace can hide differences that matter. These tests say when it is safe to
// suggest them.
import { Mark, type NormalTree } from '../../compare/normal-tree';
import { isPreserved } from '../../compare/prose';
import type { Change } from '../../diff/changes/change';
import type { Diff } from '../../diff/diff';
import { recognize } from '../../rules/formats/index';
import { anyRule } from '../../rules/traits';
import { hasLineBreak } from '../../util/text';
import { wordEdits } from '../../view/words';
import { withoutWrapping } from '../../view/wrapping';

/** The namespaces of drawings, pages, layouts, programs and schemas, where the order of elements matters. */
const ORDERED = /w3\.org\/.*(svg|xhtml|XSL|XMLSchema$|MathML)|android|docbook|tei-c|xaml|openxmlformats|opendocument/;

const PARAGRAPH = /^(p|para|paragraph)$/i;

function* eachLocated(diff: Diff): Generator<Change> {
  for (const batch of diff.batches()) yield* batch;
}

/**
 * Whether a node holds a paragraph, or text with inline tags. If so, it is a section of prose, and its position
 * matters.
 */
function holdsProse(normal: NormalTree, top: number): boolean {
  const { tree } = normal;
  for (let node = top + 1; node < tree.after(top); node++) {
    if (!tree.isElement(node)) continue;
    if (normal.has(tree.parent(node), Mark.HasText) || PARAGRAPH.test(tree.name(node).local)) return true;
  }
  return false;
}

/**
 * Whether the diff only reorders siblings that each have a name or a key of their own. Other siblings are identified by
 * position alone, like the values in `<key>a</key><true/><key>b</key><false/>` or the arguments in
 * `<arg>x</arg><arg>y</arg>`.
 */
export function onlyReorders(diff: Diff): boolean {
  const { a, b, matching } = diff;
  const { tree } = a;
  // A schema, or a format's preset, knows better which of its lists may be reordered.
  if (anyRule(a.settings, 'describesFormat') || recognize(tree)) return false;
  const parents = new Set<number>();
  for (const { kind, before, after } of eachLocated(diff)) {
    if (kind !== 'move') return false;
    const parent = tree.parent(diff.nodeAt(before!));
    if (matching.inB(parent) !== b.tree.parent(diff.nodeAt(after!))) return false;
    if (holdsProse(a, diff.nodeAt(before!))) return false;
    parents.add(parent);
  }
  return [...parents].every((parent) => {
    const elements = [...a.children(parent)].filter((child) => tree.isElement(child));
    const identities = new Set(elements.map((child) => matching.keysA.identity(child) || tree.name(child).qname));
    const isOrdered = [parent, ...tree.attributes(parent)].some((node) => ORDERED.test(tree.name(node).uri));
    return identities.size === elements.length && !a.has(parent, Mark.HasText) && !isOrdered;
  });
}

/** Says on which sides whitespace separates a text from its siblings: `<` for before, `>` for after, both, or ''. */
function spacing(normal: NormalTree, node: number | undefined): string {
  const { tree } = normal;
  if (node === undefined || !tree.isText(node)) return '';
  const value = normal.plainValue(node);
  const [before, after] = [tree.previous(node), tree.next(normal.pieces(node).at(-1)!)];
  const [leads, trails] = [
    before !== undefined && /\s/.test(value[0]),
    after !== undefined && /\s/.test(value.at(-1)!),
  ];
  // A blank separates nothing at the start or end of its element.
  return /\S/.test(value) || (leads && trails) ? `${leads ? '<' : ''}${trails ? '>' : ''}` : '';
}

/** Whether the diff's changes of whitespace glue no words, split none, and leave code and preserved text alone. */
export function onlyRespaces(diff: Diff): boolean {
  const { a, b } = diff;
  const isHarmless = ({ node, before, after }: Change): boolean => {
    const [x, y] = [before, after].map((place) => (place ? diff.nodeAt(place) : undefined));
    const [old, fresh] = [before?.value ?? '', after?.value ?? ''];
    if (node !== 'text') return true;
    const normal = before ? a : b;
    if (isPreserved(normal, normal.tree.parent((x ?? y)!)) || spacing(a, x) !== spacing(b, y)) return false;
    const hasLines = hasLineBreak(old.trim()) && hasLineBreak(fresh.trim());
    const edits = hasLines ? withoutWrapping(old, fresh, wordEdits(old, fresh)) : [];
    return !edits.some(({ fromA, toA }) => hasLineBreak(old.slice(fromA, toA)));
  };
  for (const change of eachLocated(diff)) if (!isHarmless(change)) return false;
  return true;
}

// To look for <item/> in <order xmlns="u"><items><note/><item id="1"/></items></order>, we compare these documents:
//   <order xmlns="u"><items><item/></items></order>
//   <order xmlns="u"><items><item id="1"/></items></order>
// So the part has the namespaces of its place, and the paths of rules and changes are those of the whole document.
import { valueNodes } from '../compare/lenient/placeholders';
import { Mark, type NormalTree } from '../compare/normal-tree';
import { normalizePair } from '../compare/pair';
import { ComparedDocuments } from '../pair/compare';
import type { Settings } from '../rules/options';
import { withRecognized } from '../rules/resolve';
import { unreadDoctype } from '../xml/markup';
import { declaredPrefix, isDeclaration } from '../xml/names';
import type { Leeway } from '../xml/read/dtd';
import { readXml } from '../xml/read/read';
import { DOCUMENT, isPrologKind, Kind, type Tree } from '../xml/tree';
import { goesByNames } from '../xml/xpath/syntax';

/** To find the nearest miss, diff this many of the likeliest elements and take the one with the fewest changes. */
const MOST_DIFFS = 20;

/** The element that matches the part, or else the one that comes closest. */
export interface Find {
  readonly comparison: ComparedDocuments;
  readonly element: number;
}

const lineOf = (tree: Tree, node: number): number => tree.source.position(tree.start(node)).line;

function ancestorsOf(tree: Tree, element: number): number[] {
  const ancestors = [];
  for (let node = tree.parent(element); node !== DOCUMENT; node = tree.parent(node)) ancestors.push(node);
  return ancestors;
}

/** Descends `levels` levels through the first child elements that count. Returns undefined if a level has none. */
function innermost(normal: NormalTree, levels: number): number | undefined {
  let node: number | undefined = DOCUMENT;
  for (let level = 0; level < levels && node !== undefined; level++)
    node = normal.children(node).find((child) => normal.tree.isElement(child));
  return node;
}

/** Compares the part with one element, each alone inside the ancestors of that element. */
function compareAt(part: Tree, whole: NormalTree, element: number, keepLines = false): ComparedDocuments {
  const { tree, settings } = whole;
  const ancestors = ancestorsOf(tree, element);
  const startTags = ancestors.map((node) => tree.slice(tree.start(node), tree.contentStart(node))).reverse();
  const opening = startTags.join('').replace(/\r\n|[\r\n]/g, ' ');
  const closing = ancestors.map((node) => `</${tree.name(node).qname}>`).join('');
  const version = part.isXml11 || tree.isXml11 ? '1.1' : '1.0';
  const prolog = `<?xml version="${version}"?>${part.doctype || tree.doctype ? unreadDoctype('_') : ''}`;
  const placed = (source: Tree, node: number): Tree => {
    const lineBreaks = keepLines ? '\n'.repeat(lineOf(source, node) - 1) : '';
    const markup = prolog + lineBreaks + opening + source.markup(node) + closing;
    return readXml(markup, source.source.name, { ...settings, maxBytes: Infinity, maxDepth: Infinity });
  };
  const pair = [placed(part, part.root()), placed(tree, element)] as const;
  let comparison = new ComparedDocuments(normalizePair(...pair, settings));
  const inner = innermost(comparison.documents[1], ancestors.length + 1);
  // Without its siblings, every item is item[1], so a rule with a predicate may select differently. If that changes
  // what counts in this element, keep only the `ordered` rules and those that select by name alone.
  if (inner === undefined || comparison.documents[1].hashes[inner] !== whole.hashes[element]) {
    const rules = settings.rules.filter(({ option, path }) => option === 'ordered' || goesByNames(path));
    comparison = new ComparedDocuments(normalizePair(...pair, { ...settings, rules }));
  }
  // If the rules ignored the part, anything would match it, so that is an error.
  if (innermost(comparison.documents[0], ancestors.length + 1) !== undefined) return comparison;
  throw part.error('invalid-option', part.root(), 'the rules ignore the part to look for', 'Leave out that rule.');
}

/** The candidate elements that count, sorted by how many of the part's values they hold, and then smallest first. */
function byLikeness(part: NormalTree, whole: NormalTree, isCandidate: (element: number) => boolean): number[] {
  const { tree } = whole;
  const wanted = new Set(Array.from(valueNodes(part), part.hashOf));
  const shared = new Map<number, Set<number>>();
  for (let node = 1; node < tree.size; node = whole.has(node, Mark.Hidden) ? tree.after(node) : node + 1)
    if (tree.isElement(node) && !whole.has(node, Mark.Hidden) && isCandidate(node)) shared.set(node, new Set());
  for (const node of valueNodes(whole)) {
    const hash = whole.hashOf(node);
    if (wanted.has(hash)) for (const ancestor of ancestorsOf(tree, node)) shared.get(ancestor)?.add(hash);
  }
  const size = (node: number): number => tree.after(node) - node;
  return [...shared.keys()].sort((p, q) => shared.get(q)!.size - shared.get(p)!.size || size(p) - size(q));
}

function checkPart(part: Tree): void {
  const isStray = (node: number): boolean =>
    node !== part.root() && !isPrologKind(part.kind(node)) && !part.isWhitespace(node);
  const stray = part.children(DOCUMENT).find(isStray);
  if (stray === undefined && part.isElement(part.root())) return;
  const wayOut = 'Look for each element by itself, or for their parent.';
  throw part.error('invalid-input', stray ?? DOCUMENT, 'the part to look for must be one element and no more', wayOut);
}

/**
 * A part may use every prefix that the document declares, and every unread entity that it refers to. Where a prefix is not
 * in force, the part does not match.
 */
export function leewayIn(whole: Tree): Leeway {
  const prefixes = whole.names.filter(isDeclaration).map((name) => `${declaredPrefix(name)}:`);
  const entities = [];
  for (let node = 1; node < whole.size; node++)
    if (whole.kind(node) === Kind.Reference) entities.push(whole.markup(node));
  return { allowUndeclared: true, onlyUndeclared: new Set([...prefixes, ...entities]) };
}

/** Whether the part is an empty element, and the element found differs from it only by having text. */
export function missesOnlyByText(part: Tree, { comparison }: Find): boolean {
  const isEmpty = part.children(part.root()).length === 0;
  return isEmpty && !comparison.equal && comparison.diff.changes.every(({ node }) => node === 'text');
}

/** Looks for the root element of `part` at any depth. Returns undefined if the rules ignore every element. */
export function findPart(part: Tree, whole: Tree, given: Settings): Find | undefined {
  checkPart(part);
  // A part may lack the fields of a key, and would then be reported as removed, not as changed.
  const settings = { ...withRecognized(given, [whole]), detect: false };
  const documents = normalizePair(part, whole, settings);
  const { local } = part.name(part.root());
  const namesakes = byLikeness(...documents, (element) => whole.name(element).local === local);
  const misses: Find[] = [];
  const fits = (element: number): boolean => {
    const comparison = compareAt(part, documents[1], element);
    if (!comparison.equal && misses.length < MOST_DIFFS) misses.push({ comparison, element });
    return comparison.equal;
  };
  const likeliest = namesakes.length > 0 ? namesakes : byLikeness(...documents, () => true).slice(0, 1);
  const changesOf = ({ comparison }: Find): number => comparison.diff.counts.total;
  const element = likeliest.find(fits) ?? misses.sort((p, q) => changesOf(p) - changesOf(q))[0]?.element;
  return element === undefined ? undefined : { comparison: compareAt(part, documents[1], element, true), element };
}

/** "<item> on line 7" */
export const placeOf = (tree: Tree, element: number): string =>
  `<${tree.name(element).qname}> on line ${lineOf(tree, element)}`;

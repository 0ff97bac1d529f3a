// Finds the elements that a patch removes, or removes and adds again, although the diff keeps them in their place.
import { diffXml, formatDiff, patchXml } from '../../src';
import { normalizePair } from '../../src/compare/pair';
import { match, openIdentical } from '../../src/diff/match/match';
import { State } from '../../src/diff/match/matching';
import { resolveOptions } from '../../src/rules/resolve';
import { readXml } from '../../src/xml/read/read';
import { DOCUMENT } from '../../src/xml/tree';

/** Blanks that spell a number, for the end of a start tag. No patch writes such, and no comparison counts them. */
const markOf = (node) => `\t\t\t ${node.toString(2).replaceAll('0', ' ').replaceAll('1', '  \t')} \t\t`;

/** RFC 5261 cannot change the default namespace, nor a prefix that is in use, and replaces such an element whole. */
function rebinds(a, x, b, y) {
  const isUsed = (tree, top, prefix) => prefix === '' || new RegExp(`[<\\s]${prefix}:`).test(tree.markup(top));
  const [old, fresh] = [a.declarations(x), b.declarations(y)];
  return [...old.keys(), ...fresh.keys()].some(
    (prefix) => old.get(prefix) !== fresh.get(prefix) && (isUsed(a, x, prefix) || isUsed(b, y, prefix)),
  );
}

/** The elements that keep their name, their parent and their place, as do all their ancestors. */
function keptInPlace(matching, format) {
  const [a, b] = [matching.a.tree, matching.b.tree];
  const kept = [DOCUMENT];
  for (const parent of kept) {
    if (matching.is(parent, State.Identical)) openIdentical(matching, parent);
    for (const x of matching.a.children(parent)) {
      const y = matching.inB(x);
      if (!a.isElement(x) || !y || matching.is(x, State.Moved) || b.parent(y) !== matching.inB(parent)) continue;
      const keepsName = a.name(x).qname === b.name(y).qname && a.name(x).uri === b.name(y).uri;
      if (keepsName && !(format === 'rfc5261' && rebinds(a, x, b, y))) kept.push(x);
    }
  }
  return kept.slice(1);
}

/**
 * The patch is applied to a copy of `a` in which each kept element has a mark. Returns how many have one, and the start
 * tags of those that lose it.
 */
export function lostByPatch(a, b, options, format) {
  const settings = resolveOptions(options);
  const matching = match(...normalizePair(readXml(a, 'a', settings), readXml(b, 'b', settings), settings));
  const { tree } = matching.a;
  // Where entities are expanded, offsets are not those of the text as it is written.
  const kept = tree.source.expansions.length > 0 ? [] : keptInPlace(matching, format).sort((p, q) => p - q);
  // An empty-element tag that gets content loses the blanks before its slash, so it is given an end tag.
  const markedTag = (node) =>
    tree
      .slice(tree.start(node), tree.contentStart(node))
      .replace(/\/?>$/, (end) => markOf(node) + (end === '>' ? '>' : `></${tree.name(node).qname}>`));
  const pieces = kept.map(
    (node, at) => tree.slice(at && tree.contentStart(kept[at - 1]), tree.start(node)) + markedTag(node),
  );
  const marked = kept.length > 0 ? pieces.join('') + tree.slice(tree.contentStart(kept.at(-1)), tree.bytes.length) : a;
  const patched = Buffer.from(patchXml(marked, formatDiff(diffXml(a, b, options), format))).toString();
  const left = new Set(patched.match(/\t\t\t [ \t]+? \t\t(?=\/?>)/g));
  const lost = kept.filter((node) => !left.has(markOf(node)));
  return { kept: kept.length, lost: lost.map((node) => tree.slice(tree.start(node), tree.contentStart(node))) };
}

// A reference may depend on the prolog: `&co;` on the DOCTYPE that declares it, and `&#1;` on XML 1.1. So a change to
// the prolog can clash with a change anywhere else:
//
//   base  <!DOCTYPE r […]><r><b/></r>    ours  <r><b/></r>    theirs  <!DOCTYPE r […]><r><b>&co;</b></r>
import { Mark } from '../compare/normal-tree';
import { gapBefore, isGap } from '../compare/whitespace';
import { State } from '../diff/match/matching';
import type { Settings } from '../rules/options';
import { cached } from '../util/collections';
import { XmlError } from '../util/error';
import { encodeOutput, type Chunk } from '../xml/read/encode';
import { readXml } from '../xml/read/read';
import { DOCUMENT, Flag, isPrologKind, Kind, type Tree } from '../xml/tree';
import { reread } from './files';
import type { Side } from './side';

const REFERENCE = /&[^;&\s]+;/g;

const prologOf = (tree: Tree): number[] => tree.children(DOCUMENT).filter((node) => isPrologKind(tree.kind(node)));
const prologMarkup = (tree: Tree): string =>
  prologOf(tree)
    .map((node) => tree.markup(node))
    .join('');

/** The attributes and pieces of text in a document that have a reference which the prolog of `other` does not allow. */
export function referencesBeyond(other: Tree, tree: Tree, settings: Settings): number[] {
  const prolog = prologMarkup(other);
  if (prolog === prologMarkup(tree)) return [];
  const known = new Map<string, boolean>();
  const isRefused = (element: string): boolean =>
    cached(known, element, () => {
      try {
        readXml(prolog + element, 'a reference', { ...settings, fragment: false });
        return false;
      } catch (error) {
        if (error instanceof XmlError) return true;
        throw error;
      }
    });
  const nodes = [];
  for (let node = 1; node < tree.size; node++) {
    const isAttribute = tree.kind(node) === Kind.Attribute || tree.kind(node) === Kind.Namespace;
    if (!(isAttribute || tree.isText(node)) || tree.kind(node) === Kind.CData || !tree.has(node, Flag.Escaped))
      continue;
    const references = tree.markup(node).match(REFERENCE) ?? [];
    if (references.some((each) => isRefused(isAttribute ? `<_ a="${each}"/>` : `<_>${each}</_>`))) nodes.push(node);
  }
  return nodes;
}

/** The bytes of a side from `start` to `end`, and what stood in their place in the base. */
interface Edit {
  readonly start: number;
  readonly end: number;
  readonly old: string;
}

/** An edit to a side's content, and the nearest element of the base that holds it. */
export interface Use extends Edit {
  readonly holder: number;
}

function ancestorsOf(tree: Tree, node: number): number[] {
  const ancestors = [];
  while (node !== DOCUMENT) ancestors.push((node = tree.parent(node)));
  return ancestors;
}

/**
 * The smallest edit that introduced a value: the change of the value itself, or the addition of an element around it.
 */
function editAt({ base, matching, normal, tree, revision }: Side, value: number, ancestors: readonly number[]): Edit {
  const element = ancestors.find((each) => revision.added.includes(each));
  if (element) return { start: tree.start(gapBefore(tree, element) ?? element), end: tree.end(element), old: '' };
  if (tree.isText(value)) {
    let run = value;
    while (normal.has(run, Mark.Continuation)) run = tree.previous(run)!;
    const pieces = matching.inA(run) === undefined ? [] : base.pieces(matching.inA(run)!);
    const old = pieces.map((piece) => base.tree.markup(piece)).join('');
    return { start: tree.start(run), end: tree.end(normal.pieces(run).at(-1)!), old };
  }
  const owner = matching.inA(ancestors[0]);
  const isNamesake = (each: number): boolean => base.tree.name(each).qname === tree.name(value).qname;
  const attribute = owner === undefined ? undefined : base.tree.attributes(owner).find(isNamesake);
  // For a new attribute, the edit includes the whitespace character before it, so that undoing it removes both.
  const [start, old] = attribute ? [tree.start(value), base.tree.markup(attribute)] : [tree.start(value) - 1, ''];
  return { start, end: tree.end(value), old };
}

/** The edits of a side that have a reference which the prolog of `other` does not allow. */
export function usesBeyond(other: Tree, side: Side, settings: Settings): Use[] {
  const { matching, tree } = side;
  return referencesBeyond(other, tree, settings).flatMap((value) => {
    const ancestors = ancestorsOf(tree, value);
    const inBase = ancestors.map((each) => matching.inA(each)).filter((each) => each !== undefined);
    if (inBase.some((each) => matching.is(each, State.Identical))) return [];
    const edit = editAt(side, value, ancestors);
    return edit.old === tree.slice(edit.start, edit.end) ? [] : { ...edit, holder: inBase[0] };
  });
}

/**
 * The byte range of the DOCTYPE and the whitespace after it. If there is no DOCTYPE, the empty range where it would go.
 */
function doctypeRange(tree: Tree): [start: number, end: number] {
  const doctype = prologOf(tree).find((node) => tree.kind(node) === Kind.Doctype);
  if (!doctype) return [tree.start(tree.root() || 1), tree.start(tree.root() || 1)];
  return [tree.start(doctype), tree.end(isGap(tree, doctype + 1) ? doctype + 1 : doctype)];
}

/** What a side has done to the DOCTYPE, and to the version of XML. */
function prologEdits({ tree, base }: Side): Edit[] {
  const [start, end] = doctypeRange(tree);
  const edits = [{ start, end, old: base.tree.slice(...doctypeRange(base.tree)) }];
  if (tree.isXml11 === base.tree.isXml11) return edits;
  const own = tree.kind(1) === Kind.Declaration ? tree.markup(1) : '';
  const old = (own || '<?xml version="1.0"?>').replace(/1\.\d+/, base.tree.isXml11 ? '1.1' : '1.0');
  return [{ start: 0, end: own.length, old }, ...edits];
}

/**
 * A side's document with its changes to the DOCTYPE and the XML version undone. Its edits are undone too if they use a
 * reference that the base's prolog or the prolog of `other` does not allow.
 */
export function givingWayTo(other: Tree, side: Side, settings: Settings): Tree {
  const { tree, base } = side;
  const edits = [...prologEdits(side), ...[other, base.tree].flatMap((each) => usesBeyond(each, side, settings))];
  const chunks: Chunk[] = [];
  let copied = 0;
  for (const { start, end, old } of edits.sort((p, q) => p.start - q.start)) {
    if (start < copied) continue;
    chunks.push({ start: copied, end: start }, old);
    copied = end;
  }
  chunks.push({ start: copied, end: tree.bytes.length });
  return reread(encodeOutput(tree.source, tree.source.data.storage, chunks), settings);
}

// What is tied to cells from outside them: merged ranges, links, notes, pictures, charts, tables and defined names.
// When a row is inserted these move along, and that is no change of their own. One that stays behind is a change.
import { Kind } from '../../xml/tree';
import { nameSet, type NamedTree } from '../documents/names';
import { leftBehind, withRowsMoved, type ReferenceSyntax, type RowMover, type RowMoves } from './references';

const AREA_ATTRIBUTES = nameSet('ref sqref activeCell topLeftCell location');
const AREA_ELEMENTS = nameSet(`x:formula x:formula1 x:formula2 x:definedName x:calculatedColumnFormula
  x:totalsRowFormula xm:f xm:sqref c:f`);
/** These count rows from 0. */
const INDEX_ELEMENTS = nameSet('xdr:row excel:Row');

/** These only say where something is on the screen, which is as good a place once other rows are there. */
const PLACES = nameSet('x:selection x:pane x:sheetView table:end-cell-address table:base-cell-address');

/** Gives what a value may have become. */
type Follow = (value: string, move: RowMover) => string[];

interface Follower {
  readonly follow: Follow;
  /** For references to the content of rows, which must follow them. */
  readonly leftBehind?: (value: string, moves: RowMoves) => string | undefined;
}

function areas(named: NamedTree, node: number, syntax: ReferenceSyntax): Follower {
  const follow: Follow = (value, move) => [withRowsMoved(value, syntax, move)];
  if ([node, named.tree.parent(node)].some((each) => PLACES.has(named.name(each)))) return { follow };
  // In the formula of a condition or a name, a row without `$` is relative to the cell that the formula is used in.
  const isFormula = named.tree.isElement(node) && named.name(node) !== 'xm:sqref';
  return { follow, leftBehind: (value, moves) => leftBehind(value, syntax, moves, isFormula) };
}

const shiftOf = (row: string, move: RowMover): number => move(Number(row) + 1, false) - Number(row) - 1;
const shifted = (row: string, by: number): string => row.replace(/\d+/, (digits) => String(Number(digits) + by));

const index: Follow = (value, move) => [shifted(value, shiftOf(value, move))];

/**
 * The box of a note is its left column and top row, each with an offset, and the same for the far corner. Either each
 * edge follows its row, or the box keeps its size.
 */
const box: Follow = (value, move) => {
  const fields = value.split(',');
  const [top, bottom] = [2, 6].map((at) => shiftOf(fields[at], move));
  const moved = (upper: number, lower: number): string =>
    fields.map((field, at) => (at === 2 ? shifted(field, upper) : at === 6 ? shifted(field, lower) : field)).join(',');
  return [moved(top, bottom), moved(top, top), moved(bottom, bottom)];
};

function followerOf(named: NamedTree, node: number): Follower | undefined {
  const { tree } = named;
  const name = named.name(node);
  const isAttribute = tree.kind(node) === Kind.Attribute;
  if (isAttribute && /:([\w-]*-address|print-ranges)$/.test(name)) return areas(named, node, 'odf');
  if (isAttribute && name === 'id')
    return named.name(tree.parent(tree.parent(node))) === 'x:rowBreaks' ? { follow: index } : undefined;
  if (!isAttribute && (tree.after(node) !== tree.firstChild(node) + 1 || !tree.isText(tree.firstChild(node))))
    return undefined;
  if ((isAttribute ? AREA_ATTRIBUTES : AREA_ELEMENTS).has(name)) return areas(named, node, 'ooxml');
  return INDEX_ELEMENTS.has(name) ? { follow: index } : name === 'excel:Anchor' ? { follow: box } : undefined;
}

function* anchorsIn(named: NamedTree): Generator<{ node: number; value: string } & Follower> {
  const { tree } = named;
  for (let node = 1; node < tree.size; node = named.name(node) === 'x:sheetData' ? tree.after(node) : node + 1) {
    const follower = tree.isElement(node) || tree.kind(node) === Kind.Attribute ? followerOf(named, node) : undefined;
    if (follower) yield { node, value: tree.stringValue(node), ...follower };
  }
}

/**
 * The new values of those anchors of `a` that have followed their rows to where `b` has one. One that `b` has left
 * behind gets a value that says so, and thereby differs.
 */
export function followedAnchors(a: NamedTree, b: NamedTree, moves: RowMoves): Map<number, string> {
  const keyOf = (named: NamedTree, node: number, value: string): string =>
    `${named.name(named.tree.parent(node))} ${named.name(node)} ${value}`;
  const known = new Set(Array.from(anchorsIn(b), ({ node, value }) => keyOf(b, node, value)));
  const followed = new Map<number, string>();
  for (const { node, value, ...follower } of anchorsIn(a)) {
    const isKnown = (each: string): boolean => known.has(keyOf(a, node, each));
    const moved = follower.follow(value, moves.move).find(isKnown) ?? value;
    const shown = moved === value && isKnown(value) ? (follower.leftBehind?.(value, moves) ?? value) : moved;
    if (shown !== value) followed.set(node, shown);
  }
  return followed;
}

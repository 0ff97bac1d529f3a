// An anchor is a reference to cells from outside them: in a merged range, link, note, picture, chart, table or defined
// name. When a row is inserted, anchors move along, and we do not report that. An anchor that stays behind is a change.
import { Kind } from '../../xml/tree';
import { nameSet, type NamedTree } from '../documents/names';
import { leftBehind, withRowsMoved, type ReferenceSyntax, type RowMover, type RowMoves } from './references';

const AREA_ATTRIBUTES = nameSet('ref sqref activeCell topLeftCell location');
const AREA_ELEMENTS = nameSet(`x:formula x:formula1 x:formula2 x:definedName x:calculatedColumnFormula
  x:totalsRowFormula xm:f xm:sqref c:f`);
/** These count rows from 0. */
const INDEX_ELEMENTS = nameSet('xdr:row excel:Row');

/** These anchors only give a position on the screen, so it is no change if they stay put while the rows move. */
const PLACES = nameSet('x:selection x:pane x:sheetView table:end-cell-address table:base-cell-address');

/** Returns the values that an anchor may have once it has followed its rows. */
type Follow = (value: string, move: RowMover) => string[];

interface Follower {
  readonly follow: Follow;
  /** Set for anchors that refer to the content of rows, and so must follow them. See `leftBehind` in references.ts. */
  readonly leftBehind?: (value: string, moves: RowMoves) => string | undefined;
}

function areas(named: NamedTree, node: number, syntax: ReferenceSyntax): Follower {
  const follow: Follow = (value, move) => [withRowsMoved(value, syntax, move)];
  if ([node, named.tree.parent(node)].some((each) => PLACES.has(named.name(each)))) return { follow };
  // In the formula of a conditional format or a defined name, a row without `$` is relative to the cell that uses the
  // formula. It need not move with the rows, so in a formula only references with a row such as `$3` are checked.
  const isFormula = named.tree.isElement(node) && named.name(node) !== 'xm:sqref';
  return { follow, leftBehind: (value, moves) => leftBehind(value, syntax, moves, isFormula) };
}

const shiftOf = (row: string, move: RowMover): number => move(Number(row) + 1, false) - Number(row) - 1;
const shifted = (row: string, by: number): string => row.replace(/\d+/, (digits) => String(Number(digits) + by));

const index: Follow = (value, move) => [shifted(value, shiftOf(value, move))];

/**
 * A note's box is eight numbers: the left column, top row, right column and bottom row, each followed by an offset.
 * When rows move, either the top and the bottom each follow their own row, or the box keeps its size and follows one.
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
 * The values to use for the anchors of `a`, by node. If an anchor has followed its rows in `b`, it gets its value in
 * `b` and so compares equal. If it should have followed them but did not, it gets a remark and so shows as a change.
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

import { bothByName } from '../../compare/field-order';
import { labelledLike } from '../../compare/lenient/equality';
import { bothUnordered, type NormalTree } from '../../compare/normal-tree';
import { IntList } from '../../util/collections';
import { DOCUMENT } from '../../xml/tree';
import { Keys } from '../keys/keys';
import { matchAcrossParents, matchOutOfRemoved } from './across-parents';
import { matchRenumbered } from './by-content';
import { matchByInnerKey, matchByKey } from './by-key';
import { matchOnlyNamesakes, matchRoots } from './by-name';
import { matchClearlyAlike, matchPlausible } from './by-similarity';
import { matchComments, withoutComments } from './comments';
import { matchDespiteCounter } from './counters';
import { matchEqual, matchEqualFields } from './identical';
import { matchInStep } from './in-step';
import { Matching, State, type Siblings } from './matching';
import { markMoves, predecessorsIn } from './order';
import { matchSplitRecords } from './split-records';
import { matchWraps, withoutWrappers } from './wraps';

/** The children of a pair while they are matched. */
interface Children {
  readonly parent: number;
  /** Whether children with different names may swap. */
  readonly byName: boolean;
  all: Siblings;
  /** The children that the later passes still need to see. */
  open: Siblings;
}

type Pass = (matching: Matching, children: Children) => void;

const onOpen =
  (pass: (matching: Matching, open: Siblings, all: Siblings) => void): Pass =>
  (matching, { open, all }) =>
    pass(matching, open, all);

const matchUnchanged: Pass = (matching, children) => {
  children.open = (children.byName ? matchEqualFields : matchEqual)(matching, children.all);
};

/** Finds wrappers. In the passes after this one, a wrapper's children take its place among the siblings. */
const matchWrapped: Pass = (matching, children) => {
  if (matchWraps(matching, children.open)) children.open = children.all = withoutWrappers(matching, children.all);
};

const matchRootElements: Pass = (matching, { parent, all }) => {
  if (parent === DOCUMENT) matchRoots(matching, all);
};

const markMoved: Pass = (matching, { parent, open, all, byName }) => {
  const predecessors = predecessorsIn(matching, parent, matching.inB(parent)!);
  markMoves(matching, byName || predecessors ? { ...all, byName, predecessors } : open);
};

/** The passes over the children of one pair, cheap and sure first. Each sees only what is still without a partner. */
const PASSES: readonly Pass[] = [
  matchUnchanged,
  onOpen(matchRenumbered),
  onOpen(matchDespiteCounter),
  onOpen(matchByInnerKey),
  onOpen(matchByKey),
  onOpen(matchClearlyAlike),
  matchWrapped,
  matchRootElements,
  onOpen(matchOnlyNamesakes),
  onOpen(matchPlausible),
  markMoved,
];

/**
 * Matches the children of a pair. Returns those that are left without a partner, or undefined after a shortcut that
 * leaves none.
 */
function matchChildren(matching: Matching, x: number, y: number): Siblings | undefined {
  const { a, b } = matching;
  matching.set(x, State.Opened);
  if (matching.lenient?.coversContent(x, y)) return void matching.set(x, State.Covered);
  const mayBeSplit = matching.keysA.declared.hasSplitRecords(x);
  if (!mayBeSplit && matchInStep(matching, x, y)) return undefined;
  const all: Siblings = { xs: a.children(x), ys: b.children(y), unordered: bothUnordered(a, x, b, y) };
  // Two kinds of children are matched outside the passes: comments that belong to the next element, and records that
  // are split over two siblings, like `<key>A</key><true/>` in a plist.
  const elements = withoutComments(matching, x, all);
  const others = elements ?? matchSplitRecords(matching, all, x, y);
  if (mayBeSplit && !others && matchInStep(matching, x, y)) return undefined;
  const children = { parent: x, byName: !others && bothByName(a, x, b, y), all: others ?? all, open: others ?? all };
  for (const pass of PASSES) pass(matching, children);
  if (elements) matchComments(matching, all);
  if (others) markMoves(matching, all);
  return matching.leftovers(elements ? all : children.open);
}

/**
 * Matches the children of every pair that differs, from the top down. Calls `onOpened` with the children of each pair
 * that are left without a partner.
 */
export function openPairs(matching: Matching, onOpened?: (left: Siblings) => void): void {
  for (let x = matching.unopened.pop(); x !== undefined; x = matching.unopened.pop()) {
    // Since `x` was queued, it may have lost its partner, or have been paired again and dealt with already.
    if (matching.inB(x) === undefined || matching.is(x, State.Opened | State.Identical)) continue;
    const left = matchChildren(matching, x, matching.inB(x)!);
    if (left) onOpened?.(left);
  }
}

/** Finds which node of `b` each node of `a` became. */
export function match(a: NormalTree, b: NormalTree, keys?: readonly Keys[]): Matching {
  const matching = new Matching(a, labelledLike(a, b), keys);
  if (!matching.pairIdentical(DOCUMENT, DOCUMENT)) matching.unopened.push(DOCUMENT);
  while (matching.unopened.length > 0) {
    const removed = new IntList();
    const added = new IntList();
    openPairs(matching, ({ xs, ys }) => {
      for (const x of xs) if (!a.tree.isText(x) && !matching.is(x, State.Common)) removed.push(x);
      for (const y of ys) if (!b.tree.isText(y)) added.push(y);
    });
    matchAcrossParents(matching, removed.view(), added.view());
    matchOutOfRemoved(matching, removed.view(), added.view());
  }
  return matching;
}

/** Gives partners to the children of an identical pair, for writers that must look inside one. */
export function openIdentical(matching: Matching, x: number): void {
  if (matching.is(x, State.Opened)) return;
  matchChildren(matching, x, matching.inB(x)!);
  openPairs(matching);
}

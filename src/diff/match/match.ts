import { bothByName } from '../../compare/field-order';
import { labelledLike } from '../../compare/lenient/equality';
import { bothUnordered, type NormalTree } from '../../compare/normal-tree';
import { IntList } from '../../util/collections';
import { DOCUMENT } from '../../xml/tree';
import { Keys } from '../keys/keys';
import { matchAcrossParents } from './across-parents';
import { matchRenumbered } from './by-content';
import { matchByKey } from './by-key';
import { matchOnlyNamesakes, matchRoots } from './by-name';
import { matchClearlyAlike, matchPlausible } from './by-similarity';
import { matchComments, withoutComments } from './comments';
import { matchEntries } from './entries';
import { matchEqual, matchEqualFields } from './identical';
import { matchInStep } from './in-step';
import { Matching, State, type Siblings } from './matching';
import { markMoves, predecessorsIn } from './order';
import { matchWraps, withoutWrappers } from './wraps';

/** The children of a pair while they are matched. */
interface Children {
  readonly parent: number;
  readonly byName: boolean;
  all: Siblings;
  /** Those that the later passes still need to see. */
  open: Siblings;
}

/** The passes over the children of one pair, cheap and sure first. Each sees only what is still without a partner. */
const PASSES: readonly ((matching: Matching, children: Children) => void)[] = [
  (matching, children) => (children.open = (children.byName ? matchEqualFields : matchEqual)(matching, children.all)),
  (matching, { open }) => matchRenumbered(matching, open),
  (matching, { open }) => matchByKey(matching, open),
  (matching, { open }) => matchClearlyAlike(matching, open),
  (matching, children) => {
    if (matchWraps(matching, children.open)) children.open = children.all = withoutWrappers(matching, children.all);
  },
  (matching, { parent, all }) => parent === DOCUMENT && matchRoots(matching, all),
  (matching, { open, all }) => matchOnlyNamesakes(matching, open, all),
  (matching, { open }) => matchPlausible(matching, open),
  (matching, { parent, open, all, byName }) => {
    const predecessors = predecessorsIn(matching, parent, matching.inB(parent)!);
    markMoves(matching, byName || predecessors ? { ...all, byName, predecessors } : open);
  },
];

/** Returns the children that are left without a partner. */
function matchChildren(matching: Matching, x: number, y: number): Siblings | undefined {
  const { a, b } = matching;
  matching.set(x, State.Opened);
  if (matching.lenient?.coversContent(x, y)) return void matching.set(x, State.Covered);
  const mayHoldEntries = matching.keysA.declared.entriesIn(x) !== undefined;
  if (!mayHoldEntries && matchInStep(matching, x, y)) return undefined;
  const all: Siblings = { xs: a.children(x), ys: b.children(y), unordered: bothUnordered(a, x, b, y) };
  const elements = withoutComments(matching, x, all);
  const others = elements ?? matchEntries(matching, all, x, y);
  if (mayHoldEntries && !others && matchInStep(matching, x, y)) return undefined;
  const children = { parent: x, byName: !others && bothByName(a, x, b, y), all: others ?? all, open: others ?? all };
  for (const pass of PASSES) pass(matching, children);
  if (elements) matchComments(matching, all);
  if (others) markMoves(matching, all);
  return matching.leftovers(elements ? all : children.open);
}

/** Opens the pairs that differ, from the top down, and notes what is left over under each. */
export function openPairs(matching: Matching, onOpened?: (left: Siblings) => void): void {
  for (let x = matching.unopened.pop(); x !== undefined; x = matching.unopened.pop()) {
    // A pair may have been given up, or made again, since it was listed.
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
  }
  return matching;
}

/** Gives partners to the children of an identical pair, for writers that must look inside one. */
export function openIdentical(matching: Matching, x: number): void {
  if (matching.is(x, State.Opened)) return;
  matchChildren(matching, x, matching.inB(x)!);
  openPairs(matching);
}

import { renderChecked } from '../patch/edit/checked';
import type { ElementDraft } from '../patch/edit/draft';
import type { Settings } from '../rules/options';
import { XmlError } from '../util/error';
import type { Encoded } from '../xml/read/encode';
import type { NamedInput } from '../xml/read/input';
import { refusePackages } from '../xml/read/signature';
import { DOCUMENT, type Tree } from '../xml/tree';
import { assemble } from './assemble';
import { findClashes } from './clashes/find';
import type { Conflict } from './conflict';
import { mergedByLines, readAsWritten, reread, sameFile, storedAs, withTheirStorage } from './files';
import { mergedUnit } from './layout';
import { withMarkers, type Marking } from './markers';
import { objectsTo } from './objections';
import { givingWayTo, usesBeyond } from './prolog';
import type { Side } from './side';
import { Sides } from './sides';

export interface Settling extends Marking {
  /** The side that wins every conflict. If it is not set, conflicts are marked. */
  readonly prefer?: 'ours' | 'theirs';
}

/** The merge by structure, with the preferred side's choice in each conflict. Undefined if that is not well formed. */
function assembled(sides: Sides, preferred: Side, settings: Settings): Encoded | undefined {
  const { trees } = sides;
  sides.preferred = preferred;
  const refusal = new XmlError('malformed', 'the changes do not fit together');
  // If a side binds an existing prefix to another namespace, all names with that prefix follow. This does not apply to
  // a new prefix, which the two sides may have declared for different namespaces.
  const oldPrefixes = new Set(trees[0].names.map(({ prefix, local }) => (prefix === 'xmlns' ? local : prefix)));
  // A prefix that an input uses without a declaration has a meaning wherever none is in scope, and names follow that too.
  const followsPrefix = (prefix: string, isDeclared: boolean): boolean =>
    (prefix === '' || oldPrefixes.has(prefix)) && (isDeclared || settings.onlyUndeclared!.has(`${prefix}:`));
  try {
    const draft = (): ElementDraft => assemble(sides);
    const output = renderChecked(draft, { ...settings, followsPrefix, unit: mergedUnit(trees) }, () => refusal);
    return withTheirStorage(output, trees, settings);
  } catch (error) {
    if (error !== refusal) throw error;
    return undefined;
  }
}

/**
 * Handles the case that one side uses an entity which the other's prolog lacks: notes a conflict, and still merges
 * everything else. Returns undefined if there is no such use, or if the result is still not well formed.
 */
function withOneProlog(sides: Sides, settings: Settings): Encoded | undefined {
  const { ours, theirs, trees } = sides;
  const uses = [ours, theirs].flatMap((side) => usesBeyond(sides.other(side).tree, side, settings));
  const places = [...new Set(uses.map(({ holder }) => holder))].map((holder) => sides.nodesOf(holder));
  const [winner] = places.map((nodes) => sides.conflict('change', nodes, false, places));
  if (!winner) return undefined;
  const loser = givingWayTo(winner.tree, sides.other(winner), settings);
  const rest = new Sides(trees.with(winner === ours ? 2 : 1, loser), settings);
  return assembled(rest, sides.preferred === ours ? rest.ours : rest.theirs, settings);
}

function byStructure(sides: Sides, preferred: Side, settings: Settings): Encoded {
  const output = assembled(sides, preferred, settings) ?? withOneProlog(sides, settings);
  if (output) return output;
  // No well-formed merge exists, perhaps because each side added a root, so the whole documents conflict. The conflict
  // is placed at the root, but a fragment may have no element, or no node at all.
  const [x, y, z] = sides.trees.map((tree) => tree.root() || tree.children(DOCUMENT).at(0));
  return storedAs(sides.conflict('change', [x, y, z]).tree);
}

/** `inputs` are the base, ours and theirs. */
export function mergeInputs(
  inputs: readonly NamedInput[],
  given: Settings,
  { prefer, ...marking }: Settling,
): { output: Encoded; conflicts: Conflict[]; warnings: string[] } {
  refusePackages(inputs, 'merged');
  const trees = inputs.map(({ content, name }) => readAsWritten(content, name, given));
  // The result may leave undeclared only what one of the three inputs already leaves undeclared.
  const settings = { ...given, onlyUndeclared: new Set(trees.flatMap(({ data }) => data.undeclared ?? [])) };
  const [base, ours, theirs] = trees;
  const warnings = trees.flatMap((tree) => tree.data.warnings);
  if (sameFile(base, ours) && typeof inputs[1].content === typeof inputs[2].content)
    return { output: storedAs(theirs), conflicts: [], warnings };
  if (sameFile(base, theirs) || sameFile(ours, theirs)) return { output: storedAs(ours), conflicts: [], warnings };

  const sides = new Sides(trees, settings);
  const first = byStructure(sides, sides.ours, settings);
  const byLines = mergedByLines(trees, settings);
  if (byLines && !objectsTo(byLines, sides, () => reread(first, settings)))
    return { output: storedAs(byLines), conflicts: [], warnings };
  // The merge by lines has failed or was rejected. Before the merge by structure is accepted, look for changes that do
  // not fit together, such as a new reference to an id that the other side removed.
  let lazyResult: Tree | undefined;
  sides.clashes.push(...findClashes(sides, () => (lazyResult ??= reread(first, settings))));
  const forOurs = sides.clashes.length === 0 ? first : byStructure(sides, sides.ours, settings);
  if (sides.conflicts().length === 0) return { output: forOurs, conflicts: [], warnings };
  const both = [forOurs, byStructure(sides, sides.theirs, settings)].map((output) => reread(output, settings));
  // If both ways of settling give the same result, the conflict must still be visible, so the markers go where the two
  // input files differ.
  const [mine, other] = sameFile(both[0], both[1]) ? [ours, theirs] : both;
  const output = prefer ? storedAs(both[Number(prefer === 'theirs')]) : withMarkers(mine, other, sides, marking);
  return { output, conflicts: sides.conflicts(), warnings };
}

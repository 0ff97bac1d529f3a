import type { Settings } from '../rules/options';
import { withRecognized } from '../rules/resolve';
import type { Tree } from '../xml/tree';
import type { NormalTree } from './normal-tree';
import { normalize } from './normalize';
import { checkSelected } from './only';

/** Normalizes a document for its canonical form or its hash. */
export const normalizeAlone = (tree: Tree, settings: Settings): NormalTree =>
  checkSelected(normalize(tree, settings))[0];

/** Normalizes two documents for comparison. The paths of rules may use the prefixes of either root element. */
export function normalizePair(a: Tree, b: Tree, given: Settings): [NormalTree, NormalTree] {
  const settings = withRecognized(given, [a, b]);
  const beside = (other: Tree): Settings =>
    settings.rules.length > 0 ? { ...settings, borrowed: other.bindingsForPaths() } : settings;
  return checkSelected(normalize(a, beside(b)), normalize(b, beside(a)));
}

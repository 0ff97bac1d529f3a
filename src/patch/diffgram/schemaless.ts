import { equalTrees } from '../../compare/lenient/equality';
import { normalize } from '../../compare/normalize';
import { match } from '../../diff/match/match';
import { State, type Matching } from '../../diff/match/matching';
import type { Settings } from '../../rules/options';
import { anyRule, exactSettings, withoutSchema } from '../../rules/traits';
import { DOCUMENT } from '../../xml/tree';
import { editedDocument } from '../plan/proven';

/**
 * Returns a matching that does not depend on a schema, since a diffgram cannot carry one. We make the edit under the
 * schema, and then match the source with the result under the remaining options. If those miss a difference that the
 * schema counts, such as a blank in mixed content, we try stricter settings.
 */
export function schemaless(matching: Matching): Matching {
  const { a, b } = matching;
  if (!anyRule(a.settings, 'describesFormat')) return matching;
  const result = matching.is(DOCUMENT, State.Identical) ? a.tree : editedDocument(matching).tree;
  const plain = withoutSchema(a.settings);
  const under = (settings: Settings): Matching => match(normalize(a.tree, settings), normalize(result, settings));
  for (const settings of [plain, { ...plain, strict: true }]) {
    const found = under(settings);
    if (result === a.tree || equalTrees(normalize(editedDocument(found).tree, a.settings), b)) return found;
  }
  return under(exactSettings(plain));
}

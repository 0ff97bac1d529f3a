import { checkChoice } from '../rules/check';
import { SWITCHES } from '../rules/descriptions';
import { CANONICAL_METHODS, type CanonicalMethod, type Settings } from '../rules/options';
import { decidingRules, lenientOption } from '../rules/traits';
import { refusal } from '../util/error';
import { c14n } from './c14n';
import { normalForm } from './normal-form';
import type { NormalTree } from './normal-tree';

/**
 * Throws for a lenient option, such as a tolerance. Under a tolerance of 1, both 1 and 3 equal 2 but not each other, so
 * no canonical form can be shared by exactly the documents that are equal.
 */
export function checkCanonical(settings: Settings): Settings {
  const option = lenientOption(settings);
  if (!option) return settings;
  const cause = `there is no canonical form or hash under ${option}, which is not an equivalence`;
  throw refusal(
    'invalid-option',
    `${cause}. Leave it out (--no-config skips a config file), or compare the documents.`,
  );
}

export function checkMethod(method: CanonicalMethod, settings: Settings): CanonicalMethod {
  checkCanonical(settings);
  checkChoice(method, 'method', CANONICAL_METHODS);
  const harmless = ['ignoreComments', 'ignoreXmlDecl', 'ignoreDtd', 'htmlEntities', 'detect'];
  const rule = decidingRules(settings).at(0)?.option ?? (settings.auto && 'preset');
  const foreign = method !== 'normal' && (SWITCHES.find((name) => settings[name] && !harmless.includes(name)) ?? rule);
  if (!foreign) return method;
  throw refusal('invalid-option', `W3C's canonical forms have no ${foreign}. Leave it out, or use the normal form.`);
}

/** Returns the document in one of W3C's canonical forms, or in our normal form. */
export function canonicalBytes(normal: NormalTree, method: CanonicalMethod): Uint8Array {
  const options = { exclusive: method === 'exc-c14n', comments: !normal.settings.ignoreComments };
  return method === 'normal' ? normalForm(normal) : c14n(normal.tree, options);
}

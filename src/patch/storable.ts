import type { Settings } from '../rules/options';
import { refusal } from '../util/error';

/** Throws if the comparison depends on the caller's functions or a template's patterns, which a patch cannot store. */
export function checkStorable(settings: Settings): Settings {
  const { holes, rules } = settings;
  if (!holes && !rules.some(({ value }) => typeof value === 'function')) return settings;
  const what = holes ? "a template's patterns, predicates or matchers" : 'the functions of the option compare';
  throw refusal(
    'invalid-option',
    `a patch cannot carry ${what}. Use a rule such as ignore, mask or tolerance instead.`,
  );
}

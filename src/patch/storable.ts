import type { Settings } from '../rules/options';
import { refusal } from '../util/error';

/** Refuses the comparisons that rest on a function of the caller's, which no file can hold. */
export function checkStorable(settings: Settings): Settings {
  const { holes, rules } = settings;
  if (!holes && !rules.some(({ value }) => typeof value === 'function')) return settings;
  const what = holes ? "a template's patterns, predicates or matchers" : 'the functions of the option compare';
  throw refusal(
    'invalid-option',
    `a patch cannot carry ${what}. Use a rule such as ignore, mask or tolerance instead.`,
  );
}

import { assertionError } from '#platform';
import { compareInputs } from '../pair/compare';
import { NO_COLORS } from '../report/palette';
import type { Options } from '../rules/options';
import { resolveOptions } from '../rules/resolve';
import { Comparison, NAMES } from '../testing/comparison';
import type { XmlInput } from '../xml/read/input';

/**
 * Throws an `AssertionError` that lists the changes unless the documents are equal. The arguments come in the order
 * of `assert.equal`: placeholders belong in `expected`, and with `subset` it is `actual` that may have more.
 */
export function assertXmlEqual(actual: XmlInput, expected: XmlInput, options?: Options): void {
  const comparison = new Comparison(compareInputs([expected, actual], NAMES, resolveOptions(options)));
  if (comparison.equal) return;
  const message = `The XML documents differ.\n\n${comparison.explain(NO_COLORS)}`;
  // Without `showDiff: false`, Mocha would add a second diff with the opposite signs.
  throw Object.assign(assertionError(message, assertXmlEqual), comparison.sides, { showDiff: false });
}

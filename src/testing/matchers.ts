// A matcher throws if a document cannot be read, so that the test fails under `.not` too. The received value is typed
// as unknown, because Playwright offers a matcher only for values that fit that type.
import { readPair } from '../compare/read-pair';
import { compareInputs } from '../pair/compare';
import type { Options, Settings } from '../rules/options';
import type { XmlInput } from '../xml/read/input';
import type { Tree } from '../xml/tree';
import { Comparison, excerptOf, NAMES } from './comparison';
import { findPart, leewayIn, missesOnlyByText, placeOf } from './contain';
import { withDefaults } from './defaults';
import { headline, resultOf, type MatcherContext, type MatcherResult } from './runner';
import { toBeValidXml } from './valid';
import { toHaveXPath } from './xpath';

/** A note for a user who seems to have passed a part of the document where the whole is expected, or else ''. */
function partNote(expected: Tree, received: Tree): string {
  const { local } = expected.name(expected.root());
  const isInside =
    received.name(received.root()).local !== local && received.names.some((name) => name.local === local);
  return isInside ? '\nNote: this compares from the root. To look for a part at any depth, use toContainXml.' : '';
}

/** A warning for a user who wrote `.not.toContainXml('<a/>')` to mean that there is no `a` element at all. */
function emptyPartWarning(part: Tree, whole: Tree, element: number): string {
  const cause = `.not.toContainXml passes, but only because ${placeOf(whole, element)} has text and ${excerptOf(part)} has none`;
  return `xmldiff: ${cause}. To say that there is no such element, use .not.toHaveXPath('//${whole.name(element).local}').`;
}

function compareWhole(
  context: MatcherContext,
  name: string,
  expected: XmlInput,
  received: unknown,
  settings: Settings,
): MatcherResult {
  const comparison = new Comparison(compareInputs([expected, received as XmlInput], NAMES, settings, context));
  const [a, b] = comparison.compared.documents ?? [];
  const note = (): string => (a && b ? partNote(a.tree, b.tree) : '');
  return resultOf(context, comparison, (report) => headline(context, name, 'expected') + report + note());
}

/** The matchers that need no file system. */
export const documentMatchers = {
  toEqualXml(this: MatcherContext, received: unknown, expected: XmlInput, options?: Options): MatcherResult {
    return compareWhole(this, 'toEqualXml', expected, received, withDefaults(options));
  },

  toMatchXml(this: MatcherContext, received: unknown, expected: XmlInput, options?: Options): MatcherResult {
    return compareWhole(this, 'toMatchXml', expected, received, withDefaults(options, { subset: true }));
  },

  toContainXml(this: MatcherContext, received: unknown, part: XmlInput, options?: Options): MatcherResult {
    const settings = withDefaults(options, { subset: options?.subset ?? true });
    const leeway = settings.allowUndeclared ? undefined : leewayIn;
    const [wanted, whole, withHoles] = readPair([part, received as XmlInput], NAMES, settings, this, leeway);
    const found = findPart(wanted, whole, withHoles);
    const head = (): string => headline(this, 'toContainXml', 'part');
    if (!found) return { pass: false, message: () => `${head()}The received document has no element that counts.` };
    if (this.isNot && missesOnlyByText(wanted, found)) console.warn(emptyPartWarning(wanted, whole, found.element));
    const verdict = found.comparison.equal ? 'The part matches' : 'No element matches the part. The nearest is';
    return resultOf(
      this,
      new Comparison(found.comparison),
      (report) => `${head()}${verdict} ${placeOf(whole, found.element)}.\n\n${report}`,
      [excerptOf(wanted), excerptOf(whole, found.element)],
    );
  },

  toHaveXPath,
  toBeValidXml,
};

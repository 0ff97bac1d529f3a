/* eslint-disable @typescript-eslint/no-namespace -- chai's interfaces are extended as they are declared */
import type { Options } from './rules/options';
import { documentMatchers } from './testing/matchers';
import type { MatcherContext, MatcherResult } from './testing/runner';
import type { ExpectedValue } from './testing/types';
import type { XmlInput } from './xml/read/input';

export { setXmlDefaults } from './testing/defaults';
export { xml } from './xml/read/template';

declare global {
  namespace Chai {
    interface Assertion {
      /** The document equals `expected` under the options. */
      equalXml(expected: XmlInput, options?: Options): Assertion;
      /** The same, but the document may have extra attributes and elements. */
      matchXml(expected: XmlInput, options?: Options): Assertion;
      /** Some element of the document, at any depth, matches `part` as in `matchXml`. */
      containXml(part: XmlInput, options?: Options): Assertion;
      /** The XPath selects something in the document; with `value`, something that has that value. */
      haveXPath(path: string, value?: ExpectedValue, options?: Options): Assertion;
      /** The document is valid against an XML Schema: its text, its file's name, or that of the defaults. */
      validXml(schema?: Options['schema']): Assertion;
    }
  }
}

/** What is used of chai, whose types a project need not have. */
interface Library {
  readonly Assertion: { addMethod(name: string, method: (this: object, ...args: unknown[]) => void): void };
  readonly AssertionError: new (message: string, properties: never, caller: never) => object;
}

interface Utilities {
  flag(assertion: object, name: string): unknown;
}

type Matcher = (this: MatcherContext, received: unknown, ...args: never[]) => MatcherResult;

/** A plugin for `chai.use`. */
export function xmlChai({ Assertion, AssertionError }: Library, { flag }: Utilities): void {
  for (const [name, matcher] of Object.entries<Matcher>(documentMatchers)) {
    // toEqualXml becomes to.equalXml, and toBeValidXml to.be.validXml.
    const method = name.replace(/^to(?:Be)?(.)/, (_, letter: string) => letter.toLowerCase());
    Assertion.addMethod(method, function (...args) {
      const isNot = Boolean(flag(this, 'negate'));
      const { pass, message, actual, expected } = matcher.call({ isNot }, flag(this, 'object'), ...(args as never[]));
      if (pass !== isNot) return;
      // `this.assert` would fill in any #{this} or #{exp} that a document holds.
      const text = `${flag(this, 'message') ?? 'The XML is not as expected.'}\n\n${message()}`;
      // Mocha would else add a second diff, with the opposite signs.
      const properties = { actual, expected, showDiff: false };
      throw new AssertionError(text, properties as never, flag(this, 'ssfi') as never);
    });
  }
}

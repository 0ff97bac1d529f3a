import type { Options } from '../rules/options';
import type { XmlInput } from '../xml/read/input';

/** What the value at an XPath should be: equal to this, or accepted by this RegExp, predicate or asymmetric matcher. */
export type ExpectedValue = string | number | boolean | ((value: string) => unknown) | object;

/** The matchers that also work inside others, as `expect.toEqualXml(…)`. */
export interface XmlMatchers<R> {
  /** The received document equals `expected` under the options. */
  toEqualXml(expected: XmlInput, options?: Options): R;
  /** The same, but the received document may have extra attributes and elements. */
  toMatchXml(expected: XmlInput, options?: Options): R;
  /** Some element of the received document, at any depth, matches `part` as in `toMatchXml`. */
  toContainXml(part: XmlInput, options?: Options): R;
  /** The XPath selects something in the received document; with `value`, something that has that value. */
  toHaveXPath(path: string, value?: ExpectedValue, options?: Options): R;
  /**
   * The received document is valid against an XML Schema, given as text or a file name, or else set in the defaults.
   */
  toBeValidXml(schema?: Options['schema']): R;
}

/** Such as `new URL('order.xml', import.meta.url)`. */
export interface FileUrl {
  readonly href: string;
}

export interface XmlFileMatchers<R> extends XmlMatchers<R> {
  /**
   * The received document equals a file, which is written and updated like a snapshot. The path is relative to the test
   * file.
   */
  toMatchXmlFile(file: string | FileUrl, options?: Options): R;
}

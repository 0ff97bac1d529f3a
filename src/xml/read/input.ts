/** A node of any DOM implementation, such as `@xmldom/xmldom` or jsdom. */
export interface DomNode {
  readonly nodeType: number;
  readonly nodeName: string;
}

/** The parts of the DOM standard that are read here. */
export interface StandardNode extends DomNode {
  readonly nodeValue: string | null;
  readonly namespaceURI?: string | null;
  readonly parentNode: StandardNode | null;
  readonly firstChild: StandardNode | null;
  readonly nextSibling: StandardNode | null;
  readonly attributes?: ArrayLike<{ name: string; value: string; namespaceURI: string | null }>;
  readonly publicId?: string;
  readonly systemId?: string;
  readonly internalSubset?: string;
}

/** The result of the `xml` template tag. */
export interface XmlTemplate {
  readonly [Symbol.toStringTag]: 'XmlTemplate';
  /** The markup. It throws if the template holds a pattern, a predicate or a matcher. */
  toString(): string;
}

/** XML text (never a file name), its bytes, a DOM node, or an `xml` template. */
export type XmlInput = string | Uint8Array | ArrayBuffer | DomNode | XmlTemplate;

/** Text or bytes, and what messages call them. */
export interface NamedInput {
  readonly name: string;
  readonly content: string | Uint8Array;
}

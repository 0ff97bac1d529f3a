// What some XML Schemas say about comparing documents, as plain data that can pass between threads. The terms are
// those of XML Schema Part 1: Structures, https://www.w3.org/TR/xmlschema-1/
import type { Primitive } from './primitives';

export const XSD_URI = 'http://www.w3.org/2001/XMLSchema';
/** SOAP 1.1 and 1.2 let any global element stand in an envelope, and a WSDL's types do not describe that. */
export const SOAP_URIS = ['http://schemas.xmlsoap.org/soap/envelope/', 'http://www.w3.org/2003/05/soap-envelope'];

/**
 * The key for a name in the schema's maps: the local name, a space and the URI. A local name never contains a space.
 */
export const expandedName = ({ local, uri }: { local: string; uri: string }): string => `${local} ${uri}`;
export const localOf = (name: string): string => name.slice(0, name.indexOf(' '));
export const uriOf = (name: string): string => name.slice(name.indexOf(' ') + 1);

/** How the values of a simple type compare. */
export interface SimpleType {
  /** A union has several members. A value is spelled by the first member that accepts it. */
  readonly members: readonly Primitive[];
  readonly isList: boolean;
}

export interface AttributeUse {
  /** An index into `Schema.simpleTypes`. */
  readonly value: number;
  /** The value of the attribute where it is absent. */
  readonly fallback?: string;
  readonly isId: boolean;
}

export interface Wildcard {
  /** The namespaces that the wildcard matches or, with `except`, the ones that it does not match. */
  readonly uris: readonly string[];
  readonly except: boolean;
  /** `processContents="skip"`: the nodes that it matches get no type, even if they have a global declaration. */
  readonly skips: boolean;
}

/** An `xs:key` or `xs:unique`. Both parts are written as the option `keys` takes them, without prefixes. */
export interface Constraint {
  readonly selector: string;
  readonly key: string;
}

export interface ElementDeclaration {
  /** An index into `Schema.types`. */
  readonly type: number;
  readonly isId: boolean;
  /** Whether an empty element stands for a value, by `default` or `fixed`. */
  readonly hasDefault: boolean;
  readonly constraints: readonly Constraint[];
  /** The heads of its substitution groups: the global elements that it may replace. */
  readonly heads: readonly string[];
}

export interface Child {
  readonly declaration: ElementDeclaration;
  /** Whether it refers to a global element, so that the members of its substitution group may stand here. */
  readonly isGlobal: boolean;
  /** How often it may occur. */
  readonly most: number;
}

/** A part of a content model, and how often it may occur. An `xs:all` is taken for a choice that repeats. */
export type Particle = { readonly least: number; readonly most: number } & (
  | { readonly kind: 'element'; readonly name: string }
  | { readonly kind: 'any'; readonly wildcard: Wildcard }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Particle[] }
);

export interface ElementType {
  /** `open` is for a type that says nothing of the text in it, such as `xs:anyType`. */
  readonly content: 'open' | 'simple' | 'elements' | 'mixed';
  /** For simple content, an index into `Schema.simpleTypes`. */
  readonly value: number;
  /** Whether its content is an `xs:all`, with no text and no child that repeats. */
  readonly isUnordered: boolean;
  readonly children: ReadonlyMap<string, Child>;
  readonly wildcards: readonly Wildcard[];
  /** The content model: the order in which `children` and `wildcards` may occur, as a sequence. */
  readonly particles: readonly Particle[];
  readonly attributes: ReadonlyMap<string, AttributeUse>;
  readonly attributeWildcards: readonly Wildcard[];
}

/** The index in `Schema.simpleTypes` of the type for values that are compared as plain text. */
export const TEXT = 0;
/**
 * Two fixed indexes in `Schema.types`. UNDESCRIBED says nothing about an element or anything in it, and ANY_TYPE is
 * `xs:anyType`.
 */
export const UNDESCRIBED = 0;
export const ANY_TYPE = 1;

export interface Schema {
  readonly simpleTypes: readonly SimpleType[];
  readonly types: readonly ElementType[];
  /** The named types, for `xsi:type`. */
  readonly typesByName: ReadonlyMap<string, number>;
  readonly elements: ReadonlyMap<string, ElementDeclaration>;
  readonly attributes: ReadonlyMap<string, AttributeUse>;
  /** Whether the schema has any `xs:key`, `xs:unique` or `xs:ID` that can give records a key. */
  readonly hasKeys: boolean;
}

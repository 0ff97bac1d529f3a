import { SWITCHES, type LIMITS, type RULE_OPTIONS } from './descriptions';
import type { Preset } from './formats';
import type { Schema } from './schema/model';
import type { SchemaInput } from './schema/sources';
import type { ValueType } from './types/index';

export const CANONICAL_METHODS = ['normal', 'c14n', 'exc-c14n'] as const;
export type CanonicalMethod = (typeof CANONICAL_METHODS)[number];

export type Comparator = (a: string, b: string) => boolean;

/** What does not count in a comparison, and how much input to accept. */
export interface Options {
  /** Siblings with no text between them may swap. */
  ignoreChildOrder?: boolean;
  /** Siblings with different names, and no text between them, may swap. Those of one name keep their order. */
  ignoreFieldOrder?: boolean;
  /** Comments are dropped, and the text on both sides joins. */
  ignoreComments?: boolean;
  /** Processing instructions are dropped, and the text on both sides joins. */
  ignorePI?: boolean;
  /** Text and attribute values are trimmed, and inner runs of whitespace collapse to one space. */
  ignoreWhitespace?: boolean;
  /** Names compare by namespace URI and local name; declarations do not count. */
  ignorePrefixes?: boolean;
  /** Names compare by local name; declarations do not count. */
  ignoreNamespaces?: boolean;
  /** The XML declaration does not count. On unless `strict` is. */
  ignoreXmlDecl?: boolean;
  /** The DOCTYPE does not count; its entities and defaults still apply. */
  ignoreDtd?: boolean;
  /** Indentation, CDATA boundaries, redundant namespace declarations and the XML declaration count. */
  strict?: boolean;
  /** Input may have several top-level elements, or top-level text. */
  fragment?: boolean;
  /** HTML's named entities, such as `&nbsp;`, are known under any DOCTYPE or none. */
  htmlEntities?: boolean;
  /** A prefix or an entity needs no declaration, and then compares by its name. */
  allowUndeclared?: boolean;
  /** XPaths of elements, attributes or text that do not count, present or absent. */
  ignore?: readonly string[];
  /** XPaths of the only nodes that count, with their ancestors' names. */
  only?: readonly string[];
  /** XPaths of elements whose children may swap. */
  unordered?: readonly string[];
  /** XPaths of elements whose children must keep their order, even if another option would let them swap. */
  ordered?: readonly string[];
  /**
   * What identifies the elements at an XPath: `{ '//dependency': 'groupId,artifactId' }`. Keys never affect whether
   * documents are equal.
   */
  keys?: Readonly<Record<string, string>>;
  /** The type by which the values at an XPath compare. */
  as?: Readonly<Record<string, ValueType>>;
  /** XML Schemas or WSDLs that give the types, defaults, order and keys: a text, or texts by their locations. */
  schema?: SchemaInput | readonly SchemaInput[];
  /** How far apart numbers may be: everywhere, or at an XPath. */
  tolerance?: number | Readonly<Record<string, number>>;
  /** How far apart numbers may be, as a share of the larger magnitude. With `tolerance`, either suffices. */
  relativeTolerance?: number | Readonly<Record<string, number>>;
  /**
   * For the values at an XPath, a regular expression. The text that it matches may differ, and the rest is compared.
   */
  mask?: Readonly<Record<string, string>>;
  /** XPaths of generated ids. They may differ between the documents, as long as they are renamed one to one. */
  ids?: readonly string[];
  /** XPaths of references to those ids, as `x`, `#x` or `url(#x)`. They must follow the renaming. */
  idRefs?: readonly string[];
  /** For the values at an XPath, a function that says whether two are equal. `a` is from the first document. */
  compare?: Readonly<Record<string, Comparator>>;
  /** The first document may hold XMLUnit's placeholders, such as `${xmlunit.ignore}`. */
  placeholders?: boolean;
  /** The second document may have extra attributes and elements. */
  subset?: boolean;
  /** An element with `xsi:nil="true"` equals a missing one. */
  nilAsAbsent?: boolean;
  /** An element with no attributes, and nothing in it that counts, equals a missing one. */
  emptyAsAbsent?: boolean;
  /** Binds prefixes for XPaths. Those that the root elements declare are bound already. */
  namespaces?: Readonly<Record<string, string>>;
  /** The rules of well-known formats; `auto` for those of the one that is recognized. Explicit options win. */
  preset?: Preset | 'auto' | readonly (Preset | 'auto')[];
  /** Recognize formats and infer keys from the data. This never affects whether documents are equal. On by default. */
  detect?: boolean;
  /** In a merge, the side that wins conflicts at or inside the nodes that each XPath selects. */
  settle?: Readonly<Record<string, 'ours' | 'theirs'>>;
  /** The largest document, or package once unpacked, in bytes. Default: 2 GiB. */
  maxBytes?: number;
  /** The deepest nesting of elements. Default: 4,096. */
  maxDepth?: number;
  /** The most bytes that entities and default attributes may add. Default: 8 MB plus ten times the input. */
  maxExpansion?: number;
  /** The most entries in a zip package. Default: 100,000. */
  maxEntries?: number;
}

/** The rules that only a preset can have. Diffgrams store them. */
export interface PresetRules {
  /** XPaths of elements whose children may swap, except where one depends on another by `defines` and `uses`. */
  dictionaries?: readonly string[];
  /**
   * The name that a child of a dictionary defines, written as in the option `keys`. Children that define the same name,
   * even '', keep their order.
   */
  defines?: Readonly<Record<string, string>>;
  /** A second name that a child of a dictionary defines. */
  aliases?: Readonly<Record<string, string>>;
  /**
   * For values inside a dictionary's child, a pattern whose first group captures a name that the child uses. The child
   * may not move past a definition of that name.
   */
  uses?: Readonly<Record<string, string>>;
  /** Whether the names from `defines`, `aliases` and `uses` are case-insensitive. */
  caselessNames?: boolean;
  /**
   * XPaths of dictionaries whose children may swap only if those with the same name are adjacent: `<a/><a/><b/>`
   * qualifies, and `<a/><b/><a/>` does not.
   */
  grouped?: readonly string[];
  /** XPaths of elements whose children come in pairs, a key and then its value, as in a plist. */
  entries?: readonly string[];
  /** XPaths of dictionaries in which a comment belongs to the next element, and moves only with it. */
  commented?: readonly string[];
  /** XPaths of elements with inline content: in them and below, what would be indentation counts as one space. */
  inline?: readonly string[];
  /** XPaths of SOAP's array types, such as `xsd:int[2]`: a qualified name, and then dimensions. */
  arrayTypes?: readonly string[];
  /** XPaths of elements that interrupt prose, as a list does: no whitespace counts at their tags. */
  blocks?: readonly string[];
  /**
   * XPaths of elements in prose that only mark up their words, as `b` does, so that a space may stand on either side of
   * their tags. Any other element keeps its spaces where they are. Without this rule, all but the blocks are phrases.
   */
  phrases?: readonly string[];
  /** XPaths of elements that are one unit in prose, like a button. Whitespace counts outside their tags only. */
  boxes?: readonly string[];
  /** XPaths of elements in which all whitespace counts, even inside prose. */
  verbatim?: readonly string[];
}

/** The options for applying a patch. They control how the source is read, which the patch itself may not record. */
export type PatchOptions = Pick<Options, (typeof LIMITS)[number] | 'htmlEntities' | 'allowUndeclared'>;

export type Switch = (typeof SWITCHES)[number];

/** The path of a tolerance that is given without one, as in `tolerance: 0.01`. */
export const ALL_VALUES = '//text() | //@*';

export interface Rule {
  /** With a `schema` rule, all of `Settings.schema` applies. With `mixed`, only what it says of mixed content does. */
  readonly option: (typeof RULE_OPTIONS)[number] | 'independent' | 'derivedFrom' | 'schema' | 'mixed';
  readonly path: string;
  /** The key's expression, the type, the tolerance, the pattern, or the function. */
  readonly value?: string | number | Comparator;
  /** Whether the user wrote this path, and so should be warned if it selects nothing. */
  readonly given: boolean;
}

/** The presets of a config file, by name. */
export type OwnPresets = Readonly<Record<string, Options>>;

/** Checked options, with the defaults and presets filled in. */
export interface Settings extends Readonly<Record<Switch, boolean>> {
  readonly maxBytes: number;
  readonly maxDepth: number;
  readonly maxExpansion?: number;
  readonly maxEntries: number;
  /** If two rules of the same option select a node, the later one wins. */
  readonly rules: readonly Rule[];
  readonly schema?: Schema;
  /** The inputs that `schema` was compiled from. The validator needs them. */
  readonly schemaInputs: readonly SchemaInput[];
  readonly caselessNames: boolean;
  /** The formats whose presets were asked for. */
  readonly formats: readonly Preset[];
  /** Under `preset: 'auto'`, the options from which the settings are rebuilt once the format is known. */
  readonly auto?: { readonly given: Options; readonly own: OwnPresets };
  readonly namespaces: Readonly<Record<string, string>>;
  readonly settle: NonNullable<Options['settle']>;
  /** The prefixes that the other document's root element declares. The paths of rules may use them too. */
  readonly borrowed?: ReadonlyMap<string, string>;
  /** Narrows `allowUndeclared` to these prefixes and entities. See `Leeway` in `xml/read/dtd.ts`. */
  readonly onlyUndeclared?: ReadonlySet<string>;
  /** If the first document is a template, maps the label of each hole to the test that a value must pass there. */
  readonly holes?: ReadonlyMap<string, (value: string) => boolean>;
}

/** The rules that let numbers differ. */
export const TOLERANCES = ['tolerance', 'relativeTolerance'] as const;

export const declarationsCount = (settings: Settings): boolean =>
  !settings.ignorePrefixes && !settings.ignoreNamespaces;

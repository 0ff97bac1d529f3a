import type { Options, PresetRules } from '../options';

/**
 * What we know about one kind of document. Every field but `rules` applies whenever the format is recognized, and never
 * affects whether documents are equal. Users store hashes made under `rules`, so a change to the rules may only affect
 * documents that were compared wrongly before.
 */
export interface DocumentFormat {
  /** The root element's local name and its namespace, which is '' for none. */
  readonly root: RegExp;
  readonly namespace: RegExp;
  /**
   * An extra test for a root element without a namespace: an XPath that must select something, or a pattern that some
   * name in the document must match.
   */
  readonly evidence?: string | RegExp;
  /** The keys of the format's records, written as in the `keys` option. */
  readonly keys: Readonly<Record<string, string>>;
  /** XPaths of records that do not conflict when both sides add one at the same place. A merge keeps both. */
  readonly independent: readonly string[];
  /**
   * Maps the XPath of a field to the name of the sibling that it is derived from, as a translation is from its source.
   * A merge does not combine one side's new source with the other side's new translation.
   */
  readonly derivedFrom?: Readonly<Record<string, string>>;
  /** What the format's preset sets. */
  readonly rules: Options & PresetRules;
}

/** Returns an XPath condition that the element has one of these space-separated names. */
export const hasName = (names: string): string =>
  `contains(' ${names.trim().split(/\s+/).join(' ')} ', concat(' ', local-name(), ' '))`;

/** Returns an XPath for all elements with one of these space-separated names, or all attributes if `axis` is `@`. */
export const anywhere = (names: string, axis = ''): string =>
  names
    .trim()
    .split(/\s+/)
    .map((name) => `//${axis}${name}`)
    .join(' | ');

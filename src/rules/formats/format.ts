import type { Options, PresetRules } from '../options';

/**
 * What we know of one kind of document. All but `rules` hold wherever it is recognized, and never change a verdict.
 * Hashes made under `rules` are stored, so those may change only for documents that they judged wrongly.
 */
export interface DocumentFormat {
  /** The root element's local name and its namespace, which is '' for none. */
  readonly root: RegExp;
  readonly namespace: RegExp;
  /** Where there is no namespace to go by, an XPath that must select something, or a name that must stand anywhere. */
  readonly evidence?: string | RegExp;
  /** As the `keys` option. */
  readonly keys: Readonly<Record<string, string>>;
  /** XPaths of records that two people can each add at one place, so that a merge keeps both. */
  readonly independent: readonly string[];
  /**
   * For the fields at an XPath, the name of the sibling that they are made from, as a translation is from its source. A merge
   * does not join one side's new source with the other side's new translation.
   */
  readonly derivedFrom?: Readonly<Record<string, string>>;
  /** What the format's preset sets. */
  readonly rules: Options & PresetRules;
}

/** An XPath condition: the element has one of these names, which have spaces between them. */
export const hasName = (names: string): string =>
  `contains(' ${names.trim().split(/\s+/).join(' ')} ', concat(' ', local-name(), ' '))`;

/** A path to the nodes with any of these names, which have spaces between them. With `@`, they are attributes. */
export const anywhere = (names: string, axis = ''): string =>
  names
    .trim()
    .split(/\s+/)
    .map((name) => `//${axis}${name}`)
    .join(' | ');

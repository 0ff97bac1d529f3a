import type { Tree } from '../../xml/tree';
import type { Settings } from '../options';

/** The context of a value, which some types need in order to spell it. */
export interface Surroundings {
  readonly tree: Tree;
  readonly settings: Settings;
  readonly node: number;
  /** The normal form of a document that is escaped in the value, or undefined if it is malformed. */
  normalForm(xml: string): string | undefined;
}

/** A way to compare values. Its spellings are part of the normal form, which is stored. */
export interface TypeDefinition {
  /**
   * Returns the canonical spelling that all equal values share, or undefined if the text is not of this type and so is
   * compared as text. Text that is left that way must never be identical to the spelling of a valid value.
   */
  spell(text: string, surroundings: Surroundings): string | undefined;
  /** For a list of numbers, splits a spelling into parts. A tolerance applies to each part that is a number. */
  parts?(spelling: string): string[];
}

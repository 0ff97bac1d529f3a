// What passes between the page and its worker.
import type { Options, Switch } from '../rules/options';

/** One document. A file is kept as bytes, so that its declared encoding is respected and a patch applies to it. */
export interface Input {
  readonly name: string;
  readonly content: string | Blob;
}

export type PatchFormat = 'diffgram' | 'rfc5261';

export type Question =
  | { readonly kind: 'compare' | 'learn'; readonly inputs: readonly Input[]; readonly options: Options }
  /** Asks for the patch between the two documents that were compared last. */
  | { readonly kind: 'patch'; readonly format: PatchFormat };

/** Options that one click adds. */
export interface Offer {
  readonly label: string;
  readonly options: Options;
}

export interface Report {
  readonly kind: 'compared';
  readonly changes: number;
  readonly report: string;
  readonly warnings: readonly string[];
  readonly hints: readonly Offer[];
  /** The menu of each change. */
  readonly offers: ReadonlyMap<string, readonly Offer[]>;
  /** The switches that were in effect, including those that a preset set. */
  readonly switches: Readonly<Record<Switch, boolean>>;
}

export interface Failure {
  readonly message: string;
  /** Which document is at fault, if one is, and where. */
  readonly side?: number;
  readonly line?: number;
  readonly column?: number;
}

export type Answer =
  | Report
  | { readonly kind: 'learned'; readonly options: Options }
  | { readonly kind: 'patch'; readonly patch: Blob }
  | { readonly kind: 'failed'; readonly failures: readonly Failure[] };

// What passes between the page and its worker.
import type { Options, Switch } from '../rules/options';

/** A file stays bytes, so that its declared encoding holds and its patch fits it. */
export interface Input {
  readonly name: string;
  readonly content: string | Blob;
}

export type PatchFormat = 'diffgram' | 'rfc5261';

export type Question =
  | { readonly kind: 'compare'; readonly inputs: readonly Input[]; readonly options: Options }
  /** Of the pair that was compared last. */
  | { readonly kind: 'patch'; readonly format: PatchFormat };

export interface Report {
  readonly kind: 'compared';
  readonly changes: number;
  readonly report: string;
  readonly warnings: readonly string[];
  /** As they turned out, with those that a preset set. */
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
  | { readonly kind: 'patch'; readonly patch: Blob }
  | { readonly kind: 'failed'; readonly failures: readonly Failure[] };

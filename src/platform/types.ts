// What the core needs from its runtime. It imports these from '#platform', which the build points at node/index.ts
// or web/index.ts.
import type { Host } from '../kernel/host';

export interface Hasher {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
}

/** An encoding other than UTF-8. Invalid bytes decode to U+FFFD, and characters that it lacks encode to `?`. */
export interface Charset {
  decoder(): { write(bytes: Uint8Array): string; end(): string | undefined };
  encode(text: string): Uint8Array;
}

/** The packages that most runs never need. Node loads each on first use; a web page must import xmldiff/extras. */
export interface Extras {
  chalk: typeof import('chalk');
  entities: Pick<typeof import('entities'), 'decodeHTMLStrict'>;
  xmldom: Pick<typeof import('@xmldom/xmldom'), 'DOMImplementation'>;
  xpath: unknown;
}

/** One error from the validator. `file` names the schema file that it is in, if any. */
export interface Complaint {
  readonly file?: string;
  readonly line: number;
  readonly message: string;
}

/** The validator's result, which is empty if all is valid. `failure` is set if it could not read the document. */
export interface Verdict {
  readonly ofSchema?: readonly Complaint[];
  readonly ofDocument?: readonly Complaint[];
  readonly failure?: string;
  /** Why the validator cannot run, and how to fix that. */
  readonly unavailable?: string;
}

/** Validates a document in UTF-8 against one schema. Without a document, it only checks the schema. */
export type Validator = (document?: Uint8Array) => Verdict;

type NumberArray = Uint8Array | Uint16Array | Int32Array;

/** The functions of kernel/index.ts, in JavaScript or WebAssembly. In WebAssembly, each object is just an address. */
export interface Kernel {
  readonly loops: typeof import('../kernel');
  /** Returns a view of the first `length` items of a kernel array. It is valid until the next call into `loops`. */
  open<Items extends NumberArray>(
    type: { new (buffer: ArrayBuffer, offset: number, length: number): Items },
    array: Items,
    length: number,
  ): Items;
  setHost(host: Host): void;
  ranOutOfMemory(error: unknown): boolean;
}

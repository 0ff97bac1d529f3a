// What the core needs from its runtime. It imports these from '#platform', which the build points at node/index.ts
// or web/index.ts.
import type { Host } from '../kernel/host';

export interface Hasher {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
}

/** An encoding other than UTF-8. What does not fit becomes U+FFFD in one direction, and `?` in the other. */
export interface Charset {
  decoder(): { write(bytes: Uint8Array): string; end(): string | undefined };
  encode(text: string): Uint8Array;
}

/** The packages that most runs never need. Node loads each on first use, and a page by importing xmldiff/extras. */
export interface Extras {
  chalk: typeof import('chalk');
  entities: Pick<typeof import('entities'), 'decodeHTMLStrict'>;
  xmldom: Pick<typeof import('@xmldom/xmldom'), 'DOMImplementation'>;
  xpath: unknown;
}

/** What the validator says of one place. `file` is one of the schema's. */
export interface Complaint {
  readonly file?: string;
  readonly line: number;
  readonly message: string;
}

/** Empty if all is well. `failure` is for a document that the validator could not read. */
export interface Verdict {
  readonly ofSchema?: readonly Complaint[];
  readonly ofDocument?: readonly Complaint[];
  readonly failure?: string;
  /** Why the validator cannot run, and the way out. */
  readonly unavailable?: string;
}

/** Validates a document in UTF-8 against one schema. Without a document, it only checks the schema. */
export type Validator = (document?: Uint8Array) => Verdict;

type NumberArray = Uint8Array | Uint16Array | Int32Array;

/** The functions of kernel/index.ts on one of its two machines. In WebAssembly, each of its objects is just a number. */
export interface Kernel {
  readonly loops: typeof import('../kernel');
  /** The first items of one of the kernel's arrays. They are good until the next call of `loops`. */
  open<Items extends NumberArray>(
    type: { new (buffer: ArrayBuffer, offset: number, length: number): Items },
    array: Items,
    length: number,
  ): Items;
  setHost(host: Host): void;
  ranOutOfMemory(error: unknown): boolean;
}

import { printable } from './text';

/** The errors of RFC 5261, section 5.1, that xmldiff can report for an XML Patch. */
export type XmlPatchErrorName =
  | 'invalid-attribute-value'
  | 'invalid-diff-format'
  | 'invalid-namespace-prefix'
  | 'invalid-namespace-uri'
  | 'invalid-node-types'
  | 'invalid-patch-directive'
  | 'invalid-root-element-operation'
  | 'invalid-whitespace-directive'
  | 'invalid-xml-prolog-operation'
  | 'unlocated-node'
  | 'unsupported-id-function';

export type XmlErrorCode =
  | XmlPatchErrorName
  | 'malformed'
  | 'encoding'
  | 'limit'
  | 'invalid-input'
  | 'invalid-option'
  | 'invalid-patch'
  | 'unsupported-version'
  | 'source-mismatch'
  | 'already-applied'
  | 'io';

/** The error that xmldiff throws whenever it refuses something. `code` is stable; the message is for people. */
export class XmlError extends Error {
  override readonly name = 'XmlError';
  readonly code: XmlErrorCode;
  /** Counted from 1. */
  readonly line?: number;
  /** Counted from 1, in Unicode code points. */
  readonly column?: number;

  constructor(code: XmlErrorCode, message: string, position?: { line: number; column: number }) {
    super(message);
    this.code = code;
    if (position) {
      this.line = position.line;
      this.column = position.column;
    }
  }
}

/** Makes an XmlError from the lines of its message. They may quote user input, so control characters are escaped. */
export const refusal = (code: XmlErrorCode, ...lines: string[]): XmlError =>
  new XmlError(code, lines.map(printable).join('\n'));

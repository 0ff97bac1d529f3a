import { isBlank } from '../../util/text';

/** A node in one of the two documents. */
export interface Place {
  /** An XPath that selects the node. It uses a key where there is one, else a position. */
  readonly path: string;
  readonly line: number;
  readonly column: number;
  /**
   * The value of text, an attribute, a comment or a processing instruction; the markup of an element that was added
   * or removed; the name in a rename; the start tag of a wrapper. A move has none.
   */
  readonly value?: string;
}

export interface Change {
  /** In a zip package, the name of the part. A part of a nested package is named like `outer.xlsx!xl/workbook.xml`. */
  readonly part?: string;
  readonly kind: 'add' | 'remove' | 'change' | 'rename' | 'move' | 'wrap' | 'unwrap';
  readonly node:
    'element' | 'attribute' | 'namespace' | 'text' | 'comment' | 'instruction' | 'doctype' | 'declaration' | 'part';
  /** Under the office preset, what a reader calls the place: `Sales!B3`, `the format of paragraph 2`. */
  readonly label?: string;
  /** The node in the first document. An addition has none. */
  readonly before?: Place;
  /** The node in the second document. A removal has none. */
  readonly after?: Place;
  /**
   * For a value of the type `xml`, the changes inside the escaped document. Their places are relative to the start of
   * the value.
   */
  readonly within?: readonly Change[];
}

export interface XmlDiff {
  readonly equal: boolean;
  readonly changes: readonly Change[];
}

/** Whether a change is to a text that is nothing but whitespace. */
export const isOnlyWhitespace = ({ node, before, after }: Change): boolean =>
  node === 'text' && isBlank(before?.value ?? '') && isBlank(after?.value ?? '');

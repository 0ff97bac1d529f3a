// What the bytes in a tree's `types` and a normal tree's `marks` mean.
import { Int } from './machine';

export const enum Kind {
  Document,
  Element,
  Attribute,
  /** A namespace declaration. */
  Namespace,
  Text,
  /** Text that is all whitespace. */
  Blank,
  CData,
  /** A reference to an entity that was not expanded. */
  Reference,
  Comment,
  Instruction,
  Doctype,
  /** The XML declaration. */
  Declaration,
}

/** Facts about a node, kept in the byte that holds its kind. */
export const enum Flag {
  KindMask = 15,
  /** The value as written needs decoding. */
  Escaped = 16,
  /** An element or blank under `xml:space="preserve"`. */
  Preserved = 32,
  /** A namespace declaration that binds a prefix to the namespace that it already has. */
  Redundant = 64,
  /** The value as written contains a character that canonical forms escape. */
  Special = 128,
}

/** What the normalizer decided about a node. */
export const enum Mark {
  /** The node is skipped among its siblings, because it is ignored, is indentation, or continues an earlier text. */
  Hidden = 1,
  /** Dropped by an option. */
  Ignored = 2,
  /** The first of several adjacent pieces of text, as in `a<![CDATA[b]]>`. It stands for that whole run of text. */
  Joined = 4,
  /**
   * An element that is ignored because it is nil or empty, or an attribute that is ignored because it has its default
   * value. Only text is ever Joined, so the two marks share a bit.
   */
  Vacant = Joined,
  /** A piece other than the first in a run of text that is compared. */
  Continuation = 8,
  /** An element or document that has significant text among its children. */
  HasText = 16,
  /** An attribute whose value compares as a resolved qualified name. */
  QName = 32,
  /** A blank in inline content, which compares as one space. No text is a QName, so the two share a bit. */
  Space = QName,
  /** An element or document whose children may be reordered if their names differ. It also shares QName's bit. */
  ByName = QName,
  /** An element or document whose children may be in any order. */
  Unordered = 64,
  /** A value that a rule gives a type or a mask, or that holds generated ids. */
  Typed = 128,
}

export function isAttributeKind(kind: Kind): boolean {
  return kind === Kind.Attribute || kind === Kind.Namespace;
}

/** How many bytes close a node after its value: a quote, `]]>`, `-->` or `?>`. */
export function closingBytes(kind: Kind): Int {
  if (kind <= Kind.Blank) return isAttributeKind(kind) ? 1 : 0;
  if (kind === Kind.CData || kind === Kind.Comment) return 3;
  return kind === Kind.Instruction || kind === Kind.Declaration ? 2 : 0;
}

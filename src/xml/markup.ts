/* eslint-disable no-control-regex -- the marks below, and XML 1.1's references, are control characters */

// U+0000 is the one character that no XML document can contain, not even as a reference. So inside values we use it to
// mark things that are not plain text: unexpanded references, CDATA boundaries and resolved qualified names.

/** Takes the place of the `&` in a reference to an entity whose text is unknown: `\0name;`. */
export const REFERENCE_MARK = '\0';
/**
 * These mark the start and end of a CDATA section in a value, when such boundaries are compared. They cannot be
 * mistaken for a marked entity reference, since no entity name starts with a bracket.
 */
export const CDATA_START = '\0[';
export const CDATA_END = '\0]';
/** Starts a resolved qualified name: the mark, the local name, a space, the URI. */
export const QNAME_MARK = '\0{';

export const referenceTo = (char: string): string => `&#x${char.codePointAt(0)!.toString(16).toUpperCase()};`;

const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
  [REFERENCE_MARK]: '&',
};

const escapeChar = (char: string): string => ESCAPES[char] ?? referenceTo(char);

const IN_TEXT = /[&<>\0-\x08\x0b-\x1f]/g;

/** Most values need no escaping, and `search` finds that out in half the time that `replace` takes. */
const escaped = (value: string, special: RegExp): string =>
  value.search(special) < 0 ? value : value.replace(special, escapeChar);

export const escapeText = (value: string): string => escaped(value, IN_TEXT);

export function escapeAttribute(value: string, quote = '"'): string {
  return escaped(value, quote === '"' ? /[&<"\0-\x1f]/g : /[&<'\0-\x1f]/g);
}

/** Finds the version in an XML declaration, if it is 1.1. */
export const XML_11 = /version\s*=\s*["']1\.1["']/;

/** Whether a value has a control character that only XML 1.1 allows. */
export const hasControls = (value: string): boolean => /[\x01-\x08\x0b\x0c\x0e-\x1f]/.test(value);

/** The version that a document with this markup must declare: 1.1 if it refers to a control character, as `&#x1B;`. */
export function versionFor(markup: string): '1.0' | '1.1' {
  const references = /<!--[^]*?-->|<!\[CDATA\[[^]*?]]>|<\?[^]*?\?>|&#(x?)(\w+);/g;
  for (const [, x, digits] of markup.includes('&#') ? markup.matchAll(references) : []) {
    if (digits && hasControls(String.fromCodePoint(parseInt(digits, x ? 16 : 10)))) return '1.1';
  }
  return '1.0';
}

export const attributeMarkup = (name: string, value: string): string => ` ${name}="${escapeAttribute(value)}"`;

/** Writes a value as CDATA. A section cannot hold `]]>` or a carriage return, so it is split at each of those. */
export function cdataMarkup(value: string): string {
  return `<![CDATA[${value.replaceAll(']]>', ']]]]><![CDATA[>').replaceAll('\r', ']]>&#xD;<![CDATA[')}]]>`;
}

export const instructionMarkup = (target: string, data: string): string => `<?${target}${data && ` ${data}`}?>`;

/** Turns the U+0000 marks in a value back into markup, such as `&name;` or `<![CDATA[`, for display. */
export function displayValue(value: string): string {
  if (!value.includes(REFERENCE_MARK)) return value;
  return value.replaceAll(CDATA_START, '<![CDATA[').replaceAll(CDATA_END, ']]>').replaceAll(REFERENCE_MARK, '&');
}

/** What a DOCTYPE says. A missing identifier is undefined and a missing subset is ''. */
export interface Doctype {
  readonly name: string;
  readonly publicId?: string;
  readonly systemId?: string;
  readonly subset: string;
}

/** Quotes a DOCTYPE's public or system identifier. These have no escapes, so one with `"` gets single quotes. */
export const quoted = (text = ''): string => (text.includes('"') ? `'${text}'` : `"${text}"`);

export function doctypeMarkup({ name, publicId, systemId, subset }: Doctype): string {
  let identifiers = '';
  if (publicId !== undefined) identifiers = ` PUBLIC ${quoted(publicId)} ${quoted(systemId)}`;
  else if (systemId !== undefined) identifiers = ` SYSTEM ${quoted(systemId)}`;
  return `<!DOCTYPE ${name}${identifiers}${subset && ` [${subset}]`}>`;
}

/** A DOCTYPE that names a dummy external DTD, which makes references to undeclared entities well formed. */
export const unreadDoctype = (name: string): string => doctypeMarkup({ name, systemId: 'unread.dtd', subset: '' });

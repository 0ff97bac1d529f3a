/* eslint-disable no-control-regex -- the markers below are control characters on purpose */

/** Characters that XML forbids stand, inside values, for what has no characters of its own. */
export const enum Marker {
  /** Takes the place of the `&` in a reference to an entity whose text is unknown. */
  Reference = 1,
  /** CDATA boundaries, where they count. */
  CDataStart = 2,
  CDataEnd = 3,
  /** Starts a resolved qualified name: the marker, the local name, a space, the URI. */
  QName = 4,
}

export const REFERENCE_MARK = String.fromCharCode(Marker.Reference);
export const QNAME_MARK = String.fromCharCode(Marker.QName);

const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
  '\t': '&#x9;',
  '\n': '&#xA;',
  '\r': '&#xD;',
  [REFERENCE_MARK]: '&',
};
const escapeChar = (char: string): string => ESCAPES[char];

export const escapeText = (value: string): string => value.replace(/[&<>\r\x01]/g, escapeChar);

export function escapeAttribute(value: string, quote = '"'): string {
  return value.replace(quote === '"' ? /[&<"\t\n\r\x01]/g : /[&<'\t\n\r\x01]/g, escapeChar);
}

export const attributeMarkup = (name: string, value: string): string => ` ${name}="${escapeAttribute(value)}"`;

/** One CDATA section, or several where the value holds what a section cannot. */
export function cdataMarkup(value: string): string {
  return `<![CDATA[${value.replaceAll(']]>', ']]]]><![CDATA[>').replaceAll('\r', ']]>&#xD;<![CDATA[')}]]>`;
}

export const instructionMarkup = (target: string, data: string): string => `<?${target}${data && ` ${data}`}?>`;

/** A value with its markers spelled as markup, for people. */
export function displayValue(value: string): string {
  return value.replace(/[\x01-\x03]/g, (marker) => ['&', '<![CDATA[', ']]>'][marker.charCodeAt(0) - 1]);
}

/** What a DOCTYPE says. A missing identifier is undefined and a missing subset is ''. */
export interface Doctype {
  readonly name: string;
  readonly publicId?: string;
  readonly systemId?: string;
  readonly subset: string;
}

export function doctypeMarkup({ name, publicId, systemId, subset }: Doctype): string {
  const literal = (text = ''): string => (text.includes('"') ? `'${text}'` : `"${text}"`);
  let identifiers = '';
  if (publicId !== undefined) identifiers = ` PUBLIC ${literal(publicId)} ${literal(systemId)}`;
  else if (systemId !== undefined) identifiers = ` SYSTEM ${literal(systemId)}`;
  return `<!DOCTYPE ${name}${identifiers}${subset && ` [${subset}]`}>`;
}

/** References to entities that nobody has read are well formed only under a DTD that nobody reads either. */
export const unreadDoctype = (name: string): string => doctypeMarkup({ name, systemId: 'unread.dtd', subset: '' });

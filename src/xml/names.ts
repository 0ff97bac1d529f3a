export const XML_URI = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS_URI = 'http://www.w3.org/2000/xmlns/';
export const XSI_URI = 'http://www.w3.org/2001/XMLSchema-instance';

/** The stand-in namespace of an undeclared prefix under `allowUndeclared`. It makes such names compare as written. */
export const undeclaredUri = (prefix: string): string => `urn:xmldiff:undeclared:${prefix}`;

export const isUndeclared = ({ prefix, uri }: Name): boolean => prefix !== '' && uri === undeclaredUri(prefix);

/** A name as written, with the namespace that it resolves to. No namespace and no prefix are both ''. */
export interface Name {
  readonly qname: string;
  readonly prefix: string;
  readonly local: string;
  readonly uri: string;
}

export function makeName(prefix: string, local: string, uri: string): Name {
  return { qname: prefix ? `${prefix}:${local}` : local, prefix, local, uri };
}

export function splitName(qname: string): [prefix: string, local: string] {
  const colon = qname.indexOf(':');
  return colon < 0 ? ['', qname] : [qname.slice(0, colon), qname.slice(colon + 1)];
}

export const NO_NAME = makeName('', '', '');

export const sameName = (a: Name, b: Name): boolean => a.qname === b.qname && a.uri === b.uri;

/** The name of the attribute that declares `prefix`, or the default namespace for ''. */
export function declarationName(prefix: string): Name {
  return prefix ? makeName('xmlns', prefix, XMLNS_URI) : makeName('', 'xmlns', XMLNS_URI);
}

export const isDeclaration = (name: Name): boolean => name.uri === XMLNS_URI;

export const isXsiType = ({ uri, local }: Name): boolean => uri === XSI_URI && local === 'type';

export const declaredPrefix = (declaration: Name): string => (declaration.prefix ? declaration.local : '');

/** Returns a prefix that none of `names` uses or declares, for a patch's own markup: `stem`, `stem1`, and so on. */
export function freePrefix(stem: string, names: readonly Name[]): string {
  const taken = new Set(names.map((name) => (isDeclaration(name) ? declaredPrefix(name) : name.prefix)));
  let prefix = stem;
  for (let n = 1; taken.has(prefix); n++) prefix = `${stem}${n}`;
  return prefix;
}

// The characters that may start a name, and those that may follow. They are those of XML 1.0, fifth edition
// (productions 4 and 4a), without the colon.
const NAME_START =
  'A-Z_a-z\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D' +
  '\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';
const NAME_CHAR = `\\u0300-\\u036F${NAME_START}\\-.0-9\\u00B7\\u203F-\\u2040`;

/** The source of a pattern for a name without a colon. It needs the `u` flag. */
export const NCNAME_PATTERN = `[${NAME_START}][${NAME_CHAR}]*`;

const NCNAME = new RegExp(`^${NCNAME_PATTERN}$`, 'u');
const QNAME = new RegExp(`^${NCNAME_PATTERN}(?::${NCNAME_PATTERN})?$`, 'u');
const NAME_TOKEN = new RegExp(`^[${NAME_CHAR}:]+$`, 'u');

export const isNCName = (text: string): boolean => NCNAME.test(text);
export const isQName = (text: string): boolean => QNAME.test(text);
export const isNameToken = (text: string): boolean => NAME_TOKEN.test(text);

import { find, textOf, utf8Length } from '#platform';
import { isSpace } from '../../kernel/characters';
import { hasAt } from '../../util/bytes';
import type { Source } from '../source';
import type { TreeDoctype } from '../tree';
import { readDoctype } from './doctype';
import { Dtd, type Leeway } from './dtd';

/** What has to be known before the first element can be read. */
export interface Prolog {
  /** The offset of the XML declaration, or -1 if there is none. */
  readonly declarationStart: number;
  readonly doctype?: { readonly start: number; readonly end: number; readonly parsed: TreeDoctype };
  readonly dtd: Dtd;
}

const SPACE = '[ \\t\\r\\n]';
const pseudoAttribute = (name: string, value: string): string =>
  `${SPACE}+${name}${SPACE}*=${SPACE}*(?:"${value}"|'${value}')`;
/**
 * Matches an XML declaration (production 23 of XML 1.0). Any 1.x version is read as 1.0, as section 2.8 says, except
 * that a 1.1 document may refer to control characters.
 */
const DECLARATION = new RegExp(
  `^<\\?xml${pseudoAttribute('version', '1\\.[0-9]+')}(?:${pseudoAttribute('encoding', '[A-Za-z][\\w.-]*')})?` +
    `(?:${pseudoAttribute('standalone', '(?:yes|no)')})?${SPACE}*\\?>$`,
);

/**
 * Returns the offset past the comment, CDATA section or processing instruction that starts at `at`. Returns `at` if
 * none starts there, and -1 if it is not closed.
 */
export function skipOpaque(bytes: Uint8Array, at: number): number {
  if (bytes[at] !== 0x3c || (bytes[at + 1] !== 0x21 && bytes[at + 1] !== 0x3f)) return at;
  for (const [opener, closer] of [
    ['<!--', '-->'],
    ['<?', '?>'],
    ['<![CDATA[', ']]>'],
  ]) {
    if (!hasAt(bytes, at, opener)) continue;
    const end = find(bytes, closer, at + opener.length);
    return end < 0 ? -1 : end + closer.length;
  }
  return at;
}

/** The offset past the DOCTYPE at `start`, or -1 if it is not closed. */
function doctypeEnd(bytes: Uint8Array, start: number): number {
  let inSubset = false;
  for (let at = start + 1; at > 0 && at < bytes.length;) {
    const byte = bytes[at];
    if (byte === 0x3e && !inSubset) return at + 1;
    if (byte === 0x5b || byte === 0x5d) inSubset = byte === 0x5b;
    if (byte === 0x22 || byte === 0x27) at = bytes.indexOf(byte, at + 1) + 1;
    else {
      const after = skipOpaque(bytes, at);
      at = after === at ? at + 1 : after;
    }
  }
  return -1;
}

export function readProlog(source: Source, maxExpansion: number, leeway: Leeway): Prolog {
  const { bytes } = source;
  const skipSpace = (from: number): number => {
    while (isSpace(bytes[from])) from++;
    return from;
  };
  // A document given as a string may have whitespace before its declaration, as a template literal often does.
  let at = source.data.storage.encoding === 'string' ? skipSpace(0) : 0;
  let declarationStart = -1;
  let declaration = '';
  if (hasAt(bytes, at, '<?xml') && (isSpace(bytes[at + 5]) || bytes[at + 5] === 0x3f)) {
    declaration = textOf(bytes, at, Math.min(skipOpaque(bytes, at), at + 0x10000));
    if (!DECLARATION.test(declaration)) {
      const wayOut = 'Write it as <?xml version="1.0" encoding="UTF-8"?>.';
      throw source.error('malformed', at, 'the XML declaration is not valid', wayOut);
    }
    declarationStart = at;
  }
  const dtd = new Dtd(source, declaration, maxExpansion, leeway);
  for (let before = -1; at > before; at = skipOpaque(bytes, at)) before = at = skipSpace(at);
  if (at < 0 || !hasAt(bytes, at, '<!DOCTYPE')) return { declarationStart, dtd };
  const start = at;
  const end = doctypeEnd(bytes, start);
  if (end < 0)
    throw source.error('malformed', start, 'the DOCTYPE is not closed', 'The file may be truncated, or lack a quote.');
  const text = textOf(bytes, start, end);
  const parsed = readDoctype(text, dtd, (index) => start + utf8Length(text.slice(0, index)));
  return { declarationStart, doctype: { start, end, parsed }, dtd };
}

import fc from 'fast-check';
import { canonicalizeXml, diffXml, equalXml, XmlError } from '../../src';
import { comparison, seeded } from '../support/arbitraries';
import { longTest } from '../support/long';

const c14n = (input, options = {}) => canonicalizeXml(input, { method: 'c14n', ...options });

test('an error names the place, shows it, and gives the way out', () => {
  expect(() => c14n('<a/>\n\n<Reading>')).toThrow(
    expect.objectContaining({
      code: 'malformed',
      line: 3,
      column: 1,
      message: expect.stringContaining(
        'the document:3:1: a second root element <Reading>\n  3 | <Reading>\n    | ^\nPass --fragment',
      ),
    }),
  );
});

test.each([
  ['', /is empty/],
  ['<a><b>text', /<b> from line 1 is not closed[^]*truncated/],
  ['<a k="1', /truncated/],
  ['{"error": 1}', /JSON, not XML/],
  ['<!DOCTYPE html><html><body><br></body></html>', /HTML page/],
  [Buffer.from('PK\x03\x04rest'), /zip archive/],
  ['data/a.xml', /file name/],
  ['<a>R&D</a>', /1:5: a bare &/],
  ['<a>&nbsp;</a>', /Write &#160;/],
  ['<a>\n</b>', /<\/b> does not close <a> from line 1/],
  ['<p:a/>', /prefix p is not declared/],
  ['<a k="1" k="2"/>', /stands twice/],
  ['<a>\x1b</a>', /U\+001B is not allowed/],
  ['<a>\ud800</a>', /surrogate/],
  [Buffer.from(' <?xml version="1.0"?><a/>'), /only at the very start/],
  [Buffer.from('<a>\ncaf\xe9</a>', 'latin1'), /2:4: the byte 0xE9 is not valid UTF-8[^]*windows-1252/],
  [
    Buffer.from('<?xml version="1.0" encoding="US-ASCII"?>\n<a>é</a>'),
    /2:4: a byte here is not valid US-ASCII[^]*UTF-8/,
  ],
  ['<!DOCTYPE a [<!ENTITY e "&e;">]><a>&e;</a>', /refers to itself/],
  ['<!DOCTYPE a [<!ENTITY e "<b>">]><a>&e;</b></a>', /not well formed by itself/],
  [42, /Pass XML text/],
])('%j is refused for what it is', (input, message) => {
  expect(() => c14n(input)).toThrow(message);
});

test('the internal subset is applied in full', () => {
  const subset = `<!ENTITY % p "<!ENTITY e '<b t=&#34; x  y &#34;>&f;</b>'>">%p;<!ENTITY f "&#38;#60;"><!ATTLIST b t NMTOKENS #IMPLIED xmlns CDATA "u">`;
  expect(c14n(`<!DOCTYPE a [${subset}]><a>&e;</a>`)).toBe('<a><b xmlns="u" t="x y">&lt;</b></a>');
});

test('an entity that an unread DTD may declare is compared by name', () => {
  const document = (text, value) => `<!DOCTYPE a SYSTEM "a.dtd"><a k="${value}">${text}</a>`;
  expect(equalXml(document('&x;', '&y;'), document('&x;', '&y;'))).toBe(true);
  expect(diffXml(document('&x;', '&y;'), document('&amp;x;', '&z;')).changes).toHaveLength(2);
});

test('text may begin with whitespace, and its declared encoding is ignored', () => {
  expect(c14n('\n  <?xml version="1.1" encoding="Shift_JIS"?><a>é</a>')).toBe('<a>é</a>');
});

test('positions count lines of every style, and code points', () => {
  const document = (value) => `<a>${'<b/>\r\n<b/>\r<b/>\n'.repeat(100)}${'𝒳'.repeat(300)}<c k="${value}"/></a>`;
  expect(diffXml(document(1), document(2)).changes[0].before).toMatchObject({ line: 301, column: 304 });
});

test('the two W3C forms differ in which namespaces they declare', () => {
  const document = '<!--c--><a xmlns:p="u" xmlns:q="v" z="1" p:k="2"><q:b/></a>';
  expect(c14n(document)).toBe('<!--c-->\n<a xmlns:p="u" xmlns:q="v" z="1" p:k="2"><q:b></q:b></a>');
  expect(c14n(document, { method: 'exc-c14n', ignoreComments: true })).toBe(
    '<a xmlns:p="u" z="1" p:k="2"><q:b xmlns:q="v"></q:b></a>',
  );
});

test('mutated input gives a result or an XmlError', () => {
  const piece = fc.oneof(
    fc
      .constantFrom(...'< > & ; " \' / [ ] % # ! ? - : = <![CDATA[ <!-- ]]> &e; &m; %e;'.split(' '), '')
      .map((text) => Buffer.from(text)),
    fc.uint8Array({ maxLength: 2 }),
  );
  const mutations = fc.array(fc.tuple(fc.nat(), fc.nat(6), piece), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(comparison, mutations, ({ a, options }, edits) => {
      let bytes = Buffer.from(a);
      for (const [where, length, inserted] of edits) {
        const at = where % (bytes.length + 1);
        bytes = Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + length)]);
      }
      try {
        return typeof canonicalizeXml(bytes, options) === 'string' && equalXml(bytes, bytes, options);
      } catch (error) {
        return error instanceof XmlError;
      }
    }),
    seeded(4000),
  );
});

test.each([
  ['&c;', 'x&#xD;y'],
  [']]&f;&f;>', ']]&gt;'],
  [']]&g;', ']]&gt;'],
  ['x\r&f;&f;\ny', 'x\n\ny'],
])('expanding %j leaves every character what it was', (content, expected) => {
  const subset = '<!ENTITY c "<![CDATA[x&#13;y]]>"><!ENTITY f ""><!ENTITY g "&f;>">';
  expect(c14n(`<!DOCTYPE a [${subset}]><a>${content}</a>`)).toBe(`<a>${expected}</a>`);
});

longTest('distances and names beyond two bytes come back whole', () => {
  const names = Array.from({ length: 70_000 }, (_, n) => `<e${n}/>`).join('');
  const document = (value) =>
    `<r><s>${names}<last k${' '.repeat(70_000)}="${value}">${'x'.repeat(70_000)}</last></s><t>${value}</t></r>`;
  const told = diffXml(document(1), document(2)).changes.map(({ before, after }) => [
    before!.path,
    before!.value,
    after!.value,
  ]);
  expect(told).toEqual([
    ['/r/s/last/@k', '1', '2'],
    ['/r/t/text()', '1', '2'],
  ]);
});

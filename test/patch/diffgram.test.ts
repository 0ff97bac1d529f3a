import fc from 'fast-check';
import { diffXml, equalXml, formatDiff, patchXml, XmlError } from '../../src';
import { comparison, seeded, shareOf } from '../support/arbitraries';

const diffgram = (a, b, options = {}, format = {}) => formatDiff(diffXml(a, b, options), 'diffgram', format);
const patched = (a, b, options = {}) => patchXml(a, diffgram(a, b, options));
const refusal = (code, message = /./) => expect.objectContaining({ code, message: expect.stringMatching(message) });

/** A diffgram as XmlDiff would write it for `source`, without our extension. */
function foreign(source, operations) {
  const [, hash] = /srcDocHash="(\d+)"/.exec(diffgram(source, source, { ignoreXmlDecl: false }))!;
  const xdl = 'http://schemas.microsoft.com/xmltools/2002/xmldiff';
  return `<xd:xmldiff version="1.0" srcDocHash="${hash}" options="None " xmlns:xd="${xdl}">\n${operations}</xd:xmldiff>`;
}

describe('splicing', () => {
  test.each([
    [
      'quotes and attribute order',
      `<r  b='1' a = '2' >&#65;</r >`,
      '<r a="3" b="1">A</r>',
      `<r  b='1' a = '3' >&#65;</r >`,
    ],
    [
      'line ends',
      '<r>\r\n\t<a/>\r\n</r>\r\n',
      '<r>\n <a/>\n <b>\n  <c/>\n </b>\n</r>',
      '<r>\r\n\t<a/>\r\n\t<b>\r\n\t\t<c/>\r\n\t</b>\r\n</r>\r\n',
    ],
    ['a removed line', '<r>\n  <a/>\n  <b/>\n</r>', '<r><b/></r>', '<r>\n  <b/>\n</r>'],
    ['a first child', '<r>\n  <a/>\n</r>', '<r><a><b/></a></r>', '<r>\n  <a>\n    <b/>\n  </a>\n</r>'],
    ['a wrap', "<r>\n  <a k='1'/>\n</r>", '<r><w><a k="1"/></w></r>', "<r>\n  <w>\n    <a k='1'/>\n  </w>\n</r>"],
    ['a compact source', '<r><a/></r>', '<r>\n <a/>\n <b>\n  <c/>\n </b>\n</r>', '<r><a/><b><c/></b></r>'],
    [
      'entity references',
      '<!DOCTYPE r [<!ENTITY e "x">]><r k="&e;"><a>&e;</a><b>1</b></r>',
      '<!DOCTYPE r [<!ENTITY e "x">]><r k="x"><a>x</a><b>2</b></r>',
      '<!DOCTYPE r [<!ENTITY e "x">]><r k="&e;"><a>&e;</a><b>2</b></r>',
    ],
  ])('keeps the style of the source: %s', (_, a, b, expected) => {
    expect(patched(a, b)).toBe(expected);
  });

  test('keeps what the options ignore', () => {
    expect(
      patched('<r><!--why--><a>1</a><b/></r>', '<r><b/><a>2</a></r>', { ignoreComments: true, ignoreChildOrder: true }),
    ).toBe('<r><!--why--><a>2</a><b/></r>');
  });

  test('works at the deepest nesting', () => {
    const nested = (value) => `${'<a>'.repeat(4096)}${value}${'</a>'.repeat(4096)}`;
    expect(patched(nested(1), nested(2))).toBe(nested(2));
  });
});

describe('the source guard', () => {
  const patch = diffgram('<r a="1" b="2"><c/></r>', '<r a="1" b="2"><d/></r>');

  test('srcDocHash is the one that XmlDiff computes', () => {
    expect(diffgram('<a>x</a>', '<a>y</a>')).toContain('srcDocHash="11942737885788943543"');
  });

  test('refuses a source on which srcDocHash collides', () => {
    expect(() => patchXml('<r a="2" b="1"><c/></r>', patch)).toThrow(refusal('source-mismatch'));
  });

  test('says when a patch is already applied', () => {
    expect(() => patchXml('<r a="1" b="2"><d/></r>', patch)).toThrow(refusal('already-applied'));
  });

  test('accepts a source that was only re-indented', () => {
    expect(patchXml('<r b="2" a="1">\n  <c/>\n</r>', patch)).toBe('<r b="2" a="1">\n  <d/>\n</r>');
  });

  test.each([
    [{ ignoreComments: true }, '<r><!--c--><a>1</a><b>1</b></r>'],
    [{ ignoreChildOrder: true }, '<r><b>1</b><a>1</a></r>'],
  ])('refuses a source that is equal under %j but numbered differently', (options, other) => {
    const made = diffgram('<r><a>1</a><b>1</b></r>', '<r><a>2</a><b>1</b></r>', options);
    expect(() => patchXml(other, made)).toThrow(refusal('source-mismatch', /numbered differently/));
  });

  test('refuses a newer format version', () => {
    expect(() => patchXml('<r/>', patch.replace('x:version="1"', 'x:version="5"'))).toThrow(
      refusal('unsupported-version'),
    );
  });
});

describe("XmlDiff's own diffgrams", () => {
  const source = '<r k="1" j="2"><a>x</a><b><c/><d/></b><?p q?></r>';

  test.each([
    ['<xd:remove match="@*"/><xd:remove match="1|3"/>', '<r><b><c/><d/></b></r>'],
    ['<xd:remove match="2" subtree="no"><xd:remove match="1"/></xd:remove>', '<r k="1" j="2"><a>x</a><d/><?p q?></r>'],
    ['<xd:add match="/1/2/1-2"/><xd:remove match="*"/>', '<r k="1" j="2"><c/><d/></r>'],
    [
      '<xd:change match="3" name="z"/><xd:add type="4">&lt;</xd:add><xd:remove match="1-2"/>',
      '<r k="1" j="2"><?z q?><![CDATA[<]]></r>',
    ],
    ['<xd:change match="1" ns="u" prefix="n"/><xd:remove match="2-3"/>', '<r k="1" j="2"><n:a xmlns:n="u">x</n:a></r>'],
  ])('%s', (operations, expected) => {
    expect(patchXml(source, foreign(source, `<xd:node match="1">${operations}</xd:node>`))).toBe(expected);
  });

  test.each([
    ['<xd:remove match="7"/>', /the patch:2:1: xd:remove: the address 7 selects nothing/],
    ['<xd:add type="8">--&gt;&lt;evil/&gt;&lt;!--</xd:add>', /xd:add: this kind of node cannot hold --/],
    ['<xd:change match="1" name="a b"/>', /no valid name/],
    ['<xd:add><second/></xd:add>', /would not give well-formed XML/],
    ['<xd:rename match="1"/>', /no such operation/],
  ])('%s is refused', (operations, message) => {
    expect(() => patchXml(source, foreign(source, operations))).toThrow(refusal('invalid-patch', message));
  });
});

test('a diffgram for the legacy reader counts entity references as nodes', () => {
  const document = (value) => `<!DOCTYPE r [<!ENTITY e "x">]><r>a&e;b<c>${value}</c></r>`;
  const patch = diffgram(document(1), document(2), {}, { legacyReader: true });
  expect(patch).toContain('<xd:node match="4">');
  expect(patchXml(document(1), patch)).toBe(document(2));
});

test('the legacy reader gets a changed value as it was typed, and we get it as it reads', () => {
  const [a, b] = ['<r k="1"/>', '<r k="one\r\n\ttwo"/>'];
  const patch = diffgram(a, b, {}, { legacyReader: true });
  expect(patch).toContain('>one&#xD;\n\ttwo<');
  expect(patchXml(a, patch)).toBe('<r k="one  two"/>');
});

test('a blank that comes to be preserved is added, since XmlPatch has dropped it', () => {
  const [a, b] = ['<r>x<a/> <b/></r>', '<r xml:space="preserve">x<a/> <b/></r>'];
  expect(diffgram(a, b)).toContain('<xd:add xml:space="preserve"> </xd:add>');
  expect(patchXml(a, diffgram(a, b))).toBe(b);
});

test('a whole diffgram applies, and a damaged one gives well-formed XML or an XmlError', () => {
  const seen = { refused: 0, applied: 0 };
  const pieces = [
    '1',
    '2',
    '9',
    '/',
    '-',
    '|',
    '@',
    '*',
    'add',
    'remove',
    'node',
    'change',
    '" subtree="no',
    '" type="1',
    '" match="1',
    '',
  ];
  fc.assert(
    fc.property(comparison, fc.nat(), fc.constantFrom(...pieces), ({ a, b, options }, at, piece) => {
      const patch = diffgram(a, b, options);
      expect(equalXml(patchXml(a, patch), b, options)).toBe(true);
      const body = patch.indexOf(':target=') + 75;
      const tokens = [...patch.slice(body).matchAll(/\d+|add|remove|node|change|@/g)];
      fc.pre(tokens.length > 0);
      const { index, 0: token } = tokens[at % tokens.length];
      let result;
      try {
        result = patchXml(a, patch.slice(0, body + index) + piece + patch.slice(body + index + token.length));
      } catch (error) {
        seen.refused++;
        return error instanceof XmlError;
      }
      seen.applied++;
      return equalXml(result, result, options);
    }),
    seeded(1500),
  );
  // Damage to a new value, or to an address that still selects something, makes another patch that is sound.
  expect(shareOf(seen.applied, 1500)).toBeGreaterThan(0.1);
  expect(shareOf(seen.refused, 1500)).toBeGreaterThan(0.4);
});

test('a patch that declares a byte order is saved in it', () => {
  const target = '<?xml version="1.0" encoding="UTF-16BE"?><r/>';
  const patched = patchXml(Buffer.from('<r/>'), diffgram('<r/>', target, { ignoreXmlDecl: false }));
  expect(Buffer.from(patched).swap16().toString('utf16le')).toBe(target);
});

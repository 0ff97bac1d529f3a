import fc from 'fast-check';
import { diffXml, equalXml, formatDiff, patchXml, XmlError } from '../../src';
import { comparison, seeded, shareOf } from '../support/arbitraries';

const write = (a, b, options = {}) => formatDiff(diffXml(a, b, options), 'rfc5261');
const patch = (operations, bindings = '') =>
  `<p:patch xmlns:p="urn:ietf:rfc:7351"${bindings}>\n${operations}</p:patch>`;

describe('applying', () => {
  const source = "<r  k='1'>\r\n <a id='x'>&#65;</a>\r\n <a id='y'><!--c--></a>\r\n</r>";

  test.each([
    ['<p:add sel="r/a[2]"><n/></p:add>', '<!--c-->', '<!--c--><n/>'],
    ['<p:add sel="r/a[last()]" pos="prepend">t</p:add>', '<!--c-->', 't<!--c-->'],
    [`<p:add sel="/r/a[.='A']" pos="after">\n <n/></p:add>`, '&#65;</a>', '&#65;</a>\r\n <n/>'],
    ['<p:add sel="r" type="@j">&lt;</p:add>', "k='1'", "k='1'  j='&lt;'"],
    ['<p:replace sel="r/@k">2</p:replace>', "k='1'", "k='2'"],
    ['<p:replace sel="//comment()">\n<!--d-->\n</p:replace>', '<!--c-->', '<!--d-->'],
    [`<p:remove sel="r/a[@id='x']" ws="before"/>`, "\r\n <a id='x'>&#65;</a>", ''],
    ['<p:remove sel="r/a[1]"/><p:replace sel="r/text()[1]">t</p:replace>', "\r\n <a id='x'>&#65;</a>\r\n ", 't'],
    [`<p:replace sel="r/a[@id='x']/@id">z</p:replace><p:remove sel="r/a[@id='z']/@id"/>`, " id='x'", ''],
    ['<p:add sel="r/a[1]" pos="before"><a/></p:add><p:add sel="r/a[1]">t</p:add>', "<a id='x'>", "<a>t</a><a id='x'>"],
  ])('%s changes nothing else', (operations, old, fresh) => {
    expect(patchXml(source, patch(operations))).toBe(source.replace(old, fresh));
  });

  test.each([
    ['<p:remove sel="r/a"/>', 'unlocated-node'],
    ['<p:remove sel="r/q:a"/>', 'invalid-namespace-prefix'],
    ['<p:remove sel="r/a[1"/>', 'invalid-attribute-value'],
    ['<p:add sel="r" pos="inside"/>', 'invalid-attribute-value'],
    ['<p:add sel="r" type="@k">2</p:add>', 'invalid-attribute-value'],
    ['<p:add sel="r" type="namespace::n"/>', 'invalid-namespace-uri'],
    ['<p:add sel="r" pos="after"><n/></p:add>', 'invalid-root-element-operation'],
    ['<p:replace sel="r/a[1]">t</p:replace>', 'invalid-node-types'],
    ['<p:remove sel="//comment()" ws="after"/>', 'invalid-whitespace-directive'],
    ['<p:move sel="r"/>', 'invalid-patch-directive'],
    ['<p:remove/>', 'invalid-diff-format'],
    [`<p:remove sel="id('x')"/>`, 'unsupported-id-function'],
    ['<p:remove sel="doctype()"/>', 'invalid-xml-prolog-operation'],
  ])('%s ends in %s, at its line', (operation, code) => {
    const apply = () => patchXml(`<!DOCTYPE r>${source}`, patch(`<p:add sel="r"><n/></p:add>\n${operation}`));
    expect(apply).toThrow(expect.objectContaining({ code, line: 3, message: expect.stringContaining(code) }));
  });

  test("a selector's bare names are in the patch's default namespace", () => {
    const remove = '<p:remove sel="r/a"/>';
    expect(patchXml('<n:r xmlns:n="u"><n:a/><a/></n:r>', patch(remove, ' xmlns="u"'))).toBe(
      '<n:r xmlns:n="u"><a/></n:r>',
    );
    expect(() => patchXml('<r xmlns="u"><a/></r>', patch(remove))).toThrow(/in another namespace.*unlocated-node/);
  });

  test.each([
    ['<r xmlns:a="u" xmlns:m="u"/>', '<m:n/>'],
    ['<z:r xmlns:a="u" xmlns:z="u"/>', '<z:n/>'],
    ['<r xmlns:a="u" xmlns:b="u" xmlns:z="u"/>', '<b:n/>'],
    ['<r xmlns:y="u" xmlns:z="u"/>', '<y:n/>'],
    ['<r xmlns="u"/>', '<n/>'],
    ['<r/>', '<m:n xmlns:m="u"/>'],
  ])('content added to %s is spelled %s', (root, added) => {
    expect(patchXml(root, patch('<p:add sel="*"><m:n/></p:add>', ' xmlns:m="u"'))).toContain(`>${added}</`);
  });

  test('names follow a replaced declaration, and one in use cannot be removed', () => {
    const document = '<r xmlns:n="u"><n:a n:k="1"/></r>';
    const operations = '<p:replace sel="r/namespace::n">v</p:replace><p:remove sel="r/v:a/@v:k"/>';
    expect(patchXml(document, patch(operations, ' xmlns:v="v"'))).toBe('<r xmlns:n="v"><n:a/></r>');
    expect(() => patchXml(document, patch('<p:remove sel="r/namespace::n"/>'))).toThrow(/n:a still needs/);
  });

  test('a newer version of our extension is refused', () => {
    const newer = write('<r/>', '<!DOCTYPE r><r/>').replace('x:version="1"', 'x:version="4"');
    expect(() => patchXml('<r/>', newer)).toThrow(expect.objectContaining({ code: 'unsupported-version' }));
  });
});

describe('writing', () => {
  const list = (...items) =>
    `<list xmlns="u">${items.map(([id, v]) => `\n  <item id="${id}">${v}</item>`).join('')}\n</list>`;

  test('keys let a patch fit a source that changed elsewhere', () => {
    const written = write(list('a1', 'b2', 'c3'), list('a9', 'c3', 'd4'));
    expect(written).toContain(`<p:remove sel="list/item[@id='b']" ws="before"/>`);
    expect(patchXml(list('z0', 'a1', 'b2', 'c5'), written)).toBe(list('z0', 'a9', 'c5', 'd4'));
  });

  test('what the options ignore is not in the patch', () => {
    const a = '<r><!--old--><a>1</a></r>';
    expect(patchXml(a, write(a, '<r><a>2</a><!--new--></r>', { ignoreComments: true }))).toBe(
      '<r><!--old--><a>2</a></r>',
    );
  });
});

test('a damaged patch gives well-formed XML or an XmlError', () => {
  let applied = 0;
  const pieces = [
    '1',
    '0',
    '/',
    '//',
    '@',
    '*',
    '.',
    '[',
    'add',
    'remove',
    'replace',
    'text()',
    'namespace::p',
    'node()',
    'before',
    '" ws="both',
    '" type="@k',
    '" pos="after',
    '',
  ];
  fc.assert(
    fc.property(comparison, fc.nat(), fc.constantFrom(...pieces), ({ a, b, options }, at, piece) => {
      const written = write(a, b, options);
      const tokens = [...written.matchAll(/\w+(\(\))?|[@/]/g)].filter(({ index }) => index > written.indexOf('sel='));
      const { index, 0: token } = tokens[at % tokens.length];
      let result;
      try {
        result = patchXml(a, written.slice(0, index) + piece + written.slice(index + token.length));
      } catch (error) {
        if (error instanceof XmlError) return true;
        throw error;
      }
      applied++;
      return equalXml(result, result, options);
    }),
    seeded(2000),
  );
  // Damage to new content makes another patch that is sound.
  expect(shareOf(applied, 2000)).toBeGreaterThan(0.03);
});

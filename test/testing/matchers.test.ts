import * as fs from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import chai from 'chai';
import { assertXmlEqual } from '../../src';
import { xmlChai } from '../../src/chai';
import { setXmlDefaults, xml, xmlSerializer } from '../../src/jest';
import { toMatchXmlFile } from '../../src/testing/file-matcher';
import { useFolder } from '../support/command';

function failureOf(assertion) {
  try {
    assertion();
  } catch (error) {
    return stripVTControlCharacters(error.message);
  }
  throw new Error('The assertion passed.');
}

afterEach(() => setXmlDefaults({}));

test('toEqualXml works with .not, with .resolves and inside other matchers', async () => {
  expect('<a k="1"/>').toEqualXml("<a k='1'></a>");
  expect('<a/>').not.toEqualXml('<b/>');
  await expect(Promise.resolve(Buffer.from('<a>1</a>'))).resolves.toEqualXml('<a>${xmlunit.isNumber}</a>', {
    placeholders: true,
  });
  expect({ body: '<a><b/></a>' }).toEqual({ body: expect.toMatchXml('<a/>') });
  expect(['<a/>']).toEqual([expect.not.toEqualXml('<b/>')]);
});

test('a failure has the changed lines, which signs mean what, and the hint', () => {
  expect(failureOf(() => expect('<r><b/><a/></r>').toEqualXml('<r>\n<a/>\n<b/></r>'))).toBe(
    [
      'expect(received).toEqualXml(expected)',
      '',
      '- Expected',
      '+ Received',
      '',
      '@@ /r  b moved, now first',
      '   1   1    <r>',
      '          ⋮ moved here from old line 3',
      '   3   1  >   <b/>',
      '   2   1      <a/>',
      '          ⋮ b moved from here to line 1',
      '   3   1    </r>',
      '',
      '1 change (1 moved)',
      'Only the order of siblings differs. If order does not matter here, pass { ignoreChildOrder: true }.',
    ].join('\n'),
  );
});

test('a failure says how much it cut from a long element or value', () => {
  const failure = failureOf(() =>
    expect(`<r><a>${'\n<b/>'.repeat(99)}</a><z/><c>${'x'.repeat(600)}</c></r>`).toEqualXml('<r><z/></r>'),
  );
  expect(failure).toMatch(/⋮ 81 more lines\n[^]*x… 109 more characters\n[^]*\nTo see all of it/);
});

test('a failure says how many more changes there are, and which rule missed', () => {
  const list = (value) => `<r>${Array.from({ length: 60 }, (_, at) => `<v${at}>${value}</v${at}>`).join('')}</r>`;
  expect(failureOf(() => expect(list(1)).toEqualXml(list(2), { ignore: ['//w'] }))).toMatch(
    /… and 10 more\. To see all of it, print formatDiff.*\n60 changes[^]*\nNote: the ignore rule \/\/w selects nothing/,
  );
});

test.each([
  ['<a>', '<a/>', /^received:1:4: /],
  ['<a/>', '<a>', /^expected:1:4: /],
  [undefined, '<a/>', /^received is undefined/],
  ['{"a":1}', '<a/>', /^received:1:1: /],
])('%j against %j fails under .not too, and says which side', (received, expected, message) => {
  expect(failureOf(() => expect(received).not.toEqualXml(expected))).toMatch(message);
  expect(failureOf(() => expect(received).toEqualXml(expected))).toMatch(message);
});

test('toHaveXPath takes a value, a pattern or a matcher', () => {
  const xml = '<r xmlns="u"><v>1.50</v><v>two</v><e/></r>';
  for (const value of [undefined, 'two', 1.5, /^t/, expect.stringContaining('w')])
    expect(xml).toHaveXPath('/r/v', value);
  expect(xml).toHaveXPath('count(//v)', 2);
  expect(xml).not.toHaveXPath('count(//v) > 2');
  expect(xml).not.toHaveXPath('//e', 0);
  expect(failureOf(() => expect(xml).not.toHaveXPath('//v', { strict: true }))).toContain('Options come third');
  expect(failureOf(() => expect(xml).toHaveXPath('//v', 'one'))).toContain(
    'Expected value: "one"\nReceived value: "1.50", "two"',
  );
});

test('defaults hold until a call says otherwise', () => {
  setXmlDefaults({ ignoreComments: true, ignore: ['//@a'] });
  expect('<r a="1" b="1"><!--c--></r>').toEqualXml('<r/>', { ignore: ['//@b'] });
  expect('<r><!--c--></r>').not.toEqualXml('<r/>', { ignoreComments: false });
});

test('a matcher of numbers takes a value that reads as one', () => {
  const document = '<r><v>1.504</v><w>two</w></r>';
  for (const value of [expect.any(Number), expect.closeTo(1.5), expect.any(String), (text) => text.length === 5])
    expect(document).toHaveXPath('//v', value);
  expect(document).not.toHaveXPath('//w', expect.any(Number));
  expect(document).not.toHaveXPath('//v', expect.not.stringContaining('1'));
});

test('a failure names the hole, and a template that lacks its tag', () => {
  expect(failureOf(() => expect('<r k="a"/>').toEqualXml(xml`<r k="${expect.any(Number)}"/>`))).toContain(
    '‹any Number›',
  );
  expect(failureOf(() => expect('<r k="a"/>').toEqualXml(`<r k="${expect.any(String)}"/>`))).toContain(
    'Tag the template',
  );
});

test('a failure carries both normal forms, which differ only in what counts', () => {
  const expected = xml`<r id="${/^\d$/}" at="1"><p>1.00</p><q z="1" a="2">old</q></r>`;
  const received = '<r at="2" id="7"><p>1.01</p><extra/><q a="2" z="1">new</q></r>';
  const options = { ignore: ['//@at'], tolerance: 0.1, subset: true };
  const form = (word) => `<r id="‹/^\\d$/›">\n  <p>1.00</p>\n  <q a="2" z="1">${word}</q>\n</r>\n`;
  const sides = expect.objectContaining({ actual: form('new'), expected: form('old') });
  expect(() => expect(received).toEqualXml(expected, options)).toThrow(
    expect.objectContaining({ matcherResult: sides }),
  );
  expect(() => assertXmlEqual(received, expected, options)).toThrow(sides);
});

describe('toContainXml', () => {
  const order = `<order xmlns="u" xmlns:p="v">
    <items>
      <item sku="a"><qty>1</qty></item>
      <item sku="b" at="9"><qty>2</qty><p:gift/></item>
    </items>
    <secret><item sku="c"/></secret>
  </order>`;

  test.each([
    '<order xmlns="u"/>',
    '<qty>2</qty>',
    '<item xmlns="u" sku="b"/>',
    '<p:gift xmlns:p="v"/>',
    xml`<item sku="${/c/}"/>`,
  ])('finds a part at any depth, in the namespaces of its place (%#)', (part) => {
    expect(order).toContainXml(part);
    expect([order]).toEqual([expect.toContainXml(part)]);
  });

  test.each([
    '<item sku="a"><qty>2</qty></item>',
    '<item xmlns=""/>',
    '<p:gift xmlns:p="w"/>',
    '<order><qty/></order>',
    '<none/>',
  ])('does not find %s', (part) => expect(order).not.toContainXml(part));

  test('rules see the paths of the whole document, and what they ignore is not found', () => {
    const exact = { subset: false, ignore: ['/order/items/item/@sku', '//secret'] };
    expect(order).toContainXml('<item sku="z"><qty>1</qty></item>', exact);
    expect(order).not.toContainXml('<item><qty>2</qty></item>', exact);
    expect(order).not.toContainXml('<item sku="c"/>', exact);
  });

  test('a rule for the first item does not hold for the second', () => {
    const list = '<r><a k="1">x</a><a k="2">y</a></r>';
    expect(list).toContainXml('<a k="9">x</a>', { ignore: ['//a[1]/@k'] });
    expect(list).not.toContainXml('<a k="9">y</a>', { ignore: ['//a[1]/@k'] });
    expect(list).toContainXml('<a>y</a>', { ignore: ['//a[1]'] });
  });

  test('a part that a rule ignores is refused, since anything would match it', () => {
    const look = () => expect(order).toContainXml('<item sku="z"/>', { ignore: ["//item[@sku='z']"] });
    expect(failureOf(look)).toContain('the rules ignore the part');
  });

  test('a failure shows the nearest miss on its own lines', () => {
    const message = failureOf(() => expect(order).toContainXml('<item sku="b">\n<qty>3</qty></item>'));
    expect(message).toContain('The nearest is <item> on line 4.');
    expect(message).toMatch(/^ +2 +- +<qty>3<\/qty>\n +4 +\+ +<qty>2<\/qty>$/m);
    expect(failureOf(() => expect(order).not.toContainXml('<qty>2</qty>'))).toContain('matches <qty> on line 4');
  });

  test('a part takes the prefixes of its place', () => {
    const process = '<d><b:task xmlns:b="urn:b"><b:ref>x</b:ref></b:task><ref>y</ref></d>';
    expect(process).toContainXml('<b:ref>x</b:ref>');
    expect(process).not.toContainXml('<b:ref>y</b:ref>');
    expect(() => expect(process).not.toContainXml('<c:ref>x</c:ref>')).toThrow('the prefix c is not declared');
    expect(() => expect('<d><b:ref/></d>').toContainXml('<b:ref/>')).toThrow(/^received:1:5: the prefix b/);
  });

  test('a part may refer to an unread entity that the document has', () => {
    expect('<!DOCTYPE c SYSTEM "c.dtd"><c><t>On &product;</t></c>').toContainXml('<t>On &product;</t>');
  });

  test("a failure shows the wrong value, even if the part lacks a field of the format's key", () => {
    const dependency = (fields, version) => `<dependency>${fields}<version>${version}</version></dependency>`;
    const junit = dependency('<groupId>org</groupId><artifactId>junit</artifactId>', 4);
    const pom = `<project xmlns="http://maven.apache.org/POM/4.0.0"><dependencies>${junit}</dependencies></project>`;
    expect(failureOf(() => expect(pom).toContainXml(dependency('<artifactId>junit</artifactId>', 5)))).toContain(
      '5 → 4',
    );
  });

  test('under .not, it warns if an empty part misses only by its text', () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    expect('<feed><generator>x</generator></feed>').not.toContainXml('<generator>y</generator>');
    expect('<feed><generator>x</generator></feed>').not.toContainXml('<generator k="1"/>');
    expect('<feed><title>x</title></feed>').not.toContainXml('<generator/>');
    expect('<feed><generator>x</generator></feed>').not.toContainXml('<generator/>');
    expect(warn.mock.calls).toEqual([[expect.stringContaining(".not.toHaveXPath('//generator')")]]);
    warn.mockRestore();
  });

  test('the part is one element, and toMatchXml points here', () => {
    expect(failureOf(() => expect(order).toContainXml('<qty/><x/>', { fragment: true }))).toContain('one element');
    expect(failureOf(() => expect(order).toMatchXml('<item/>'))).toContain('use toContainXml');
  });
});

test('the defaults may be a config file with presets of its own', () => {
  setXmlDefaults({
    $schema: 'xmldiff.schema.json',
    presets: { quiet: { ignoreComments: true } },
    overrides: [{ files: '*.xml', ignore: ['//@k'] }],
  });
  expect('<r><!--c--></r>').toEqualXml('<r/>', { preset: 'quiet' });
  expect('<r k="1"/>').not.toEqualXml('<r/>');
  expect(() => setXmlDefaults({ overrides: [{ files: '*', ignoreComents: true }] })).toThrow(
    /^setXmlDefaults: overrides\[0\]\.ignoreComents: unknown option/,
  );
});

test('the chai plugin passes and fails as the matchers do, and leaves the text of a document alone', () => {
  chai.use(xmlChai);
  chai.expect('<r><a k="1"/></r>').to.matchXml('<r/>').and.containXml('<a/>').and.haveXPath('//@k', 1);
  chai.expect('<r/>').to.not.equalXml('<s/>');
  expect(() => chai.expect('<r>#{exp}</r>', 'the reply').to.equalXml('<r>1</r>')).toThrow(
    expect.objectContaining({
      message: expect.stringMatching(/^the reply\n[^]*\+ <r>#\{exp\}<\/r>/),
      // Mocha would print a second diff, with the opposite signs.
      showDiff: false,
    }),
  );
  expect(() => chai.expect('<r/>').to.not.equalXml('<r/>')).toThrow(/Expected: not <r\/>/);
});

test('the serializer prints the normal form of XML, and leaves other values alone', () => {
  expect.addSnapshotSerializer(xmlSerializer);
  expect({ body: "<r b='1' a='2'><v></v></r>", note: '<not XML' }).toMatchInlineSnapshot(`
    {
      "body": <r a="2" b="1">
        <v/>
      </r>,
      "note": "<not XML",
    }
  `);
});

test('assertXmlEqual throws an AssertionError with the same report', () => {
  assertXmlEqual('<r><extra/></r>', '<r/>', { subset: true });
  expect(() => assertXmlEqual('<r>2</r>', '<r>1</r>')).toThrow(
    expect.objectContaining({
      code: 'ERR_ASSERTION',
      message: expect.stringContaining('   1      - <r>1</r>\n       1  + <r>2</r>'),
    }),
  );
});

describe('toMatchXmlFile', () => {
  const { at, read, write } = useFolder();
  const match = (mode, received, more = {}) => {
    const snapshotState = { _updateSnapshot: mode, added: 0, updated: 0 };
    const context = { testPath: at('a.test.js'), snapshotState, ...more };
    const { pass } = toMatchXmlFile.call(context, received, 'new/f.xml', { placeholders: true });
    return { pass, added: snapshotState.added, updated: snapshotState.updated };
  };

  test('writes a missing file, but not under --ci or .not', () => {
    expect(() => match('none', '<r/>')).toThrow(/was not written/);
    expect(() => match('all', '<r/>', { isNot: true })).toThrow(/was not written/);
    expect(fs.existsSync(at('new'))).toBe(false);
    const latin = '\n<?xml version="1.0" encoding="ISO-8859-1"?><r>é</r>';
    expect([match('new', latin), match('none', latin).pass]).toEqual([{ pass: true, added: 1, updated: 0 }, true]);
  });

  test('writes nothing in a test that is meant to fail', () => {
    expect(() => match('all', '<r/>', { testFailing: true })).toThrow(/was not written/);
    write('new/f.xml', '<r>right</r>');
    expect([match('all', '<r>wrong</r>', { testFailing: true }).pass, read('new/f.xml')]).toEqual([
      false,
      '<r>right</r>',
    ]);
  });

  test("overrides hold for the files that they name, from the config's folder", () => {
    write('xmldiff.config.json', '{}');
    write('new/f.xml', '<r k="1"/>');
    for (const [files, pass] of [
      ['new/*.xml', true],
      ['f.xml', true],
      ['old/*.xml', false],
    ]) {
      setXmlDefaults({ overrides: [{ files, ignore: ['//@k'] }] });
      expect([files, match('none', '<r k="2"/>').pass]).toEqual([files, pass]);
    }
  });

  test('patches the file under -u only', () => {
    write('new/f.xml', "<r  id='${xmlunit.ignore}'>1</r>\n");
    expect([match('new', '<r id="7">2</r>').pass, match('all', '<r id="7">2</r>').updated]).toEqual([false, 1]);
    expect(read('new/f.xml')).toBe("<r  id='${xmlunit.ignore}'>2</r>\n");
  });
});

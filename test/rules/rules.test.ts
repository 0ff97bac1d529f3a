import { canonicalizeXml, diffXml, equalXml, formatDiff, patchXml } from '../../src';

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const told = (a, b, options) =>
  diffXml(a, b, options).changes.map(({ kind, before, after }) => `${kind} ${(before ?? after)!.path}`);

test.each([
  ['number', '1.50', '+15e-1', '1.500000000000000001'],
  ['number', '-0.0', '0', 'zero'],
  ['boolean', ' 1 ', 'true', 'True'],
  ['dateTime', '2020-01-01T01:00:00.50+01:00', '2020-01-01T00:00:00.5Z', '2020-01-01T00:00:00.5000001Z'],
  ['dateTime', '2020-02-29T24:00:00', '2020-03-01T00:00:00', '2020-02-30T00:00:00'],
  ['qname', 'p:a', 'q:a', 'a'],
  ['tokens', 'b a', ' a  b', 'a b b'],
  ['xml', "&lt;a k='1'>&lt;/a>", '&lt;a  k=&quot;1&quot;/>', '&lt;a/>'],
])('as %s, %j equals %j and not %j', (type, first, same, other) => {
  const document = (value) => `<r xmlns:p="u" xmlns:q="u" k="${value}">${value}</r>`;
  const options = { as: { '/r | /r/@k': type } };
  expect(canonicalizeXml(document(first), options)).toBe(canonicalizeXml(document(same), options));
  expect(told(document(first), document(other), options)).toEqual(['change /r/@k', 'change /r/text()']);
});

test("every change's path can be ignored, the prolog's and the declarations' too", () => {
  const a = '<?xml version="1.0"?><!DOCTYPE r><r xmlns:p="1"><s xmlns="2" xmlns:q="3" k="1" q:k="1">a<!--1--></s></r>';
  const b = '<r xmlns:p="2"><s xmlns="3" xmlns:q="3" k="1" q:k="2">b<!--2--></s></r>';
  const ignore = diffXml(a, b, { strict: true }).changes.map(({ before }) => before!.path);
  expect(ignore).toHaveLength(7);
  expect(ignore.map((_, at) => told(a, b, { strict: true, ignore: ignore.toSpliced(at, 1) }).length)).toEqual(
    Array(7).fill(1),
  );
});

test("a prefix may come from either document's root", () => {
  expect(equalXml('<r><v/></r>', '<r xmlns:m="u"><v/><m:id/></r>', { ignore: ['//m:id'], ignorePrefixes: true })).toBe(
    true,
  );
});

describe('keys', () => {
  const pom = (...items) =>
    `<project><dependencies>${items.map(([group, id, v]) => `<dependency><groupId>${group}</groupId><artifactId>${id}</artifactId><version>${v}</version></dependency>`).join('')}</dependencies></project>`;
  const options = { keys: { '//dependency': 'groupId,artifactId' } };

  test('show in paths, with as many parts as it takes', () => {
    expect(told(pom(['g', 'junit', 1]), pom(['g', 'junit', 2]), options)).toEqual([
      "change /project/dependencies/dependency[artifactId='junit']/version/text()",
    ]);
    expect(told(pom('ax1', 'ay1', 'bx1'), pom('ax2', 'ay1', 'bx1'), options)[0]).toContain(
      "dependency[artifactId='x'][groupId='a']/",
    );
  });

  test('keep apart what looks alike, and duplicates fall back to similarity', () => {
    expect(told(pom('ax1'), pom('ay1'), options).map((line) => line.split(' ')[0])).toEqual(['remove', 'add']);
    expect(told(pom('ax1', 'ax2'), pom('ax3', 'ax4'), options).map((line) => line.split(' ')[0])).toEqual([
      'change',
      'change',
    ]);
  });
});

describe.each(['diffgram', 'rfc5261'] as const)('a patch as %s', (format) => {
  const patch = (a, b, options) => formatDiff(diffXml(a, b, options), format);

  test('leaves ignored nodes, tolerated numbers and placeholders as they are', () => {
    const document = (at, n, id, v) =>
      `<r at='${at}'>\n <log>${at}</log>\n <n>${n}</n>\n <id>${id}</id>\n <v>${v}</v>\n</r>`;
    const a = document(1, '1.0', '${xmlunit.ignore}', 'old');
    const options = { ignore: ['//@at', '//log'], tolerance: 0.5, placeholders: true, subset: true };
    const b = document(2, '1.2', '<x/>', 'new').replace('</r>', '<extra/></r>');
    expect(patchXml(a, patch(a, b, options))).toBe(a.replace('old', 'new'));
  });

  test('keeps the placeholders of an element that changed or was wrapped', () => {
    const item = (stamp, text) => `<i t="${stamp}">${text}</i>`;
    const a = `<r>${item('${xmlunit.isNumber}', 'a')}${item('${xmlunit.isNumber}', 'b')}</r>`;
    const options = { placeholders: true };
    expect(patchXml(a, patch(a, `<r>${item(1, 'a')}${item(2, 'c')}</r>`, options))).toBe(a.replace('>b<', '>c<'));
    expect(patchXml(a, patch(a, `<r><w>${item(1, 'a')}${item(2, 'b')}</w></r>`, options))).toBe(
      `<r><w>${a.slice(3, -4)}</w></r>`,
    );
  });

  test('does not change the encoding to make room for a character', () => {
    const a = Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><r/>');
    expect(() => patchXml(a, patch(a, '<r><!--€--></r>', { ignore: ['//@at'] }))).toThrow(/cannot hold U\+20AC/);
  });

  test('puts a value in the place of a nil', () => {
    const [a, b] = [`<r ${XSI}><v xsi:nil="true"/><w xsi:nil="1"/></r>`, `<r ${XSI}><v>1</v></r>`];
    expect(patchXml(a, patch(a, b, { nilAsAbsent: true }))).toBe(`<r ${XSI}><v>1</v><w xsi:nil="1"/></r>`);
  });
});

test('a diffgram fits a source that differs in what its rules ignore, and knows when it is applied', () => {
  const document = (at, v) => `<r xmlns:m="u"><m:at>${at}</m:at><v>${v}</v></r>`;
  const patch = formatDiff(diffXml(document(1, 'old'), document(2, 'new'), { ignore: ['//m:at'] }), 'diffgram');
  expect(patchXml(document('<t/>', 'old'), patch)).toBe(document('<t/>', 'new'));
  expect(() => patchXml(document(1, 'new'), patch)).toThrow(/already applied/);
  expect(() => patchXml('<r xmlns:m="u"><v>old</v></r>', patch)).toThrow(/numbered differently/);
});

test.each([
  [
    '<r><a/><b/></r>',
    '<r><b/><a/></r>',
    {},
    'Only the order of siblings differs. If order does not matter here, pass --ignore-child-order.',
  ],
  ['<r>a<!--c-->b</r>', '<r>ab</r>', {}, 'Only comments differ. If they do not matter here, pass --ignore-comments.'],
  [
    '<p:r xmlns:p="u"/>',
    '<r xmlns="u"/>',
    {},
    'Only prefixes and declarations differ. If they do not matter here, pass --ignore-prefixes.',
  ],
  [
    '<r xmlns="v"/>',
    '<r xmlns="u"/>',
    {},
    'Only namespaces differ. If they do not matter here, pass --ignore-namespaces.',
  ],
  [
    '<r><a> 1</a><b/></r>',
    '<r><b/><a>1</a></r>',
    {},
    'Only whitespace and the order of siblings differ. If they do not matter here, pass --ignore-whitespace --ignore-child-order.',
  ],
  [
    '<r><a/></r>',
    '<r>\n<a/></r>',
    { strict: true },
    'Only formatting differs. If that does not matter here, pass --no-strict.',
  ],
  [
    `<r ${XSI}><a xsi:nil="true"/></r>`,
    `<r ${XSI}/>`,
    {},
    'Only nil elements differ. If they do not matter here, pass --nil-as-absent.',
  ],
  ['<r><a>12</a><b/></r>', '<r><b/><a>21</a></r>', {}, '2 changes'],
])('the report on %s and %s ends with the hint, if one holds', (a, b, options, ending) => {
  expect(
    formatDiff(diffXml(a, b, options))
      .trimEnd()
      .split('\n')
      .at(-1)!
      .split(' (')[0],
  ).toBe(ending);
});

test.each(['//ts/..', '//*[ts]', '/r/ts/parent::*'])('%s, which selects in one document only, is no change', (path) => {
  const pair = ['<r><ts/><x/><y/></r>', '<r><x/><y/></r>', { ignore: ['//ts'], unordered: [path] }];
  expect([equalXml(...pair), diffXml(...pair).equal]).toEqual([true, true]);
});

test.each(['{u}x', '{u}x?'])('a qualified name never equals the text %s', (text) => {
  const forms = ['p:x', '{u}x', '{u}x?'].map((value) =>
    canonicalizeXml(`<a xmlns:p="u">${value}</a>`, { as: { '/a': 'qname' } }),
  );
  expect(new Set(forms).size).toBe(3);
  expect(equalXml('<a xmlns:p="u">p:x</a>', `<a xmlns:p="u">${text}</a>`, { as: { '/a': 'qname' } })).toBe(false);
});

test.each([
  ['newer', ' ts="1"', ' ts="9"'],
  ['gone', ' ts="1"', ''],
  ['new', '', ' ts="9"'],
])('a diffgram that moves an element and drops an attribute leaves an ignored one that is %s', (_, then, now) => {
  const source = (ts) => `<r><a id="1"${ts} old="x">text</a><b/><c/></r>`;
  const patch = formatDiff(
    diffXml(source(then), '<r><b/><c/><a id="1">text</a></r>', { ignore: ['//@ts'] }),
    'diffgram',
  );
  expect(patchXml(source(now), patch)).toBe(`<r><b/><c/><a id="1"${now}>text</a></r>`);
});

test.each([
  [{ ignore: '//a' }, /ignore must be an array/],
  [{ ignore: ['//a['] }, /the path \/\/a\[ in the option ignore is not XPath/],
  [{ as: { '//a': 'datetime' } }, /Did you mean dateTime/],
  [{ tolerance: -1 }, /zero or more/],
  [{ keys: new Map() }, /keys must be an object such as/],
  [{ preset: 'mavn' }, /Did you mean maven/],
  [{ namespaces: { 'a:b': 'u' } }, /binds a prefix to a URI/],
])('%j is refused', (options, message) => {
  expect(() => equalXml('<r/>', '<r/>', options)).toThrow(message);
});

import { diffXml, equalXml, formatDiff, mergeXml, patchXml } from '../../src';

const OPTIONS = { allowUndeclared: true };

test.each(['<v:title/>', '<a v:k="1"/>', '<p>&product;</p>', '<p k="&product;"/>'])(
  '%s is refused, and the error names the option',
  (xml) => {
    expect(() => equalXml(xml, xml)).toThrow(/is not declared[^]*--allow-undeclared/);
    expect(equalXml(xml, xml, OPTIONS)).toBe(true);
  },
);

test.each([
  ['<v:a/>', '<w:a/>', {}],
  ['<v:a/>', '<w:a/>', { ignorePrefixes: true }],
  ['<v:a/>', '<a/>', { ignorePrefixes: true }],
  ['<v:a/>', '<v:a xmlns:v="urn:v"/>', {}],
  ['<p>&yes;</p>', '<p>&no;</p>', {}],
  ['<p>&x;</p>', '<p>&amp;x;</p>', {}],
])('%s differs from %s under %j', (a, b, more) => {
  expect(equalXml(a, b, { ...OPTIONS, ...more })).toBe(false);
});

test.each(['<p>a & b</p>', '<a><v:b></a>', '<a v:k="1" v:k="2"/>'])('%s is still malformed', (xml) => {
  expect(() => equalXml(xml, xml, OPTIONS)).toThrow(expect.objectContaining({ code: 'malformed' }));
});

test('paths have the prefix, and rules may use it', () => {
  const [a, b] = ['<u><v:t>1</v:t></u>', '<u><v:t>2</v:t></u>'];
  expect(diffXml(a, b, OPTIONS).changes[0].before.path).toBe('/u/v:t/text()');
  expect(equalXml(a, b, { ...OPTIONS, ignore: ['//v:t'] })).toBe(true);
});

test.each(['diffgram', 'rfc5261'] as const)('a patch as %s needs no option, and declares nothing', (format) => {
  const [a, b] = ['<u><v:t>&one;</v:t></u>', '<u w:k="1"><v:t>&two;</v:t><x:new p:k="&three;"/></u>'];
  expect(patchXml(a, formatDiff(diffXml(a, b, OPTIONS), format))).toBe(b);
});

test('a merge declares nothing', () => {
  const sides = ['<u><v:a/></u>', '<u><v:a>&x;</v:a></u>', '<u><v:a/><w:b/></u>'] as const;
  expect(mergeXml(...sides, OPTIONS)).toEqual({ merged: '<u><v:a>&x;</v:a><w:b/></u>', conflicts: [] });
});

test('a merge still conflicts if one side uses the entity whose declaration the other removed', () => {
  const file = (subset, last) => `<!DOCTYPE u [${subset}]>\n<u>\n<v:a/>\n<b/>\n<c>${last}</c>\n</u>\n`;
  const entity = '<!ENTITY e "x">';
  expect(mergeXml(file(entity, ''), file('', ''), file(entity, '&e;'), OPTIONS).conflicts).toHaveLength(1);
});

test.each(['diffgram', 'rfc5261'])(
  'a %s patch can declare a prefix that is in use, and drop the declaration',
  (format) => {
    const [without, declared] = ['<r><s><q:b/></s></r>', '<r xmlns:q="urn:1"><s><t/><q:b/></s></r>'];
    expect(patchXml(without, formatDiff(diffXml(without, declared, OPTIONS), format))).toBe(declared);
    expect(patchXml(declared, formatDiff(diffXml(declared, without, OPTIONS), format))).toBe(without);
  },
);

test('a merge does not bring back a declaration that one side dropped while it kept the prefix', () => {
  const [base, edited, dropped] = ['<p:r xmlns:p="urn:1"/>', '<p:r xmlns:p="urn:1"><p:a/></p:r>', '<p:r/>'];
  expect(mergeXml(base, edited, dropped, OPTIONS)).toEqual({ merged: '<p:r><p:a/></p:r>', conflicts: [] });
  expect(mergeXml(base, dropped, edited, OPTIONS)).toEqual({ merged: '<p:r><p:a/></p:r>', conflicts: [] });
});

test('nor does it if the base leaves that prefix undeclared in another place', () => {
  const base = '<q:r><s xmlns:q="urn:1"><q:b/></s></q:r>';
  const [edited, dropped] = ['<q:r><s xmlns:q="urn:1"><t/><q:b/></s></q:r>', '<q:r><s><q:b/></s></q:r>'];
  const expected = { merged: '<q:r><s><t/><q:b/></s></q:r>', conflicts: [] };
  expect(mergeXml(base, edited, dropped, OPTIONS)).toEqual(expected);
  expect(mergeXml(base, dropped, edited, OPTIONS)).toEqual(expected);
});

import { diffXml, equalXml, formatDiff } from '../../src';
import { changesOf, OFFICE, relationships, sheetData, wordBody } from '../support/office';
import { edited, zip } from '../support/zips';

const [OOXML, ODF] = ['http://schemas.openxmlformats.org', 'urn:oasis:names:tc:opendocument:xmlns'];
const NAMESPACES = `xmlns:w="http://purl.oclc.org/ooxml/wordprocessingml/main" xmlns:a="${OOXML}/drawingml/2006/main"
  xmlns:w14="http://schemas.microsoft.com/office/word/2010/wordml" xmlns:app="${OOXML}/officeDocument/2006/extended-properties"
  xmlns:core="${OOXML}/package/2006/metadata/core-properties" xmlns:office="${ODF}:office:1.0" xmlns:meta="${ODF}:meta:1.0" xmlns:config="${ODF}:config:1.0"`;

// The # is 1 in the first package and 2 in the second.
test.each([
  ['the revision number does not count', 'core:coreProperties', '<core:revision>#</core:revision>', true],
  ['the count of words does not count', 'app:Properties', '<app:Words>#</app:Words>', true],
  ['the same element counts elsewhere', 'other', '<app:Words>#</app:Words>', false],
  ['editing time does not count', 'office:meta', '<meta:editing-duration>#</meta:editing-duration>', true],
  [
    'the position of the window does not count',
    'r',
    '<config:config-item config:name="ViewAreaTop">#</config:config-item>',
    true,
  ],
  ['other settings count', 'r', '<config:config-item config:name="ViewTopRuler">#</config:config-item>', false],
  [
    'the ids of paragraphs and controls do not count',
    'w:hdr',
    '<w:p w14:paraId="#"/><w:sdtPr><w:id w:val="#"/></w:sdtPr>',
    true,
  ],
  ['the id by which a reply finds its comment counts', 'w:comments', '<w:p w14:paraId="#"/>', false],
  ['the id of a tracked format does not count', 'w:hdr', '<w:rPrChange w:id="#"/>', true],
  ['the author of a tracked change counts', 'w:hdr', '<w:ins w:author="#"/>', false],
  ['the number of a footnote counts', 'w:hdr', '<w:footnoteReference w:id="#"/>', false],
])('%s', (_, root, content, isEqual) => {
  const [a, b] = ['1', '2'].map((each) =>
    zip({ 'a.xml': `<${root} ${NAMESPACES}>${content.replaceAll('#', each)}</${root}>` }),
  );
  expect(equalXml(a, b, OFFICE)).toBe(isEqual);
});

const [IMAGE, THEME] = [
  ['a', 'image', 'media/A.png'],
  ['b', 'theme', 'theme.xml'],
];
const linked = (...links) =>
  wordBody('<w:p r:id="a"/>', { 'word/media/A.png': '', 'word/_rels/document.xml.rels': relationships(...links) });

test.each([
  ['another spelling of a target is no change', linked(['a', 'image', './../word/MEDIA/a.png'], THEME), []],
  ['the id of a link that nothing names is no change', linked(['z', 'theme', '/word/theme.xml'], IMAGE), []],
  [
    'a new target is one change, where it is used',
    linked(['a', 'image', 'B.png'], THEME),
    [['change', 'word/document.xml', 'image word/media/A.png', 'image word/B.png']],
  ],
  [
    'a link that nothing names counts in its list',
    linked(IMAGE, ['b', 'theme', 'new.xml']),
    [['change', 'word/_rels/document.xml.rels', 'word/theme.xml', 'word/new.xml']],
  ],
])('%s', (_, other, changes) => expect(changesOf(linked(IMAGE, THEME), other)).toEqual(changes));

test('an empty list of relationships is like none, and an id that stands twice hides nothing', () => {
  expect(
    changesOf(wordBody(''), wordBody('', { 'word/_rels/document.xml.rels': relationships().replace('></', '>\n</') })),
  ).toEqual([]);
  expect(changesOf(linked(['a', 'image', 'B.png'], IMAGE), linked(['a', 'image', 'C.png'], IMAGE))).toHaveLength(1);
});

test('a sheet in a part of another name takes its notes, its content type and its defined names along', () => {
  const book = (number, note, chart = '') =>
    edited(sheetData(''), {
      '[Content_Types].xml': (text) => text.replace('/>', `><Override PartName="/xl/${number}.xml"/></Types>`),
      'xl/workbook.xml': (text) =>
        text.replace(
          /<sheets>(.*)<\/sheets>/,
          `<sheets>${chart}$1</sheets><definedName localSheetId="${chart ? 1 : 0}"/>`,
        ),
      'xl/_rels/workbook.xml.rels': relationships(['a', 'worksheet', `${number}.xml`]),
      [`xl/${number}.xml`]: `<worksheet xmlns="${OOXML}/spreadsheetml/2006/main"><sheetData/></worksheet>`,
      [`xl/_rels/${number}.xml.rels`]: relationships(
        ['x', 'comments', `n${number + 1}.xml`],
        ['y', 'comments', `n${number}.xml`],
      ),
      [`xl/n${number}.xml`]: '<n>first</n>',
      [`xl/n${number + 1}.xml`]: `<n>${note}</n>`,
    });
  expect(changesOf(book(8, 'old'), book(9, 'new', '<sheet name="Cover"/>'))).toEqual([
    ['change', 'xl/n10.xml', 'old', 'new'],
    ['add', 'xl/workbook.xml', '<sheet name="Cover"/>'],
  ]);
});

const nested = (depth, text) => zip(depth ? { 'in.zip': nested(depth - 1, text) } : { 'a.txt': text });
const saved = (text) => wordBody('', { 'a.txt': text, 'docProps/thumbnail.jpeg': text });
const marked = (id, more = {}) => zip({ 'a.xml': `<w:p ${NAMESPACES} w:rsidR="${id}"/>`, ...more });
const [TYPES, AUTO] = [{ '[Content_Types].xml': '<Types/>' }, { preset: 'auto' }];

test.each([
  ['packages may nest 16 deep', nested(16, 'a'), nested(16, 'b'), {}, [`${'in.zip!'.repeat(16)}a.txt`]],
  ['a package may have as many entries as the limit', nested(1, 'a'), nested(1, 'a'), { maxEntries: 2 }, []],
  ['a thumbnail is listed without the preset', saved('a'), saved('b'), {}, ['a.txt', 'docProps/thumbnail.jpeg']],
  ['other changes explain a thumbnail under the preset', saved('a'), saved('b'), OFFICE, ['a.txt']],
  ['auto knows two Office packages', marked(1, TYPES), marked(2, TYPES), AUTO, []],
  ['auto needs both to be such', marked(1, TYPES), marked(2), AUTO, ['[Content_Types].xml', 'a.xml']],
  ['XML is known by its content, after blanks', zip({ a: ' \n<r/>' }), zip({ a: '<r></r>' }), {}, []],
  ['a malformed part may be the same in both', zip({ 'a.xml': '<r>' }), zip({ 'a.xml': '<r>', b: '' }), {}, ['b']],
  [
    'only counts a new part if it selects in it',
    zip({}),
    zip({ a: '<r/>', b: '<s/>', c: '' }),
    { only: ['/s'] },
    ['b'],
  ],
])('%s', (_, a, b, options, parts) => {
  const diff = diffXml(a, b, options as never);
  expect(diff.changes.map(({ part }) => part)).toEqual(parts);
  expect(JSON.parse(formatDiff(diff, 'json'))).toMatchObject({ equal: parts.length === 0, changes: diff.changes });
});

test.each([
  ['packages 17 deep', nested(17, 'a'), {}],
  ['too many entries, with those of inner packages', nested(2, 'a'), { maxEntries: 2 }],
  ['too many bytes in all parts together', zip({ a: 'a'.repeat(600), b: 'b'.repeat(600) }), { maxBytes: 1000 }],
])('%s are over a limit', (_, archive, options) => {
  expect(() => equalXml(archive, archive, { ...options, ignore: ['//x'] })).toThrow(
    expect.objectContaining({ code: 'limit' }),
  );
});

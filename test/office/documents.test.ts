import fc from 'fast-check';
import { diffXml, equalXml, formatDiff } from '../../src';
import { seeded } from '../support/arbitraries';
import { changesOf, OFFICE, openDocument, relationships, slides, wordBody, wordFile } from '../support/office';
import { edited, partOf } from '../support/zips';

const SENTENCE = 'The quick brown fox jumps over the lazy dog.';
const BROWN = { text: 'brown', bold: true };

describe('documents by the docx package', () => {
  let base;
  beforeAll(async () => (base = await wordFile()));

  test('the same content twice is equal under the preset, and only under it', async () => {
    const again = await wordFile();
    expect([equalXml(base, again, OFFICE), equalXml(base, again, { preset: 'auto' })]).toEqual([true, true]);
    expect(formatDiff(diffXml(base, again))).toMatch(/nothing differs\..* pass --preset office/);
  });

  test('so is the same text in other runs', async () => {
    const runs = [
      'The qu',
      'ick',
      ' ',
      { text: 'br', bold: true },
      '',
      { text: 'own', bold: true },
      SENTENCE.slice(15),
    ];
    expect(changesOf(base, await wordFile({ runs }))).toEqual([]);
  });

  const digest = expect.stringMatching(/^11 bytes, SHA-256 \w{64}$/);
  test.each([
    [
      'word',
      { runs: ['The quick ', BROWN, ' cat jumps over the lazy dog.'] },
      ['change', 'paragraph 2', SENTENCE, SENTENCE.replace('fox', 'cat')],
    ],
    [
      'bold word',
      { runs: ['The quick ', { ...BROWN, text: 'red' }, SENTENCE.slice(15)] },
      ['change', 'paragraph 2', SENTENCE, SENTENCE.replace('brown', 'red')],
    ],
    [
      'space',
      { runs: ['The quick', BROWN, SENTENCE.slice(15)] },
      ['change', 'paragraph 2', SENTENCE, SENTENCE.replace('k b', 'kb')],
    ],
    ['paragraph of one word', { more: ['Yes', 'Maybe', 'Yes'] }, ['change', 'paragraph 5', 'No', 'Maybe']],
    ['paragraph, into a copy of the next', { more: ['Yes', 'Yes', 'Yes'] }, ['change', 'paragraph 5', 'No', 'Yes']],
    [
      'format of a run',
      { runs: ['The quick ', { ...BROWN, italics: true }, SENTENCE.slice(15)] },
      ['change', 'the format of “brown” in paragraph 2', 'b bCs', 'b bCs i iCs'],
    ],
    [
      'format inside a run',
      { runs: ['The ', { text: 'quick', color: 'FF0000' }, ' ', BROWN, SENTENCE.slice(15)] },
      ['change', 'the format of “quick” in paragraph 2', 'default', 'color=FF0000'],
    ],
    [
      'format that joins three runs',
      { runs: [SENTENCE] },
      ['change', 'the format of “brown” in paragraph 2', 'b bCs', 'default'],
    ],
    [
      'paragraph style',
      { heading: 'Heading2' },
      ['change', 'the format of paragraph 1, “Report”', 'pStyle=Heading1', 'pStyle=Heading2'],
    ],
    ['image', { image: 'two' }, ['change', expect.stringMatching(/^word\/media\//), digest, digest]],
    [
      'link',
      { link: 'https://example.org/' },
      [
        'change',
        'word/document.xml',
        'hyperlink external https://example.com/',
        'hyperlink external https://example.org/',
      ],
    ],
    ['comment', { comment: 'Check that.' }, ['change', 'paragraph 1', 'Check this.', 'Check that.']],
    ['header', { header: 'Final' }, ['change', 'paragraph 1', 'Draft', 'Final']],
    ['list of paragraphs', { more: ['Yes', 'No', 'Never', 'Yes'] }, ['add', 'paragraph 6', 'Never']],
    [
      'table',
      {
        table: [
          ['pear', '2'],
          ['kiwi', '2'],
          ['fig', '2'],
        ],
      },
      ['add', 'the table row at paragraph 9', 'kiwi | 2'],
    ],
  ])('one changed %s is exactly that change', async (_, options, change) => {
    expect(changesOf(base, await wordFile(options as never))).toEqual([change]);
  });

  test('a new word in a new format is both', async () => {
    const runs = ['The quick ', BROWN, ' ', { text: 'cat', italics: true }, SENTENCE.slice(19)];
    expect(changesOf(base, await wordFile({ runs })).map(([, label]) => label)).toEqual([
      'paragraph 2',
      'the format of “cat” in paragraph 2',
    ]);
  });

  test('the report marks the words, and a copy of the diff gives the same', async () => {
    const diff = diffXml(
      base,
      await wordFile({ runs: ['The quick ', BROWN, ' cat jumps over the lazy dog.'] }),
      OFFICE,
    );
    const report = `--- a
+++ b
@@ word/document.xml  paragraph 2  changed
  - The quick brown [-fox-] jumps over the lazy dog.
  + The quick brown {+cat+} jumps over the lazy dog.

1 change (1 changed)
`;
    expect([formatDiff(diff), formatDiff(structuredClone(diff))]).toEqual([report, report]);
  });

  test('a change has the line and column of the part as it is stored', async () => {
    const other = await wordFile({ more: ['Yes', 'Maybe', 'Yes'] });
    const [{ part, after }] = diffXml(base, other, OFFICE).changes;
    const line = partOf(other, part).split('\n')[after.line - 1];
    expect(line.slice(after.column - 1)).toMatch(/^<w:p><w:r><w:t[^>]*>Maybe/);
  });

  test('the times of a save do not count, and the author does', () => {
    const core = (from, to) => edited(base, { 'docProps/core.xml': (text) => text.replace(from, to) });
    expect(changesOf(base, core(/\d{4}-\d\d-\d\dT/g, '1999-01-01T'))).toEqual([]);
    expect(changesOf(base, core(/(?<=<dc:creator>)[^<]*/, 'Bob'))).toHaveLength(1);
  });
});

describe('WordprocessingML', () => {
  const run = (text, format = '') => `<w:r>${format}<w:t xml:space="preserve">${text}</w:t></w:r>`;
  const equal = (a, b) => equalXml(wordBody(a), wordBody(b), OFFICE);
  const bookmark = (id, name) => `<w:bookmarkStart w:id="${id}" w:name="${name}"/><w:bookmarkEnd w:id="${id}"/>`;

  test.each([
    ['rsids', `<w:p w:rsidR="00A1" w:rsidRDefault="00B2"><w:r w:rsidRPr="00C3"><w:t>a b</w:t></w:r></w:p>`],
    [
      'proofing marks',
      `<w:p>${run('a ')}<w:proofErr w:type="spellStart"/>${run('b')}<w:proofErr w:type="spellEnd"/></w:p>`,
    ],
    ['the last page break', `<w:p>${run('a ')}<w:r><w:lastRenderedPageBreak/><w:t>b</w:t></w:r></w:p>`],
    ['the place of the last edit', `<w:p>${run('a')}${bookmark(0, '_GoBack')}${run(' b')}</w:p>`],
    ['empty formats and runs', `<w:p>${run('a', '<w:rPr/>')}<w:r><w:rPr><w:b/></w:rPr></w:r>${run(' b')}</w:p>`],
    ['indentation', `<w:p>\n <w:r>\n  <w:t>a</w:t>\n </w:r>\n <w:proofErr/>\n ${run(' b')}\n</w:p>`],
  ])('%s do not count', (_, body) => expect(equal(`<w:p>${run('a b')}</w:p>`, body)).toBe(true));

  test.each([
    ['a blank that is not preserved', '<w:r><w:t>a </w:t></w:r><w:r><w:t>b</w:t></w:r>'],
    ['a tab', '<w:r><w:t>a</w:t><w:tab/><w:t>b</w:t></w:r>'],
    ['hidden text', run('a b', '<w:rPr><w:vanish/></w:rPr>')],
    ['a tracked insertion', `${run('a ')}<w:ins w:id="1" w:author="Ann">${run('b')}</w:ins>`],
    ['a field code', `${run('a ')}<w:r><w:instrText>b</w:instrText></w:r>`],
    ['a bookmark', run('a b') + bookmark(0, 'here')],
  ])('%s counts', (_, body) => expect(equal(`<w:p>${run('a b')}</w:p>`, `<w:p>${body}</w:p>`)).toBe(false));

  test('a paragraph that holds only marks of a save is empty, however it is indented', () => {
    expect(equal('<w:p/>', '<w:p>\n  <w:proofErr/>\n  <w:r/>\n</w:p>')).toBe(true);
  });

  test('the ids of bookmarks count only in which end belongs to which start', () => {
    const crossed = (first, second) =>
      `<w:bookmarkStart w:id="1" w:name="a"/><w:bookmarkStart w:id="2" w:name="b"/><w:bookmarkEnd w:id="${first}"/><w:p/><w:bookmarkEnd w:id="${second}"/>`;
    expect(equal(bookmark(0, 'a'), bookmark(7, 'a'))).toBe(true);
    expect(equal(crossed(1, 2), crossed(2, 1))).toBe(false);
  });

  test('the ids of relationships do not count, and where each leads does', () => {
    const linked = (attribute, ids, targets) =>
      wordBody(ids.map((id) => `<w:hyperlink ${attribute}="${id}"/>`).join(''), {
        'word/_rels/document.xml.rels': relationships(...targets.map(([id, target]) => [id, 'image', target])),
      });
    const [straight, swapped] = [
      ['a', 'b'],
      ['b', 'a'],
    ].map(([p, q]) => [
      [p, '1.png'],
      [q, '/word/2.png'],
    ]);
    const first = linked('r:id', ['a', 'b'], straight);
    expect(changesOf(first, linked('r:id', ['b', 'a'], swapped.toReversed()))).toEqual([]);
    expect(changesOf(first, linked('r:id', ['a', 'b'], swapped))).not.toEqual([]);
    expect(changesOf(linked('unknown', ['a'], straight), linked('unknown', ['a'], swapped))).not.toEqual([]);
  });

  test('two paragraphs are equal exactly if each character and its format are, and else there is a change', () => {
    const character = fc.record({
      text: fc.constantFrom('a', ' ', ']', '&gt;', '\t'),
      format: fc.constantFrom('', '', '<w:rPr><w:b/></w:rPr>'),
    });
    const cuts = fc.infiniteStream(fc.constantFrom('', '', 'text', 'run', 'mark'));
    const written = (characters, cutting) => {
      const markup = characters.map(({ text, format }, at) => {
        const cut = at === 0 || format !== characters[at - 1].format ? 'run' : cutting.next().value;
        const start = `${at ? '</w:t></w:r>' : ''}${cut === 'mark' ? '<w:proofErr/>' : ''}<w:r>${format}`;
        const open = cut && `${cut === 'text' ? '</w:t>' : start}<w:t xml:space="preserve">`;
        const isFirst = cut !== '' && text === '&gt;';
        return open + (text === '\t' ? '</w:t><w:tab/><w:t xml:space="preserve">' : isFirst ? '>' : text);
      });
      return wordBody(`<w:p>${markup.join('')}${characters.length > 0 ? '</w:t></w:r>' : ''}</w:p>`);
    };
    fc.assert(
      fc.property(
        fc.array(character),
        fc.nat(12),
        fc.array(character, { maxLength: 1 }),
        cuts,
        (a, at, put, cutting) => {
          const b = a.toSpliced(at, 1, ...put);
          const { equal, changes } = diffXml(written(a, cutting), written(b, cutting), OFFICE);
          const isSame = JSON.stringify(a) === JSON.stringify(b);
          expect([equal, changes.length === 0]).toEqual([isSame, isSame]);
        },
      ),
      seeded(400),
    );
  });
});

describe('slides', () => {
  const run = (text, attributes = '') => `<a:r><a:rPr lang="en-US"${attributes}/><a:t>${text}</a:t></a:r>`;

  test('proofing marks and runs do not count', () => {
    const split = run('Sales', ' dirty="0"') + run(' ') + run('rose', ' err="1"');
    expect(changesOf(slides([run('Sales rose')]), slides([split]))).toEqual([]);
  });

  test('a slide goes by its place in the show', () => {
    const [a, b] = ['rose', 'fell'].map((verb) => slides([run(`Sales ${verb}`), run('Title')], [1, 0]));
    expect(changesOf(a, b)).toEqual([['change', 'paragraph 1 of slide 2', 'Sales rose', 'Sales fell']]);
    expect(equalXml(slides(['', ''], [0, 1]), slides(['', ''], [1, 0]), OFFICE)).toBe(false);
  });
});

describe('OpenDocument text', () => {
  const style = (name, properties) =>
    `<style:style style:name="${name}" style:family="text"><style:text-properties ${properties}/></style:style>`;
  const span = (name, text) => `<text:span text:style-name="${name}">${text}</text:span>`;
  const text = (content, styles = '', parts = {}) =>
    openDocument(`<office:text><text:p>${content}</text:p></office:text>`, styles, parts);
  const BOLD = 'fo:font-weight="bold"';
  const base = text(`a ${span('T1', 'red')} fox`, style('T1', BOLD));

  test('the names of automatic styles, rsids and spans do not count', () => {
    const styles = style('T1', 'officeooo:rsid="01"') + style('T2', BOLD) + style('T3', `${BOLD} officeooo:rsid="02"`);
    const content = `a ${span('T2', 'r')}${span('T3', 'ed')} <text:soft-page-break/>${span('T1', 'fox')}`;
    expect(changesOf(base, text(content, styles))).toEqual([]);
  });

  test('what a style says counts', () => {
    const other = text(`a ${span('T1', 'red')} fox`, style('T1', 'fo:font-style="italic"'));
    expect(changesOf(base, other)).toEqual([
      [
        'change',
        'the format of “red” in paragraph 1',
        expect.stringContaining('bold'),
        expect.stringContaining('italic'),
      ],
    ]);
  });

  test('a line break between two spans is a space', () => {
    const [apart, joined] = ['\n', ''].map((gap) => text(span('A', 'any') + gap + span('B', 'way')));
    expect(equalXml(apart, joined, OFFICE)).toBe(false);
  });

  test('the preview is a change only if nothing else explains it', () => {
    const saved = (word, preview) => text(word, '', { 'Thumbnails/thumbnail.png': preview });
    expect(changesOf(saved('a', '1'), saved('a', '2'))).toHaveLength(1);
    expect(formatDiff(diffXml(saved('a', '1'), saved('b', '2'), OFFICE))).toContain(
      '1 change (1 changed)\nThe saved preview differs too: Thumbnails/thumbnail.png\n',
    );
  });
});

test('the axes of a chart may have other ids, as long as the same ones belong together', () => {
  const chart = (first, second, crossed) =>
    wordBody('', {
      'chart.xml': `<plotArea xmlns="http://schemas.openxmlformats.org/drawingml/2006/chart"><axId val="${first}"/><axId val="${second}"/><crossAx val="${crossed}"/></plotArea>`,
    });
  expect([chart(81, 55, 81), chart(81, 55, 55)].map((other) => equalXml(chart(1, 2, 1), other, OFFICE))).toEqual([
    true,
    false,
  ]);
});

test('the ids of tracked moves and cells do not count, and the extent of a move does', () => {
  const run = '<w:r><w:t>a</w:t></w:r>';
  const tracked = (id, inside = run, after = '') =>
    wordBody(
      `<w:tc><w:tcPr><w:cellIns w:id="${id}"/></w:tcPr><w:p><w:moveToRangeStart w:id="${id + 1}" w:name="m"/>` +
        `${inside}<w:moveToRangeEnd w:id="${id + 1}"/>${after}</w:p></w:tc>`,
    );
  expect(changesOf(tracked(1), tracked(5))).toEqual([]);
  expect(changesOf(tracked(1), tracked(1, '', run))).not.toEqual([]);
});

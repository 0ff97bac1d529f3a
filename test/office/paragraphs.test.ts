import { changesOf, openDocument, slides, wordBody } from '../support/office';

const run = (text, format = '') => `<w:r><w:rPr>${format}</w:rPr><w:t xml:space="preserve">${text}</w:t></w:r>`;
const bold = (text) => run(text, '<w:b/>');
const p = (...runs) => `<w:p>${runs.map((each) => (each[0] === '<' ? each : run(each))).join('')}</w:p>`;
const row = (...cells) => `<w:tr>${cells.map((text) => `<w:tc>${p(text)}</w:tc>`).join('')}</w:tr>`;
const table = (...rows) => `<w:tbl>${rows.join('')}</w:tbl>`;
const text = (before, after, number = 1) => ['change', `paragraph ${number}`, before, after];
const format = (words, before, after) => ['change', `the format of “${words}” in paragraph 1`, before, after];
const byPath = (before, after) => ['change', 'word/document.xml', before, after];

test.each([
  [
    'edits in two runs are one change',
    p('one ', bold('two'), ' three'),
    p('One ', bold('two'), ' four'),
    [text('one two three', 'One two four')],
  ],
  ['tabs and line breaks are characters', p('a b'), p('a', '<w:r><w:tab/><w:br/></w:r>', 'b'), [text('a b', 'a\t\nb')]],
  [
    'each stretch with a new format is a change',
    p('a b c'),
    p(bold('a'), ' b ', bold('c')),
    [format('a', 'default', 'b'), format('c', 'default', 'b')],
  ],
  [
    'stretches that touch differ by their new formats',
    p('ab'),
    p(bold('a'), run('b', '<w:i/>')),
    [format('a', 'default', 'b'), format('b', 'default', 'i')],
  ],
  [
    'stretches that touch differ by their old formats',
    p(bold('a'), run('b', '<w:i/>')),
    p('ab'),
    [format('a', 'b', 'default'), format('b', 'i', 'default')],
  ],
  [
    'a format is found behind new words',
    p('the fox ran'),
    p('see the fox ', bold('ran')),
    [text('the fox ran', 'see the fox ran'), format('ran', 'default', 'b')],
  ],
  [
    'new words may take the format on either side',
    p(bold('a '), 'z'),
    p(bold('a b '), 'c z'),
    [text('a z', 'a b c z')],
  ],
  ['new first words may take the format after them', p(bold('z')), p(bold('a z')), [text('z', 'a z')]],
  [
    'a format is shown in its own terms',
    p(run('a', '<w:sz w:val="28"/>')),
    p(run('a', '<w:u w:val="x" w:color="a b"/>')),
    [format('a', 'sz=28', 'u(color="a b" val=x)')],
  ],
  [
    'a paragraph has a format of its own',
    p('a'),
    p('<w:pPr><w:jc w:val="end"/></w:pPr>', 'a'),
    [['change', 'the format of paragraph 1, “a”', 'default', 'jc=end']],
  ],
  [
    'the text of a link is in its paragraph',
    p('a ', `<w:hyperlink>${run('b')}</w:hyperlink>`),
    p('a ', `<w:hyperlink>${run('c')}</w:hyperlink>`),
    [text('a b', 'a c')],
  ],
  [
    'a text box has paragraphs of its own',
    p('a', `<w:r><w:pict>${p('b')}</w:pict></w:r>`),
    p('a', `<w:r><w:pict>${p('c')}</w:pict></w:r>`),
    [text('b', 'c', 2)],
  ],
  [
    'a change that is no text is listed beside the text',
    p('a', '<w:r><w:br w:type="page"/></w:r>'),
    p('b', '<w:r><w:br w:type="column"/></w:r>'),
    [text('a', 'b'), byPath('page', 'column')],
  ],
  [
    'a lost paragraph is shown by its text',
    p('a') + p('b ', bold('c')) + p('d'),
    p('a') + p('d'),
    [['remove', 'paragraph 2', 'b c']],
  ],
  ['a new empty paragraph is shown by its markup', p('a'), p('a') + '<w:p/>', [['add', 'paragraph 2', '<w:p/>']]],
  [
    'a moved paragraph is one change',
    p('a') + p('b') + p('c'),
    p('b') + p('c') + p('a'),
    [['move', 'paragraph 1, “a”, to paragraph 3']],
  ],
  [
    'a lost row is shown by its cells',
    table(row('a', 'b'), row('c', 'd')),
    table(row('a', 'b')),
    [['remove', 'the table row at paragraph 3', 'c | d']],
  ],
  [
    'a new table is shown by its text',
    p('z'),
    table(row('a'), row('b')) + p('z'),
    [['add', 'the table at paragraph 1', 'a\nb']],
  ],
  [
    'the order of the properties of a run does not count',
    p(run('ab', '<w:b/><w:i/>')),
    p(run('a', '<w:b/><w:i/>'), run('b', '<w:i/><w:b/>')),
    [],
  ],
])('in Word, %s', (_, a, b, changes) => expect(changesOf(wordBody(a), wordBody(b))).toEqual(changes));

test('what rules ignore is no part of the text or the format of a paragraph', () => {
  const [a, b] = ['1', '2'].map((each) =>
    wordBody(p(run(`v${each}`, `<w:lang w:val="${each}"/>`), `<w:ins>${run(each)}</w:ins>`)),
  );
  expect(changesOf(a, b, { ignore: ['//w:lang', '//w:ins'] })).toEqual([text('v1', 'v2')]);
  expect(changesOf(a, b, { ignore: ['//w:rPr'] })).toEqual([text('v11', 'v22')]);
});

test('a field on a slide is part of the text, and its id does not count', () => {
  const slide = (id) => slides([`<a:r><a:t>Page </a:t></a:r><a:fld id="${id}"><a:t>${id}</a:t></a:fld>`]);
  expect(changesOf(slide(1), slide(2))).toEqual([text('Page 1', 'Page 2', '1 of slide 1')]);
});

describe('in OpenDocument', () => {
  const p = (content, style = '') => `<text:p${style && ` text:style-name="${style}"`}>${content}</text:p>`;
  const span = (style, content) => `<text:span text:style-name="${style}">${content}</text:span>`;
  const page = (content) =>
    `<draw:page xmlns:draw="urn:oasis:names:tc:opendocument:xmlns:drawing:1.0">${content}</draw:page>`;
  const note = (content) => `<text:note>${p(content)}</text:note>`;
  const lists = (id, next) => `<text:list xml:id="${id}"/><text:list xml:id="${id}2" text:continue-list="${next}"/>`;

  test.each([
    [
      'spaces, tabs and line breaks are characters',
      p('a b'),
      p('a<text:s text:c="2"/><text:tab/><text:line-break/><text:s/>b'),
      [text('a b', 'a  \t\n b')],
    ],
    [
      'the styles of nested spans add up',
      p(span('A', 'a b')),
      p(span('A', `a ${span('B', 'b')}`)),
      [format('b', 'A', 'A B')],
    ],
    ['a span without a style is its text', p('a b'), p('a <text:span>b</text:span>'), []],
    ['a paragraph has a style', p('a', 'A'), p('a', 'B'), [['change', 'the format of paragraph 1, “a”', 'A', 'B']]],
    [
      'a link is part of the text, and a note is not',
      p(`<text:a>a</text:a>${note('x')}`),
      p(`<text:a>b</text:a>${note('y')}`),
      [text('a', 'b'), text('x', 'y', 2)],
    ],
    [
      'each slide numbers its paragraphs',
      page(p('a')) + page(p('b') + p('c')),
      page(p('a')) + page(p('b') + p('d')),
      [text('c', 'd', '2 of slide 2')],
    ],
    [
      'the ids that tie two lists do not count',
      `<text:list xml:id="z"/>${lists('a', 'a')}`,
      `<text:list/>${lists('b', 'b')}`,
      [],
    ],
  ])('%s', (_, a, b, changes) => expect(changesOf(openDocument(a), openDocument(b))).toEqual(changes));

  const style = (name, more, content = '') =>
    `<style:style style:name="${name}" style:family="paragraph" ${more}>${content}</style:style>`;
  const parent = (name) => `style:parent-style-name="${name}"`;
  /** A style that leads through `length` more to a colour. */
  const chain = (name, length, color) =>
    length
      ? style(name, `style:data-style-name="${name}x"`) + chain(`${name}x`, length - 1, color)
      : style(name, `fo:color="${color}"`);

  test.each([
    [
      'an automatic style that adds nothing is its parent',
      style('P', parent('Q'), '<style:text-properties/>'),
      '',
      true,
    ],
    ['the parent of a style counts', style('P', parent('A')), style('Q', parent('B')), false],
    [
      'a parent is never an automatic style',
      style('P', parent('A')) + chain('A', 0, 'red'),
      style('Q', parent('A')),
      true,
    ],
    ['the family of a style counts', style('P', ''), style('Q', '').replace('paragraph', 'text'), false],
    ['the names in a chain of styles do not count', chain('P', 3, 'red'), chain('Q', 3, 'red'), true],
    ['the end of a chain counts', chain('P', 3, 'red'), chain('Q', 3, 'blue'), false],
  ])('%s', (_, a, b, isEqual) => {
    expect(changesOf(openDocument(p('a', 'P'), a), openDocument(p('a', 'Q'), b)).length === 0).toBe(isEqual);
  });

  test.each([
    ['lies at the end of a very long chain', p('a', 'P'), (color) => chain('P', 6, color)],
    ['has the name of another', p('a', 'P'), (color) => chain('P', 0, 'red') + chain('P', 0, color)],
    ['is used through an unknown attribute', '<text:p text:style-names="A P"/>', (color) => chain('P', 0, color)],
  ])('a style counts if it %s', (_, body, styles) => {
    expect(changesOf(openDocument(body, styles('red')), openDocument(body, styles('blue')))).not.toEqual([]);
  });
});

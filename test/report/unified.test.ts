import { diffXml, formatDiff } from '../../src';

const markedLines = (a, b, options) => formatDiff(diffXml(a, b, options), 'unified').match(/^[-+] .*/gm);

test.each([
  ['a tolerance', '<v>1.0</v>', '<v>1.001</v>', { tolerance: 0.01 }],
  ['a placeholder', '<v>${xmlunit.ignore}</v>', '<v>7</v>', { placeholders: true }],
  ['subset', '<v/>', '<v k="1"/><extra/>', { subset: true }],
])('what %s lets pass is not marked', (_, first, second, options) => {
  expect(markedLines(`<r>${first}<w>a</w></r>`, `<r>${second}<w>b</w></r>`, options)).toEqual([
    '-  <w>a</w>',
    '+  <w>b</w>',
  ]);
});

test.each([{}, { tolerance: 0.01 }])('under ids and %j, an inserted record is the only one that is marked', (more) => {
  const list = (...words) => `<r>${words.map((word, at) => `<i id="k${at}">${word}</i>`).join('')}</r>`;
  expect(markedLines(list('b', 'c'), list('a', 'b', 'c'), { ids: ['//@id'], ...more })).toEqual([
    expect.stringMatching(/^\+ {2}<i id=.*>a<\/i>$/),
  ]);
});

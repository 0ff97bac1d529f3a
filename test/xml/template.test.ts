import fc from 'fast-check';
import { canonicalizeXml, diffXml, equalXml, formatDiff, hashXml, mergeXml, patchXml, xml } from '../../src';
import { escapeAttribute, escapeText } from '../../src/xml/markup';
import { seeded } from '../support/arbitraries';

const text = fc.array(fc.constantFrom(...'<>&"\']-?\r\n\ta é', ']]>', '&amp;', '<b/>')).map((parts) => parts.join(''));

test('a string stays text wherever it stands', () => {
  fc.assert(
    fc.property(text, text, (s, t) => {
      const [value, content] = [escapeAttribute(s + t), escapeText(`x${s}${t}`)];
      const template = xml`<r a="${s}${t}" b='${s}${t}' c=${s + t}><!-- ' --><?p "?><p>x${s}${t}</p><p><![CDATA[x${s}${t}]]></p></r>`;
      const plain = `<r a="${value}" b="${value}" c="${value}"><!-- ' --><?p "?><p>${content}</p><p>${content}</p></r>`;
      expect(canonicalizeXml(template)).toBe(canonicalizeXml(plain));
    }),
    seeded(500),
  );
});

test('templates and arrays of them are markup, and names may be filled in', () => {
  const items = ['<', 2].map((value) => xml`<i>${value}</i>`);
  expect(String(xml`<${'p:r'} ${xml`k="${true}"`}>${items}${[]}<!--${'c'}-->C:\users</${'p:r'}>`)).toBe(
    '<p:r k="true"><i>&lt;</i><i>2</i><!--c-->C:\\users</p:r>',
  );
});

test.each([
  [/after <r> is undefined/, () => xml`<r>${undefined}</r>`],
  [/is an object \(Promise\)/, () => xml`<r>${Promise.resolve(1)}</r>`],
  [/is in a tag, and is no name/, () => xml`<r ${'k="1"'}/>`],
  [/could end its comment/, () => xml`<r><!--${'--><b/><!--'}--></r>`],
  [/could end its comment/, () => xml`<r><?p ?${'>'}?></r>`],
  [/U\+0000/, () => xml`<r>${'\0lt;'}</r>`],
  [/only in text and attribute values/, () => xml`<${/r/}/>`],
  [/only in text and attribute values/, () => xml`<r xmlns="${/u/}"/>`],
  [/only in text and attribute values/, () => xml`<r><!--${/c/}--></r>`],
  [/returned a Promise/, () => xml`<r>${async () => false}</r>`],
  [/is a template tag/, () => xml('<r/>')],
])('a bad hole is refused: %s', (message, make) => {
  expect(() => equalXml(make(), '<r>1</r>')).toThrow(message);
});

const isEven = (value) => Number(value) % 2 === 0;

test.each([
  [xml`<r k="${/^\d+$/g}"/>`, ['<r k="1"/>', '<r k="1"/>'], ['<r k="a"/>', '<r k=" 1"/>', '<r/>']],
  [
    xml`<r>${isEven}</r>`,
    ['<r>2</r>', '<r><![CDATA[1]]>2</r>'],
    ['<r>3</r>', '<r>‹isEven›</r>', '<r>&#x2039;isEven›</r>'],
  ],
  [xml`<r>${expect.any(String)}</r>`, ['<r>1</r>', '<r/>'], ['<r><a/></r>', '<s>1</s>']],
  [xml`<r>${expect.anything()}</r>`, ['<r><a/></r>', '<r/>'], ['<r k="1"/>']],
  [xml`<r>\n  ${expect.any(Number)}\n</r>`, ['<r>1e3</r>', '<r> -1.5 </r>'], ['<r>0x1</r>', '<r/>', '<r>Infinity</r>']],
  [xml`<r k="${expect.any(Boolean)}"/>`, ['<r k="false"/>'], ['<r k="no"/>']],
  [xml`<r>${expect.closeTo(1.5)}</r>`, ['<r>1.501</r>'], ['<r>1.6</r>', '<r>a</r>']],
  [xml`<r>${expect.not.stringContaining('1')}</r>`, ['<r>2</r>'], ['<r>1</r>']],
  [
    xml`<r>N-${/^\d+$/}-${isEven}.</r>`,
    ['<r>N-1-2.</r>'],
    ['<r>M-1-2.</r>', '<r>N-1-3.</r>', '<r>N-1-2</r>', '<r>N-1-2.!</r>'],
  ],
  [xml`<r>${/^[a-]+$/}-${/^b$/}${/^c$/}</r>`, ['<r>a-a-bc</r>'], ['<r>a-a-cb</r>']],
  [xml`<r a="${(v) => v === '1'}" b="${'‹x›'}"/>`, ['<r a="1" b="‹x›"/>'], ['<r a="1" b="y"/>']],
])('a hole stands for what it accepts, and for nothing else (%#)', (template, equal, different) => {
  const verdicts = (document) => [equalXml(template, document), diffXml(template, document).changes.length === 0];
  for (const document of equal) expect([document, ...verdicts(document)]).toEqual([document, true, true]);
  for (const document of different) expect([document, ...verdicts(document)]).toEqual([document, false, false]);
});

test('holes that print alike stay apart, in any order and under any preset', () => {
  const is = (wanted) => (value) => value === wanted;
  const template = xml`<r>${[...Array(20).keys()].map((n) => xml`<v>${is(String(n))}</v>`)}</r>`;
  const list = (values) => `<r>${values.map((n) => `<v>${n}</v>`).join('')}</r>`;
  const options = { ignoreChildOrder: true, preset: 'auto' };
  expect(equalXml(template, list([...Array(20).keys()].reverse()), options)).toBe(true);
  expect(equalXml(template, list(Array(20).fill(0)), options)).toBe(false);
});

test('under ignoreWhitespace a hole sees the value as it counts', () => {
  expect(equalXml(xml`<r> a  ${/^b c$/}</r>`, '<r>a\nb  c </r>', { ignoreWhitespace: true })).toBe(true);
});

test('what cannot carry a hole refuses it', () => {
  const template = xml`<r>${/1/}</r>`;
  for (const use of [
    () => hashXml(template),
    () => mergeXml('<r/>', template, '<r/>'),
    () => patchXml(template, '<r/>'),
    () => equalXml('<r/>', template),
  ])
    expect(use).toThrow(/is no document/);
  for (const format of ['diffgram', 'rfc5261'])
    expect(() => formatDiff(diffXml(template, '<r>2</r>'), format)).toThrow(/a patch cannot carry/);
});

// A schema relaxes only what it describes for certain.
import { equalXml } from '../../../src';
import { xmlMatchers } from '../../../src/matchers';
import { element, holding, sequence, xsd } from '../../support/schemas';

expect.extend(xmlMatchers);

const inRoot = (content) => `<r>${content}</r>`;
const verdicts = (schema, ...pairs) => pairs.map((pair) => equalXml(...pair.map(inRoot), { schema }));

test('the children of an xs:all may swap only if each is declared and stands once', () => {
  const schema = xsd(holding('r', `<xs:all>${element('a', 'xs:int')}${element('b', 'xs:int')}</xs:all>`));
  expect(
    verdicts(
      schema,
      ['<a>1</a><b>2</b>', '<b>2</b><a>01</a>'],
      ['<a>1</a><a>2</a>', '<a>2</a><a>1</a>'],
      ['<a>1</a><x/><y/>', '<a>1</a><y/><x/>'],
    ),
  ).toEqual([true, false, false]);
});

const ANY = '<xs:any processContents="skip" minOccurs="0" maxOccurs="unbounded"/>';
const CODE = element('code', 'xs:int');
const NAME = '<xs:element name="name"/>';
test.each([
  ['in its place', sequence(element('code', 'xs:int', 'minOccurs="0"'), NAME, ANY), '#<name/>', true],
  ['after a later element', sequence(element('code', 'xs:int', 'minOccurs="0"'), NAME, ANY), '<name/>#', false],
  ['once too often', sequence(CODE, ANY), '<code>1</code>#', false],
  ['after the other branch of a choice', sequence(`<xs:choice>${NAME}${CODE}</xs:choice>`, ANY), '<name/>#', false],
  [
    'in a group that has not begun',
    sequence(`<xs:sequence minOccurs="0">${NAME}${CODE}</xs:sequence>`, ANY),
    '#',
    false,
  ],
  [
    'in the second round of a group',
    sequence(`<xs:sequence maxOccurs="2">${NAME}${CODE}</xs:sequence>`, ANY),
    '<name/><code>1</code><name/>#',
    true,
  ],
  ['where a wildcard comes first', sequence('<xs:any processContents="skip"/>', CODE), '#<code>1</code>', false],
  ['after that wildcard', sequence('<xs:any processContents="skip"/>', CODE), '<x/>#', true],
])('an element that a wildcard could take too has its declared type %s: %#', (_, model, content, isTyped) => {
  const pair = ['007', '7'].map((value) => content.replace('#', `<code>${value}</code>`));
  expect(verdicts(xsd(holding('r', model)), pair)).toEqual([isTyped]);
});

test.each(['default', 'fixed'])('a blank is not the empty content that stands for a %s value', (kind) => {
  const schema = xsd(element('r', 'xs:token', `${kind}="EUR"`));
  expect(verdicts(schema, ['', ' '], ['<!--c-->', '\n<!--c-->'], ['USD', ' USD '])).toEqual([false, false, true]);
  expect(verdicts(xsd(element('r', 'xs:token')), ['', ' '])).toEqual([true]);
});

const member = (base, facets = '') =>
  `<xs:simpleType><xs:restriction base="xs:${base}">${facets}</xs:restriction></xs:simpleType>`;
test.each([
  [
    'a boolean of words, and a number',
    member('boolean', '<xs:pattern value="true|false"/>') + member('int'),
    'true',
    '1',
    false,
  ],
  ['any boolean, and a number', member('boolean') + member('int'), 'true', '1', true],
  ['a small number, and a date', member('int', '<xs:maxInclusive value="9"/>') + member('date'), '07', '7', true],
  ['a year, and a number', member('gYear') + member('int'), '2020', '+2020', false],
])('in a union of %s', (_, members, a, b, equal) => {
  const schema = xsd(
    `<xs:element name="r"><xs:simpleType><xs:union>${members}</xs:union></xs:simpleType></xs:element>`,
  );
  expect(verdicts(schema, [a, b])).toEqual([equal]);
});

// 16777217 lies halfway between the floats 16777216 and 16777218.
test.each([
  ['float', '16777217.0000000001', '16777218', true],
  ['float', '16777217.0000000001', '16777216', false],
  ['float', '-16777218.9999999999', '-16777218', true],
  ['float', '16777217', '16777216', true],
  ['float', '7.038531e-26', '7.0385313e-26', false],
  ['duration', 'PT.5S', 'PT0.50S', true],
  ['duration', 'PT1.S', 'PT1S', true],
  ['duration', 'PT.S', 'PT0S', false],
  ['dateTime', '12400-02-29T23:00:00-02:00', '12400-03-01T01:00:00Z', true],
  ['dateTime', '12100-02-29T23:00:00-02:00', '12100-03-01T01:00:00Z', false],
  ['dateTime', '9999-12-31T23:00:00-01:00', '10000-01-01T00:00:00Z', true],
  ['dateTime', '02020-01-01T00:00:00Z', '2020-01-01T00:00:00Z', false],
  ['dateTime', '12020-01-01T00:00:00Z', '12420-01-01T00:00:00Z', false],
])('as xs:%s, whether %s equals %s is %s', (type, a, b, equal) => {
  expect(verdicts(xsd(element('r', `xs:${type}`)), [a, b])).toEqual([equal]);
});

test.each(['', 'schemaLocation="http://www.w3.org/2001/xml.xsd"', 'schemaLocation="xml.xsd"'])(
  'the XML namespace needs no copy, when it is imported with %j',
  (location) => {
    const imported = `<xs:import namespace="http://www.w3.org/XML/1998/namespace" ${location}/>`;
    const schema = xsd(
      imported + holding('r', `${sequence(CODE)}<xs:attribute ref="xml:lang"/><xs:attribute ref="xml:space"/>`),
    );
    expect('<r xml:lang="en"><code>07</code></r>').toEqualXml('<r xml:lang="en"><code>7</code></r>', { schema });
    expect('<r xml:lang="" xml:space="preserve"><code>7</code></r>').toBeValidXml(schema);
    expect('<r xml:lang="no language"><code>7</code></r>').not.toBeValidXml(schema);
  },
);

describe('of alternatives for the versions of XML Schema', () => {
  const VC = 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"';

  test.each([
    ['vc:minVersion="1.1"', 'vc:maxVersion="1.1"'],
    ['vc:typeAvailable="xs:dateTimeStamp"', 'vc:typeUnavailable="xs:dateTimeStamp"'],
  ])('the one for 1.0 holds, beside one with %s', (newer, older) => {
    const alternatives = element('r', 'xs:dateTimeStamp', newer) + element('r', 'xs:int', older);
    const schema = xsd(alternatives, VC);
    expect(verdicts(schema, ['07', '7'])).toEqual([true]);
    expect('<r>7</r>').toBeValidXml(schema);
    expect('<r>x</r>').not.toBeValidXml(schema);
  });

  test('one for 1.1 holds in a comparison if there is no other', () => {
    const schema = xsd(element('r', 'xs:int', 'vc:minVersion="1.1"'), `${VC} vc:minVersion="1.1"`);
    expect(verdicts(schema, ['07', '7'])).toEqual([true]);
  });
});

test.each([
  ['passes a reference to no id', holding('r', '<xs:attribute name="to" type="xs:IDREF"/>'), '<r to="x"/>', true],
  [
    'passes one id in two elements',
    holding('r', sequence(element('i', 'xs:ID', 'maxOccurs="2"'))),
    '<r><i>x</i><i>x</i></r>',
    true,
  ],
  ['passes base64 with a stray sign', element('r', 'xs:base64Binary'), '<r>aG!k=</r>', true],
  ['fails a date with blanks around it', element('r', 'xs:date'), '<r> 2020-01-01 </r>', false],
])('as the manual warns, the validator %s', (_, declarations, xml, passes) => {
  (passes ? expect(xml) : expect(xml).not).toBeValidXml(xsd(declarations));
});

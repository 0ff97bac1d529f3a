import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { equalXml } from '../src';
import { root } from './support/command';

const similar = JSON.parse(
  /```json\n([^`]*)```/.exec(readFileSync(join(root, 'docs/reference/moving-over.md'), 'utf8'))[1],
);
const XSI = 'http://www.w3.org/2001/XMLSchema-instance';

test.each([
  [`<r xmlns:xsi="${XSI}" xsi:schemaLocation="u VALUE"/>`, true],
  [`<r><a xmlns:i="${XSI}" i:noNamespaceSchemaLocation="VALUE"/></r>`, true],
  ['<r xmlns:xsi="urn:other" xsi:schemaLocation="VALUE"/>', false],
  ['<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:import schemaLocation="VALUE"/></xs:schema>', false],
])('under the recipe for checkForSimilar, whether %s may change is %s', (document, equal) => {
  expect(equalXml(document.replace('VALUE', 'a.xsd'), document.replace('VALUE', 'b.xsd'), similar)).toBe(equal);
});

test('the listed differences from XMLUnit hold', () => {
  const identical = { strict: true, ignoreDtd: true };
  expect(equalXml('<r xmlns:unused="u"/>', '<r/>', identical)).toBe(false);
  expect(equalXml('<?xml version="1.0"?><r/>', '<r/>', identical)).toBe(false);
  expect(equalXml('<?xml version="1.0"?><r/>', '<r/>', { ...identical, ignoreXmlDecl: true })).toBe(true);
  expect(equalXml('<r>${xmlunit.ignore}</r>', '<r><a/></r>', { placeholders: true })).toBe(true);
});

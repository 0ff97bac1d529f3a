import { checkOption } from '../rules/check';
import type { Options } from '../rules/options';
import { isAbsolute, isFileName, schemaFile, type SchemaInput } from '../rules/schema/sources';
import { describeViolations, validation } from '../rules/validation';
import { refusal } from '../util/error';
import type { XmlInput } from '../xml/read/input';
import { readXml } from '../xml/read/read';
import { excerptOf } from './comparison';
import { withDefaults } from './defaults';
import { headline, type MatcherContext, type MatcherResult } from './runner';

const MOST_VIOLATIONS = 10;

/** A string that does not look like XML is a file name. As in `toMatchXmlFile`, it is relative to the test file. */
function inputOf(schema: SchemaInput, { testPath = '' }: MatcherContext): SchemaInput {
  if (!isFileName(schema)) return schema;
  return schemaFile(isAbsolute(schema) ? schema : testPath.replace(/[^/\\]*$/, '') + schema);
}

export function toBeValidXml(this: MatcherContext, received: unknown, schema?: Options['schema']): MatcherResult {
  const given = schema === undefined ? undefined : [schema].flat().map((each) => inputOf(each, this));
  if (given) checkOption('schema', given);
  const settings = withDefaults(undefined, { fragment: false });
  const inputs = given ?? settings.schemaInputs;
  if (inputs.length === 0)
    throw refusal('invalid-input', "toBeValidXml needs a schema: its text, or a file's name such as 'order.xsd'.");
  const validate = validation(inputs);
  const tree = readXml(received as XmlInput, 'received', settings);
  const violations = validate(tree);
  const message = (): string => {
    const listed = describeViolations('received', violations, MOST_VIOLATIONS);
    const body = listed || `The document is valid: ${excerptOf(tree)}`;
    return headline(this, 'toBeValidXml', 'schema') + body.trimEnd();
  };
  return { pass: violations.length === 0, message };
}

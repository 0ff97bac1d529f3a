// libxml2 does the validation. It is given the text that our reader produced, so our limits apply and no external
// entity is ever loaded.
import { validatorFor } from '#platform';
import type { Complaint } from '../platform/types';
import { refusal } from '../util/error';
import { Lines } from '../util/lines';
import { plural, printable } from '../util/text';
import { DOCUMENT, Kind, type Tree } from '../xml/tree';
import type { Settings } from './options';
import { loadSchema } from './schema/load';
import type { Schema } from './schema/model';
import type { SchemaInput } from './schema/sources';
import { fileOf, standalone } from './schema/standalone';

/** One way in which a document is not valid. */
export interface Violation {
  readonly line: number;
  readonly message: string;
}

const VALIDATOR_LIMITS =
  "It takes at most 2,048 levels, none of XML 1.1's control characters, and what fits in its memory.";

export function describeViolations(name: string, violations: readonly Violation[], most = Infinity): string {
  const lines = violations.slice(0, most).map(({ line, message }) => `${printable(`${name}:${line}: ${message}`)}\n`);
  const more = violations.length - most;
  return lines.join('') + (more > 0 ? `… and ${plural(more, 'more error')}. xmldiff validate lists them all.\n` : '');
}

/** Returns a function from libxml2's line numbers, which count from the start of `element`, to offsets in the tree. */
function lineStartsIn(tree: Tree, element: number): (line: number) => number {
  const { starts } = new Lines(tree.bytes, tree.start(element), tree.end(element));
  return (line) => starts[Math.min(Math.max(line, 1), starts.length - 1) - 1];
}

function checkEntities(tree: Tree, root: number): void {
  const node = tree.firstReference(root);
  if (node === undefined) return;
  const cause = 'this refers to an external entity, which is never loaded, so it cannot be validated';
  throw tree.error('invalid-input', node, cause, "Put the entity's text in the document.");
}

export type Validation = (tree: Tree) => Violation[];

const bySchema = new WeakMap<Schema, Validation>();

/** Returns the validation function for the settings' schema, or undefined if there is none. It is cached per schema. */
export function validationUnder({ schema, schemaInputs }: Settings): Validation | undefined {
  if (schema && !bySchema.has(schema)) bySchema.set(schema, validation(schemaInputs));
  return schema && bySchema.get(schema);
}

/** Whether `validationUnder` would give a validation. Asking this starts no validator. */
export const canValidate = ({ schema }: Settings): boolean => schema !== undefined;

/** Returns a function that validates a document. Throws if the validator rejects the schema. */
export function validation(inputs: readonly SchemaInput[]): Validation {
  const loaded = loadSchema(inputs);
  const { documents } = loaded;
  for (const { tree, root } of loaded.validator ? [] : documents) checkEntities(tree, root);
  const validate = (loaded.validator ??= validatorFor(standalone(documents)));
  if (!validate) throw refusal('invalid-option', 'validation needs Node, and does not run in a browser.');
  const refuseSchema = ([{ file, line, message }]: readonly Complaint[]): never => {
    const { tree, root } = documents.find((_, at) => fileOf(at) === file) ?? documents[0];
    const offset = lineStartsIn(tree, root)(file?.startsWith('document') ? line : 1);
    throw tree.source.error(
      'invalid-option',
      offset,
      message,
      'Correct the schema. The validator knows XML Schema 1.0.',
    );
  };
  const { ofSchema, failure, unavailable } = validate();
  if (unavailable) throw refusal('io', unavailable);
  if (failure) throw refusal('io', `the validator did not load: ${failure}`, 'Install xmldiff again.');
  if (ofSchema) refuseSchema(ofSchema);
  return (tree) => {
    const root = tree.root();
    if (tree.children(DOCUMENT).some((node) => node !== root && tree.kind(node) <= Kind.Text))
      throw refusal('invalid-input', `${tree.source.name} is a fragment, and only a document can be validated.`);
    checkEntities(tree, root);
    const { ofDocument = [], failure, unavailable } = validate(tree.bytes.subarray(tree.start(root), tree.end(root)));
    if (unavailable) throw refusal('io', unavailable);
    if (failure)
      throw refusal('invalid-input', `the validator cannot read ${tree.source.name}: ${failure}`, VALIDATOR_LIMITS);
    const startOf = ofDocument.length > 0 ? lineStartsIn(tree, root) : undefined;
    return ofDocument.map(({ line, message }) => ({ line: tree.source.position(startOf!(line)).line, message }));
  };
}

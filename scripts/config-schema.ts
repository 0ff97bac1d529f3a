// The JSON Schema of xmldiff.config.json. `npm run generate` writes it to xmldiff.schema.json.
import { DESCRIPTIONS, FLAG_OPTIONS, OPTIONS, type EntryKind } from '../src/rules/descriptions';
import { PRESETS } from '../src/rules/formats/index';

const text = { type: 'string' };
const filled = { ...text, minLength: 1 };
const amount = { type: 'number', minimum: 0 };
const preset = { $ref: '#/$defs/preset' };
const options = { type: 'object', $ref: '#/$defs/options' };

function entrySchema(entry: EntryKind): object {
  if (typeof entry === 'object') return { enum: entry.choices };
  return { fields: text, name: text, amount, pattern: filled, uri: filled }[entry];
}

function optionSchema(option: (typeof OPTIONS)[(typeof FLAG_OPTIONS)[number]]): object {
  if ('entry' in option) {
    const map = { type: 'object', additionalProperties: entrySchema(option.entry) };
    return option.entry === 'amount' ? { oneOf: [amount, map] } : map;
  }
  return {
    switch: { type: 'boolean' },
    limit: { type: 'integer', minimum: 0 },
    paths: { type: 'array', items: text },
    schemas: { oneOf: [filled, { type: 'array', items: filled }] },
    presets: { oneOf: [preset, { type: 'array', items: preset }] },
  }[option.shape];
}

const properties = Object.fromEntries(
  FLAG_OPTIONS.map((name) => [name, { description: DESCRIPTIONS[name].help, ...optionSchema(OPTIONS[name]) }]),
);

export const configSchema = {
  $schema: 'https://json-schema.org/draft/2019-09/schema',
  title: 'xmldiff.config.json',
  ...options,
  properties: {
    $schema: text,
    presets: {
      description: 'Presets of your own, by name.',
      type: 'object',
      additionalProperties: { ...options, unevaluatedProperties: false },
    },
    overrides: {
      description: 'Options for the files that match a glob. Later entries win.',
      type: 'array',
      items: {
        ...options,
        properties: { files: { oneOf: [filled, { type: 'array', minItems: 1, items: filled }] } },
        required: ['files'],
        unevaluatedProperties: false,
      },
    },
  },
  unevaluatedProperties: false,
  $defs: { preset: { anyOf: [{ enum: ['auto', ...Object.keys(PRESETS)] }, text] }, options: { properties } },
};

import { textOf } from '#platform';
import { normalForm } from '../compare/normal-form';
import { normalize } from '../compare/normalize';
import { XmlError } from '../util/error';
import { isDomNode } from '../xml/read/dom-input';
import { readXml } from '../xml/read/read';
import { withDefaults } from './defaults';

/**
 * The normal form of a value, or undefined unless it is well-formed XML. The runner's own serializers handle the rest.
 */
function formOf(value: unknown): string | undefined {
  if (typeof value === 'string' ? !/^\s*</.test(value) : !isDomNode(value)) return undefined;
  const settings = withDefaults();
  try {
    return textOf(normalForm(normalize(readXml(value as string, 'received', settings), settings)));
  } catch (error) {
    if (error instanceof XmlError && error.code !== 'invalid-option') return undefined;
    throw error;
  }
}

/** Prints XML text and DOM nodes in their normal form. Pass it to `expect.addSnapshotSerializer`. */
export const xmlSerializer = {
  test: (value: unknown): boolean => formOf(value) !== undefined,
  serialize: (value: unknown, _config: unknown, indentation: string): string =>
    formOf(value)!.replace(/\n$/, '').replaceAll('\n', `\n${indentation}`),
};

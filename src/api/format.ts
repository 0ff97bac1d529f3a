import type { XmlDiff } from '../diff/changes/change';
import type { AnyDiff } from '../pair/compare';
import { FORMATS, joinedOutput, outputOf } from '../pair/formats';
import { jsonParts } from '../report/json';
import { paletteOf } from '../report/palette';
import { formatText } from '../report/text';
import { checkChoice } from '../rules/check';
import { refusal } from '../util/error';
import { WHOLE_DIFF } from './compare';

export type Format = 'text' | 'unified' | 'json' | 'diffgram' | 'rfc5261' | 'html' | 'markdown';

export interface FormatOptions {
  /** Colours `text` and `unified` with ANSI codes. */
  color?: boolean;
  /** What to call the two documents. Default: `a` and `b`. */
  names?: readonly [string, string];
  /** How many unchanged lines `text`, `unified` and `markdown` show around an edit. Default: 3. */
  context?: number;
  /** Writes a diffgram for XmlPatch's overloads that take file names. */
  legacyReader?: boolean;
}

/** A diff as a report for people, as JSON, or as a patch. */
export function formatDiff(diff: XmlDiff, format: Format = 'text', options: FormatOptions = {}): string {
  if (!Array.isArray(diff?.changes)) throw refusal('invalid-input', 'formatDiff takes what diffXml returns.');
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw refusal('invalid-option', 'the format options must be an object such as { color: true }.');
  }
  const { color = false, names = ['a', 'b'], context, legacyReader = false, ...others } = options;
  for (const name of Object.keys(others)) checkChoice(name, 'option', ['color', 'names', 'context', 'legacyReader']);
  const namesFit = Array.isArray(names) && names.length === 2 && names.every((name) => typeof name === 'string');
  if (typeof color !== 'boolean' || typeof legacyReader !== 'boolean' || !namesFit) {
    throw refusal('invalid-option', 'color and legacyReader must be true or false, and names must be two strings.');
  }
  if (context !== undefined && !(Number.isInteger(context) && context >= 0))
    throw refusal('invalid-option', 'context must be a number of lines, such as 3.');
  checkChoice(format, 'format', FORMATS);
  const palette = paletteOf(color);
  const original = (diff as { [WHOLE_DIFF]?: AnyDiff })[WHOLE_DIFF];
  if (format === 'json') return jsonParts(diff).join('');
  if (original) return joinedOutput(outputOf(original, format, { palette, names, context, legacyReader }));
  if (format === 'text') return [...formatText({ changes: diff.changes }, { palette, names, context })].join('');
  const cause = 'this format needs the two documents, and a copy of a diff does not hold them';
  throw refusal('invalid-input', `${cause}. Pass the object that diffXml returned.`);
}

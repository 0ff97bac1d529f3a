import { Diff } from '../diff/diff';
import { writeDiffgram, type DiffgramOptions } from '../patch/diffgram/write';
import { writeXmlPatch } from '../patch/rfc5261/write';
import { formatHtml } from '../report/html/page';
import { listedSection, sectionOf, type Budget, type Section } from '../report/html/section';
import { formatJson } from '../report/json';
import { formatMarkdown } from '../report/markdown';
import type { Presentation } from '../report/palette';
import { formatStat } from '../report/stat';
import { formatText } from '../report/text';
import { formatUnified } from '../report/unified';
import type { AnyDiff } from './compare';

/** A report or a patch, whole or in parts. */
export type Output = string | Iterable<string>;

type Formatter = (diff: Diff, options: Presentation & DiffgramOptions) => Output;

const FORMATTERS: Record<string, Formatter> = {
  text: formatText,
  unified: formatUnified,
  json: formatJson,
  html: formatHtml,
  markdown: formatMarkdown,
  diffgram: writeDiffgram,
  rfc5261: writeXmlPatch,
};

// The PURE annotation lets a bundler leave all the formats out of a page that uses none.
export const FORMATS = /* @__PURE__ */ Object.keys(FORMATTERS);

/** Only the command has these. */
const TERMINAL_FORMATTERS: Record<string, Formatter> = { 'side-by-side': formatText, stat: formatStat };

/** Writes a diff in the given format. The caller must have checked that the format exists. */
export const outputOf = (diff: AnyDiff, format: string, options: Parameters<Formatter>[1]): Output =>
  diff instanceof Diff
    ? (FORMATTERS[format] ?? TERMINAL_FORMATTERS[format])(diff, options)
    : diff.report(format, options);

export const joinedOutput = (output: Output): string => (typeof output === 'string' ? output : [...output].join(''));

/** The part of an HTML page that shows one diff. `id` is the prefix for its HTML ids. */
export const htmlSectionOf = (diff: AnyDiff, names: readonly string[], id: string, budget: Budget): Section =>
  diff instanceof Diff ? sectionOf(diff, names, id, budget) : listedSection(diff, id, budget);

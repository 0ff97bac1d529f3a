// The reports of two packages. Those that are made of entries are the same as for two documents.
import type { Change } from '../diff/changes/change';
import { Counts } from '../diff/changes/counts';
import { entriesOf } from '../report/entries/entries';
import { describeCounts, tallyOf } from '../report/entries/entry';
import { countsOf } from '../report/entries/findings';
import { pageOf } from '../report/html/page';
import { jsonParts } from '../report/json';
import { formatMarkdown } from '../report/markdown';
import type { Presentation } from '../report/palette';
import { statLines } from '../report/stat';
import { formatText, paintRow } from '../report/text';
import { formatUnified } from '../report/unified';
import { groupBy } from '../util/collections';
import { refusal } from '../util/error';
import { printable } from '../util/text';
import type { PackageDiff } from './diff';
import { packageSection } from './html';
import { partIn } from './package';

const byPart = ({ changes }: PackageDiff): [string, Change[]][] => [...groupBy(changes, ({ part }) => part!)];

function stat(diff: PackageDiff): string {
  if (diff.equal) return '';
  return `${statLines(byPart(diff).map(([part, own]) => [tallyOf(new Counts(own)).kinds, part]))}${describeCounts(countsOf(diff))}\n`;
}

/** Cells, paragraphs and bytes have no lines to number, so each of their changes is a hunk under its title. */
function* unified(diff: PackageDiff, presentation: Presentation): Generator<string> {
  const { palette } = presentation;
  for (const [part, changes] of byPart(diff)) {
    const names = [partIn(presentation.names[0], part), partIn(presentation.names[1], part)] as const;
    const own = diff.parts.get(part);
    if (own) {
      yield* formatUnified(own, { ...presentation, names });
      continue;
    }
    yield `${palette.bold(`--- ${printable(names[0])}`)}\n${palette.bold(`+++ ${printable(names[1])}`)}\n`;
    for (const change of changes) {
      const [{ title, rows }] = entriesOf({ changes: [change] }, Infinity);
      const lines = rows.map(({ sign, parts }) => paintRow(sign, sign + parts.join(''), palette));
      yield `${[palette.cyan(`@@ ${title} @@`), ...lines].join('\n')}\n`;
    }
  }
}

const REPORTS: Record<string, (diff: PackageDiff, presentation: Presentation) => string | Iterable<string>> = {
  text: formatText,
  'side-by-side': formatText,
  stat,
  unified,
  json: jsonParts,
  markdown: formatMarkdown,
  html: (diff, { names }) => pageOf(names.join(' → '), packageSection(diff, 'c', 1000)),
};

/** `format` is one that two documents have. Those that packages lack are patches. */
export function packageReport(
  diff: PackageDiff,
  format: string,
  presentation: Presentation,
): string | Iterable<string> {
  if (Object.hasOwn(REPORTS, format)) return REPORTS[format](diff, presentation);
  throw refusal(
    'invalid-input',
    `${presentation.names[0]}: the format ${format} is a patch for one XML document, and this is a zip package`,
    'Replace the file whole. To list the changes for a program, use the format json.',
  );
}

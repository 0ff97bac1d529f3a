// The reports for two packages. The text, side-by-side and Markdown formats use the same code as for two documents.
import type { Change } from '../diff/changes/change';
import { Counts } from '../diff/changes/counts';
import { describeTally, tallyOf } from '../diff/changes/wording';
import { pageOf } from '../report/html/page';
import { listedSection } from '../report/html/section';
import { jsonParts } from '../report/json';
import { formatMarkdown } from '../report/markdown';
import type { Presentation } from '../report/palette';
import { statLines } from '../report/stat';
import { describeNames, formatText, paint } from '../report/text';
import { formatUnified } from '../report/unified';
import { groupBy } from '../util/collections';
import { refusal } from '../util/error';
import { hunksOf } from '../view/hunks';
import { countsOf, textOfRow } from '../view/rows';
import type { PackageDiff } from './diff';
import { partIn } from './package';

const byPart = ({ changes }: PackageDiff): [string, Change[]][] => [...groupBy(changes, ({ part }) => part!)];

function stat(diff: PackageDiff): string {
  if (diff.equal) return '';
  return `${statLines(byPart(diff).map(([part, own]) => [tallyOf(new Counts(own)).kinds, part]))}${describeTally(tallyOf(countsOf(diff)))}\n`;
}

/** The unified report. Changes to cells, paragraphs or bytes have no line numbers, so each is a hunk with a title. */
function* unified(diff: PackageDiff, presentation: Presentation): Generator<string> {
  const { palette } = presentation;
  for (const [part, changes] of byPart(diff)) {
    const names = [partIn(presentation.names[0], part), partIn(presentation.names[1], part)] as const;
    const own = diff.parts.get(part);
    if (own) {
      yield* formatUnified(own, { ...presentation, names });
      continue;
    }
    yield describeNames({ palette, names });
    for (const change of changes) {
      const [{ place, remark, rows }] = hunksOf({ changes: [change] }, Infinity);
      const lines = rows
        .filter(({ sign }) => sign !== '⋮')
        .map((row) => paint(row.sign, [{ text: row.sign + textOfRow(row) }], palette));
      yield `${[palette.cyan(`@@ ${remark} ${place} @@`), ...lines].join('\n')}\n`;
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
  html: (diff, { names }) => pageOf(names.join(' → '), listedSection(diff, 'c', { changes: 1000, foldedBytes: 0 })),
};

/**
 * Writes a report. `format` must be valid for two documents, so any format missing from `REPORTS` is a patch format,
 * which is refused.
 */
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

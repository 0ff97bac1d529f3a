import { relative } from 'node:path';
import { withSlashes } from '../files/read';
import { toJson } from '../report/json';
import { NO_COLORS, type Look } from '../report/palette';
import { statLines } from '../report/stat';
import { describeHunk, seeAll } from '../report/text';
import { plural, printable } from '../util/text';
import { remainderOf } from '../view/abridge';
import { attributeMarkup, escapeText } from '../xml/markup';
import { STATUSES } from './check';
import { htmlReport } from './html';
import { markdownReport } from './markdown';
import {
  count,
  detailsOf,
  fails,
  MOST_VIOLATIONS,
  namesOf,
  skippedExtensions,
  summaryOf,
  type Outcome,
} from './outcome';
import { unspool } from './spool';

/** The columns that the text report puts before each line of a file's changes. */
export const MARGIN = '│ '.length;

function text(outcome: Outcome, look: Look): string {
  const { palette } = look;
  const sections = outcome.files
    .filter(({ status }) => status !== 'equal')
    .map((file) => {
      const status = (fails(file) ? palette.red : palette.green)(file.status);
      // Start each line with a bar, so that a CI runner cannot take a file's text for a command such as `::error`.
      const details = detailsOf(outcome, file, look).replace(
        /.*\n/g,
        (line) => `${palette.dim('│')}${line === '\n' ? '' : ' '}${line}`,
      );
      return `${palette.bold(`${status} ${printable(file.path)}`)}\n${details && `${details}\n`}`;
    });
  return `${sections.join('')}${summaryOf(outcome)}\n`;
}

function stat(outcome: Outcome): string {
  const rows = outcome.files
    .filter(({ status }) => status !== 'equal')
    .map(({ status, tally, path }) => [status === 'different' ? tally!.kinds : status, path] as const);
  return `${statLines(rows)}${summaryOf(outcome)}\n`;
}

/** The JSON report, yielded in parts. Together they are what `toJson` would give for the whole report. */
function* json(outcome: Outcome): Generator<string> {
  const { files, skipped, validate } = outcome;
  const statuses = STATUSES.filter((status) => status !== 'invalid' || validate);
  const counts = Object.fromEntries(statuses.map((status) => [status, count(files, status)]));
  const head = toJson({
    equal: counts.equal === files.length,
    summary: { ...counts, skipped: skipped.length },
    skippedExtensions: skippedExtensions(outcome),
    files: [],
  });
  if (files.length === 0) return yield head;
  yield head.slice(0, head.lastIndexOf(']'));
  for (const [at, { path, status, changes, violations, error }] of files.entries()) {
    const file = `\n${toJson({ path, status, violations, error }).slice(0, -'\n}\n'.length)}`;
    yield (at > 0 ? ',' : '') + file.replaceAll('\n', '\n    ');
    if (changes) {
      yield ',\n      "changes": [';
      yield* unspool(changes);
      yield '\n      ]';
    }
    yield '\n    }';
  }
  yield '\n  ]\n}\n';
}

function junit(outcome: Outcome): string {
  const { files } = outcome;
  const xml = (value: string): string => value.replace(/[\ufffe\uffff]/g, '\ufffd');
  const attributes = (values: Record<string, string | number>): string =>
    Object.entries(values)
      .map(([name, value]) => attributeMarkup(name, printable(String(value))))
      .join('');
  const cases = files.map((file) => {
    const open = `    <testcase${attributes({ classname: 'xmldiff', name: file.path, file: namesOf(outcome, file)[0] })}`;
    if (!fails(file)) return `${open}/>\n`;
    const tag = file.error ? 'error' : 'failure';
    const details = detailsOf(outcome, file);
    const message = file.tally ? plural(file.tally.total, 'change') : details.split('\n')[0];
    return `${open}>\n      <${tag}${attributes({ type: file.error?.code ?? file.status, message })}>${escapeText(details)}</${tag}>\n    </testcase>\n`;
  });
  const errors = count(files, 'error');
  const totals = attributes({
    name: 'xmldiff',
    tests: files.length,
    failures: files.filter(fails).length - errors,
    errors,
  });
  return xml(
    `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites${totals}>\n  <testsuite${totals}>\n${cases.join('')}  </testsuite>\n</testsuites>\n`,
  );
}

/** GitHub shows this many error annotations of a step. The others are only in its log. */
const SHOWN_ANNOTATIONS = 10;

/** GitHub's workflow commands. A path must start from the top of the checkout. */
function github(outcome: Outcome): string {
  const escape = (value: string, special: RegExp): string => value.replace(special, encodeURIComponent);
  const annotation = (
    file: string,
    place: { line?: number; column?: number } | undefined,
    title: string,
    message: string,
  ): string => {
    const path = withSlashes(relative(process.env.GITHUB_WORKSPACE ?? '.', file));
    const properties = Object.entries({ file: path, line: place?.line, col: place?.column, title: `xmldiff: ${title}` })
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `${name}=${escape(escape(String(value), /[%\r\n:,]/g), /\p{Cc}/gu)}`);
    return `::error ${properties.join(',')}::${escape(message.trimEnd(), /[%\r\n]/g)}`;
  };
  const byFile = outcome.files.filter(fails).map((file) => {
    const names = namesOf(outcome, file);
    const { abridged, error, status, violations } = file;
    if (violations)
      return violations
        .slice(0, MOST_VIOLATIONS)
        .map((each) => annotation(names[1], each, status, printable(each.message)));
    if (!abridged)
      return [
        annotation(error?.file ?? names[Number(status === 'unexpected')], error, status, detailsOf(outcome, file)),
      ];
    return abridged.hunks.map((hunk, at, { length }) => {
      const { first, part, rows } = hunk;
      const [side, place] = first.before && first.kind !== 'wrap' ? [0, first.before] : [1, first.after!];
      const line = rows.find(({ sign }) => sign === '-+'[side])?.[side ? 'new' : 'old'] ?? place.line;
      const message =
        describeHunk(hunk, { palette: NO_COLORS }) + (at === length - 1 ? remainderOf(abridged, seeAll(names)) : '');
      // A line number in a part of a package is not a line of the file, so the annotation gets no position.
      return annotation(
        names[side],
        part !== undefined ? undefined : place.line === line ? place : { line },
        status,
        message,
      );
    });
  });
  // The files take turns, so that one with many changes cannot hide the others.
  const turns = byFile.reduce((most, own) => Math.max(most, own.length), 0);
  const lines = Array.from({ length: turns }, (_, turn) => byFile.flatMap((own) => own[turn] ?? [])).flat();
  const hidden = lines.length - SHOWN_ANNOTATIONS;
  if (hidden > 0)
    lines[SHOWN_ANNOTATIONS - 1] += `%0A%0AThe log of this step has ${plural(hidden, 'more annotation')}.`;
  return lines.map((line) => `${line}\n`).join('');
}

export const REPORTS: Record<string, (outcome: Outcome, look: Look) => string | Iterable<string>> = {
  text,
  'side-by-side': text,
  stat,
  markdown: markdownReport,
  json,
  junit,
  github,
  html: htmlReport,
};

import { join } from 'node:path';
import { describeTally } from '../diff/changes/wording';
import { NO_COLORS, type Look } from '../report/palette';
import { describeAbridged, describeNames, seeAll } from '../report/text';
import { describeViolations } from '../rules/validation';
import { compareCodePoints, grouped, plural, printable } from '../util/text';
import { STATUSES, type FileResult, type Status } from './check';

export interface Outcome {
  readonly expected: string;
  readonly actual: string;
  readonly files: readonly FileResult[];
  /** The paths of the files that were not compared. */
  readonly skipped: readonly string[];
  readonly validate: boolean;
}

/** A report for people shows this many errors of an invalid file. */
export const MOST_VIOLATIONS = 20;

export const fails = ({ status }: FileResult): boolean =>
  ['different', 'invalid', 'missing', 'unexpected', 'error'].includes(status);
export const count = (files: readonly FileResult[], status: Status): number =>
  files.filter((file) => file.status === status).length;

export const exitStatus = ({ files }: Outcome): number => (count(files, 'error') > 0 ? 2 : Number(files.some(fails)));

export const namesOf = ({ expected, actual }: Outcome, { path }: FileResult): [string, string] => [
  join(expected, path),
  join(actual, path),
];

/** What there is to say of a file beyond its status. */
export function detailsOf(outcome: Outcome, file: FileResult, look: Look = { palette: NO_COLORS }): string {
  const names = namesOf(outcome, file);
  if (file.error) return `${file.error.message}\n`;
  if (file.violations) return describeViolations(names[1], file.violations, MOST_VIOLATIONS);
  if (file.status === 'missing')
    return `${printable(names[1])} is not there. If that is meant, pass --update --prune.\n`;
  if (file.status === 'unexpected') return `${printable(names[0])} is not there. To add it, pass --update.\n`;
  if (!file.abridged) return '';
  return `${describeNames({ ...look, names })}${describeAbridged(file.abridged, look, seeAll(names))}${describeTally(file.tally!)}\n${file.hints}`;
}

/** The distinct extensions of the skipped files, such as `.png` or `.tar.gz`. '' stands for names without one. */
export function skippedExtensions({ skipped }: Outcome): string[] {
  const extensions = skipped.map((path) => /\.[^./]+(\.gz)?$/.exec(path.toLowerCase())?.[0] ?? '');
  return [...new Set(extensions)].sort(compareCodePoints);
}

/** `quote` makes the extension of a file's name safe to show. */
export function summaryOf(outcome: Outcome, quote = printable): string {
  const { files, skipped } = outcome;
  const extensions = skippedExtensions(outcome).map((extension) => (extension ? quote(extension) : 'no extension'));
  const kinds = extensions.length > 0 ? ` (${extensions.join(', ')})` : '';
  const counts = STATUSES.filter((status) => count(files, status) > 0).map((status) =>
    status === 'error' ? plural(count(files, status), 'error') : `${grouped(count(files, status))} ${status}`,
  );
  return `${plural(files.length, 'file')}${counts.length > 0 ? `: ${counts.join(', ')}` : ''}; ${grouped(skipped.length)} skipped${kinds}`;
}

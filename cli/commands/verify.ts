import { existsSync } from 'node:fs';
import { extname, join } from 'node:path';
import { unusedRules } from '../../src/compare/rule-use';
import { settingsUnder } from '../../src/files/config';
import { isDirectory } from '../../src/files/read';
import { writeFile } from '../../src/files/write';
import { shellWord } from '../../src/report/hints/spelling';
import { checkChoice } from '../../src/rules/check';
import type { Settings } from '../../src/rules/options';
import { canValidate, validationUnder } from '../../src/rules/validation';
import { refusal } from '../../src/util/error';
import { plural, printable } from '../../src/util/text';
import { listFiles, shardOf, type Entry } from '../../src/verify/listing';
import { exitStatus } from '../../src/verify/outcome';
import { checkAll } from '../../src/verify/queue';
import { MARGIN, REPORTS } from '../../src/verify/reports';
import { spoolFolder } from '../../src/verify/spool';
import { configOf, usageError } from '../arguments';
import { isStandardOutput, warn } from '../files';
import { OPTION_FLAGS, OUTPUT_FLAGS, type Command, type Flags } from '../flags';
import { clearProgress, showProgress } from '../progress';
import { chunksOf, contextOf, formatOf, lookOf, writeReport } from '../reports';
import { startRunner } from '../threads/runner';

function parseShard(shard = '1/1'): [index: number, count: number] {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(shard) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return [index, count];
  throw usageError(`--shard takes a part and the number of parts, such as 1/4, not ${shard}.`);
}

/**
 * The reports to write: the main one, and those of --report. If the main one would go to standard output, it is dropped
 * under --quiet. It is also dropped if no format was named and a --report other than `github` goes there.
 */
function reportsOf(flags: Flags): { name: string; file?: string }[] {
  const { output, report = [], quiet } = flags;
  const format = formatOf(flags, Object.keys(REPORTS));
  const further = report.map((value) => ({ name: value.split('=')[0], file: /=(.+)/s.exec(value)?.[1] }));
  const displaced =
    isStandardOutput(output) && (quiet || (!format && further.some(({ name, file }) => !file && name !== 'github')));
  const reports = [...(displaced ? [] : [{ name: format ?? 'text', file: output }]), ...further];
  for (const { name } of reports) checkChoice(name, 'format for directories', Object.keys(REPORTS));
  return reports;
}

/** The warning for the packages that a run leaves out, if there are any. */
function skippedPackages(paths: readonly string[]): string[] {
  if (paths.length === 0) return [];
  const [one, glob] = [paths.length === 1, shellWord(`*${extname(paths[0])}`)];
  const what = one ? `the package ${paths[0]}` : `${plural(paths.length, 'package')}, such as ${paths[0]}`;
  return [
    printable(
      `skipped ${what}. To compare packages, pass --preset office or --include ${glob}. --exclude ends this warning.`,
    ),
  ];
}

/**
 * Loads every schema now, so that a bad one ends the run before any file is touched. Files without a schema get a
 * warning and are only compared, but it is an error if no file has one.
 */
function checkSchemas(entries: readonly Entry[], settingsAt: (path: string) => Settings): void {
  const bare = entries.filter(({ path }) => !canValidate(settingsAt(path)));
  if (bare.length === entries.length) throw usageError('--validate needs a schema. Give one with --schema FILE.');
  if (bare.length > 0)
    warn([printable(`no schema is given for ${plural(bare.length, 'file')}, such as ${bare[0].path}.`)]);
  for (const settings of new Set(entries.map(({ path }) => settingsAt(path)))) validationUnder(settings);
}

export const verify: Command = {
  usage: 'verify EXPECTED ACTUAL',
  describe: 'Compare two directory trees, each file under its config rules.',
  flags: [...OPTION_FLAGS, 'include', 'exclude', 'update', 'prune', 'validate', 'shard', 'report', ...OUTPUT_FLAGS],
  files: [2, 2],
  examples: [
    ['verify fixtures out', 'Check generated files against their fixtures'],
    ['verify fixtures out --report junit=junit.xml', 'With a report for CI'],
    ['verify fixtures out --update', 'Patch the fixtures, keeping their formatting'],
  ],
  async run([expected, actual], flags) {
    const { update = false, prune = false, validate = false, include = [], exclude = [] } = flags;
    if (prune && !update) throw usageError('--prune deletes fixtures, and needs --update.');
    const [reports, shard, config] = [reportsOf(flags), parseShard(flags.shard), configOf(flags)];
    const context = contextOf(flags);
    const fresh = update && !existsSync(expected);
    for (const folder of fresh ? [actual] : [expected, actual]) {
      if (isDirectory(folder)) continue;
      const wayOut = existsSync(folder)
        ? 'To compare two files, leave out verify.'
        : `Check the path${folder === expected ? ', or pass --update to create it' : ''}.`;
      throw refusal('io', `${folder} is not a directory. ${wayOut}`);
    }
    const settingsAt = (path: string): Settings => settingsUnder(config, join(expected, path), join(actual, path));
    const takesPackage = (path: string): boolean => settingsAt(path).formats.includes('office');
    const { entries, skipped, packages } = listFiles(fresh ? undefined : expected, actual, {
      include,
      exclude,
      takesPackage,
    });
    warn(skippedPackages(packages));
    if (!entries.some(({ inActual }) => inActual || !prune)) {
      const where =
        entries.length > 0 ? `${actual}, so --prune would delete every fixture` : `${expected} or ${actual}`;
      const cause = `no XML files in ${where} (${plural(skipped.length, 'file')} skipped)`;
      throw refusal('invalid-input', `${cause}. Check the paths, or name the files with --include.`);
    }
    if (validate) checkSchemas(entries, settingsAt);

    const html = reports.some(({ name }) => name === 'html');
    const asText = reports.some(({ name }) => !['json', 'html', 'stat'].includes(name));
    const run = {
      expected,
      actual,
      entries: shardOf(entries, ...shard),
      config,
      update,
      prune,
      validate,
      html,
      spool: reports.some(({ name }) => name === 'json') ? spoolFolder() : undefined,
      text: asText,
      context,
    };
    const files = await checkAll(run, startRunner, flags.quiet ? () => {} : showProgress);
    clearProgress();
    warn([...files.flatMap(({ warnings }) => warnings), ...unusedRules(files.flatMap(({ uses }) => uses))]);
    const outcome = { expected, actual, files, skipped, validate };
    // Write the reports that go to files first. One on standard output may open a pager, which waits for the user.
    for (const { name, file } of reports.toSorted(
      (p, q) => Number(isStandardOutput(p.file)) - Number(isStandardOutput(q.file)),
    )) {
      const report = REPORTS[name](outcome, await lookOf(name, file, flags, MARGIN));
      if (isStandardOutput(file)) await writeReport(report, name, file, flags);
      else writeFile(file, chunksOf(report), { makeFolder: true });
    }
    if (!reports.some(({ name, file }) => REPORTS[name] === REPORTS.text && isStandardOutput(file))) {
      for (const { error } of files) if (error) process.stderr.write(`xmldiff: ${error.message}\n`);
    }
    return exitStatus(outcome);
  },
};

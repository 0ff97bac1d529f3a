import * as fs from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { VERBS, mainPlace } from '../../src/diff/changes/wording';
import { configFrom, findUpward, settingsUnder, type Config } from '../../src/files/config';
import { joinConfigs, readConfigJson, type ConfigJson } from '../../src/files/config-json';
import { isDirectory, isSameFile, withSlashes } from '../../src/files/read';
import { differences, learn as lessonsOf, optionsFrom } from '../../src/learn/learn';
import type { Lesson } from '../../src/learn/lessons';
import { optionsOf } from '../../src/rules/from-flags';
import { groupBy } from '../../src/util/collections';
import { refusal } from '../../src/util/error';
import { grouped, plural, printable } from '../../src/util/text';
import { listFiles } from '../../src/verify/listing';
import type { NamedInput } from '../../src/xml/read/input';
import { usageError } from '../arguments';
import { displayName, isStandardOutput, readBytes, writeResult } from '../files';
import { OPTION_FLAGS, type Command, type Flags } from '../flags';

/** Of the differences that remain, this many are listed. */
const MOST_LISTED = 20;

/** One file of the program's output: its path within a run's folder, and where each run has it. */
interface Output {
  readonly name: string;
  readonly paths: readonly string[];
}

const say = (line: string): void => void process.stderr.write(`${printable(line)}\n`);

/** The rule's option and path, as in `mask /order/@at`. The config has the rest. */
function describeRule({ options }: Lesson): string {
  const [name, value] = Object.entries(options).at(-1)!;
  return `${name} ${typeof value === 'object' && !Array.isArray(value) ? Object.keys(value) : value}`;
}

/** The config that applies, with the rules of the file that is to be replaced and those of the flags. */
function startingConfig(applying: string | undefined, flags: Flags, folder: string): ConfigJson {
  const replaced = isStandardOutput(flags.output) || !fs.existsSync(flags.output) ? undefined : flags.output;
  // The shell has emptied the file already if the output is redirected to it.
  const isFilled = (path?: string): path is string =>
    !!path && fs.statSync(path, { throwIfNoEntry: false })?.size !== 0;
  const files = [applying, replaced && !(applying && isSameFile(applying, replaced)) ? replaced : undefined];
  const given = optionsOf(flags, (path) => withSlashes(relative(folder, path)));
  return [...files.filter(isFilled).map((path) => readConfigJson(path, folder)), given].reduce(joinConfigs, {});
}

/** The files that all runs have, and a line for each that some lack. */
function outputsOf(
  runs: readonly string[],
  { include = [], exclude = [] }: Flags,
): { outputs: Output[]; lacking: string[] } {
  if (!runs.some(isDirectory)) return { outputs: [{ name: basename(runs[0]), paths: runs }], lacking: [] };
  if (!runs.every(isDirectory)) throw usageError('the runs must be all files or all folders.');
  const selection = { include, exclude, takesPackage: () => true };
  const listed = runs.map((run) => new Set(listFiles(undefined, run, selection).entries.map(({ path }) => path)));
  const names = [...new Set(listed.flatMap((each) => [...each]))];
  if (names.length === 0) throw refusal('invalid-input', `no XML files in ${runs[0]}. Name the files with --include.`);
  return {
    outputs: names
      .filter((name) => listed.every((each) => each.has(name)))
      .map((name) => ({ name, paths: runs.map((run) => join(run, name)) })),
    lacking: names.flatMap((name) =>
      runs.flatMap((run, at) => (listed[at].has(name) ? [] : `${join(run, name)} is missing`)),
    ),
  };
}

/** A glob that finds a file in any run's folder. */
function globOf({ name }: Output, all: readonly Output[]): string {
  const isOnly = all.filter((other) => basename(other.name) === basename(name)).length === 1;
  const escaped = (isOnly ? basename(name) : name).replace(/[\\*?[\]{}()!+@|]/g, '\\$&');
  return escaped.includes('/') ? `**/${escaped}` : escaped;
}

/** Rules that every file needs go at the top, and the others in overrides. It explains each on standard error. */
function configWith(learned: ReadonlyMap<Output, readonly Lesson[]>, { overrides }: Config): ConfigJson {
  const outputs = [...learned.keys()];
  const uses = [...learned].flatMap(([output, lessons]) => lessons.map((lesson) => ({ output, lesson })));
  const rules = [...groupBy(uses, ({ lesson }) => JSON.stringify(lesson.options)).values()].map((own) => {
    const [{ lesson, output }] = own;
    // An override that is there already would win over a rule at the top.
    const isOverridden = overrides.some(({ options }) =>
      ['mask', 'as', 'tolerance'].some((name) => name in options && name in lesson.options),
    );
    const files = own.length === outputs.length && !isOverridden ? [] : own.map((use) => globOf(use.output, outputs));
    const where =
      outputs.length === 1
        ? ''
        : ` (${output.name}${own.length > 1 ? ` and ${plural(own.length - 1, 'more file')}` : ''})`;
    say(`${describeRule(lesson)}: ${lesson.reason}${where}`);
    return { lesson, files };
  });
  const parts = [...groupBy(rules, ({ files }) => files.join('\0')).values()].map((own): ConfigJson => {
    const [{ files }, options] = [own[0], optionsFrom(own.map(({ lesson }) => lesson))];
    return files.length === 0 ? options : { overrides: [{ files, ...options }] };
  });
  return parts.reduce(joinConfigs, {});
}

export const learn: Command = {
  usage: 'learn RUN RUN...',
  describe: 'Write the narrowest config under which runs of one program, as files or folders, are equal.',
  flags: [...OPTION_FLAGS, 'include', 'exclude', 'output'],
  files: [2, Infinity],
  examples: [
    ['learn run1.xml run2.xml run3.xml', 'Print the rules for what varies'],
    ['learn out1 out2 -o xmldiff.config.json', 'Add them to the config'],
  ],
  async run(runs, flags) {
    if (flags.output && runs.some((run) => isSameFile(run, flags.output!)))
      throw usageError(`-o would replace ${flags.output}, which is one of the runs. Name another file.`);
    const applying = flags.config === false ? undefined : (flags.config ?? findUpward(resolve('.')));
    const folder = dirname(isStandardOutput(flags.output) ? applying || '.' : flags.output);
    const start = startingConfig(applying, flags, folder);
    const configOf = (json: ConfigJson): Config => configFrom(json, join(folder, 'xmldiff.config.json'));
    const config = configOf(start);
    const { outputs, lacking } = outputsOf(runs, flags);
    // A pipe can be read only once, so the runs of a single file are kept.
    let kept: NamedInput[] | undefined;
    const inputsOf = async ({ paths }: Output): Promise<NamedInput[]> => {
      const { maxBytes } = settingsUnder(config, ...paths);
      const read = async (path: string): Promise<NamedInput> => ({
        name: displayName(path),
        content: (await readBytes(path, maxBytes)).content,
      });
      return outputs.length === 1 ? (kept ??= await Promise.all(paths.map(read))) : Promise.all(paths.map(read));
    };

    const learned = new Map<Output, Lesson[]>();
    for (const output of outputs)
      learned.set(
        output,
        lessonsOf(await inputsOf(output), (more) => settingsUnder({ ...config, flags: more }, ...output.paths)),
      );
    const json = joinConfigs(start, configWith(learned, config));

    const [result, remaining] = [configOf(json), lacking];
    for (const output of outputs)
      for (const [run, diff] of differences(await inputsOf(output), settingsUnder(result, ...output.paths)))
        for (const change of diff.changes)
          remaining.push(
            `${run.name}: ${VERBS[change.kind]} ${change.part ? `${change.part} ` : ''}${change.label ?? mainPlace(change).path}`,
          );
    await writeResult(`${JSON.stringify(json, null, 2)}\n`, flags.output);
    if (remaining.length === 0) {
      if ([...learned.values()].every(({ length }) => length === 0))
        say('The runs are equal already, so no rule was added.');
      return 0;
    }
    say(
      `Against the first run, ${plural(remaining.length, 'difference')} got no rule. What comes and goes is not noise:`,
    );
    for (const line of remaining.slice(0, MOST_LISTED)) say(`  ${line}`);
    if (remaining.length > MOST_LISTED) say(`  and ${grouped(remaining.length - MOST_LISTED)} more`);
    return 1;
  },
};

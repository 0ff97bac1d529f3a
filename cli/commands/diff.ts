import { formatterFor, type Formatter } from '../../src/api/formats';
import { equalTrees } from '../../src/compare/lenient/equality';
import type { NormalTree } from '../../src/compare/normal-tree';
import { normalizePair } from '../../src/compare/pair';
import { ruleUse, unusedRules } from '../../src/compare/rule-use';
import { Diff } from '../../src/diff/diff';
import { isPackageFile, isSameFile, statOf, type Stored } from '../../src/node/files';
import { runnerFor } from '../../src/node/threads/runner';
import { diffPackages } from '../../src/package/diff';
import { startDigests } from '../../src/patch/diffgram/write';
import { plistWarnings } from '../../src/report/hints/formats';
import { formatStat } from '../../src/report/stat';
import { formatText } from '../../src/report/text';
import { checkChoice } from '../../src/rules/check';
import type { Settings } from '../../src/rules/options';
import { readXml } from '../../src/xml/read/read';
import { isPackage } from '../../src/zip/signature';
import { settingsFor, usageError } from '../arguments';
import { displayName, isStandardOutput, readBytes, warn } from '../files';
import { OPTION_FLAGS, OUTPUT_FLAGS, PAIR_FORMATS, type Command } from '../flags';
import { readPair } from '../pair';
import { advanceProgress } from '../progress';
import { contextOf, formatOf, lookOf, writeReport } from '../reports';

const OWN_FORMATTERS: Record<string, Formatter> = { 'side-by-side': formatText, stat: formatStat };

/** Reads both inputs, unless a file shows that they are not two packages. What is in a pipe shows only once it is read. */
async function readIfPackages(paths: readonly string[], { maxBytes }: Settings): Promise<Stored[] | undefined> {
  const files = paths.filter((path) => path !== '-' && statOf(path)?.isFile());
  if (files.length > 0 && !files.some((path) => isPackageFile(path))) return undefined;
  return [await readBytes(paths[0], maxBytes), await readBytes(paths[1], maxBytes)];
}

function parsePair(inputs: readonly Stored[], settings: Settings): [NormalTree, NormalTree] {
  const [a, b] = inputs.map(({ content, name }) => readXml(content, name, settings));
  warn([...a.data.warnings, ...b.data.warnings]);
  return normalizePair(a, b, settings);
}

export const diff: Command = {
  usage: '[options] A B',
  describe: 'List the changes between two XML documents, two zip packages, or two directories as verify does.',
  flags: [...OPTION_FLAGS, 'legacyReader', ...OUTPUT_FLAGS],
  files: [2, 2],
  examples: [
    ['a.xml b.xml', 'Show what changed, and where'],
    ['a.xml b.xml -q --ignore-child-order', 'Only test for equality, in any order'],
    ['a.xlsx b.xlsx --preset office', 'Compare the cells of two workbooks'],
    ['a.xml b.xml --format diffgram -o ab.xdl', 'Write a patch'],
    ['patch --help', 'Show the flags of a command'],
  ],
  async run([first, second], flags) {
    const settings = settingsFor(flags, first, second);
    const [format, context] = [formatOf(flags, PAIR_FORMATS) ?? 'text', contextOf(flags)];
    checkChoice(format, 'format', PAIR_FORMATS);
    const { quiet, output, legacyReader = false } = flags;
    if (output && [first, second].some((input) => isSameFile(input, output)))
      throw usageError(`-o would replace ${output}, which is being compared. Name another file.`);
    const names = [displayName(first), displayName(second)] as const;
    const inputs = await readIfPackages([first, second], settings);
    if (inputs?.some(({ content }) => isPackage(content))) {
      const result = diffPackages(inputs, settings);
      warn([...result.warnings, ...unusedRules(result.uses)]);
      const report = result.report(format, { ...(await lookOf(format, output, flags)), names, context });
      if (!(quiet && isStandardOutput(output))) await writeReport(report, format, output, flags);
      return result.equal ? 0 : 1;
    }
    const runner = runnerFor(first, second);
    const [a, b] = inputs ? parsePair(inputs, settings) : await readPair([first, second], settings, runner);
    warn([...unusedRules(ruleUse(a, b)), ...plistWarnings(a)]);
    advanceProgress('Step 2 of 3: comparing');
    if (quiet && isStandardOutput(output)) return equalTrees(a, b) ? 0 : 1;
    const started = format === 'diffgram' ? startDigests(a, b, legacyReader, runner) : undefined;
    const result = new Diff(a, b);
    advanceProgress('Step 3 of 3: writing');
    const formatter = OWN_FORMATTERS[format] ?? formatterFor(format);
    const look = await lookOf(format, output, flags);
    await writeReport(formatter(result, { ...look, names, context, legacyReader, started }), format, output, flags);
    return result.equal ? 0 : 1;
  },
};

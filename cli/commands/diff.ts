import { unusedRules } from '../../src/compare/rule-use';
import { isSameFile } from '../../src/files/read';
import { outputOf } from '../../src/pair/formats';
import { startDigests } from '../../src/patch/diffgram/write';
import { formatWarnings } from '../../src/report/hints/formats';
import { checkChoice } from '../../src/rules/check';
import { settingsFor, usageError } from '../arguments';
import { displayName, isStandardOutput, warn } from '../files';
import { OPTION_FLAGS, OUTPUT_FLAGS, PAIR_FORMATS, type Command } from '../flags';
import { compareFiles } from '../pair';
import { advanceProgress } from '../progress';
import { contextOf, formatOf, lookOf, writeReport } from '../reports';
import { runnerFor } from '../threads/runner';

export const diff: Command = {
  usage: '[options] A B',
  describe: 'Show the changes between two XML documents, zip packages or folders.',
  flags: [...OPTION_FLAGS, 'legacyReader', ...OUTPUT_FLAGS],
  mainFlags: [
    'ignore',
    'ignoreChildOrder',
    'ignoreComments',
    'ignoreWhitespace',
    'tolerance',
    'preset',
    'format',
    'stat',
    'output',
    'quiet',
  ],
  files: [2, 2],
  examples: [
    ['a.xml b.xml', 'Show what changed, and where'],
    ['a.xml b.xml --ignore //@date', 'Ignore every attribute named date'],
    ['a.xlsx b.xlsx --preset office', 'Compare the cells of two workbooks'],
    ['verify fixtures out', 'Compare two folders'],
  ],
  async run([first, second], flags) {
    const settings = settingsFor(flags, first, second);
    const [format, context] = [formatOf(flags, PAIR_FORMATS) ?? 'text', contextOf(flags)];
    checkChoice(format, 'format', PAIR_FORMATS);
    const { quiet, output, legacyReader = false } = flags;
    if (output && [first, second].some((input) => isSameFile(input, output)))
      throw usageError(`-o would replace ${output}, which is being compared. Name another file.`);
    const names = [displayName(first), displayName(second)] as const;
    const runner = runnerFor(first, second);
    const compared = await compareFiles([first, second], settings, runner);
    const { documents } = compared;
    warn([...unusedRules(compared.uses), ...formatWarnings(documents?.[0])]);
    advanceProgress('Step 2 of 3: comparing');
    const isSilent = quiet && isStandardOutput(output);
    if (isSilent && documents) return compared.equal ? 0 : 1;
    const started = documents && format === 'diffgram' ? startDigests(...documents, legacyReader, runner) : undefined;
    const { diff: result } = compared;
    advanceProgress('Step 3 of 3: writing');
    const report = outputOf(result, format, {
      ...(await lookOf(format, output, flags)),
      names,
      context,
      legacyReader,
      started,
    });
    if (!isSilent) await writeReport(report, format, output, flags);
    return result.equal ? 0 : 1;
  },
};

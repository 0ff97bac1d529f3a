import { isSameFile, type Stored } from '../../src/files/read';
import { LABELS } from '../../src/merge/markers';
import { mergeInputs, type Settling } from '../../src/merge/merge';
import { describeConflict } from '../../src/report/conflicts';
import type { Settings } from '../../src/rules/options';
import type { Encoded } from '../../src/xml/read/encode';
import type { NamedInput } from '../../src/xml/read/input';
import { settingsFor, usageError } from '../arguments';
import { readBytes, warn, writeResult } from '../files';
import { OPTION_FLAGS, type Command, type FlagName, type Flags } from '../flags';

export function settlingOf({ ours, theirs, markerSize = '7', diff3, zdiff3, label = [] }: Flags): Settling {
  if (ours && theirs) throw usageError('--ours and --theirs each settle every conflict. Give one.');
  if (!/^[1-9]\d{0,3}$/.test(markerSize)) throw usageError(`--marker-size takes a whole number, not ${markerSize}.`);
  if (diff3 && zdiff3) throw usageError('--diff3 and --zdiff3 are two styles of conflict. Give one.');
  if (label.length > 3) throw usageError('--label names ours, the base and theirs. Give it at most three times.');
  return {
    prefer: ours ? 'ours' : theirs ? 'theirs' : undefined,
    markerSize: Number(markerSize),
    style: diff3 ? 'diff3' : zdiff3 ? 'zdiff3' : undefined,
    labels: { ours: label[0] ?? LABELS.ours, base: label[1] ?? LABELS.base, theirs: label[2] ?? LABELS.theirs },
  };
}

/** Merges three documents and returns the exit status. */
export async function mergeDocuments(
  inputs: readonly NamedInput[],
  settings: Settings,
  settling: Settling,
  write: (output: Encoded) => Promise<void>,
): Promise<number> {
  const { output, conflicts, warnings } = mergeInputs(inputs, settings, settling);
  warn(warnings);
  // Build the messages before the write, so that nothing can fail after it. On a failure, the merge driver falls back
  // to a merge by lines, which would read the file that was just overwritten.
  const outcome = settling.prefer ? `; settled for ${settling.prefer}` : '';
  const messages = conflicts.map(
    (conflict) => `xmldiff: ${describeConflict(conflict, [inputs[1].name, inputs[2].name])}${outcome}\n`,
  );
  await write(output);
  for (const message of messages) process.stderr.write(message);
  return Number(conflicts.length > 0 && !settling.prefer);
}

/** The help text in a merge for the flags that ignore nodes. They have no effect there, as no change may be lost. */
export const meaningInMerges = (name: FlagName): string | undefined =>
  ['ignore', 'ignoreComments', 'ignorePI', 'ignoreXmlDecl', 'ignoreDtd'].includes(name)
    ? 'No effect: every change is merged, and can conflict. See --settle'
    : undefined;

export const merge: Command = {
  usage: 'merge BASE OURS THEIRS',
  describe: 'Merge two edits of one document by its structure.',
  flags: [...OPTION_FLAGS, 'ours', 'theirs', 'settle', 'markerSize', 'diff3', 'zdiff3', 'label', 'output'],
  meanings: meaningInMerges,
  files: [3, 3],
  examples: [
    ['merge base.xml ours.xml theirs.xml -o merged.xml', "With git's markers at any conflict"],
    ['merge base.resx a.resx b.resx --preset resx --ours', 'Settle conflicts for ours'],
    ["merge base.xib a.xib b.xib --settle '//@toolsVersion=theirs'", 'Settle those at some nodes'],
  ],
  async run(paths, flags) {
    const [settings, settling] = [settingsFor(flags, ...paths), settlingOf(flags)];
    const sides: Stored[] = [];
    for (const path of paths) sides.push(await readBytes(path, settings.maxBytes));
    const { output: target } = flags;
    const replaced = sides.find((_, at) => target !== undefined && isSameFile(paths[at], target));
    return mergeDocuments(sides, settings, settling, (output) => writeResult(output, target, replaced?.gzipped));
  },
};

import { isSameFile } from '../../src/files/read';
import { patchInput } from '../../src/patch/apply';
import { LIMITS } from '../../src/rules/descriptions';
import { optionsOf } from '../../src/rules/from-flags';
import { resolveOptions } from '../../src/rules/resolve';
import { usageError } from '../arguments';
import { readBytes, warn, writeResult } from '../files';
import type { Command } from '../flags';
import { runnerFor } from '../threads/runner';

export const patch: Command = {
  usage: 'patch SOURCE PATCH',
  describe: 'Apply a diffgram or an RFC 5261 patch, keeping every other byte.',
  flags: [
    'output',
    'inPlace',
    'check',
    'htmlEntities',
    'allowUndeclared',
    ...LIMITS.filter((name) => name !== 'maxEntries'),
  ],
  files: [2, 2],
  examples: [
    ['patch a.xml ab.xdl -o b.xml', 'Write the result to a new file'],
    ['patch a.xml ab.xdl --in-place', 'Replace the source'],
  ],
  async run([sourcePath, patchPath], flags) {
    if (flags.inPlace && flags.output !== undefined)
      throw usageError('--in-place and -o both say where to write. Give one.');
    if (flags.inPlace && sourcePath === '-') throw usageError('--in-place needs a file, not standard input.');
    const limits = optionsOf(flags);
    const { maxBytes } = resolveOptions(limits);
    const runner = runnerFor(sourcePath);
    const source = await readBytes(sourcePath, maxBytes);
    const { output, warnings } = patchInput(source, await readBytes(patchPath, maxBytes), limits, runner);
    warn(warnings);
    if (flags.check || (flags.inPlace && output[0] === source.content)) return 0;
    const target = flags.inPlace ? sourcePath : flags.output;
    await writeResult(output, target, target && isSameFile(sourcePath, target) ? source.gzipped : undefined);
    return 0;
  },
};

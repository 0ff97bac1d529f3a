import { canonicalBytes, checkMethod } from '../../src/api/canonical';
import { resolveOptions } from '../../src/options/options';
import { optionsOf, usageError } from '../arguments';
import { readDocument, writeResult } from '../files';
import { OPTION_FLAGS, type Command } from '../flags';

export const canon: Command = {
  usage: 'canon FILE',
  describe: 'Print the normal form, which equal documents share.',
  flags: [...OPTION_FLAGS, 'c14n', 'excC14n', 'output'],
  files: [1, 1],
  examples: [
    ['canon a.xml --ignore-child-order', 'With siblings sorted'],
    ['canon a.xml --c14n --ignore-comments', "W3C's bytes, without comments"],
  ],
  async run([path], flags) {
    if (flags.c14n && flags.excC14n) throw usageError('--c14n and --exc-c14n are two different forms. Give one.');
    const settings = resolveOptions(optionsOf(flags));
    const method = checkMethod(flags.c14n ? 'c14n' : flags.excC14n ? 'exc-c14n' : 'normal', settings);
    await writeResult(canonicalBytes(await readDocument(path, settings), method, settings), flags.output);
    return 0;
  },
};

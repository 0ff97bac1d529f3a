import { canonicalBytes, checkMethod } from '../../src/compare/canonical';
import { normalizeAlone } from '../../src/compare/pair';
import { ruleUse, unusedRules } from '../../src/compare/rule-use';
import { settingsFor, usageError } from '../arguments';
import { readDocument, warn, writeResult } from '../files';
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
    // W3C's forms take none of a project's rules, so the config file is not read for them unless --config names it.
    const settings = settingsFor(flags.c14n || flags.excC14n ? { config: false, ...flags } : flags, path);
    const method = checkMethod(flags.c14n ? 'c14n' : flags.excC14n ? 'exc-c14n' : 'normal', settings);
    const normal = normalizeAlone(await readDocument(path, settings), settings);
    warn(unusedRules(ruleUse(normal)));
    await writeResult(canonicalBytes(normal, method), flags.output);
    return 0;
  },
};

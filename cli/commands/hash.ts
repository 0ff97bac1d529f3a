import { checkCanonical } from '../../src/compare/canonical';
import { normalDigest } from '../../src/compare/normal-form';
import { normalizeAlone } from '../../src/compare/pair';
import { ruleUse, unusedRules } from '../../src/compare/rule-use';
import { settingsUnder } from '../../src/files/config';
import { XmlError } from '../../src/util/error';
import { printable } from '../../src/util/text';
import { configOf } from '../arguments';
import { readDocument, warn, writeResult } from '../files';
import { OPTION_FLAGS, type Command } from '../flags';

/** As sha256sum does, a line whose name needed escaping starts with a backslash. */
function line(digest: string, path: string): string {
  const name = path.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  return `${name === path ? '' : '\\'}${digest}  ${printable(name)}\n`;
}

export const hash: Command = {
  usage: 'hash FILE...',
  describe: 'Print the SHA-256 of each normal form.',
  flags: [...OPTION_FLAGS, 'output'],
  files: [1, Infinity],
  examples: [['hash *.xml | sort', 'Bring equal documents together']],
  async run(paths, flags) {
    const config = configOf(flags);
    const uses = [];
    let lines = '';
    let status = 0;
    for (const path of paths) {
      const settings = checkCanonical(settingsUnder(config, path));
      try {
        const normal = normalizeAlone(await readDocument(path, settings), settings);
        uses.push(...ruleUse(normal));
        lines += line(normalDigest(normal), path);
      } catch (error) {
        if (!(error instanceof XmlError)) throw error;
        process.stderr.write(`xmldiff: ${error.message}\n`);
        status = 2;
      }
    }
    warn(unusedRules(uses));
    await writeResult(lines, flags.output);
    return status;
  },
};

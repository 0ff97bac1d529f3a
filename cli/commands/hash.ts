import { XmlError } from '../../src/base/error';
import { printable } from '../../src/base/text';
import { normalDigest } from '../../src/normal/normal-form';
import { normalize } from '../../src/normal/normalize';
import { resolveOptions } from '../../src/options/options';
import { optionsOf } from '../arguments';
import { readDocument, writeResult } from '../files';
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
    const settings = resolveOptions(optionsOf(flags));
    let lines = '';
    let status = 0;
    for (const path of paths) {
      try {
        lines += line(normalDigest(normalize(await readDocument(path, settings), settings)), path);
      } catch (error) {
        if (!(error instanceof XmlError)) throw error;
        process.stderr.write(`xmldiff: ${error.message}\n`);
        status = 2;
      }
    }
    await writeResult(lines, flags.output);
    return status;
  },
};

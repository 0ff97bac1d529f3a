import { readFileSync } from 'node:fs';
import { builtFile } from '../../src/platform/node/built-file';
import { usageError } from '../arguments';
import { writeResult } from '../files';
import type { Command } from '../flags';

export const page: Command = {
  usage: 'page',
  describe: 'Write a web page that compares two documents in the browser, offline.',
  flags: ['output'],
  files: [0, 0],
  examples: [['page -o xmldiff.html', 'One file, to open or to pass on']],
  async run(_, { output }) {
    if (output === undefined && process.stdout.isTTY)
      throw usageError('name a file, as in xmldiff page -o xmldiff.html.');
    await writeResult(readFileSync(builtFile('cli/page.html')), output);
    return 0;
  },
};

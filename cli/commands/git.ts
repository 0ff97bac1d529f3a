import { realpathSync } from 'node:fs';
import { install, uninstall } from '../../src/git/install';
import { checkChoice } from '../../src/rules/check';
import { usageError } from '../arguments';
import { diffDriver, mergeDriver } from '../drivers';
import { writeResult } from '../files';
import type { Command } from '../flags';

export const git: Command = {
  usage: 'git install|uninstall [PATTERN...]',
  describe: 'Set up the diff and merge drivers for this repository, or take them away.',
  flags: ['markerSize', 'label'],
  files: [1, Infinity],
  examples: [
    ['git install', 'For the kinds of XML file in the repository'],
    ["git install '*.ts' '*.config'", 'For these files too'],
  ],
  async run([action, ...words], flags) {
    if (action === 'merge-driver') return mergeDriver(words, flags);
    if (action === 'diff-driver') return diffDriver(words, flags);
    checkChoice(action, 'git command', ['install', 'uninstall']);
    if (flags.markerSize) throw usageError('git sets the size of markers, from the attribute conflict-marker-size.');
    if (flags.label) throw usageError('git sets the labels of markers. --label is for xmldiff merge.');
    if (action === 'uninstall' && words.length > 0)
      throw usageError('uninstall takes no patterns. To drop one, edit .gitattributes.');
    // The drivers get the full paths of Node and of this script, since an editor may run git with another PATH.
    const done = action === 'install' ? install([process.execPath, realpathSync(process.argv[1])], words) : uninstall();
    await writeResult(`${done.join('\n')}\n`);
    return 0;
  },
};

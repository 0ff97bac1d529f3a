import type { NormalTree } from '../src/compare/normal-tree';
import { normalize } from '../src/compare/normalize';
import { checkSelected } from '../src/compare/only';
import { normalizePair } from '../src/compare/pair';
import { restore } from '../src/compare/transfer';
import { isBigFile } from '../src/node/files';
import { LOAD } from '../src/node/threads/jobs';
import type { Settings } from '../src/rules/options';
import { ON_THIS_THREAD, type JobRunner } from '../src/util/job';
import { prefixesIn } from '../src/xml/xpath/syntax';
import { displayName, readBytes, readDocument, warn } from './files';
import { showProgress } from './progress';

/** Reads and normalizes two documents, a big second one on the runner's thread. */
export async function readPair(
  [first, second]: readonly string[],
  settings: Settings,
  runner: JobRunner,
): Promise<[NormalTree, NormalTree]> {
  if (isBigFile(first) || isBigFile(second)) showProgress('Step 1 of 3: reading');
  // A prefix in a rule may come from the other document, and `auto` asks both. Then neither can be done alone.
  const prefixed = settings.rules.some(({ path, value }) => prefixesIn(`${path} ${value}`).length > 0);
  if (runner === ON_THIS_THREAD || prefixed || settings.auto || !isBigFile(second)) {
    return normalizePair(await readDocument(first, settings), await readDocument(second, settings), settings);
  }
  // While this thread reads the file, the other one is still starting.
  const { content: bytes } = await readBytes(second, settings.maxBytes);
  const loaded = runner(LOAD, { bytes, name: displayName(second), settings });
  const a = normalize(await readDocument(first, settings), settings);
  const b = restore(loaded());
  warn(b.tree.data.warnings);
  return checkSelected(a, b);
}

import type { NormalTree } from '../src/compare/normal-tree';
import { normalize } from '../src/compare/normalize';
import { checkSelected } from '../src/compare/only';
import { normalizePair } from '../src/compare/pair';
import { restore } from '../src/compare/transfer';
import { isBigFile, isPackageFile, statOf } from '../src/files/read';
import { ComparedDocuments, compareNamed, type Compared } from '../src/pair/compare';
import type { Settings } from '../src/rules/options';
import { ON_THIS_THREAD, type JobRunner } from '../src/util/job';
import { prefixesIn } from '../src/xml/xpath/syntax';
import { displayName, readBytes, readDocument, warn } from './files';
import { showProgress } from './progress';
import { LOAD } from './threads/jobs';

/** Reads and normalizes two documents, a big second one on the runner's thread. */
async function readDocuments(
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

/** Reads two files, pipes or standard input, and prints the reader's warnings. */
export async function compareFiles(paths: readonly string[], settings: Settings, runner: JobRunner): Promise<Compared> {
  // A file shows by its first bytes that it is a document. What is in a pipe shows only once it is read.
  const files = paths.filter((path) => path !== '-' && statOf(path)?.isFile());
  if (files.length > 0 && !files.some((path) => isPackageFile(path)))
    return new ComparedDocuments(await readDocuments(paths, settings, runner));
  const compared = compareNamed(
    [await readBytes(paths[0], settings.maxBytes), await readBytes(paths[1], settings.maxBytes)],
    settings,
  );
  warn(compared.warnings);
  return compared;
}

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
  // The two documents cannot be normalized on separate threads if a rule uses a prefix, which only the other document
  // may declare, or if the preset is `auto`, which looks at both documents.
  const prefixed = settings.rules.some(({ path, value }) => prefixesIn(`${path} ${value}`).length > 0);
  if (runner === ON_THIS_THREAD || prefixed || settings.auto || !isBigFile(second)) {
    return normalizePair(await readDocument(first, settings), await readDocument(second, settings), settings);
  }
  // Read the bytes here and not on the second thread, which is still starting up.
  const { content: bytes } = await readBytes(second, settings.maxBytes);
  const loaded = runner(LOAD, { bytes, name: displayName(second), settings });
  const a = normalize(await readDocument(first, settings), settings);
  const b = restore(loaded());
  warn(b.tree.data.warnings);
  return checkSelected(a, b);
}

/** Reads two files, pipes or standard input, and prints the reader's warnings. */
export async function compareFiles(paths: readonly string[], settings: Settings, runner: JobRunner): Promise<Compared> {
  // A regular file's first bytes tell whether it is a document or a zip package. A pipe must be read to find out.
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

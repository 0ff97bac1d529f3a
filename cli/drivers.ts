// The merge and diff drivers that git runs. Their arguments are as in gitattributes(5) and GIT_EXTERNAL_DIFF in git(1).
import { dirname } from 'node:path';
import { equalBytes } from '#platform';
import { loadConfig, settingsUnder } from '../src/files/config';
import { readFile } from '../src/files/read';
import { workingTreeEncoding } from '../src/git/attributes';
import { decoded } from '../src/git/encoding';
import { diffByLines, mergeByLines, type Version } from '../src/git/lines';
import { cutFolder } from '../src/git/relative';
import { gitText } from '../src/git/run';
import { conflictStyle, IN_GIT, inputsOf, staysGzipped } from '../src/git/sides';
import { compareNamed, type AnyDiff } from '../src/pair/compare';
import { formatText } from '../src/report/text';
import type { Settings } from '../src/rules/options';
import { XmlError } from '../src/util/error';
import { printable } from '../src/util/text';
import type { Encoded } from '../src/xml/read/encode';
import type { NamedInput } from '../src/xml/read/input';
import { isPackage } from '../src/xml/read/signature';
import { usageError } from './arguments';
import { mergeDocuments, settlingOf } from './commands/merge';
import { paletteFor, warn, writeResult } from './files';
import type { Flags } from './flags';

/**
 * Looks up the config by the file's path in the repository, since the files that git passes may be temporary copies.
 */
const settingsAt = (path: string): Settings => settingsUnder(loadConfig(undefined, IN_GIT, dirname(path)), path);

/**
 * Warns that a driver falls back to working by lines. The drivers do that even after a bug of ours, since the user
 * would otherwise get no conflict markers, or no diff.
 */
function explainFallback(error: unknown, path: string, action: string): void {
  const cause = error instanceof XmlError ? error.message.split('\n')[0] : printable(`unexpected failure: ${error}`);
  warn([`${cause}; ${action} ${printable(path)} by lines, as git does`]);
}

export async function mergeDriver(words: readonly string[], flags: Flags): Promise<number> {
  if (words.length !== 4) throw usageError('the merge driver takes %O %A %B %P.');
  const [files, path] = [words.slice(0, 3), words[3]];
  const settling = { ...settlingOf(flags), style: conflictStyle() };
  let versions: Version[] = files.map((file) => ({ file }));
  let gzipped = false;
  try {
    const settings = settingsAt(path);
    const sides = files.map((file) => readFile(file, settings.maxBytes));
    if (sides.some(({ content }) => isPackage(content))) {
      // As git does with any binary file, ours stays in place and the path is in conflict.
      warn([
        `${printable(path)} is a zip package, which cannot be merged. Keep one side with git checkout --ours or --theirs.`,
      ]);
      return 1;
    }
    gzipped = staysGzipped(sides);
    versions = sides.map(({ content: bytes, gzipped }, at) => ({ file: files[at], text: gzipped ? bytes : undefined }));
    const write = (output: Encoded): Promise<void> => writeResult(output, files[1], gzipped);
    return await mergeDocuments(inputsOf(path, sides), settings, settling, write);
  } catch (error) {
    explainFallback(error, path, 'merging');
    return mergeByLines(versions, settling, gzipped);
  }
}

/** The changes between two versions, and what to say if there are none. */
function compare(inputs: readonly NamedInput[], settings: Settings): { diff: AnyDiff; note: string } {
  const { diff, documents, warnings } = compareNamed(inputs, settings);
  if (!documents) warn(warnings);
  const [old, fresh] = inputs.map(({ content }, at) => documents?.[at].tree.source.written ?? (content as Uint8Array));
  const note = `The bytes differ, but only in what does not count.${documents ? ' git diff --no-ext-diff shows them.' : ''}\n`;
  return { diff, note: equalBytes(old, fresh) ? '' : note };
}

/** Prints the diff of one file for git. It returns 0 even if there are changes, as any other status makes git stop. */
export async function diffDriver(words: readonly string[], flags: Flags): Promise<number> {
  if (![1, 7, 8, 9].includes(words.length)) throw usageError('the diff driver takes the arguments that git gives it.');
  const [oldPath, oldFile, oldBlob, oldMode, newFile, newBlob, newMode, newPath = oldPath] = words;
  if (words.length === 1) return writeResult(`* Unmerged path ${printable(oldPath)}\n`).then(() => 0);
  const onTerminal = process.stdout.isTTY || process.env.GIT_PAGER_IN_USE !== undefined;
  const color = flags.color ?? gitText(['config', '--get-colorbool', 'color.diff', String(onTerminal)]) === 'true';
  const palette = paletteFor(color);
  const files = [oldFile, newFile];
  const names = [`a/${oldPath}`, `b/${newPath}`] as const;
  const isPair = !files.includes('/dev/null');
  const facts = [
    `diff --xmldiff ${names.join(' ')}`,
    ...(isPair ? [] : [oldFile === '/dev/null' ? `new file mode ${newMode}` : `deleted file mode ${oldMode}`]),
    ...(isPair && oldMode !== newMode ? [`old mode ${oldMode}`, `new mode ${newMode}`] : []),
    ...(newPath === oldPath ? [] : [`from ${oldPath}`, `to ${newPath}`]),
  ];
  await writeResult(facts.map((fact) => `${palette.bold(printable(fact))}\n`).join(''));
  let report: string | undefined;
  const versions: Version[] = files.map((file) => ({ file }));
  try {
    const folder =
      newFile === '/dev/null' ? cutFolder(oldPath, oldFile, oldBlob) : cutFolder(newPath, newFile, newBlob);
    const settings = settingsAt(folder + newPath);
    const inputs = files.map((file, at) => {
      if (file === '/dev/null') return '';
      const { content: bytes, gzipped } = readFile(file, settings.maxBytes);
      // Git passes each file as a checkout would write it, so decode it from its `working-tree-encoding`, if it has
      // one.
      const input = isPackage(bytes) ? bytes : decoded(bytes, workingTreeEncoding(folder + [oldPath, newPath][at]));
      if (gzipped || input !== bytes) versions[at] = { file, text: input };
      return input;
    });
    if (isPair) {
      const { diff, note } = compare(
        inputs.map((content, at) => ({ content, name: names[at] })),
        settings,
      );
      report = [...formatText(diff, { palette, names })].join('') || note;
    }
  } catch (error) {
    explainFallback(error, newPath, 'comparing');
  }
  const labels = files.map((file, at) => (file === '/dev/null' ? file : names[at]));
  await writeResult(report ?? diffByLines(versions, labels, color));
  return 0;
}

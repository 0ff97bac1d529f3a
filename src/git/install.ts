import * as fs from 'node:fs';
import { join } from 'node:path';
import { withSlashes } from '../files/read';
import { writeFile } from '../files/write';
import { refusal } from '../util/error';
import { printable } from '../util/text';
import { XML_EXTENSIONS } from '../verify/listing';
import { attributesOf } from './attributes';
import { splitBlock, withBlock } from './block';
import { diffCommand, mergeCommand } from './commands';
import { git, gitText, topFolder } from './run';

const ATTRIBUTES = ' merge=xmldiff diff=xmldiff';

function attributesFile(): { folder: string; path: string; text: string } {
  const folder = topFolder();
  const path = join(folder, '.gitattributes');
  return { folder, path, text: fs.existsSync(path) ? fs.readFileSync(path, 'latin1') : '' };
}

/**
 * The default patterns: `*.xml`, and one for each other XML extension in the repository. A repository's attributes
 * override the user's global ones, so a pattern that would do that is left out, with a note.
 */
function usualPatterns(folder: string): { patterns: string[]; notes: string[] } {
  const listed = gitText(['-C', folder, 'ls-files', '-z', '--cached', '--others', '--exclude-standard']).split('\0');
  const extensionOf = (name: string): string => /\.(\w+)$/.exec(name)?.[1] ?? '';
  // `*.xml` is added as if it were a file name, to stand for XML files that do not exist yet.
  const names = [...listed, '*.xml'].filter((name) => XML_EXTENSIONS.includes(extensionOf(name).toLowerCase()));
  const [all, shared] = [true, false].map((personal) => attributesOf(['merge', 'diff'], names, { folder, personal }));
  const claimed = names.filter((_, at) => all[at].join() !== shared[at].join());
  const [patterns, notes]: string[][] = [[], []];
  for (const extension of [...new Set(names.map(extensionOf))].sort()) {
    const name = claimed.find((each) => extensionOf(each) === extension);
    if (name === undefined) patterns.push(`*.${extension}`);
    else
      notes.push(
        `Left out *.${extension}, which would override your global attributes for ${name}. To add it anyway, run xmldiff git install '*.${extension}'.`,
      );
  }
  return { patterns, notes };
}

/** A pattern as .gitattributes needs it: in C's quotes where it holds a space or would start a comment. */
const asPattern = (pattern: string): string =>
  Buffer.from(/^[#"]|\s/.test(pattern) ? JSON.stringify(pattern) : pattern).toString('latin1');

/** Installs the drivers. `command` is the command line that starts xmldiff. Returns a message for each thing done. */
export function install(command: readonly string[], patterns: readonly string[]): string[] {
  const { folder, path, text } = attributesFile();
  if (text.includes('\0')) throw refusal('io', `${path} looks like UTF-16, which git cannot read. Save it as UTF-8.`);
  const settings = {
    'merge.xmldiff.name': 'XML merge by structure',
    'merge.xmldiff.driver': mergeCommand(command),
    'diff.xmldiff.command': diffCommand(command),
  };
  const done = [];
  const outdated = Object.entries(settings).filter(
    ([key, value]) => gitText(['config', '--local', '--get', key], 1) !== value,
  );
  for (const [key, value] of outdated) git(['config', '--local', '--replace-all', key, value]);
  if (outdated.length > 0)
    done.push(
      "Added a diff driver and a merge driver to this repository's git config.",
      'git diff and git merge now go by the structure of XML files. For the history, run git log -p --ext-diff.',
    );
  const { lines, rest } = splitBlock(text);
  const wanted = patterns.length > 0 ? { patterns: patterns.map(withSlashes), notes: [] } : usualPatterns(folder);
  const added = [...new Set(wanted.patterns.map((pattern) => asPattern(pattern) + ATTRIBUTES))].filter(
    (line) => !lines.includes(line),
  );
  const lineEnd = /\r?\n/.exec(text)?.[0] ?? '\n';
  const edited = withBlock(rest, [...lines, ...added], lineEnd);
  if (edited !== text) {
    writeFile(path, Buffer.from(edited, 'latin1'));
    if (withBlock(rest, lines, lineEnd) !== text)
      done.push("Moved xmldiff's lines to the top of .gitattributes, so that yours override them");
    for (const line of added) done.push(`Added to .gitattributes: ${Buffer.from(line, 'latin1')}`);
    done.push('Commit .gitattributes. Each clone runs xmldiff git install once, since git does not share its config.');
  }
  if (done.length === 0) done.push('The drivers are installed already. Nothing was changed.');
  return [...done, ...wanted.notes].map(printable);
}

export function uninstall(): string[] {
  const { path, text } = attributesFile();
  const done = [];
  for (const section of ['merge.xmldiff', 'diff.xmldiff']) {
    if (git(['config', '--local', '--remove-section', section], 128).status === 0)
      done.push(`Removed ${section} from the config`);
  }
  const { rest } = splitBlock(text);
  if (rest !== text) {
    if (rest === '') fs.rmSync(path);
    else writeFile(path, Buffer.from(rest, 'latin1'));
    done.push(
      rest === '' ? 'Deleted .gitattributes, which held nothing else' : "Removed xmldiff's lines from .gitattributes",
    );
  }
  return done.length > 0 ? done : ['The drivers are not installed. Nothing was changed.'];
}

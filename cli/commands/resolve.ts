import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { loadConfig, settingsUnder } from '../../src/files/config';
import { ioError, isDirectory } from '../../src/files/read';
import { attributesOf } from '../../src/git/attributes';
import { quoted } from '../../src/git/commands';
import { isEdited, readMarked } from '../../src/git/edits';
import { topFolder } from '../../src/git/run';
import { conflictStyle, IN_GIT } from '../../src/git/sides';
import { readStages } from '../../src/git/stages';
import { checkedOut, stage, unmergedAt, type Unmerged } from '../../src/git/unmerged';
import { MARKER_SIZE, type Marking } from '../../src/merge/markers';
import { mergeInputs, type Settling } from '../../src/merge/merge';
import { optionsOf } from '../../src/rules/from-flags';
import { refusal, XmlError } from '../../src/util/error';
import { printable } from '../../src/util/text';
import { IS_XML } from '../../src/verify/listing';
import { holdsXml } from '../../src/verify/sniff';
import { writeResult } from '../files';
import { OPTION_FLAGS, type Command, type Flags } from '../flags';
import { meaningInMerges, mergeDocuments, settlingOf } from './merge';

const [RESOLVED, CONFLICTED, TROUBLE] = [0, 1, 2];

/** Why a file that the user did not name is not ours to merge. */
function reasonToSkip({ file }: Unmerged): string | undefined {
  const [[driver]] = attributesOf(['merge'], [file]);
  if (driver !== 'xmldiff' && !IS_XML.test(file) && !holdsXml(file))
    return 'it does not look like XML. If it is, name it.';
  return ['unset', 'binary'].includes(driver)
    ? 'its attributes forbid a merge. To merge it anyway, name it.'
    : undefined;
}

/** Why there are no three documents to merge. */
function missingStage({ stages: [base, ours, theirs] }: Unmerged): string | undefined {
  if (!base && ours && theirs) return 'both sides added it, so there is no base. Edit it, and then git add it.';
  if (base && !ours !== !theirs) {
    const [deleter, changer] = ours ? ['theirs', 'ours'] : ['ours', 'theirs'];
    return `${deleter} deleted it, and ${changer} changed or renamed it. Keep it with git add, or drop it with git rm.`;
  }
  if (!base || !ours || !theirs) return 'the sides disagree on its path. See git status.';
  const areFiles = [base, ours, theirs].every(({ mode }) => mode.startsWith('100'));
  return areFiles ? undefined : 'it is a link or a submodule on some side. See git status.';
}

/** Undefined if the file was deleted, or replaced by something else. */
function workingBytes(file: string): Buffer | undefined {
  try {
    return fs.lstatSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file) : undefined;
  } catch (error) {
    throw ioError(error, 'read', file);
  }
}

const editedSince = (file: string): string =>
  `it has changed since git stopped. Finish it and git add it, or drop the changes with git checkout --merge -- ${quoted(file)} and try again.`;

async function report(file: string, outcome: string, status: number): Promise<number> {
  await writeResult(`${printable(`${file}: ${outcome}`)}\n`);
  return status;
}

const leaveAlone = (file: string, reason: string): Promise<number> => report(file, `left alone: ${reason}`, CONFLICTED);

/** Merges one file and returns the exit status. Git's index must hold its base, our version and their version. */
async function resolveFile(conflict: Unmerged, flags: Flags, settling: Settling): Promise<number> {
  const { file } = conflict;
  const settings = settingsUnder(loadConfig(flags.config, { ...IN_GIT, ...optionsOf(flags) }, dirname(file)), file);
  const size = Number(attributesOf(['conflict-marker-size'], [file])[0][0]);
  const markerSize = Number.isInteger(size) && size > 0 ? size : MARKER_SIZE;
  const { inputs, toWorkingTree } = readStages(conflict, settings);
  const mergedByUs = (marking: Marking): Buffer => toWorkingTree(mergeInputs(inputs, settings, marking).output);
  const before = workingBytes(file);
  if (!before || isEdited(conflict, before, markerSize, mergedByUs)) return leaveAlone(file, editedSince(file));

  const { labels, isMarked } = readMarked(conflict, before, markerSize);
  const blobs = conflict.stages.map((each) => each!.blob);
  // If git had no content left to merge, the conflict is of another kind, such as a renamed folder, and staging would
  // silently settle it. Content is left only if all three versions differ and the file either has conflict markers or
  // still equals ours, which is how git leaves a file that it treats as binary.
  if (new Set(blobs).size < 3 || !(isMarked || checkedOut(conflict, blobs[1]).equals(before)))
    return leaveAlone(file, 'its content is merged already. Check its path and mode, and then git add it.');

  const status = await mergeDocuments(inputs, settings, { ...settling, markerSize, labels }, (output) => {
    const merged = toWorkingTree(output);
    // Check the file again, since the user may have saved it in an editor while a big merge was running.
    if (!workingBytes(file)?.equals(before)) throw refusal('io', `${file}: ${editedSince(file)}`);
    return writeResult(merged, `./${file}`, false);
  });
  if (status !== RESOLVED) return report(file, 'conflicts remain. Edit it, and then git add it.', CONFLICTED);
  stage(conflict);
  return report(file, 'resolved and staged.', RESOLVED);
}

export const resolve: Command = {
  usage: 'resolve [FILE...]',
  describe: 'Merge the XML files that git left conflicted, and stage those that come out clean.',
  flags: [...OPTION_FLAGS, 'ours', 'theirs', 'settle'],
  meanings: meaningInMerges,
  files: [0, Infinity],
  findsFiles: true,
  examples: [
    ['resolve', 'After git merge, rebase, cherry-pick or stash pop has stopped'],
    ['resolve pom.xml --theirs', 'Settle the conflicts that remain for theirs'],
  ],
  async run(places, flags) {
    const top = topFolder();
    const settling = { ...settlingOf(flags), style: conflictStyle() };
    const conflicts = new Map<string, Unmerged>();
    const named = new Set<string>();
    for (const place of places.length > 0 ? places : [top]) {
      const found = unmergedAt(place, top);
      for (const conflict of found) conflicts.set(conflict.path, conflict);
      if (isDirectory(place)) continue;
      if (found.length === 0) throw refusal('io', `git has no conflict in ${place}. git status lists those it has.`);
      named.add(found[0].path);
    }
    if (conflicts.size === 0) await writeResult('No file is conflicted.\n');
    let worst = RESOLVED;
    for (const conflict of conflicts.values()) {
      const reason = (named.has(conflict.path) ? undefined : reasonToSkip(conflict)) ?? missingStage(conflict);
      try {
        worst = Math.max(
          worst,
          await (reason ? leaveAlone(conflict.file, reason) : resolveFile(conflict, flags, settling)),
        );
      } catch (error) {
        if (!(error instanceof XmlError)) throw error;
        process.stderr.write(`xmldiff: ${error.message}\n`);
        worst = await report(conflict.file, 'still conflicted. Mend that and try again, or merge it by hand.', TROUBLE);
      }
    }
    return worst;
  },
};

// Tells whether the user has edited a conflicted file since git stopped. The file is unedited if it equals what git
// recorded in AUTO_MERGE. But git am, git checkout --merge, older strategies and xmldiff resolve record nothing. So we
// also redo each merge that could have written the file, and compare the result with it.
import { unpacked } from '../files/read';
import { CONFLICT_STYLES, LABELS, type Labels, type Marking } from '../merge/markers';
import { workingTreeEncoding } from './attributes';
import { decoded } from './encoding';
import { mergeFile } from './lines';
import { gitText } from './run';
import { SIDE_NAMES } from './sides';
import { checkedOut, readBlob, writeBlob, type Unmerged } from './unmerged';

/** The status of git merge-file for a binary file. git then leaves ours in the working tree. */
const BINARY = 255;

/** A file of the working tree, taken apart at its markers. */
export interface Marked {
  readonly isMarked: boolean;
  /** The labels of the first conflict, if they can be read. */
  readonly labels?: Labels;
  /**
   * Three texts: the file with ours taken in each conflict, the file with theirs taken, and the base sections joined.
   * These stay the same even if git merge joins or splits conflicts differently from git merge-file.
   */
  readonly readings: readonly string[];
}

function hunkPattern(size: number): RegExp {
  const marker = (char: string, label: string): string => `[${char}]{${size}} (?<${label}Label>[^\\r\\n]*)\\r?\\n`;
  const base = `(?:^${marker('|', 'base')}(?<base>[^]*?))?`;
  // A byte order mark may stand before the first marker.
  const opening = `(?<=^|^\\xef\\xbb\\xbf)${marker('<', 'ours')}`;
  return new RegExp(`${opening}(?<ours>[^]*?)${base}^={${size}}\\r?\\n(?<theirs>[^]*?)^${marker('>', 'theirs')}`, 'gm');
}

export function readMarked({ file }: Unmerged, bytes: Buffer, markerSize: number): Marked {
  const content = decoded(unpacked(bytes, file, Infinity).content, workingTreeEncoding(file));
  // Latin-1 maps each byte to its own character, so no difference is lost.
  const text = (typeof content === 'string' ? Buffer.from(content) : content).toString('latin1');
  const pattern = hunkPattern(markerSize);
  const hunks = [...text.matchAll(pattern)].map(({ groups }) => groups!);
  const label = (side: keyof Labels): string =>
    Buffer.from(hunks[0][`${side}Label`] ?? LABELS[side], 'latin1').toString();
  return {
    // Without its zeros, UTF-16 looks like ASCII.
    isMarked: text.replaceAll('\0', '').includes('<'.repeat(markerSize)),
    labels: hunks[0] && { ours: label('ours'), base: label('base'), theirs: label('theirs') },
    readings: [
      text.replace(pattern, '$<ours>'),
      text.replace(pattern, '$<theirs>'),
      hunks.map(({ base }) => base).join(''),
    ],
  };
}

/** The file that git would leave without our driver, or undefined if the installed git lacks the conflict style. */
function mergedByGit(conflict: Unmerged, marking: Marking): Buffer | undefined {
  const blobs = conflict.stages.map((stage) => stage!.blob);
  const versions = blobs.map((blob, at) => ({ file: SIDE_NAMES[at], text: readBlob(blob) }));
  const { status, stdout } = mergeFile(versions, marking, BINARY);
  if (status === BINARY) return checkedOut(conflict, blobs[1]);
  return status > 127 ? undefined : checkedOut(conflict, writeBlob(stdout));
}

/** `mergedByUs` gives what our own merge would leave in the working tree. */
export function isEdited(
  conflict: Unmerged,
  bytes: Buffer,
  markerSize: number,
  mergedByUs: (marking: Marking) => Buffer,
): boolean {
  const recorded = gitText(['rev-parse', '--verify', '--quiet', `AUTO_MERGE:${conflict.path}`], 128);
  if (recorded && checkedOut(conflict, recorded).equals(bytes)) return false;
  const { labels, readings } = readMarked(conflict, bytes, markerSize);
  const fits = (merged: Buffer | undefined): boolean =>
    merged !== undefined &&
    readMarked(conflict, merged, markerSize).readings.every((each, at) => each === readings[at]);
  const markings = CONFLICT_STYLES.map((style) => ({ markerSize, labels, style }));
  return !markings.some((marking) => fits(mergedByGit(conflict, marking)) || fits(mergedByUs(marking)));
}

// Reads the base, ours and theirs of a conflict from the index.
import { unpacked, type Stored } from '../files/read';
import { loadZlib } from '../platform/node/lazy';
import type { Settings } from '../rules/options';
import { XmlError } from '../util/error';
import { joined, type Encoded } from '../xml/read/encode';
import type { NamedInput } from '../xml/read/input';
import { readXml } from '../xml/read/read';
import { attributesOf } from './attributes';
import { inputsOf, SIDE_NAMES, staysGzipped } from './sides';
import { checkedOut, readBlob, writeBlob, type Unmerged } from './unmerged';

export interface Stages {
  readonly inputs: readonly NamedInput[];
  /** Converts the result of merging `inputs` to the bytes to write to the working tree. */
  toWorkingTree(merged: Encoded): Buffer;
}

function isWellFormed({ content, name }: NamedInput, settings: Settings): boolean {
  try {
    readXml(content, name, settings);
    return true;
  } catch (error) {
    if (error instanceof XmlError) return false;
    throw error;
  }
}

/** The conflict must have all three stages. */
export function readStages(conflict: Unmerged, settings: Settings): Stages {
  const { file, stages } = conflict;
  const readAll = (read: (blob: string) => Buffer): Stored[] =>
    stages.map((stage, at) => unpacked(read(stage!.blob), `${file} (${SIDE_NAMES[at]})`, settings.maxBytes));
  const packed = (merged: Encoded, sides: readonly Stored[]): Buffer => {
    const bytes = Buffer.from(joined(merged));
    return staysGzipped(sides) ? loadZlib().gzipSync(bytes) : bytes;
  };
  const stored = readAll(readBlob);
  const inputs = inputsOf(file, stored);
  // Like git, merge what the repository holds, where an expanded $Id$ or a line end cannot conflict.
  if (attributesOf(['filter'], [file])[0][0] === 'unspecified' || inputs.every((each) => isWellFormed(each, settings)))
    return { inputs, toWorkingTree: (merged) => checkedOut(conflict, writeBlob(packed(merged, stored))) };
  // Under a filter such as LFS or git-crypt, the stored blobs are not XML, so merge their checked-out forms.
  const smudged = readAll((blob) => checkedOut(conflict, blob));
  return { inputs: smudged, toWorkingTree: (merged) => packed(merged, smudged) };
}

// The JSON report has every change of every file. Long lists of changes are kept on disk until it is written, so that
// memory use does not grow with their number.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import type { Change } from '../diff/changes/change';
import { ioError } from '../files/read';
import { loadOs } from '../platform/node/lazy';
import { toJson } from '../report/json';

/** About this many characters are kept in memory before they are written to disk. */
const BATCH = 1 << 16;

/**
 * The JSON of a file's changes, without the enclosing brackets. It is the content of the file `path`, if any, followed
 * by `rest`.
 */
export interface Spooled {
  readonly path?: string;
  readonly rest: string;
}

const folders: string[] = [];

/** Returns the path of a temporary folder, which is created on first use and removed when the process exits. */
export function spoolFolder(): string {
  const folder = join(loadOs().tmpdir(), `xmldiff-changes-${Math.random().toString(36).slice(2)}`);
  if (folders.push(folder) === 1)
    process.once('exit', () => folders.forEach((each) => fs.rmSync(each, { recursive: true, force: true })));
  return folder;
}

export function spool(changes: Iterable<Change>, folder: string, name: string): Spooled {
  let [path, rest, separator] = [undefined as string | undefined, '', ''];
  for (const change of changes) {
    rest += separator + `\n${toJson(change).trimEnd()}`.replaceAll('\n', '\n        ');
    separator = ',';
    if (rest.length < BATCH) continue;
    try {
      if (!path) fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
      fs.writeFileSync(join(folder, name), rest, { flag: path ? 'a' : 'w' });
    } catch (error) {
      throw ioError(error, 'write', folder);
    }
    [path, rest] = [join(folder, name), ''];
  }
  return { path, rest };
}

export function* unspool({ path, rest }: Spooled): Generator<string> {
  if (path) {
    const [file, bytes, decoder] = [fs.openSync(path, 'r'), Buffer.allocUnsafe(BATCH), new StringDecoder()];
    try {
      for (let read: number; (read = fs.readSync(file, bytes)) > 0;) yield decoder.write(bytes.subarray(0, read));
    } finally {
      fs.closeSync(file);
    }
  }
  yield rest;
}

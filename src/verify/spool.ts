// The JSON report has every change of every file. Those of a file with many wait on disk, so that a run's memory does
// not grow with their number.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import type { Change } from '../diff/changes/change';
import { ioError } from '../files/read';
import { loadOs } from '../platform/node/lazy';
import { toJson } from '../report/json';

/** So many characters are held at a time. */
const BATCH = 1 << 16;

/** A file's changes as they stand in the report, between the brackets: first those in `path`, and then `rest`. */
export interface Spooled {
  readonly path?: string;
  readonly rest: string;
}

const folders: string[] = [];

/** Names a folder, which is made on first use and removed when the process ends. */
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

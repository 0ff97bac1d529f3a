import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { loadOs, loadZlib } from '../platform/node/lazy';
import { refusal } from '../util/error';
import { joined, MOST_PARTS, type Encoded } from '../xml/read/encode';
import { ioError, isSameFile } from './read';

/** Parts that are made as they are written. They can be read only once. */
export type Stream = Generator<string | Uint8Array>;

export type Content = Uint8Array | Encoded | Stream;

const isStream = (content: Content): content is Stream => typeof content === 'object' && 'next' in content;

/** A stream is gzipped in pieces of about this many bytes. The gzip format reads such joined pieces as one file. */
const MEMBER_BYTES = 1 << 24;

/**
 * These errors mean that a file cannot be replaced, though it may still be writable in place. For example, its folder
 * is read-only, it is a mount point, or another program on Windows has it open.
 */
const CANNOT_REPLACE = ['EACCES', 'EPERM', 'EROFS', 'EBUSY', 'EXDEV'];

/** Windows refuses a rename with these while a virus scanner or an indexer looks at either file. */
const LOCKED = ['EACCES', 'EPERM', 'EBUSY'];
const RENAME_PAUSES = [10, 30, 100, 300, 600];

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';
const pause = (milliseconds: number): unknown =>
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

export function partsOf(content: Content): Iterable<string | Uint8Array> {
  if (isStream(content)) return content;
  if (typeof content === 'string' || ArrayBuffer.isView(content)) return [content];
  return content.length > MOST_PARTS ? [joined(content)] : content;
}

const bytesOf = (part: string | Uint8Array): Uint8Array => (typeof part === 'string' ? Buffer.from(part) : part);

/** Returns the number of bytes written. */
export function writeParts(descriptor: number, content: Content): number {
  let total = 0;
  for (const part of partsOf(content)) {
    const bytes = bytesOf(part);
    for (let at = 0; at < bytes.length;) {
      try {
        at += fs.writeSync(descriptor, bytes, at, Math.min(bytes.length - at, 2 ** 30));
      } catch (error) {
        // An inherited pipe may be non-blocking, and full.
        if (codeOf(error) !== 'EAGAIN') throw error;
        pause(1);
      }
    }
    total += bytes.length;
  }
  return total;
}

function withOpen(path: string, flag: string, use: (descriptor: number) => void, mode?: number): void {
  const descriptor = fs.openSync(path, flag, mode);
  try {
    use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Follows links to a file, but stops at a name for an open descriptor, which is where /dev/stdout leads. */
function destinationOf(path: string): { target: string; descriptor?: number | 'foreign' } {
  // `statSync` throws if the links form a cycle, in which the loop below would never end.
  fs.statSync(path, { throwIfNoEntry: false });
  for (let target = path; ;) {
    const isLink = fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink();
    const isNumber = /^\d+$/.test(basename(target));
    if (!isLink && !isNumber) return { target };
    const folder = fs.realpathSync(dirname(target));
    const owner = isNumber && /^(\/dev|\/proc\/\d+)(?:\/task\/\d+)?\/fd$/.exec(folder)?.[1];
    if (owner) {
      const isOwn = owner === '/dev' || owner === fs.realpathSync('/proc/self');
      return { target, descriptor: isOwn ? Number(basename(target)) : 'foreign' };
    }
    if (!isLink) return { target };
    target = resolve(folder, fs.readlinkSync(target));
  }
}

/** The descriptor of this process that a path such as /dev/fd/3 stands for. */
export function descriptorOf(path: string): number | undefined {
  const { descriptor } = destinationOf(path);
  return descriptor === 'foreign' ? undefined : descriptor;
}

function rename(from: string, to: string): void {
  for (const milliseconds of process.platform === 'win32' ? RENAME_PAUSES : []) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!LOCKED.includes(codeOf(error))) throw error;
      pause(milliseconds);
    }
  }
  fs.renameSync(from, to);
}

/** The start of the name of the temporary file that process `pid` writes before renaming it to `target`. */
const temporaryStem = (target: string, pid: number): string => `.${basename(target).slice(0, 60)}.${pid}-`;

/** Removes the temporary files that the dead process `pid` left behind while writing `path`. */
export function removeUnfinished(path: string, pid: number): void {
  const { target } = destinationOf(path);
  const isUnfinished = (name: string): boolean => name.startsWith(temporaryStem(target, pid)) && name.endsWith('.tmp');
  for (const name of fs.readdirSync(dirname(target)).filter(isUnfinished)) fs.rmSync(join(dirname(target), name));
}

/**
 * Replaces a file in one step, so that any failure leaves the old one whole. Where the file cannot be replaced but may
 * be writable, returns the content that is still to be written.
 */
function replace(target: string, content: Content, existing: fs.Stats | undefined): Content | undefined {
  // Threads share a process id and a clock, so the name needs a random part to be unique.
  const temporary = join(
    dirname(target),
    `${temporaryStem(target, process.pid)}${Math.random().toString(36).slice(2)}.tmp`,
  );
  let stage = 'opening' as 'opening' | 'writing' | 'renaming';
  const write = (descriptor: number): void => {
    stage = 'writing';
    writeParts(descriptor, content);
    stage = 'renaming';
  };
  try {
    withOpen(temporary, 'wx', write, existing?.mode);
    if (existing && process.getuid?.() === 0) fs.chownSync(temporary, existing.uid, existing.gid);
    if (existing) fs.chmodSync(temporary, existing.mode);
    return void rename(temporary, target);
  } catch (error) {
    try {
      const isSpent = isStream(content) && stage !== 'opening';
      if (!existing || !CANNOT_REPLACE.includes(codeOf(error)) || (isSpent && stage === 'writing')) throw error;
      return isSpent ? fs.readFileSync(temporary) : content;
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  }
}

/** Writes into the file itself. A copy of the old content is on disk until the file is known to be whole. */
function overwrite(target: string, given: Content): void {
  // Generating a stream's parts can fail, so collect them all before touching the file.
  const content = isStream(given) ? Array.from(given, bytesOf) : given;
  const old = fs.readFileSync(target);
  const backup = join(loadOs().tmpdir(), `xmldiff-backup-${Math.random().toString(36).slice(2)}`);
  // Truncate after writing, not before. The file then keeps its blocks, and can be restored even if the disk is full.
  const put = (bytes: Content): void =>
    withOpen(target, 'r+', (descriptor) => fs.ftruncateSync(descriptor, writeParts(descriptor, bytes)));
  // Try to open the file first. If that fails, the file is untouched, and there is nothing to back up or restore.
  withOpen(target, 'r+', () => {});
  try {
    fs.writeFileSync(backup, old, { flag: 'wx', mode: 0o600 });
  } catch (error) {
    fs.rmSync(backup, { force: true });
    throw ioError(error, `back up ${target} to`, backup);
  }
  try {
    put(content);
  } catch (error) {
    try {
      put(old);
    } catch {
      const cause = `cannot write ${target}, nor restore it: ${(error as Error).message}`;
      throw refusal('io', `${cause}. Copy its old content back from ${backup}.`);
    }
    fs.rmSync(backup);
    throw error;
  }
  fs.rmSync(backup);
}

/** Whether a path is the step summary of GitHub Actions. All commands of a step share that file, so we append to it. */
function isStepSummary(path: string): boolean {
  const summary = process.env.GITHUB_STEP_SUMMARY;
  return !!summary && isSameFile(path, summary);
}

function store(path: string, content: Content): void {
  const { target, descriptor } = destinationOf(path);
  // Write to the descriptor itself. Reopening the path would lose its position, and overwrite what a log already holds.
  if (typeof descriptor === 'number') return void writeParts(descriptor, content);
  const existing = fs.statSync(target, { throwIfNoEntry: false });
  const appends = descriptor !== undefined || isStepSummary(target);
  if (appends || (existing && !existing.isFile()))
    return withOpen(target, appends ? 'a' : 'w', (opened) => writeParts(opened, content));
  if (existing) fs.accessSync(target, fs.constants.W_OK);
  // A rename would leave the file's other hard links with the old content.
  if (existing && existing.nlink > 1) return overwrite(target, content);
  const left = replace(target, content, existing);
  if (left !== undefined) overwrite(target, left);
}

function* gzipMembers(stream: Stream): Stream {
  const { gzipSync } = loadZlib();
  const parts: Uint8Array[] = [];
  let size = 0;
  for (const part of stream) {
    if (size >= MEMBER_BYTES) {
      yield gzipSync(Buffer.concat(parts.splice(0)));
      size = 0;
    }
    size += parts[parts.push(bytesOf(part)) - 1].length;
  }
  yield gzipSync(Buffer.concat(parts));
}

const gzip = (content: Content): Content =>
  isStream(content)
    ? gzipMembers(content)
    : loadZlib().gzipSync(ArrayBuffer.isView(content) ? content : joined(content));

/** Rethrows an error from writing to `name`, except EPIPE, which only means that the reader has gone away. */
export function reportFailure(error: unknown, name: string): void {
  // These errors come from generating the content and not from writing it, so they are rethrown as they are.
  if (codeOf(error) === '' || codeOf(error) === 'ERR_STRING_TOO_LONG') throw error;
  if (codeOf(error) !== 'EPIPE') throw ioError(error, 'write', name);
}

const hasGzipName = (path: string): boolean => /\.gz$/i.test(path);

/** Writes a file whole or not at all. Keeps its mode and its links. */
export function writeFile(
  path: string,
  content: Content,
  { gzipped = hasGzipName(path), makeFolder = false } = {},
): void {
  try {
    if (makeFolder) fs.mkdirSync(dirname(path), { recursive: true });
    store(path, gzipped ? gzip(content) : content);
  } catch (error) {
    reportFailure(error, path);
  }
}

import * as fs from 'node:fs';
import { sep } from 'node:path';
import { adopt } from '#platform';
import { loadZlib } from '../platform/node/lazy';
import { refusal, XmlError } from '../util/error';
import { zeroed } from '../util/memory';
import { isGzip } from '../xml/read/diagnose';
import { checkSize, LARGEST_TEXT } from '../xml/read/encoding';
import type { NamedInput } from '../xml/read/input';
import { isPackage, SIGNATURE_BYTES } from '../xml/read/signature';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or directory. Check the path.',
  ENOTDIR: 'a part of the path is not a directory. Check the path.',
  EACCES: 'permission denied. Check who may access it.',
  EPERM: 'the system does not permit it. Check that it is not read-only, or open in another program.',
  EBUSY: 'it is in use. Close the program that has it open.',
  EROFS: 'the file system is read-only. Name another place.',
  EISDIR: 'it is a directory. Name two files, or two directories.',
  ENOSPC: 'the disk is full.',
  Z_BUF_ERROR: 'the gzip data ends too early. It looks truncated.',
  Z_DATA_ERROR: 'the gzip data is damaged.',
};

export function ioError(error: unknown, action: string, path: string): unknown {
  if (error instanceof XmlError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  return refusal('io', `cannot ${action} ${path}: ${CAUSES[code] ?? message}`);
}

export interface Stored extends NamedInput {
  /** Unpacked, if the file is gzipped. */
  readonly content: Buffer;
  readonly gzipped: boolean;
}

export function unpacked(stored: Buffer, name: string, maxBytes: number): Stored {
  const [gzipped, maxOutputLength] = [isGzip(stored), Math.min(maxBytes, LARGEST_TEXT)];
  try {
    return { name, gzipped, content: gzipped ? loadZlib().gunzipSync(stored, { maxOutputLength }) : stored };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') checkSize(Infinity, name, maxBytes);
    throw ioError(error, 'read', name);
  }
}

/** From this many bytes on, a file is read into memory that threads can share, and is worth a second thread. */
const BIG_FILE = 4e6;

function readAll(file: number, size: number): Buffer {
  // Read one extra byte to find out whether `size` is right. It is wrong for a pipe, or for a file that is growing.
  const bytes = adopt(zeroed(size + 1, size >= BIG_FILE));
  let end = 0;
  for (let read = -1; read !== 0 && end <= size; end += read)
    read = fs.readSync(file, bytes, end, Math.min(bytes.length - end, 2 ** 30), null);
  return end <= size ? bytes.subarray(0, end) : Buffer.concat([bytes, fs.readFileSync(file)]);
}

export function readFile(path: string, maxBytes: number): Stored {
  try {
    const file = fs.openSync(path, 'r');
    try {
      const { size } = fs.fstatSync(file);
      checkSize(size, path, maxBytes);
      return unpacked(readAll(file, size), path, maxBytes);
    } finally {
      fs.closeSync(file);
    }
  } catch (error) {
    throw ioError(error, 'read', path);
  }
}

/**
 * Whether a path is a regular file that starts like a package. If it cannot be read, returns false and leaves the error
 * to the later read.
 */
export function isPackageFile(path: string, test: (head: Buffer) => boolean = isPackage): boolean {
  if (!statOf(path)?.isFile()) return false;
  try {
    return test(headOf(path, SIGNATURE_BYTES));
  } catch {
    return false;
  }
}

/** The first bytes of a file. */
export function headOf(path: string, length: number): Buffer {
  const [file, head] = [fs.openSync(path, 'r'), Buffer.alloc(length)];
  try {
    return head.subarray(0, fs.readSync(file, head));
  } finally {
    fs.closeSync(file);
  }
}

/** The stats of a path, or undefined on any error. The error is reported later, when the path is read. */
export function statOf(path: string): fs.BigIntStats | undefined {
  try {
    return fs.statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

export const isDirectory = (path: string): boolean => statOf(path)?.isDirectory() ?? false;
export const isBigFile = (path: string): boolean => path !== '-' && (statOf(path)?.size ?? 0) >= BIG_FILE;

/** Whether two names lead to one regular file, through links of either kind. */
export function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map(statOf);
  if (!a?.isFile() || !b) return false;
  // Some network drives report inode 0 for every file.
  return a.ino === 0n ? fs.realpathSync(first) === fs.realpathSync(second) : a.dev === b.dev && a.ino === b.ino;
}

/**
 * Converts a path or a user's glob to forward slashes. Globs and git treat a backslash as an escape, even on Windows.
 */
export const withSlashes = (path: string): string => path.replaceAll(sep, '/');

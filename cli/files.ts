import * as fs from 'node:fs';
import { ioError, readFile, unpacked, type Stored } from '../src/files/read';
import { partsOf, reportFailure, writeFile, type Content } from '../src/files/write';
import { paletteOf, type Palette } from '../src/report/palette';
import type { Settings } from '../src/rules/options';
import { checkSize } from '../src/xml/read/encoding';
import { readXml } from '../src/xml/read/read';
import type { Tree } from '../src/xml/tree';
import { clearProgress } from './progress';

export const displayName = (path: string): string => (path === '-' ? 'standard input' : path);

/** The bytes of a file, a pipe or standard input. */
export async function readBytes(path: string, maxBytes: number): Promise<Stored> {
  const name = displayName(path);
  try {
    if (path !== '-' && fs.statSync(path).isFile()) return readFile(path, maxBytes);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of path === '-' ? process.stdin : fs.createReadStream(path)) {
      checkSize((size += chunk.length), name, maxBytes);
      chunks.push(chunk);
    }
    return unpacked(Buffer.concat(chunks), name, maxBytes);
  } catch (error) {
    throw ioError(error, 'read', name);
  }
}

export function warn(warnings: readonly string[]): void {
  if (warnings.length > 0) clearProgress();
  for (const warning of warnings) process.stderr.write(`xmldiff: warning: ${warning}\n`);
}

export async function readDocument(path: string, settings: Settings): Promise<Tree> {
  const tree = readXml((await readBytes(path, settings.maxBytes)).content, displayName(path), settings);
  warn(tree.data.warnings);
  return tree;
}

export const isStandardOutput = (path: string | undefined): path is undefined | '-' =>
  path === undefined || path === '-';

export function paletteFor(color: boolean | undefined, output?: string): Palette {
  const { NO_COLOR, TERM } = process.env;
  return paletteOf(
    color ?? (isStandardOutput(output) && !NO_COLOR && TERM !== 'dumb' && process.stdout.isTTY === true),
  );
}

/**
 * Writes to a file or to standard output, and resolves when that is done. A closed pipe, as after `| head`, is not an
 * error. If `gzipped` is not given, a file is gzipped when its name ends in `.gz`.
 */
export async function writeResult(content: Content, path?: string, gzipped?: boolean): Promise<void> {
  clearProgress();
  if (!isStandardOutput(path)) return writeFile(path, content, { gzipped });
  if (content === '') return;
  try {
    for (const part of partsOf(content))
      await new Promise<void>((done, fail) => {
        process.stdout.once('error', fail);
        process.stdout.write(part, (error) => (error ? fail(error) : done(void process.stdout.off('error', fail))));
      });
  } catch (error) {
    reportFailure(error, 'standard output');
  }
}

// What the diff and verify commands share: which report the flags ask for, how it looks, and where it goes.
import type { Stream } from '../src/files/write';
import type { Layout, Look } from '../src/report/palette';
import { sideBySide } from '../src/report/side-by-side';
import { printable } from '../src/util/text';
import { usageError } from './arguments';
import { isStandardOutput, paletteFor, warn, writeResult } from './files';
import type { Flags } from './flags';
import { page } from './pager';
import { clearProgress } from './progress';

/** The width where there is no terminal to ask, which is that of `diff --side-by-side`. */
const COLUMNS = 130;
/** Parts are joined to about this many characters, since each write is a system call. */
const CHUNK = 1 << 16;

const PAGED = ['text', 'side-by-side', 'unified', 'stat'];
const FORMATS_BY_EXTENSION = new Map(
  Object.entries({ html: 'html', htm: 'html', json: 'json', md: 'markdown', xdl: 'diffgram' }),
);

/** The format that the flags name, if any. `known` are the command's formats. */
export function formatOf({ format, stat, output = '' }: Flags, known: readonly string[]): string | undefined {
  if (stat && format) throw usageError('--stat is short for --format stat. Give one of the two.');
  if (stat || format) return format ?? 'stat';
  const meant = FORMATS_BY_EXTENSION.get(/\.(\w+)(\.gz)?$/.exec(output.toLowerCase())?.[1] ?? '');
  if (meant && known.includes(meant))
    warn([`${printable(output)} gets plain text, as its name does not set the format. Add --format ${meant}.`]);
  return undefined;
}

export function contextOf({ context }: Flags): number | undefined {
  if (context === undefined || /^\d{1,9}$/.test(context)) return context === undefined ? undefined : Number(context);
  throw usageError(`-U takes a number of lines, not ${context}.`);
}

async function twoColumns(file: string | undefined, margin: number): Promise<Layout> {
  const { default: stringWidth } = await import('string-width');
  const columns = Number(process.env.COLUMNS) || (isStandardOutput(file) && process.stdout.columns) || COLUMNS;
  return sideBySide(columns - margin, stringWidth);
}

/** `margin` is the number of columns that the report puts before each line. */
export async function lookOf(format: string, file: string | undefined, { color }: Flags, margin = 0): Promise<Look> {
  return {
    palette: paletteFor(color, file),
    layout: format === 'side-by-side' ? await twoColumns(file, margin) : undefined,
  };
}

export function* chunksOf(report: string | Iterable<string>): Stream {
  let pending = '';
  for (const part of typeof report === 'string' ? [report] : report) {
    // A long part is not worth copying to join it to others.
    if (part.length < CHUNK && (pending += part).length < CHUNK) continue;
    if (pending) yield pending;
    if (part.length >= CHUNK) yield part;
    pending = '';
  }
  if (pending) yield pending;
}

/** Writes a report to a file or to standard output, or pages it if it is one that people read there. */
export async function writeReport(
  report: string | Iterable<string>,
  format: string,
  file: string | undefined,
  { pager = true }: Flags,
): Promise<void> {
  const chunks = chunksOf(report);
  if (!(pager && isStandardOutput(file) && PAGED.includes(format) && process.stdout.isTTY))
    return writeResult(chunks, file);
  const whole = Array.from(chunks, (chunk) => Buffer.from(chunk));
  clearProgress();
  if (!page(whole)) await writeResult(whole, file);
}

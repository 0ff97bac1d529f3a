// Tells by its content whether a file with an unknown name is XML.
import * as fs from 'node:fs';
import { headOf, readFile } from '../files/read';
import { loadZlib } from '../platform/node/lazy';
import { resolveOptions } from '../rules/resolve';
import { XmlError } from '../util/error';
import { isGzip } from '../xml/read/diagnose';
import { readXml } from '../xml/read/read';

const HEAD_BYTES = 4096;

/** The start of a file as text, accurate only for ASCII. Zero bytes are dropped, so that UTF-16 and UTF-32 work too. */
function startOf(path: string): string {
  const head = headOf(path, HEAD_BYTES);
  const bytes = isGzip(head) ? loadZlib().gunzipSync(head, { finishFlush: loadZlib().constants.Z_SYNC_FLUSH }) : head;
  return bytes
    .toString('latin1')
    .replaceAll('\0', '')
    .replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*/, '');
}

/**
 * Whether a file is XML. An XML declaration is proof enough. Without one, the file must be well formed, since HTML,
 * Markdown and PHP can start with `<` too.
 */
export function holdsXml(path: string): boolean {
  try {
    if (!fs.statSync(path).isFile()) return false;
    const head = startOf(path);
    if (/^<\?xml\s/.test(head)) return true;
    if (!head.startsWith('<')) return false;
    const settings = resolveOptions({});
    readXml(readFile(path, settings.maxBytes).content, path, settings);
    return true;
  } catch (error) {
    // A file that is too big or may not be read could be XML. It is taken, so that the run says what is wrong.
    return error instanceof XmlError ? error.code === 'limit' : (error as NodeJS.ErrnoException).code === 'EACCES';
  }
}

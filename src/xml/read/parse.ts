// Passes a document through the kernel's parser, a window at a time, and collects its nodes.
import type { Kernel } from '../../platform/types';
import { WINDOW, withKernel } from '../../util/kernel';
import { copyItems, isShared } from '../../util/memory';
import { Builder, stretchIn } from '../columns';
import type { Source } from '../source';
import type { TreeData } from '../tree';
import { ParserHost } from './host';
import type { Prolog } from './prolog';

export type Parsed = Pick<TreeData, 'columns' | 'size' | 'names' | 'lastDeclaration'>;

export interface ParseSettings {
  readonly fragment: boolean;
  readonly maxDepth: number;
}

/** Spare bytes at the end of the buffer. The scanner reads up to 16 bytes at once, and may start just past the text. */
const PADDING = 32;

export function parseWith(
  kernel: Kernel,
  source: Source,
  prolog: Prolog,
  settings: ParseSettings,
  window = WINDOW,
): Parsed {
  const { loops } = kernel;
  const { bytes } = source;
  const builder = new Builder(bytes.length, isShared(bytes));
  const host = new ParserHost(source, prolog, settings.maxDepth, builder);
  kernel.setHost(host);
  const nodes = loops.newNodes((Math.min(bytes.length, window) >> 3) + 8);
  const parser = loops.newParser(nodes, settings.fragment, Math.min(settings.maxDepth, bytes.length));
  let room = Math.min(bytes.length, 2 * window);
  let text = loops.newBytes(room + PADDING);
  for (let start = 0, least = window; ;) {
    // The window is the part of the document that the kernel gets next. It ends before a `<`, so it never cuts a tag or
    // a text in two.
    const next = start + least < bytes.length ? bytes.indexOf(0x3c, start + least) : -1;
    const length = (next < 0 ? bytes.length : next) - start;
    if (length > room) text = loops.newBytes((room = Math.max(length, Math.min(2 * room, bytes.length))) + PADDING);
    const shown = kernel.open(Uint8Array, text, length + 1);
    copyItems(bytes, start, length, shown, 0);
    shown[length] = next < 0 ? 0 : 0x3c;
    const read = loops.read(parser, text, start, length);
    builder.append(stretchIn(kernel, nodes, loops.countOf(nodes)), (start += read), host.names.length);
    if (start === bytes.length) break;
    // If the window ended inside a comment or the like, the next starts there. If nothing was read, double its size.
    least = read === 0 ? 2 * length : window;
  }
  const lastDeclaration = loops.lastDeclarationOf(parser);
  return { columns: builder.data(), size: builder.size, names: host.names, lastDeclaration };
}

export const parse = (source: Source, prolog: Prolog, settings: ParseSettings): Parsed =>
  withKernel((kernel) => parseWith(kernel, source, prolog, settings));

import { countBreaks, viewOf } from '../kernel/machine';
import { lastWhere } from '../util/collections';
import { WINDOW, withKernel } from '../util/kernel';
import { copyItems } from '../util/memory';

export interface Position {
  readonly line: number;
  readonly column: number;
}

const { floor, max, min } = Math;

/**
 * The bytes per block of the index. A look-up scans half a block on average, and the index is 1/16 of the text's size.
 */
const BLOCK = 64;
/** `position` scans this many bytes back for the start of the line, and uses the index only if the line is longer. */
const USUAL_LINE = 256;

/** Whether each of four bytes is from 0x20 to 0x7f. */
const isPrintableAscii = (word: number): boolean => (((word - 0x20202020) | 0 | word) & 0x80808080) === 0;

/** For each block, how many line breaks come before it. */
function breaksBefore(bytes: Uint8Array): Int32Array {
  const before = new Int32Array(floor(bytes.length / BLOCK) + 1);
  if (before.length === 1) return before;
  withKernel(({ loops, open }) => {
    const room = min(WINDOW / BLOCK, before.length);
    const [text, totals] = [loops.newBytes(room * BLOCK + 1), loops.newInts(room)];
    const [shown, counted] = [open(Uint8Array, text, room * BLOCK + 1), open(Int32Array, totals, room)];
    for (let block = 0; block < before.length - 1; block += room) {
      const count = min(room, before.length - 1 - block);
      copyItems(bytes, block * BLOCK, count * BLOCK, shown, 0);
      // Also pass the byte after the window: a carriage return at the very end counts only if no line feed follows.
      shown[count * BLOCK] = bytes[(block + count) * BLOCK] ?? 0;
      loops.tallyBreaks(text, count, BLOCK, before[block], totals);
      copyItems(counted, 0, count, before, block + 1);
    }
  });
  return before;
}

/** Turns offsets in UTF-8 text into lines and columns, in time that does not depend on the length of a line. */
export class LineIndex {
  private readonly view: DataView;
  private readonly breaks: Int32Array;
  /** For each block up to `counted`, how many characters come before it. Only very long lines need this. */
  private characters?: Int32Array;
  private counted = 0;

  constructor(private readonly bytes: Uint8Array) {
    this.view = viewOf(bytes);
    this.breaks = breaksBefore(bytes);
  }

  position(offset: number): Position {
    const block = floor(offset / BLOCK);
    const breaks = this.breaks[block] + countBreaks(this.view, block * BLOCK, offset);
    const { bytes, view } = this;
    const limit = max(0, offset - USUAL_LINE);
    let start = offset;
    while (start - 4 > limit && isPrintableAscii(view.getInt32(start - 4, true))) start -= 4;
    let column = offset - start + 1;
    for (; start > limit; start--) {
      const byte = bytes[start - 1];
      if (byte <= 0x0d && this.endsLine(start - 1)) break;
      if ((byte & 0xc0) !== 0x80) column++;
    }
    if (start > offset - USUAL_LINE) return { line: breaks + 1, column };
    start = this.lineStart(breaks);
    if (offset - start < 16 * USUAL_LINE) return { line: breaks + 1, column: this.countCharacters(start, offset) + 1 };
    return { line: breaks + 1, column: this.charactersBefore(offset) - this.charactersBefore(start) + 1 };
  }

  /** The offset at which the line after the first `breaks` line breaks starts. */
  private lineStart(breaks: number): number {
    if (breaks === 0) return 0;
    const block = lastWhere(this.breaks.length, (at) => this.breaks[at] < breaks);
    let start = block * BLOCK;
    for (let seen = this.breaks[block]; seen < breaks; start++) if (this.endsLine(start)) seen++;
    return start;
  }

  private endsLine(at: number): boolean {
    return this.bytes[at] === 0x0a || (this.bytes[at] === 0x0d && this.bytes[at + 1] !== 0x0a);
  }

  private charactersBefore(offset: number): number {
    const before = (this.characters ??= new Int32Array(this.breaks.length));
    const last = floor(offset / BLOCK);
    for (; this.counted < last; this.counted++)
      before[this.counted + 1] =
        before[this.counted] + this.countCharacters(this.counted * BLOCK, (this.counted + 1) * BLOCK);
    return before[last] + this.countCharacters(last * BLOCK, offset);
  }

  private countCharacters(start: number, end: number): number {
    let count = 0;
    for (let at = start; at < end; at++) if ((this.bytes[at] & 0xc0) !== 0x80) count++;
    return count;
  }
}

import { viewOf } from '../base/bytes';
import { lastWhere } from '../base/collections';

export interface Position {
  readonly line: number;
  readonly column: number;
}

const { imul } = Math;

/** Bytes between checkpoints: a look-up scans a few hundred bytes, and the index is 3% of the text. */
const BLOCK = 256;

/** Turns offsets in UTF-8 text into lines and columns, in time that does not depend on the length of a line. */
export class LineIndex {
  private readonly breaksBefore: Int32Array;
  private readonly charactersBefore: Int32Array;
  /** The checkpoints below this one are filled. */
  private filled = 1;

  constructor(private readonly bytes: Uint8Array) {
    const blocks = Math.floor(bytes.length / BLOCK) + 1;
    this.breaksBefore = new Int32Array(blocks);
    this.charactersBefore = new Int32Array(blocks);
  }

  position(offset: number): Position {
    const block = Math.floor(offset / BLOCK);
    this.fill(block);
    const breaks = this.breaksBefore[block] + this.countBreaks(block * BLOCK, offset);
    return { line: breaks + 1, column: this.characters(offset) - this.characters(this.lineStart(breaks + 1)) + 1 };
  }

  /** The offset at which a line starts; the length of the text for a line past its end. */
  lineStart(line: number): number {
    if (line <= 1) return 0;
    const last = this.breaksBefore.length - 1;
    while (this.filled <= last && this.breaksBefore[this.filled - 1] < line - 1) {
      this.fill(Math.min(last, this.filled + 1024));
    }
    const block = lastWhere(this.filled, (index) => this.breaksBefore[index] < line - 1);
    let breaks = this.breaksBefore[block];
    let at = block * BLOCK;
    for (; breaks < line - 1 && at < this.bytes.length; at++) if (this.endsLine(at)) breaks++;
    return at;
  }

  private endsLine(at: number): boolean {
    return this.bytes[at] === 0x0a || (this.bytes[at] === 0x0d && this.bytes[at + 1] !== 0x0a);
  }

  private countBreaks(start: number, end: number): number {
    let breaks = 0;
    for (let at = start; at < end; at++) if (this.bytes[at] <= 0x0d && this.endsLine(at)) breaks++;
    return breaks;
  }

  private characters(offset: number): number {
    const block = Math.floor(offset / BLOCK);
    let count = this.charactersBefore[block];
    for (let at = block * BLOCK; at < offset; at++) if ((this.bytes[at] & 0xc0) !== 0x80) count++;
    return count;
  }

  /** Counts four bytes at a time, with a tally in each byte of a word. */
  private fill(lastBlock: number): void {
    if (lastBlock < this.filled) return;
    const view = viewOf(this.bytes);
    for (let block = this.filled; block <= lastBlock; block++) {
      const start = (block - 1) * BLOCK;
      let feeds = 0;
      let returns = 0;
      let continuations = 0;
      for (let at = start; at < start + BLOCK; at += 4) {
        const word = view.getInt32(at, true);
        feeds = (feeds + zeroBytes(word ^ 0x0a0a0a0a)) | 0;
        returns |= zeroBytes(word ^ 0x0d0d0d0d);
        continuations = (continuations + ((word >>> 7) & ~(word >>> 6) & 0x01010101)) | 0;
      }
      const breaks = returns ? this.countBreaks(start, start + BLOCK) : sumOfBytes(feeds);
      this.breaksBefore[block] = this.breaksBefore[block - 1] + breaks;
      this.charactersBefore[block] = this.charactersBefore[block - 1] + BLOCK - sumOfBytes(continuations);
    }
    this.filled = lastBlock + 1;
  }
}

/** 1 in each byte of the word that is zero. */
const zeroBytes = (word: number): number => (~(((word & 0x7f7f7f7f) + 0x7f7f7f7f) | 0 | word) >>> 7) & 0x01010101;

const sumOfBytes = (word: number): number => imul((word & 0x00ff00ff) + ((word >>> 8) & 0x00ff00ff), 0x00010001) >>> 16;

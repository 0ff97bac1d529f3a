import { textOf } from '#platform';
import { hashBytes } from '../kernel/hash';
import { viewOf } from '../kernel/machine';
import { sameBytes, type Span } from './bytes';
import { IntList, lastWhere } from './collections';

/**
 * The lines of some UTF-8 text, each with its line feed. They are kept as offsets, since strings would fill the heap.
 */
export class Lines {
  /** The start offset of each line, followed by the end offset of the last line. */
  readonly starts: Int32Array;
  readonly count: number;
  private readonly view: DataView;
  private lazyHashes?: Int32Array;

  constructor(
    private readonly bytes: Uint8Array,
    start = 0,
    end = bytes.length,
  ) {
    const starts = new IntList();
    // Lines are short, and a loop is quicker than a call of `indexOf` for each.
    for (let at = start; at < end;) {
      starts.push(at);
      while (bytes[at++] !== 0x0a && at < end);
    }
    this.count = starts.length;
    starts.push(end);
    this.starts = starts.view();
    this.view = viewOf(bytes);
  }

  get hashes(): Int32Array {
    const { starts, view } = this;
    return (this.lazyHashes ??= starts.subarray(1).map((end, line) => hashBytes(view, starts[line], end, 0)));
  }

  /** The line that an offset is in, counted from 0. The end of the text is in the line after the last. */
  at(offset: number): number {
    return lastWhere(this.starts.length, (line) => this.starts[line] <= offset);
  }

  span(from: number, to = from + 1): Span {
    return { bytes: this.bytes, view: this.view, start: this.starts[from], end: this.starts[to] };
  }

  text(from: number, to = from + 1): string {
    return textOf(this.bytes, this.starts[from], this.starts[to]);
  }

  /** Whether a line of this text is the same as one of another. */
  equals(line: number, other: Lines, otherLine: number): boolean {
    return this.hashes[line] === other.hashes[otherLine] && sameBytes(this.span(line), other.span(otherLine));
  }
}

import { textOf } from '#platform';
import { normalForm } from '../compare/normal-form';
import type { Diff } from '../diff/diff';
import { hashBytes } from '../kernel/hash';
import { viewOf } from '../kernel/machine';
import { sameBytes, type Span } from '../util/bytes';
import { printable } from '../util/text';
import { lineStarts } from '../xml/lines';
import { secondAsItCounts } from './as-it-counts';
import { CONTEXT } from './entries/entries';
import type { Presentation } from './palette';
import { editsByHash, inHunks } from './values/edits';

/** The lines of a text, each with its line feed. They are offsets, as so many strings would fill the heap. */
class Lines {
  readonly hashes: Int32Array;
  private readonly starts: Int32Array;
  private readonly view: DataView;

  constructor(private readonly bytes: Uint8Array) {
    const starts = (this.starts = lineStarts(bytes));
    this.view = viewOf(bytes);
    this.hashes = starts.subarray(1).map((end, line) => hashBytes(this.view, starts[line], end, 0));
  }

  span(line: number): Span {
    return { bytes: this.bytes, view: this.view, start: this.starts[line], end: this.starts[line + 1] };
  }

  *printed(sign: string, from: number, to: number, paint = (text: string): string => text): Generator<string> {
    for (let at = from; at < to; at++) {
      const line = textOf(this.bytes, this.starts[at], this.starts[at + 1]);
      yield `${paint(sign + line.replace(/\n$/, '').split('\t').map(printable).join('\t'))}\n`;
      if (!line.endsWith('\n')) yield '\\ No newline at end of file\n';
    }
  }
}

/** A line diff of the two normal forms. */
export function* formatUnified(diff: Diff, { palette, names, context = CONTEXT }: Presentation): Generator<string> {
  if (diff.equal) return;
  const [a, b] = [diff.a, secondAsItCounts(diff)].map((normal) => new Lines(normalForm(normal)));
  yield `${palette.bold(`--- ${printable(names[0])}`)}\n${palette.bold(`+++ ${printable(names[1])}`)}\n`;
  const range = (from: number, to: number): string => `${to > from ? from + 1 : from},${to - from}`;
  const edits = editsByHash(a.hashes, b.hashes, (inA, inB) => sameBytes(a.span(inA), b.span(inB)));
  for (const hunk of inHunks(edits, 2 * context)) {
    const [first, last] = [hunk[0], hunk.at(-1)!];
    const [lead, trail] = [Math.min(context, first.fromA), Math.min(context, a.hashes.length - last.toA)];
    const lines = [range(first.fromA - lead, last.toA + trail), range(first.fromB - lead, last.toB + trail)];
    yield `${palette.cyan(`@@ -${lines[0]} +${lines[1]} @@`)}\n`;
    let at = first.fromA - lead;
    for (const { fromA, toA, fromB, toB } of hunk) {
      yield* a.printed(' ', at, fromA);
      yield* a.printed('-', fromA, toA, palette.red);
      yield* b.printed('+', fromB, toB, palette.green);
      at = toA;
    }
    yield* a.printed(' ', at, at + trail);
  }
}

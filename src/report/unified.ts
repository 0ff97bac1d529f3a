import { normalForm } from '../compare/normal-form';
import type { Diff } from '../diff/diff';
import { editsByHash, inHunks } from '../util/edits';
import { Lines } from '../util/lines';
import { printable } from '../util/text';
import { CONTEXT } from '../view/hunks';
import { secondAsItCounts } from './as-it-counts';
import type { Presentation } from './palette';
import { describeNames } from './text';

function* printed(
  lines: Lines,
  sign: string,
  from: number,
  to: number,
  paint = (text: string): string => text,
): Generator<string> {
  for (let at = from; at < to; at++) {
    const line = lines.text(at);
    yield `${paint(sign + line.replace(/\n$/, '').split('\t').map(printable).join('\t'))}\n`;
    if (!line.endsWith('\n')) yield '\\ No newline at end of file\n';
  }
}

/** A line diff of the two normal forms. */
export function* formatUnified(diff: Diff, { palette, names, context = CONTEXT }: Presentation): Generator<string> {
  if (diff.equal) return;
  const [a, b] = [diff.a, secondAsItCounts(diff)].map((normal) => new Lines(normalForm(normal)));
  yield describeNames({ palette, names });
  const range = (from: number, to: number): string => `${to > from ? from + 1 : from},${to - from}`;
  const edits = editsByHash(a.hashes, b.hashes, (inA, inB) => a.equals(inA, b, inB));
  for (const hunk of inHunks(edits, 2 * context)) {
    const [first, last] = [hunk[0], hunk.at(-1)!];
    const [lead, trail] = [Math.min(context, first.fromA), Math.min(context, a.count - last.toA)];
    const lines = [range(first.fromA - lead, last.toA + trail), range(first.fromB - lead, last.toB + trail)];
    yield `${palette.cyan(`@@ -${lines[0]} +${lines[1]} @@`)}\n`;
    let at = first.fromA - lead;
    for (const { fromA, toA, fromB, toB } of hunk) {
      yield* printed(a, ' ', at, fromA);
      yield* printed(a, '-', fromA, toA, palette.red);
      yield* printed(b, '+', fromB, toB, palette.green);
      at = toA;
    }
    yield* printed(a, ' ', at, at + trail);
  }
}

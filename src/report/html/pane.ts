import { textOf } from '#platform';
import { isSpace } from '../../kernel/characters';
import { isAttributeKind } from '../../kernel/kinds';
import { lastWhere } from '../../util/collections';
import { Kind, type Tree } from '../../xml/tree';
import { visible } from '../visible';
import { html } from './escape';
import { Paint, type Range, type Stroke } from './spots';

/** A line longer than LONG_LINE is shown in rows: cut between tags about every ROW bytes, or else every HUGE bytes. */
const ROW = 96;
const LONG_LINE = 600;
const HUGE = 2048;

const enum Syntax {
  Tag,
  Text,
  Name,
  Value,
  Note,
}
const SYNTAX_TAGS = ['b', '', 'i', 'q', 's'];

/** One file as rows of HTML. A row is a line or part of a long one, and is found from any offset without an index. */
export class Pane {
  readonly length: number;
  private readonly bytes: Uint8Array;

  constructor(
    private readonly tree: Tree,
    private readonly strokes: readonly Stroke[],
    private readonly side: 'del' | 'ins',
  ) {
    this.bytes = tree.source.written;
    this.length = this.bytes.length;
  }

  private startsLine(at: number): boolean {
    return at === 0 || this.bytes[at - 1] === 0x0a || (this.bytes[at - 1] === 0x0d && this.bytes[at] !== 0x0a);
  }

  private startsRow(at: number): boolean {
    const { bytes } = this;
    if (at >= this.length || this.startsLine(at)) return true;
    const isJoint = (offset: number): boolean =>
      bytes[offset] === 0x3c && bytes[offset - 1] === 0x3e && bytes[offset + 1] !== 0x2f;
    const isUnbroken = (reach: number): boolean => {
      const around = bytes.subarray(Math.max(0, at - reach), at + reach);
      return (
        around.length > reach &&
        !around.subarray(around.length >> 2, -(around.length >> 2)).some((byte) => byte === 0x0a || byte === 0x0d)
      );
    };
    if (!isJoint(at)) {
      let start = at - (at % HUGE);
      while ((bytes[start] & 0xc0) === 0x80) start++;
      return at === start && isUnbroken(HUGE) && !bytes.subarray(at - ROW, at + ROW).includes(0x3c);
    }
    for (let before = at - (at % ROW); before < at; before++) if (isJoint(before)) return false;
    return isUnbroken(LONG_LINE);
  }

  /** The start of the row that an offset is in. */
  floor(at: number): number {
    while (!this.startsRow(at)) at--;
    return at;
  }

  ceil(at: number): number {
    while (!this.startsRow(at)) at++;
    return at;
  }

  /** The offset some rows on from the start of one, or back for a negative count, but not past `limit`. */
  skip(at: number, rows: number, limit: number): number {
    for (; rows > 0 && at < limit; rows--) at = this.ceil(at + 1);
    for (; rows < 0 && at > limit; rows++) at = this.floor(at - 1);
    return at;
  }

  /** Whether a range has only whitespace beside it in its rows. */
  fillsRows({ start, end }: Range): boolean {
    return (
      this.bytes.subarray(this.floor(start), start).every(isSpace) &&
      this.bytes.subarray(end, this.ceil(end)).every(isSpace)
    );
  }

  lineAt(at: number): number {
    return this.tree.source.writtenPosition(at).line;
  }

  /** The two cells of each row in a range: its line number with a sign, and its text. */
  rows({ start, end }: Range): string[] {
    const strokes = this.strokes
      .filter((stroke) => stroke.start < end && stroke.end > start)
      .sort((p, q) => q.start - p.start);
    /** The strokes that touch the row, the weakest first. */
    let open: Stroke[] = [];
    const rows = [];
    for (let at = start, line = start < end ? this.lineAt(start) : 0; at < end; line += Number(this.startsLine(at))) {
      const next = this.ceil(at + 1);
      const paints = new Uint8Array(next - at);
      while (strokes.length > 0 && strokes.at(-1)!.start < next) open.push(strokes.pop()!);
      open = open.filter((stroke) => stroke.end > at).sort((p, q) => p.paint - q.paint);
      for (const stroke of open)
        paints.fill(stroke.paint, Math.max(0, stroke.start - at), Math.max(0, stroke.end - at));
      const strongest = paints.reduce((p, q) => Math.max(p, q), Paint.None);
      const look = strongest === Paint.None ? '' : strongest === Paint.Moved ? 'mov' : this.side;
      const sign = { '': ' ', mov: '↕', del: '−', ins: '+' }[look];
      const style = look && ` class=${look}`;
      rows.push(
        `<span${style}>${this.startsLine(at) ? line : '↪'} ${sign}</span><code${style}>${this.text(at, paints)}</code>`,
      );
      at = next;
    }
    return rows;
  }

  private text(start: number, paints: Uint8Array): string {
    const syntax = this.syntax(start, start + paints.length);
    // A node that shares its row with others is marked as words are; one that fills it needs only the row's sign.
    const shared = paints.some((paint, at) => paint < Paint.Node && !isSpace(this.bytes[start + at]));
    // The indentation gets a column of its own, so that a row that wraps stays under its start.
    const isIndent = (at: number): boolean =>
      paints[at] !== Paint.Words && [0x20, 0x09].includes(this.bytes[start + at]);
    let indent = 0;
    while (indent < paints.length && isIndent(indent)) indent++;
    let text = '';
    for (let from = indent, to = from + 1; from < paints.length; from = to++) {
      while (to < paints.length && paints[to] === paints[from] && syntax[to] === syntax[from]) to++;
      const written = textOf(this.bytes, start + from, start + to);
      const marked = paints[from] >= Paint.Node;
      const shown = html(
        paints[from] === Paint.Words ? visible(written.replace(/\r\n?/, '\n')) : written.replace(/[\r\n]/g, ''),
      );
      const tag = shown && SYNTAX_TAGS[syntax[from]];
      const coloured = tag ? `<${tag}>${shown}</${tag}>` : shown;
      text +=
        marked && shown
          ? `<${this.side}${paints[from] === Paint.Words || shared ? ' class=w' : ''}>${coloured}</${this.side}>`
          : coloured;
    }
    return indent === 0
      ? `<bdi>${text}</bdi>`
      : `<u>${textOf(this.bytes, start, start + indent)}</u><bdi>${text}</bdi>`;
  }

  /** What each byte of a range belongs to. Whatever no leaf of the tree covers is part of a tag. */
  private syntax(start: number, end: number): Uint8Array {
    const { tree } = this;
    const syntax = new Uint8Array(end - start);
    const written = (offset: number): number => Math.max(0, tree.source.writtenOffset(offset) - start);
    const first = Math.max(
      1,
      lastWhere(tree.size, (node) => tree.source.writtenOffset(tree.start(node)) < start),
    );
    for (let node = first; node < tree.size && written(tree.start(node)) < syntax.length; node++) {
      const kind = tree.kind(node);
      if (kind === Kind.Element) continue;
      const look = isAttributeKind(kind) ? Syntax.Name : tree.isText(node) ? Syntax.Text : Syntax.Note;
      syntax.fill(look, written(tree.start(node)), written(tree.end(node)));
      if (look === Syntax.Name) syntax.fill(Syntax.Value, written(tree.valueStart(node) - 1), written(tree.end(node)));
    }
    return syntax;
  }
}

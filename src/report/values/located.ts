import { utf8Length } from '#platform';
import type { NormalTree } from '../../compare/normal-tree';
import { isSpace } from '../../kernel/characters';
import { isAttributeKind } from '../../kernel/kinds';
import { lastWhere } from '../../util/collections';
import { isPrologKind, Kind } from '../../xml/tree';
import type { Value } from './rows';

/** A value that is put together from pieces of a file, and knows the line of each. */
export class LocatedValue implements Value {
  text = '';
  private readonly offsets: number[] = [];
  private readonly lines: number[] = [];

  lineAt(offset: number): number {
    return this.lines[
      Math.max(
        0,
        lastWhere(this.offsets.length, (index) => this.offsets[index] <= offset),
      )
    ];
  }

  /** Adds text that starts on a line of the file, and has the file's line breaks. */
  add(text: string, line: number): this {
    this.note(0, line);
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.note(at + 1, ++line);
    this.text += text;
    return this;
  }

  /**
   * Adds the value of a node. Its line breaks may not be the file's: an attribute loses them, and `&#10;` adds one. So
   * each line of the file is found in the value by counting the characters that are not blank.
   */
  addValue(text: string, normal: NormalTree, node: number, escaped = false): this {
    const { tree } = normal;
    const count = (written: string, decodes: boolean): number =>
      (decodes
        ? written.replace(/&#(?:x0*(?:[9ad]|20)|0*(?:9|10|13|32));/gi, '').replace(/&#?\w+;/g, '&')
        : written
      ).replace(/[ \t\r\n]+/g, '').length;
    let at = 0;
    for (const piece of tree.isText(node) ? normal.pieces(node) : [node]) {
      const kind = tree.kind(piece);
      const [start, end] = isPrologKind(kind)
        ? [tree.start(piece), tree.end(piece)]
        : [tree.valueStart(piece), tree.valueEnd(piece)];
      let offset = start;
      for (const line of tree.slice(start, end).split(/(?<=\n|\r(?!\n))/)) {
        this.note(at, tree.source.position(offset).line);
        offset += utf8Length(line);
        for (let left = count(line, kind === Kind.Text || isAttributeKind(kind)); left > 0 && at < text.length; at++) {
          if (escaped && text[at] === '&') at = Math.max(at, text.indexOf(';', at));
          if (!isSpace(text.charCodeAt(at))) left--;
        }
        if (!/[\r\n]$/.test(line)) continue;
        while (text[at] === ' ' || text[at] === '\t') at++;
        if (text[at] === '\n') at++;
        if (offset === end) this.note(at, tree.source.position(offset).line);
      }
    }
    this.text += text;
    return this;
  }

  private note(at: number, line: number): void {
    this.offsets.push(this.text.length + at);
    this.lines.push(line);
  }
}

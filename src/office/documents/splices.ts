// Edits the text of a part. The resulting tree still reports the lines and columns of the part as it is stored.
import { isAttributeKind } from '../../kernel/kinds';
import type { Settings } from '../../rules/options';
import { ByteWriter } from '../../util/bytes';
import { escapeAttribute, escapeText } from '../../xml/markup';
import { checkSize } from '../../xml/read/encoding';
import { readXml } from '../../xml/read/read';
import { Tree } from '../../xml/tree';

interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export class Splices {
  private readonly list: Splice[] = [];
  private readonly removed = new Set<number>();

  constructor(private readonly tree: Tree) {}

  /**
   * Replaces a range of bytes. Ranges may nest but must not partly overlap. If they nest, only the outer one applies.
   */
  replace(start: number, end: number, text = ''): void {
    this.list.push({ start, end, text });
  }

  /** Removes a node. If it is an element on a line of its own, the line is removed too. */
  remove(node: number): void {
    const { tree } = this;
    if (!tree.isElement(node)) return this.replace(tree.start(node), tree.end(node));
    this.removed.add(node);
    const around = [tree.previous(node), tree.next(node)];
    const hasOwnLine = around.every((each) => each !== undefined && this.breaksLine(each));
    this.join(tree.start(hasOwnLine ? around[0]! : node), tree.end(node));
  }

  private breaksLine(node: number): boolean {
    return this.tree.isBlank(node) && this.tree.hasLineBreak(node);
  }

  /** Removes the indentation in each element that has lost all its children, where it would now count as text. */
  private clearEmptied(): void {
    const { tree, removed } = this;
    for (const parent of new Set(Array.from(removed, (node) => tree.parent(node))))
      if (tree.children(parent).every((child) => removed.has(child) || this.breaksLine(child)))
        this.replace(tree.contentStart(parent), tree.contentEnd(parent));
  }

  /** Gives an attribute, or an element that holds only text, another value. */
  setValue(node: number, value: string): void {
    const { tree } = this;
    if (!isAttributeKind(tree.kind(node)))
      return this.replace(tree.contentStart(node), tree.contentEnd(node), escapeText(value));
    this.replace(tree.valueStart(node) - 1, tree.end(node), `"${escapeAttribute(value)}"`);
  }

  /**
   * Removes the markup between two texts. If the joined texts could form `]]>` or CR LF, an empty CDATA section is put
   * between them.
   */
  join(start: number, end: number): void {
    this.replace(start, end, [0x5d, 0x0d].includes(this.tree.bytes[start - 1]) ? '<![CDATA[]]>' : '');
  }

  apply(settings: Settings): Tree {
    const { tree, list } = this;
    if (list.length === 0) return tree;
    this.clearEmptied();
    const { data: source, name } = tree.source;
    const [out, expansions] = [new ByteWriter(), [] as number[]];
    let done = 0;
    for (const { start, end, text } of list.sort((p, q) => p.start - q.start || q.end - p.end)) {
      if (start < done) continue;
      out.copy(tree.view, done, start);
      const from = out.end;
      out.text(text);
      checkSize(out.end, `${name}, with its styles spelled out`, settings.maxBytes);
      expansions.push(from, out.end, start, (done = end));
    }
    out.copy(tree.view, done, tree.bytes.length);
    // Parse a string, not bytes, since the XML declaration may name an encoding that these bytes are no longer in.
    const { data, bytes } = readXml(out.toString(), name, settings);
    const expanded = { bytes, expansions: Int32Array.from(expansions) };
    return new Tree({ ...data, source: { ...source, expanded }, warnings: tree.data.warnings });
  }
}

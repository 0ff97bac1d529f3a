// Writes the normal form, which is the one text that all equal documents share. Users store hashes of these bytes, and
// diffgrams recognize their source by such hashes, so the bytes must stay stable. See docs/architecture.md.
import { sha256, textOf } from '#platform';
import type { Dependencies } from '../rules/rule-index';
import { ByteWriter, hexOf, spanOf } from '../util/bytes';
import { IntList } from '../util/collections';
import { escapeText, hasControls, instructionMarkup, unreadDoctype } from '../xml/markup';
import { DOCUMENT, Kind } from '../xml/tree';
import { byFieldName } from './field-order';
import { Mark, MAY_SWAP, type NormalTree } from './normal-tree';
import { holdsLine } from './prose';
import { keepDependencies, SiblingOrder, sortByStartTag } from './sibling-order';
import { StartTags } from './start-tag';
import { allBlanksCount } from './whitespace';

/** Deeper levels are indented no further, so that the form stays linear in the size of the document. */
const DEEPEST_INDENT = 32;
const INDENT = spanOf(`\n${'  '.repeat(DEEPEST_INDENT)}`);
const FLUSH_BYTES = 1 << 16;
/**
 * When hashing, the unordered children of an element are streamed instead of buffered if the element has more than
 * STREAMED_NODES nodes and is at most STREAMED_LEVELS deep.
 */
const STREAMED_NODES = 5000;
const STREAMED_LEVELS = 8;

/** For each byte, the escape that replaces it in text, or undefined if it needs none. */
const TEXT_ESCAPES = Array.from({ length: 0x3f }, (_, byte) => {
  const char = String.fromCharCode(byte);
  return escapeText(char) === char ? undefined : spanOf(escapeText(char));
});

/**
 * Called each time that some siblings have been sorted. `items[i]` is the original index (from 0) of the sibling that
 * is now at position `i`.
 */
export type OrderListener = (order: { items: Int32Array | Uint8Array; length: number }) => void;

/** An element, or the document, whose children are being written. */
class Frame {
  next = 0;
  end = 0;
  endTag = INDENT;
  defaultUri = '';
  /** Whether whitespace would count here or in an ancestor, so that none may be added. */
  inline = true;
  /**
   * The writer's `starts` lists the offsets of the siblings that are yet to be sorted. This is the index in that list
   * of this element's first entry, or -1 if its children need no sorting.
   */
  group = -1;
  /**
   * Set if the children are sorted but some must stay after others. `predecessors` gives the siblings that each child
   * must stay after, and `children` lists those written since the last text node.
   */
  dependent?: { readonly predecessors: Dependencies['predecessors']; readonly children: number[] };
  /** Set if the children are sorted by name alone. It lists those written since the last text node. */
  fields?: number[];
}

class FormWriter {
  readonly out: ByteWriter;
  /** Reused from one element to the next at the same depth. */
  private readonly frames: Frame[] = [];
  private height = 0;
  /** The offset in `out` of each sibling that is yet to be sorted. `sorting` counts the frames that have any. */
  private readonly starts = new IntList();
  private sorting = 0;
  private readonly siblings: SiblingOrder;

  /** With `flush`, finished output is handed over as it accrues, and only the rest stays in `out`. */
  constructor(
    private readonly normal: NormalTree,
    private readonly top: number,
    private readonly flush?: (bytes: Uint8Array) => void,
    private onOrder?: OrderListener,
    private readonly tags = new StartTags(normal),
  ) {
    const { tree } = normal;
    // Allocate generously: memory that is never written costs nothing, while growing would mean copying.
    this.out = new ByteWriter(Math.min(2 ** 31, 256 + 2 * (tree.end(top) - tree.start(top))));
    this.siblings = new SiblingOrder(this.out, this.starts);
  }

  write(): Uint8Array {
    if (this.top === DOCUMENT) this.openDocument();
    else this.node(this.top, '', true);
    this.finishFrames(0);
    return this.out.written();
  }

  private flushIfDue(): void {
    if (!this.flush || this.sorting > 0 || this.out.end <= FLUSH_BYTES) return;
    this.flush(this.out.written());
    this.out.end = 0;
  }

  private indent(level: number): void {
    this.out.copy(INDENT.view, 0, 1 + 2 * (level > DEEPEST_INDENT ? DEEPEST_INDENT : level));
  }

  /** Keeps writing until only `height` frames are open. */
  private finishFrames(height: number): void {
    const { normal, out, frames } = this;
    const { tree } = normal;
    while (this.height > height) {
      const depth = this.height - 1;
      const frame = frames[depth];
      const child = normal.skipHidden(frame.next, frame.end);
      const done = child >= frame.end;
      if (frame.group >= 0) {
        if (done || tree.isText(child)) this.sortGroup(frame.group, frame);
        else if (normal.joinedTo(child) === undefined) {
          this.starts.push(out.end);
          frame.dependent?.children.push(child);
          frame.fields?.push(child);
        }
      } else this.flushIfDue();
      const topLevel = depth === 0 && this.top === DOCUMENT;
      if (!frame.inline && !topLevel) this.indent(done ? depth - 1 : depth);
      if (done) {
        this.height--;
        if (frame.group >= 0) this.sorting--;
        if (!topLevel) out.append(frame.endTag);
      } else {
        frame.next = tree.after(child);
        this.node(child, frame.defaultUri, frame.inline);
      }
      // Each node at the top level ends its line.
      if (this.height === 1 && !frames[0].inline) out.byte(0x0a);
    }
  }

  private openDocument(): void {
    const { normal, out } = this;
    const inline = allBlanksCount(normal.settings, DOCUMENT, normal.has(DOCUMENT, Mark.HasText));
    const line = (markup: string): void => out.text(markup + (inline ? '' : '\n'));
    const prolog = normal.attributes(DOCUMENT);
    if (!prolog.some((part) => normal.kind(part) === Kind.Declaration) && needsXml11(normal))
      line('<?xml version="1.1"?>');
    for (const part of prolog) {
      line(normal.kind(part) === Kind.Declaration ? `<?xml ${normal.value(part)}?>` : normal.value(part));
    }
    const ruledOut = (node: number): boolean => normal.has(node, Mark.Ignored) && normal.kind(node) !== Kind.Namespace;
    // Without some DOCTYPE, a reference to an entity that was never read would not be well formed.
    if (normal.settings.ignoreDtd && normal.tree.holdsReferences(DOCUMENT, ruledOut)) line(unreadDoctype('_'));
    this.open(DOCUMENT, normal.skipHidden(1, normal.tree.size), inline);
  }

  private open(node: number, first: number, inline: boolean): void {
    const { normal, tags } = this;
    const { tree } = normal;
    const frame = (this.frames[this.height++] ??= new Frame());
    frame.next = first;
    frame.end = tree.after(node);
    frame.endTag = tags.endTag;
    frame.defaultUri = tags.defaultUri;
    frame.inline = inline;
    const sorts =
      normal.has(node, MAY_SWAP) && first < frame.end && normal.skipHidden(tree.after(first), frame.end) < frame.end;
    const streams =
      sorts && this.flush && this.sorting === 0 && this.height <= STREAMED_LEVELS && frame.end - node > STREAMED_NODES;
    frame.group = -1;
    const predecessors = sorts ? normal.rules.selections.dependencies.get(node)?.predecessors : undefined;
    frame.dependent = predecessors && { predecessors, children: [] };
    frame.fields = sorts && normal.has(node, Mark.ByName) ? [] : undefined;
    if (
      streams &&
      !frame.fields &&
      !predecessors &&
      !normal.joinsChildren(node) &&
      node !== DOCUMENT &&
      !normal.has(node, Mark.HasText)
    )
      this.streamChildren(node, frame);
    else if (sorts) {
      frame.group = this.starts.length;
      this.sorting++;
    }
  }

  /**
   * Writes many siblings in sorted order without buffering all their bytes. They are sorted by their start tags, and
   * only those with equal start tags are buffered and sorted in full. `onOrder` is told the same positions, in the same
   * sequence, as without streaming.
   */
  private streamChildren(parent: number, frame: Frame): void {
    const { out, starts, onOrder, height } = this;
    const children = this.normal.children(parent);
    const { order, tied } = sortByStartTag(this.normal, this.tags, children, frame.defaultUri);
    // `heard` collects the orders found inside the children, to pass them to `onOrder` later. Each node is sorted among
    // its siblings at most once, so one entry per node is enough. If all children are small, an entry fits in a byte.
    const { tree } = this.normal;
    const Items = children.every((child) => tree.after(child) - child <= 0xff) ? Uint8Array : Int32Array;
    const heard = { items: new Items(onOrder ? frame.end - parent : 0), length: 0 };
    const ranges = new Int32Array(2 * children.length);
    const record: OrderListener = ({ items, length }) => {
      for (let at = 0; at < length; at++) heard.items[heard.length++] = items[at];
    };
    for (let first = 0, end = 1; first < order.length; first = end++) {
      while (tied[end]) end++;
      const group = starts.length;
      this.sorting += Number(end > first + 1);
      this.onOrder = onOrder && record;
      for (let place = first; place < end; place++) {
        if (end > first + 1) starts.push(out.end);
        ranges[2 * order[place]] = heard.length;
        if (!frame.inline) this.indent(height - 1);
        this.node(children[order[place]], frame.defaultUri, frame.inline);
        this.finishFrames(height);
        ranges[2 * order[place] + 1] = heard.length;
      }
      if (end > first + 1) {
        this.onOrder = (inner) =>
          order.set(
            Int32Array.from(inner.items.subarray(0, inner.length), (index) => order[first + index]),
            first,
          );
        this.sortGroup(group);
        this.sorting--;
      }
      this.flushIfDue();
    }
    this.onOrder = onOrder;
    for (let at = 0; onOrder && at < ranges.length; at += 2)
      onOrder({ items: heard.items.subarray(ranges[at]), length: ranges[at + 1] - ranges[at] });
    onOrder?.({ items: order, length: order.length });
    frame.next = frame.end;
  }

  /** Writes a node whole, or opens a frame for its children. */
  private node(node: number, defaultUri: string, inline: boolean): void {
    const { normal, out, tags } = this;
    const { tree } = normal;
    const kind = normal.kind(node);
    if (kind === Kind.Text) return this.text(node);
    if (kind === Kind.Comment) return out.text(`<!--${normal.value(node)}-->`);
    if (kind === Kind.Instruction) return out.text(instructionMarkup(tree.name(node).qname, normal.value(node)));
    const end = tree.after(node);
    const first = normal.skipHidden(tags.write(node, defaultUri, out), end);
    if (first >= end) out.byte(0x2f);
    out.byte(0x3e);
    if (first + 1 === end && tree.isText(first)) {
      this.text(first);
      out.append(tags.endTag);
    } else if (first < end) {
      const isText =
        normal.has(node, Mark.HasText) || tags.preservesSpace || holdsLine(normal, node) || normal.rules.isMixed(node);
      this.open(node, first, inline || allBlanksCount(normal.settings, node, isText));
    }
  }

  /** Copies a range of the source to the output. A long range goes straight to `flush` where possible. */
  private copy(start: number, end: number): void {
    const { out, flush } = this;
    if (end - start < FLUSH_BYTES || !flush || this.sorting > 0) return out.copy(this.normal.tree.view, start, end);
    flush(out.written());
    flush(this.normal.tree.bytes.subarray(start, end));
    out.end = 0;
  }

  private text(node: number): void {
    const { normal, out } = this;
    if (normal.isAsWritten(node)) return this.copy(normal.tree.start(node), normal.tree.end(node));
    const { bytes, view, start, end } = normal.valueSpan(node);
    let from = start;
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (byte > 0x3e) continue;
      const escape = TEXT_ESCAPES[byte];
      if (!escape) continue;
      out.copy(view, from, at);
      if (byte === 0 && bytes[at + 1] === 0x5b) {
        // These two bytes are CDATA_START, so the next zero byte begins CDATA_END.
        const close = bytes.indexOf(0, at + 2);
        out.text('<![CDATA[');
        out.copy(view, at + 2, close);
        out.text(']]>');
        at = close + 1;
      } else out.append(escape);
      from = at + 1;
    }
    out.copy(view, from, end);
  }

  /** Sorts the siblings that were written last, by their bytes or their names. */
  private sortGroup(from: number, frame?: Frame): void {
    const { out, starts } = this;
    const dependent = frame?.dependent;
    const fields = frame?.fields;
    const count = starts.length - from;
    if (count > 1) {
      starts.push(out.end);
      const order = fields ? this.orderOfFields(fields) : this.siblings.of(from, count);
      if (dependent) keepDependencies(order.items.subarray(0, count), dependent.children, dependent.predecessors);
      this.onOrder?.(order);
      let place = 0;
      while (place < count && order.items[place] === place) place++;
      if (place < count) this.rearrange(from, order, place);
    }
    starts.length = from;
    dependent?.children.splice(0);
    fields?.splice(0);
  }

  private orderOfFields(fields: readonly number[]): IntList {
    const [order, compare] = [new IntList(), byFieldName(this.normal)];
    for (const index of [...fields.keys()].sort((i, j) => compare(fields[i], fields[j]))) order.push(index);
    return order;
  }

  /**
   * Puts the siblings from `place` on in sorted order. They are first copied in that order to the end of the buffer,
   * and then either copied back or passed to `flush`.
   */
  private rearrange(from: number, order: IntList, place: number): void {
    const { out } = this;
    const { items } = this.starts;
    const start = items[from + place];
    const { end } = out;
    const flush = this.sorting === 1 && end > FLUSH_BYTES ? this.flush : undefined;
    flush?.(out.bytes.subarray(0, start));
    for (; place < order.length; place++) {
      const at = from + order.items[place];
      out.reserve(items[at + 1] - items[at]);
      out.copy(out.view, items[at], items[at + 1]);
      if (flush && out.end > end + FLUSH_BYTES) {
        flush(out.bytes.subarray(end, out.end));
        out.end = end;
      }
    }
    const written = out.end;
    if (flush) {
      out.bytes.copyWithin(0, end, written);
      out.end = written - end;
    } else {
      out.end = start;
      out.copy(out.view, end, written);
    }
  }
}

/**
 * Whether a value that counts contains a control character. That has to be written as a reference such as `&#1;`, which
 * only XML 1.1 allows.
 */
export function needsXml11(normal: NormalTree): boolean {
  const { tree } = normal;
  for (let node = 1; tree.isXml11 && node < tree.size; node++) {
    if (normal.has(node, Mark.Hidden)) node = tree.after(node) - 1;
    else if (!tree.isElement(node) && hasControls(normal.value(node))) return true;
  }
  return false;
}

/**
 * The normal form of the document, or of one node in it. Two normal forms are identical exactly when the nodes are
 * equal.
 */
export const normalForm = (normal: NormalTree, node = DOCUMENT): Uint8Array => new FormWriter(normal, node).write();

/** Returns a function that gives a node's normal form. For many nodes, it is cheaper than calling `normalForm`. */
export function normalForms(normal: NormalTree): (node: number) => string {
  const tags = new StartTags(normal);
  return (node) => textOf(new FormWriter(normal, node, undefined, undefined, tags).write());
}

/** SHA-256 of the normal form, in hexadecimal. */
export function normalDigest(normal: NormalTree, onOrder?: OrderListener): string {
  const hash = sha256();
  const feed = (bytes: Uint8Array): void => {
    // A single call to `update` only accepts less than 2 GiB.
    for (let at = 0; at < bytes.length; at += 2 ** 30) hash.update(bytes.subarray(at, at + 2 ** 30));
  };
  feed(new FormWriter(normal, DOCUMENT, feed, onOrder).write());
  return hexOf(hash.digest());
}

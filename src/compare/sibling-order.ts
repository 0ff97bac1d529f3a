import type { Dependencies } from '../rules/rule-index';
import { ByteWriter } from '../util/bytes';
import { IntList, sortBy } from '../util/collections';
import { Kind } from '../xml/tree';
import type { NormalTree } from './normal-tree';
import type { StartTags } from './start-tag';

const { min } = Math;

/** Up to this many siblings are sorted by insertion. */
const FEW = 12;
/** The bytes to reserve per start tag. Unused memory costs nothing, while growing the buffer leaves copies behind. */
const ROOM_FOR_A_TAG = 64;
/** Flipping the sign bit makes four unsigned bytes sort correctly as a signed 32-bit integer. */
const SIGN = 1 << 31;

/** A range of positions in the sort order. The siblings in it all start with the same `offset` bytes. */
interface Range {
  readonly start: number;
  readonly end: number;
  readonly offset: number;
}

/**
 * Sorts siblings by the bytes that were written for them in `out`. The bytes of one sibling are called a stretch.
 * Stretch `i` runs from `starts[from + i]` to the next start.
 */
export class SiblingOrder {
  private readonly order = new IntList();
  private keys = new Int32Array(0);

  constructor(
    private readonly out: ByteWriter,
    private readonly starts: IntList,
  ) {}

  /** Returns the indexes of the stretches in stable sorted order. The list is valid only until the next call. */
  of(from: number, count: number): IntList {
    const { order } = this;
    order.length = 0;
    for (let index = 0; index < count; index++) order.push(index);
    if (count <= FEW) {
      this.sortFew(from, 0, count);
      return order;
    }
    const pending = [{ start: 0, end: count, offset: 0 }];
    for (let range; (range = pending.pop());) {
      if (range.end - range.start <= FEW) this.sortFew(from, range.start, range.end);
      else this.sortByNextBytes(from, range, pending);
    }
    return order;
  }

  private sortFew(from: number, start: number, end: number): void {
    const { items } = this.order;
    for (let next = start + 1; next < end; next++) {
      const index = items[next];
      let place = next;
      for (; place > start && this.compare(from + items[place - 1], from + index) > 0; place--)
        items[place] = items[place - 1];
      items[place] = index;
    }
  }

  /**
   * Sorts a range by the four bytes after its common prefix. Siblings that tie on those bytes too are added to
   * `pending` as a new range.
   */
  private sortByNextBytes(from: number, { start, end, offset }: Range, pending: Range[]): void {
    const { items } = this.order;
    let common = this.out.end;
    for (let at = start + 1; at < end && common > offset; at++)
      common = min(common, this.shared(from + items[start], from + items[at], offset, common));
    if (this.keys.length < this.order.length) this.keys = new Int32Array(this.order.length);
    const { keys } = this;
    for (let at = start; at < end; at++) {
      let key = 0;
      for (let k = 0; k < 4; k++) key = (key << 8) | this.byteAt(from + items[at], common + k);
      keys[items[at]] = key ^ SIGN;
    }
    sortBy(items, start, end, (index) => keys[index]);
    for (let first = start, past = start + 1; first < end; first = past++) {
      while (past < end && keys[items[past]] === keys[items[first]]) past++;
      const goOn = (keys[items[first]] & 0xff) !== 0;
      if (past > first + 1 && goOn) pending.push({ start: first, end: past, offset: common + 4 });
    }
  }

  /**
   * Returns the length of the common prefix of two stretches, up to `most`. The first `known` bytes are known to match.
   */
  private shared(i: number, j: number, known = 0, most = this.out.end): number {
    const { bytes, view } = this.out;
    const { items } = this.starts;
    const x = items[i];
    const y = items[j];
    const shorter = min(items[i + 1] - x, items[j + 1] - y, most);
    let length = known;
    while (length + 4 <= shorter && view.getInt32(x + length, true) === view.getInt32(y + length, true)) length += 4;
    while (length < shorter && bytes[x + length] === bytes[y + length]) length++;
    return length;
  }

  /** Returns 0 past the end of the stretch, so that a prefix sorts first. */
  private byteAt(i: number, offset: number): number {
    const { items } = this.starts;
    return items[i] + offset < items[i + 1] ? this.out.bytes[items[i] + offset] : 0;
  }

  compare(i: number, j: number): number {
    const length = this.shared(i, j);
    return this.byteAt(i, length) - this.byteAt(j, length);
  }
}

/** Sorts siblings by their start tags alone. `tied` is 1 at each position whose tag equals the one before it. */
export function sortByStartTag(
  normal: NormalTree,
  tags: StartTags,
  nodes: Int32Array,
  defaultUri: string,
): { order: Int32Array; tied: Uint8Array } {
  const { tree } = normal;
  const [out, starts] = [new ByteWriter(ROOM_FOR_A_TAG * nodes.length), new IntList()];
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at];
    starts.push(out.end);
    if (!tree.isElement(node)) out.text(tree.kind(node) === Kind.Comment ? '<!' : '<?');
    else
      out.byte(normal.skipHidden(tags.write(node, defaultUri, out), tree.after(node)) < tree.after(node) ? 0x3e : 0x2f);
  }
  starts.push(out.end);
  const siblings = new SiblingOrder(out, starts);
  const order = siblings.of(0, nodes.length).view();
  const tied = new Uint8Array(order.length);
  for (let place = 1; place < order.length; place++)
    tied[place] = Number(siblings.compare(order[place - 1], order[place]) === 0);
  return { order, tied };
}

/**
 * Adjusts a sorted order of `children` so that each stays after the siblings that it depends on. A child that would
 * sort before one of those is moved to the end. For example, if the two `v` must keep their order,
 * `<v>2</v><v>1</v><w/>` becomes `<v>2</v><w/><v>1</v>`.
 */
export function keepDependencies(
  order: Int32Array,
  children: readonly number[],
  predecessors: Dependencies['predecessors'],
): void {
  const places = new Map(Array.from(order, (index, place) => [children[index], place]));
  const rounds = new Map<number, number>();
  for (const child of children) {
    let round = 0;
    for (const earlier of predecessors.get(child) ?? []) {
      if (places.has(earlier))
        round = Math.max(round, rounds.get(earlier)! + Number(places.get(earlier)! > places.get(child)!));
    }
    rounds.set(child, round);
  }
  order.sort(
    (i, j) =>
      rounds.get(children[i])! - rounds.get(children[j])! || places.get(children[i])! - places.get(children[j])!,
  );
}

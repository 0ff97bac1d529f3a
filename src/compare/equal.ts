import { equalBytes } from '#platform';
import { sameBytes } from '../util/bytes';
import { IntList, sortBy } from '../util/collections';
import { DOCUMENT, Kind } from '../xml/tree';
import { holdsIds, wholeLabel } from './ids/labels';
import { normalForm } from './normal-form';
import { Mark, MAY_SWAP, type NormalTree } from './normal-tree';

/** Tests nodes of two documents for equality. Hashes can collide, so equal hashes are confirmed on the content. */
export class Equality {
  /** For each name id, a number that is the same in both documents for names that compare equal. */
  private readonly keysA: readonly number[];
  private readonly keysB: readonly number[];
  private readonly pendingA = new IntList();
  private readonly pendingB = new IntList();
  /** Set when a walk paired siblings by sorting and two of them shared a hash. */
  private sawTie = false;
  /** Whether there are any rules. A rule can treat identical bytes differently, depending on what surrounds them. */
  private readonly ruled: boolean;
  /** Caches the last pair of parents that was compared, and whether they have the same namespace bindings. */
  private parentA = DOCUMENT;
  private parentB = DOCUMENT;
  private parentsAlike = true;

  constructor(
    readonly a: NormalTree,
    readonly b: NormalTree,
  ) {
    this.ruled = a.settings.rules.length > 0;
    const numbers = new Map<string, number>();
    const number = (key: string): number => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
    this.keysA = a.nameKeys.map(number);
    this.keysB = b.nameKeys.map(number);
  }

  sameName(x: number, y: number): boolean {
    return this.keysA[this.a.tree.nameId(x)] === this.keysB[this.b.tree.nameId(y)];
  }

  /** Whether node `x` of the first document equals node `y` of the second, with all that is in them. */
  same(x: number, y: number): boolean {
    if (this.a.hashes[x] !== this.b.hashes[y]) return false;
    if (this.a.joinedTo(x) === undefined && this.b.joinedTo(y) === undefined && this.writtenAlike(x, y)) return true;
    this.sawTie = false;
    if (this.walk(x, y)) return true;
    // The walk pairs unordered siblings by hash, so it may have failed only because two different siblings share a hash
    // and got each other's partners. In that rare case, comparing the normal forms gives the answer.
    if (!this.sawTie || !equalBytes(normalForm(this.a, x), normalForm(this.b, y))) return false;
    const [keyA, keyB] = [this.a.joinedTo(x), this.b.joinedTo(y)];
    return keyA === undefined || keyB === undefined ? keyA === keyB : this.same(keyA, keyB);
  }

  /**
   * Whether two runs of siblings have the same bytes, in surroundings that give them the same meaning. If so, each node
   * equals the node at the same position in the other run. Text is the exception, as it may continue outside the run.
   */
  isCopiedRun(firstX: number, lastX: number, firstY: number, lastY: number): boolean {
    const [{ tree: first, rules }, { tree: second }] = [this.a, this.b];
    if (rules.selections.joinedTo.size + this.b.rules.selections.joinedTo.size > 0) return false;
    return (
      equalBytes(
        first.bytes.subarray(first.start(firstX), first.end(lastX)),
        second.bytes.subarray(second.start(firstY), second.end(lastY)),
      ) &&
      this.markedAlike(firstX, first.after(lastX), firstY) &&
      this.placedAlike(firstX, firstY) &&
      first.preservesSpace(this.parentA) === second.preservesSpace(this.parentB)
    );
  }

  /** The fast path: whether two elements have the same bytes, in surroundings that give them the same meaning. */
  private writtenAlike(x: number, y: number): boolean {
    const { tree: first } = this.a;
    const { tree: second } = this.b;
    if (!first.isElement(x) || !sameBytes(first.markupSpan(x), second.markupSpan(y))) return false;
    if (!this.markedAlike(x, first.after(x), y)) return false;
    return this.placedAlike(x, y) && first.preservesSpace(x) === second.preservesSpace(y);
  }

  /** Whether the rules treat the nodes from `x` up to `end` the same as their byte-identical copies from `y` on. */
  private markedAlike(x: number, end: number, y: number): boolean {
    const { marks: first } = this.a;
    const { marks: second } = this.b;
    for (; this.ruled && x < end; x++, y++)
      if (first[x] !== second[y] || ((first[x] & Mark.Typed) !== 0 && !this.spelledAlike(x, y))) return false;
    return true;
  }

  /** Whether the parents of two nodes have the same namespace bindings in scope. */
  private placedAlike(x: number, y: number): boolean {
    const { tree: first } = this.a;
    const { tree: second } = this.b;
    if (first.parent(x) !== this.parentA || second.parent(y) !== this.parentB) {
      this.parentA = first.parent(x);
      this.parentB = second.parent(y);
      this.parentsAlike = first.scope(this.parentA).equals(second.scope(this.parentB));
    }
    return this.parentsAlike;
  }

  /**
   * Whether two typed values with the same bytes also mean the same. A generated id is compared by a number (its
   * label), and the same id can have a different number in each document, so those numbers are compared too.
   */
  private spelledAlike(x: number, y: number): boolean {
    const { a, b } = this;
    if (!a.rules.treatAlike(x, b.rules, y)) return false;
    if (!holdsIds(a, x)) return true;
    const label = wholeLabel(a, x);
    return label === undefined ? a.speller.spell(x) === b.speller.spell(y) : label === wholeLabel(b, y);
  }

  private walk(topA: number, topB: number): boolean {
    const { a, b, pendingA, pendingB } = this;
    pendingA.length = pendingB.length = 0;
    for (let x = topA, y = topB; ; x = pendingA.pop(), y = pendingB.pop()) {
      const kind = a.kind(x);
      if (kind !== b.kind(y) || a.hashes[x] !== b.hashes[y]) return false;
      if (kind !== Kind.Text && kind < Kind.Doctype && !this.sameName(x, y)) return false;
      const keyA = a.joinedTo(x);
      const keyB = b.joinedTo(y);
      if (keyA !== undefined || keyB !== undefined) {
        if (keyA === undefined || keyB === undefined) return false;
        pendingA.push(keyA);
        pendingB.push(keyB);
      }
      if (kind > Kind.Element) {
        if (!sameBytes(a.valueSpan(x), b.valueSpan(y))) return false;
      } else if (holdsOnlyText(a, x) && holdsOnlyText(b, y)) {
        if (a.marks[x] !== b.marks[y] || !sameBytes(a.valueSpan(x + 1), b.valueSpan(y + 1))) return false;
      } else if (!this.queueContent(x, y)) return false;
      if (pendingA.length === 0) return true;
    }
  }

  /** Queues the attributes and children of `x` and `y` in pairs. Returns false if they cannot be paired up. */
  private queueContent(x: number, y: number): boolean {
    const { a, b, pendingA, pendingB } = this;
    let from = pendingA.length;
    queueAttributes(a, x, pendingA);
    queueAttributes(b, y, pendingB);
    if (pendingA.length !== pendingB.length) return false;
    this.pairByHash(from, pendingA.length);
    from = pendingA.length;
    a.collectChildren(x, pendingA);
    b.collectChildren(y, pendingB);
    const end = pendingA.length;
    if (end !== pendingB.length) return false;
    const order = a.marks[x] & MAY_SWAP;
    if (order !== (b.marks[y] & MAY_SWAP) || a.orderSignature(x) !== b.orderSignature(y)) return false;
    for (let at = from; order !== 0 && at <= end; at++) {
      if (at < end && !a.tree.isText(pendingA.items[at])) continue;
      if (order === Mark.ByName) this.pairByName(from, at);
      else this.pairByHash(from, at);
      from = at + 1;
    }
    return true;
  }

  private pairByName(from: number, to: number): void {
    const keyIn =
      ({ tree }: NormalTree, keys: readonly number[]) =>
      (node: number) =>
        2 * keys[tree.nameId(node)] + Number(tree.isElement(node));
    sortBy(this.pendingA.items, from, to, keyIn(this.a, this.keysA));
    sortBy(this.pendingB.items, from, to, keyIn(this.b, this.keysB));
  }

  private pairByHash(from: number, to: number): void {
    if (to - from < 2) return;
    const { hashes } = this.a;
    const { items } = this.pendingA;
    sortBy(items, from, to, this.a.hashOf);
    sortBy(this.pendingB.items, from, to, this.b.hashOf);
    for (let at = from + 1; at < to; at++) if (hashes[items[at]] === hashes[items[at - 1]]) this.sawTie = true;
  }
}

/** Whether an element has no attribute and one piece of text, as most have. */
const holdsOnlyText = (normal: NormalTree, node: number): boolean =>
  normal.tree.after(node) === node + 2 && normal.has(node, Mark.HasText);

function queueAttributes(normal: NormalTree, node: number, list: IntList): void {
  if (node === DOCUMENT) for (const part of normal.attributes(node)) list.push(part);
  for (let at = node + 1, end = normal.tree.firstChild(node); at < end; at++) {
    if (!normal.has(at, Mark.Ignored)) list.push(at);
  }
}

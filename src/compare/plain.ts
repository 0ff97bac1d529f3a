// Marks and hashes the plain nodes, which need no special handling, in the kernel's fast loop, one window at a time.
import type { Kernel } from '../platform/types';
import { IntList, lastWhere } from '../util/collections';
import { WINDOW } from '../util/kernel';
import { copyItems } from '../util/memory';
import { copyNodes, stretchIn } from '../xml/columns';
import { DOCUMENT } from '../xml/tree';
import type { NormalTree } from './normal-tree';

/**
 * Whether the kernel's loop can be used. The loop knows only the marks of a node and its children, so it cannot be used
 * under an option whose effect those marks do not show, such as `ignoreWhitespace`.
 */
export function hasPlainNodes({ settings, rules }: NormalTree): boolean {
  const { prose, mixed, holding } = rules.selections;
  const { strict, ignoreWhitespace, emptyAsAbsent, ignoreFieldOrder } = settings;
  return !(strict || ignoreWhitespace || emptyAsAbsent || ignoreFieldOrder || mixed || prose || holding.inline);
}

/** What the options say about the leaves of one tree. */
export interface LeafRules {
  readonly nameHashes: Int32Array;
  /** For each name id, 1 if the value of an attribute with that name may be a qualified name. */
  readonly holdsQName: Uint8Array;
  /** A bit set of the node kinds that are ignored. */
  readonly ignoredKinds: number;
}

/** Marks and hashes the plain nodes. Returns the others, in document order. */
export function hashPlainNodes(kernel: Kernel, normal: NormalTree, rules: LeafRules, window = WINDOW): Int32Array {
  const { loops, open } = kernel;
  const { bytes, size, names, data } = normal.tree;
  const startOf = (node: number): number => (node < size ? data.columns.starts[node] : bytes.length);
  const [room, capacity] = [Math.min(bytes.length, window), Math.min(size, window >> 2)];
  const [text, decoded, nodes] = [loops.newBytes(room), loops.newBytes(room), loops.newNodes(capacity)];
  const [marks, hashes, isLeft] = [loops.newBytes(capacity), loops.newInts(capacity), loops.newBytes(capacity)];
  const [nameHashes, isSpecial] = [loops.newInts(names.length), loops.newBytes(names.length)];
  open(Int32Array, nameHashes, names.length).set(rules.nameHashes);
  open(Uint8Array, isSpecial, names.length).set(rules.holdsQName);
  const plain = loops.newPlainNodes(
    text,
    decoded,
    nodes,
    marks,
    hashes,
    isLeft,
    nameHashes,
    isSpecial,
    normal.settings.ignoreChildOrder,
    rules.ignoredKinds,
  );
  // The kernel allocates nothing from here on, so these views of its memory stay valid.
  const shown = {
    text: open(Uint8Array, text, room),
    nodes: stretchIn(kernel, nodes, capacity),
    marks: open(Uint8Array, marks, capacity),
    hashes: open(Int32Array, hashes, capacity),
    isLeft: open(Uint8Array, isLeft, capacity),
  };
  const left = new IntList();
  left.push(DOCUMENT);
  for (let first = 1; first < size;) {
    const start = startOf(first);
    const count = lastWhere(Math.min(capacity, size - first) + 1, (count) => startOf(first + count) - start <= room);
    if (count === 0) {
      left.push(first++);
      continue;
    }
    copyItems(bytes, start, startOf(first + count) - start, shown.text, 0);
    copyNodes(data.columns, first, count, shown.nodes, 0);
    copyItems(normal.marks, first, count, shown.marks, 0);
    loops.hashPlainNodes(plain, count);
    copyItems(shown.marks, 0, count, normal.marks, first);
    copyItems(shown.hashes, 0, count, normal.hashes, first);
    const flags = shown.isLeft.subarray(0, count);
    for (let at = flags.indexOf(1); at >= 0; at = flags.indexOf(1, at + 1)) left.push(first + at);
    first += count;
  }
  return left.view();
}

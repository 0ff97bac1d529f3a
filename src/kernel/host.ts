// The parser's callbacks into the code that runs it (the host), which does all the work that needs a string. Offsets
// count from the start of the document. wasm/host.ts declares the same functions for WebAssembly.
import type { Fault } from './faults';
import type { Int } from './machine';

export interface Host {
  /**
   * Throws the error for a fault at the offset `at`. `name` is the number of the name involved, or -1. `since` is the
   * offset at which an unclosed element, comment or the like was opened.
   */
  fail(fault: Fault, at: Int, name: Int, since: Int): void;
  /** Throws unless the DTD or XML 1.1 allows this reference. `code` is its code point, or -1 for an entity. */
  checkReference(start: Int, end: Int, code: Int, inAttribute: boolean): void;
  /** Checks a name the first time it occurs, and returns its Role. Names are numbered in the order of these calls. */
  addName(start: Int, end: Int): Int;
  /** Returns the number of a name's prefix, or with `declared` of the prefix it declares: `p` for `xmlns:p`. */
  prefixOf(name: Int, declared: boolean): Int;
  /** Called for a name whose prefix is not declared. Returns the number of a stand-in namespace, or throws. */
  undeclaredNamespace(name: Int, at: Int): Int;
  /** Returns the index in the tree's names for the written name `name` in the namespace numbered `uri`. */
  resolve(name: Int, uri: Int): Int;
  /** Returns a number that two of the tree's names share exactly if they have the same local name and namespace. */
  expandedName(nameId: Int): Int;
  /** The index in the tree's names for the name of an entity. */
  entityName(start: Int, end: Int): Int;
  /** Checks a namespace declaration, and returns the number of its namespace. */
  namespaceOf(name: Int, start: Int, valueStart: Int, valueEnd: Int): Int;
  /** Returns an element's Flag.Preserved or 0, given its xml:space value. An unknown value keeps `inherited`. */
  spaceFlag(valueStart: Int, valueEnd: Int, inherited: Int): Int;
  /** Checks a processing instruction's target. Returns its index in the tree's names, or -1 for the XML declaration. */
  instructionName(start: Int, nameEnd: Int, isSeparate: boolean): Int;
  /** Returns the end offset of the DOCTYPE, which the host has already read. Throws if none starts at `start`. */
  doctypeEnd(start: Int): Int;
  /**
   * Records a node's length in bytes and its reach, which is the size of an element's subtree in nodes, or the offset
   * of a leaf's value. The kernel calls this if they do not fit in 16 bits, or if it has already handed the node to the
   * host.
   */
  measure(node: Int, length: Int, reach: Int): void;
  /**
   * Records the parent of a node that is too far from it for the distance to fit in 16 bits. The record also covers
   * later such nodes, until the next call.
   */
  farParent(node: Int, parent: Int): void;
}

export let host: Host;

export function setHost(next: Host): void {
  host = next;
}

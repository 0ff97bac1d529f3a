// What the parser asks of the code that runs it: all that needs a string. Offsets count from the start of the document.
// wasm/host.ts has the same for WebAssembly.
import type { Fault } from './faults';
import type { Int } from './machine';

export interface Host {
  /** Throws. A fault may be about a written `name`, and about something that was opened at the offset `since`. */
  fail(fault: Fault, at: Int, name: Int, since: Int): void;
  /** Throws unless the DTD or XML 1.1 allows a reference. `code` is what it stands for, or -1. */
  checkReference(start: Int, end: Int, code: Int, inAttribute: boolean): void;
  /** Checks a name that is written for the first time, and returns its Role. Names are numbered in that order. */
  addName(start: Int, end: Int): Int;
  /** The number of a written name's prefix, or of the prefix that it declares. */
  prefixOf(name: Int, declared: boolean): Int;
  /** The number of the namespace that stands in for that of a name whose prefix is not declared. It may refuse the name. */
  undeclaredNamespace(name: Int, at: Int): Int;
  /** The index in the tree's names for a written name in the namespace of this number. */
  resolve(name: Int, uri: Int): Int;
  /** A number for the local name and the namespace of one of the tree's names. */
  expandedName(nameId: Int): Int;
  /** The index in the tree's names for the name of an entity. */
  entityName(start: Int, end: Int): Int;
  /** Checks a namespace declaration, and returns the number of its namespace. */
  namespaceOf(name: Int, start: Int, valueStart: Int, valueEnd: Int): Int;
  /** What a value of xml:space makes of the flag that an element has `inherited`. */
  spaceFlag(valueStart: Int, valueEnd: Int, inherited: Int): Int;
  /** Checks the target of a processing instruction. Returns its index in the tree's names, or -1 for the XML declaration. */
  instructionName(start: Int, nameEnd: Int, isSeparate: boolean): Int;
  /** The end of the DOCTYPE, which has been read already. Throws if none starts here. */
  doctypeEnd(start: Int): Int;
  /** Takes the length and the reach of a node that are too great for its columns, or come after it was handed over. */
  measure(node: Int, length: Int, reach: Int): void;
  /** Takes the parent of a node and of those after it that are too far from theirs. */
  farParent(node: Int, parent: Int): void;
}

export let host: Host;

export function setHost(next: Host): void {
  host = next;
}

// Recognizes a zip or Office package by its first bytes. This is kept apart from the code that reads packages, so that
// a run on plain XML need not load that code.
import { classOf } from '../../util/class-of';
import { refusal } from '../../util/error';
import type { NamedInput } from './input';

/** How many bytes `isPackage` looks at. */
export const SIGNATURE_BYTES = 4;

/** Whether the bytes start with a zip signature: that of an entry, an empty archive or a split archive. */
export const isZip = (bytes: Uint8Array): boolean =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && [3, 5, 7].includes(bytes[2]) && bytes[3] === bytes[2] + 1;

/** The container of .doc, .xls and .ppt, in which Office also wraps a package that has a password. */
export const isCompoundFile = (bytes: Uint8Array): boolean =>
  [0xd0, 0xcf, 0x11, 0xe0].every((byte, at) => bytes[at] === byte);

/** The bytes of an ArrayBuffer or of a view of one. Undefined for any other input. */
export function bytesIn(input: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  return classOf(input).endsWith('ArrayBuffer') ? new Uint8Array(input as ArrayBuffer) : undefined;
}

/** Whether an input goes to the package reader. A compound file does, so that the reader can say why it refuses it. */
export function isPackage(input: unknown): boolean {
  const bytes = bytesIn(input);
  return bytes !== undefined && (isZip(bytes) || isCompoundFile(bytes));
}

const WAYS_OUT = {
  patched: 'Replace the file whole.',
  merged: 'Keep one side, and make the changes of the other in the program that wrote it.',
};

export function refusePackages(inputs: readonly NamedInput[], action: keyof typeof WAYS_OUT): void {
  const found = inputs.find(({ content }) => isPackage(content));
  if (!found) return;
  const cause = `a zip archive or Office file cannot be ${action}, only compared`;
  throw refusal('invalid-input', `${found.name}: ${cause}`, WAYS_OUT[action]);
}

// Tells a package by its first bytes. This is all of the package code that a run on plain XML needs.
import { classOf } from '../../util/class-of';
import { refusal } from '../../util/error';
import type { NamedInput } from './input';

/** How many bytes `isPackage` looks at. */
export const SIGNATURE_BYTES = 4;

/** An entry, the end of an empty archive, or the mark of a split one. */
export const isZip = (bytes: Uint8Array): boolean =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && [3, 5, 7].includes(bytes[2]) && bytes[3] === bytes[2] + 1;

/** The container of .doc, .xls and .ppt, in which Office also wraps a package that has a password. */
export const isCompoundFile = (bytes: Uint8Array): boolean =>
  [0xd0, 0xcf, 0x11, 0xe0].every((byte, at) => bytes[at] === byte);

/** The bytes of an input that is bytes. */
export function bytesIn(input: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  return classOf(input).endsWith('ArrayBuffer') ? new Uint8Array(input as ArrayBuffer) : undefined;
}

/** Whether an input is for the package reader, which also says why it cannot read a compound file. */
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

import { Int, multiply, View } from './machine';

/** One step of the 32-bit hash that nominates matches. It is never stored, so it may change between releases. */
export function mix(hash: Int, value: Int): Int {
  const product = multiply(hash ^ value, 0x9e3779b1 | 0);
  return ((product ^ (product >>> 15)) + 0x7f4a7c15) | 0;
}

export function hashBytes(view: View, start: Int, end: Int, seed: Int): Int {
  let hash = mix(seed, end - start);
  let i = start;
  for (; i + 8 <= end; i += 8) hash = mix(hash, view.getInt32(i, true) ^ mix(1, view.getInt32(i + 4, true)));
  if (i + 4 < end) hash = mix(hash, view.getInt32(i, true));
  // The last word may overlap those before it.
  if (end - start >= 4) return mix(hash, view.getInt32(end - 4, true));
  let tail = 0;
  for (; i < end; i++) tail = (tail << 8) | view.getUint8(i);
  return mix(hash, tail);
}

/** The hash of a node with a name and a value, such as an attribute. `value` is the hash that the value has as text. */
export function hashNamed(nameHash: Int, kind: Int, value: Int): Int {
  return mix(mix(nameHash, kind), value);
}

export function hashString(text: string): Int {
  let hash = text.length;
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return hash;
}

import { Int, multiply, View } from './machine';

/** One step of the 32-bit hash that finds candidates for a match. It is never stored, so any release may change it. */
export function mix(hash: Int, value: Int): Int {
  const product = multiply(hash ^ value, 0x9e3779b1 | 0);
  return ((product ^ (product >>> 15)) + 0x7f4a7c15) | 0;
}

export function hashBytes(view: View, start: Int, end: Int, seed: Int): Int {
  let hash = mix(seed, end - start);
  let i = start;
  for (; i + 8 <= end; i += 8) hash = mix(hash, view.getInt32(i, true) ^ mix(1, view.getInt32(i + 4, true)));
  if (i + 4 < end) hash = mix(hash, view.getInt32(i, true));
  // Read the last four bytes as one word, even if some of them have been hashed already.
  if (end - start >= 4) return mix(hash, view.getInt32(end - 4, true));
  let tail = 0;
  for (; i < end; i++) tail = (tail << 8) | view.getUint8(i);
  return mix(hash, tail);
}

/** The hash of a node with a name and a value, such as an attribute. `value` is its value, hashed like a text node. */
export function hashNamed(nameHash: Int, kind: Int, value: Int): Int {
  return mix(mix(nameHash, kind), value);
}

export function hashString(text: string): Int {
  let hash = text.length;
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return hash;
}

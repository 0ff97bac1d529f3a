import type { XmlDiff } from '../diff/changes/change';
import { compareInputs, equalInputs } from '../pair/compare';
import type { Options } from '../rules/options';
import { resolveOptions } from '../rules/resolve';
import type { XmlInput } from '../xml/read/input';

/** What `diffXml` returns is plain data. Under this key, which no copy and no comparison sees, it leads to the rest. */
export const WHOLE_DIFF = Symbol('diff');

const NAMES = ['the first document', 'the second document'] as const;

/** Whether two documents, or two zip packages, are equal under the options. Malformed input throws an `XmlError`. */
export function equalXml(a: XmlInput, b: XmlInput, options?: Options): boolean {
  return equalInputs([a, b], NAMES, resolveOptions(options));
}

/** The changes that lead from `a` to `b`. Malformed input throws an `XmlError`. */
export function diffXml(a: XmlInput, b: XmlInput, options?: Options): XmlDiff {
  const { diff } = compareInputs([a, b], NAMES, resolveOptions(options));
  return Object.defineProperty({ equal: diff.equal, changes: [...diff.changes] }, WHOLE_DIFF, { value: diff });
}

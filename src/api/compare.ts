import { diffTrees, type XmlDiff } from '../changes/diff';
import { equalTrees } from '../normal/equal';
import type { NormalTree } from '../normal/normal-tree';
import { normalize } from '../normal/normalize';
import { resolveOptions, type Options } from '../options/options';
import { readXml, type XmlInput } from '../read/read';

function readPair(a: XmlInput, b: XmlInput, options?: Options): [NormalTree, NormalTree] {
  const settings = resolveOptions(options);
  const read = (input: XmlInput, name: string): NormalTree => normalize(readXml(input, name, settings), settings);
  return [read(a, 'the first document'), read(b, 'the second document')];
}

/** Whether two documents are equal under the options. Malformed input throws an `XmlError`. */
export function equalXml(a: XmlInput, b: XmlInput, options?: Options): boolean {
  return equalTrees(...readPair(a, b, options));
}

/** The changes that lead from `a` to `b`. Malformed input throws an `XmlError`. */
export function diffXml(a: XmlInput, b: XmlInput, options?: Options): XmlDiff {
  return diffTrees(...readPair(a, b, options));
}

import { labelledLike } from '../compare/lenient/equality';
import type { NormalTree } from '../compare/normal-tree';
import { normalize } from '../compare/normalize';
import type { Diff } from '../diff/diff';
import { editedDocument } from '../patch/plan/proven';
import { XmlError } from '../util/error';

/**
 * Returns a version of the second document whose normal form differs from the first's only in what counts. A normal
 * form cannot hide the differences that a tolerance, a placeholder or `subset` accepts. So under those options, this
 * returns the first document with the changes applied, and with its generated ids labelled like the first's.
 */
export function secondAsItCounts({ matching }: Diff): NormalTree {
  const { a, b, lenient } = matching;
  if (!lenient) return b;
  try {
    return labelledLike(a, normalize(editedDocument(matching).tree, a.settings));
  } catch (error) {
    // The first document's encoding may lack a character of a new name.
    if (error instanceof XmlError) return b;
    throw error;
  }
}

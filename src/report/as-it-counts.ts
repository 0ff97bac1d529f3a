import { labelledLike } from '../compare/lenient/equality';
import type { NormalTree } from '../compare/normal-tree';
import { normalize } from '../compare/normalize';
import type { Diff } from '../diff/diff';
import { editedDocument } from '../patch/plan/proven';
import { XmlError } from '../util/error';

/**
 * The second document, such that its normal form differs from the first's only in what counts. Its ids are labelled like
 * the first's. No normal form hides what a tolerance, a placeholder or `subset` lets pass, so under those this is the
 * first document, patched.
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

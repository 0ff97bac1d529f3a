import { Diff } from '../diff/diff';
import { editedDocument } from '../patch/plan/proven';
import type { AnyDiff } from './compare';

/**
 * The new content that makes the first input equal the second. A document is patched, and a package is replaced whole.
 */
export const updatedFirst = (diff: AnyDiff): string | Uint8Array =>
  diff instanceof Diff ? editedDocument(diff.matching).output : diff.checkedSecond();

import type { Diff } from '../../diff/diff';

/** Up to this many nodes, comparing again takes little time beside starting Node. */
const SMALL_DOCUMENT = 1000;

/** Whether a hint may compare the documents a second time, to be sure that its options would help. */
export const isQuickToRetry = ({ a, b }: Diff): boolean => Math.max(a.tree.size, b.tree.size) <= SMALL_DOCUMENT;

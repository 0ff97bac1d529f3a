// What a merge does where both sides have touched the same node. The rest of the merge works out what each side did,
// and looks up the outcome here. docs/architecture.md prints this table, and a test keeps the two the same.
import type { Reason } from '../diff/evidence/reason';

/** What a side did. To replace a record is to give it another key. */
export type Action = 'kept' | 'moved' | 'edited' | 'replaced' | 'removed' | 'added' | 'added equal';

/** A `certain conflict` holds even where the merge by lines is clean. */
export type Outcome = 'merge' | 'take once' | 'conflict' | 'certain conflict';

/** `one` and `other` are what the two sides did, and `evidence` is how we know what the `other` side did. */
type Row = readonly [one: Action, other: readonly Action[], evidence: readonly Reason[], outcome: Outcome];

const SURE = ['given key', 'key', 'content', 'name'] as const;

export const DECISIONS: readonly Row[] = [
  ['edited', ['kept', 'moved', 'edited', 'replaced'], ['key', 'content', 'name'], 'merge'],
  ['edited', ['kept', 'moved', 'edited'], ['given key'], 'merge'],
  ['edited', ['replaced', 'removed'], ['given key'], 'certain conflict'],
  ['edited', ['kept', 'moved', 'edited', 'replaced', 'removed'], ['guess'], 'conflict'],
  ['removed', ['kept', 'removed'], SURE, 'merge'],
  ['removed', ['kept', 'removed'], ['guess'], 'conflict'],
  ['removed', ['moved'], [...SURE, 'guess'], 'conflict'],
  ['added', ['added equal'], SURE, 'take once'],
  ['added', ['added equal'], ['guess'], 'merge'],
  ['added', ['added'], ['given key', 'key', 'name'], 'certain conflict'],
];

export function decide(one: Action, other: Action, evidence: Reason): Outcome {
  const row = DECISIONS.find(
    ([first, others, reasons]) => first === one && others.includes(other) && reasons.includes(evidence),
  );
  if (!row) throw new Error(`The merge has no decision for ${one} and ${other}, by ${evidence}.`);
  return row[3];
}

export const isConflict = (outcome: Outcome): boolean => outcome === 'conflict' || outcome === 'certain conflict';

import type { Diff } from '../../diff/diff';
import type { Listed } from '../../view/rows';
import { presetHint } from './formats';
import type { Hint } from './spelling';
import { switchHint } from './switches';

/** A diff, or a list of changes that may bring its own hints. */
export type Hinted = Diff | (Listed & { hints?(): Hint[] });

/** More hints than this would bury the summary. */
const MOST_HINTS = 3;
/** This many changes are looked at to see whether they are of the kind that programs generate. */
const SAMPLE = 100;
/** One or two new numbers are more likely an edit than noise. */
const FEWEST_VALUES = 3;
const [STAMP, NUMBER] = [/\d\d:\d\d:\d\d|[\da-f]{8}-[\da-f]{4}-/i, /^\s*[-+]?[\d.]+(?:e[-+]?\d+)?\s*$/i];

function placeholderHint({ a, firstChanges }: Diff): Hint | undefined {
  const found =
    !a.settings.placeholders && firstChanges.some(({ before }) => /\$\{\s*xmlunit\./.test(before?.value ?? ''));
  const [text, condition] = ['The first document has placeholders.', 'If they are meant as such'];
  return found ? { text, condition, options: { placeholders: true } } : undefined;
}

/** Points to `learn` if most changes are from one time, UUID or number to another. One pair cannot tell whether that is noise. */
function learnHint({ firstChanges }: Diff): Hint | undefined {
  const sample = firstChanges.slice(0, SAMPLE);
  const countOf = (shape: RegExp): number =>
    sample.filter(
      ({ kind, before, after }) =>
        kind === 'change' && [before!, after!].every(({ value = '' }) => shape.test(value.slice(0, 200))),
    ).length;
  const [stamps, numbers] = [countOf(STAMP), countOf(NUMBER)];
  if (stamps < sample.length && (stamps + numbers < FEWEST_VALUES || 2 * (stamps + numbers) <= sample.length))
    return undefined;
  const advice = 'If these are two runs of one program, xmldiff learn (learnOptions) writes rules for what varies.';
  return { text: `Mostly times, ids or numbers differ. ${advice}` };
}

/** Suggests options that would ignore the changes that probably do not matter. */
export function hintsFor(diff: Hinted): Hint[] {
  if (!diff.matching) return diff.hints?.() ?? [];
  if (diff.equal) return [];
  const hints = [placeholderHint(diff), presetHint(diff), switchHint(diff), learnHint(diff)];
  return hints.filter((hint) => hint !== undefined).slice(0, MOST_HINTS);
}

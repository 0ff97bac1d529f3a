import type { Diff } from '../../diff/diff';
import type { Listed } from '../../view/rows';
import { presetHint } from './formats';
import { valueHints } from './rules';
import type { Hint } from './spelling';
import { switchHint } from './switches';

/** A diff, or a list of changes that may bring its own hints. */
export type Hinted = Diff | (Listed & { hints?(): Hint[] });

/** More hints than this would bury the summary. */
const MOST_HINTS = 3;

function placeholderHint({ a, firstChanges }: Diff): Hint | undefined {
  const found =
    !a.settings.placeholders && firstChanges.some(({ before }) => /\$\{\s*xmlunit\./.test(before?.value ?? ''));
  return found ? { text: 'The first document has placeholders', options: { placeholders: true } } : undefined;
}

/** Suggests options that would ignore the changes that probably do not matter. */
export function hintsFor(diff: Hinted): Hint[] {
  if (!diff.matching) return diff.hints?.() ?? [];
  if (diff.equal) return [];
  const hints = [placeholderHint(diff), presetHint(diff), switchHint(diff), ...valueHints(diff)];
  return hints.filter((hint) => hint !== undefined).slice(0, MOST_HINTS);
}

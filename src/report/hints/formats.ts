// The hints and warnings that depend on recognizing a document's format.
import { MAY_SWAP, type NormalTree } from '../../compare/normal-tree';
import { normalizePair } from '../../compare/pair';
import type { Change } from '../../diff/changes/change';
import { Diff } from '../../diff/diff';
import { PRESETS, recognize, type Preset } from '../../rules/formats/index';
import { rulesOf } from '../../rules/resolve';
import { pathsOf } from '../../rules/traits';
import { grouped, plural, printable, squeeze } from '../../util/text';
import { isQuickToRetry } from './budget';
import type { Hint } from './spelling';

/** In a big document, the preset is named only if at least this many changes are moves or only respace a text. */
const FEWEST_SUSPECTS = 10;
const CONDITION = 'If its rules are what matters here';

/** Whether a change is only to order or spacing. */
const isSuspect = ({ kind, node, before, after }: Change): boolean =>
  kind === 'move' || (node === 'text' && squeeze(before?.value ?? '') === squeeze(after?.value ?? ''));

/** Suggests the preset for the documents' format, if it would leave fewer changes. */
export function presetHint(diff: Diff): Hint | undefined {
  const { a, b } = diff;
  const { settings } = a;
  const preset = settings.detect ? recognize(a.tree) : undefined;
  if (!preset || preset !== recognize(b.tree) || settings.formats.includes(preset)) return undefined;
  const { rules } = PRESETS[preset];
  if (!isQuickToRetry(diff)) {
    const count = diff.firstChanges.slice(0, 10 * FEWEST_SUSPECTS).filter(isSuspect).length;
    const text = 'Many changes are to order or spacing, some of which this format may ignore.';
    return count >= FEWEST_SUSPECTS ? { text, condition: CONDITION, options: { preset } } : undefined;
  }
  // A few plain edits are no fewer under a preset that only frees order and spacing.
  const kinds = new Set(diff.firstChanges.map(({ kind }) => kind));
  const mayRespell = 'as' in rules || 'ignorePrefixes' in rules;
  if (!mayRespell && kinds.size === 1 && !diff.firstChanges.some(isSuspect) && diff.counts.total < FEWEST_SUSPECTS)
    return undefined;
  const switches = Object.fromEntries(Object.entries(rules).filter(([, value]) => value === true));
  const withPreset = { ...settings, ...switches, rules: [...rulesOf(rules, false), ...settings.rules] };
  const left = new Diff(...normalizePair(a.tree, b.tree, withPreset)).counts.total;
  return fewerChanges(preset, diff.counts.total, left);
}

/** Suggests a preset that leaves `left` of `all` changes. Returns undefined if it would not reduce them. */
export function fewerChanges(preset: Preset, all: number, left: number): Hint | undefined {
  if (left >= all) return undefined;
  const outcome =
    left === 0 ? 'nothing differs' : `${plural(left, 'change')} of ${grouped(all)} ${left === 1 ? 'is' : 'are'} left`;
  return { text: `By the rules of this format, ${outcome}.`, condition: CONDITION, options: { preset } };
}

/** A warning if the options let the values of a plist trade keys. */
export function formatWarnings(normal: NormalTree | undefined): string[] {
  if (!normal) return [];
  const { tree, settings, rules } = normal;
  const reorders = settings.ignoreChildOrder || settings.ignoreFieldOrder || pathsOf(settings, 'unordered').length > 0;
  if (!reorders || recognize(tree) !== 'plist') return [];
  const isLoose = (dict: number): boolean => normal.has(dict, MAY_SWAP) && !rules.holds('entries', dict);
  const cause = 'ignoring child order lets the values of a plist swap keys unnoticed';
  const warning = `${tree.source.name}: ${cause}. Use the plist preset instead, which keeps each value with its key.`;
  return rules.selector.nodes('//dict').some(isLoose) ? [printable(warning)] : [];
}

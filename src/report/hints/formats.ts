// The hints and warnings that depend on recognizing a document's format.
import { MAY_SWAP, type NormalTree } from '../../compare/normal-tree';
import { normalizePair } from '../../compare/pair';
import { Diff } from '../../diff/diff';
import { PRESETS, recognize, type Preset } from '../../rules/formats/index';
import { rulesOf } from '../../rules/resolve';
import { pathsOf } from '../../rules/traits';
import { grouped, plural, printable } from '../../util/text';
import type { Hint } from './spelling';

/** The hint needs a second diff, which would take too long for a document of more nodes than this. */
const LARGEST_DOCUMENT = 500_000;

/** Suggests the preset for the documents' format, if it would leave fewer changes. */
export function presetHint(diff: Diff): Hint | undefined {
  const { a, b } = diff;
  const { settings } = a;
  const preset = settings.detect && b.tree.size <= LARGEST_DOCUMENT ? recognize(a.tree) : undefined;
  if (!preset || preset !== recognize(b.tree) || settings.formats.includes(preset)) return undefined;
  const { rules } = PRESETS[preset];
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
  return { text: `By the rules of this format, ${outcome}`, options: { preset } };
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

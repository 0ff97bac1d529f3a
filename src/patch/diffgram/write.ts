import type { NormalTree } from '../../compare/normal-tree';
import { normalize } from '../../compare/normalize';
import { dataOf } from '../../compare/transfer';
import type { Diff } from '../../diff/diff';
import { match } from '../../diff/match/match';
import { State, type Matching } from '../../diff/match/matching';
import type { Options } from '../../rules/options';
import { ON_THIS_THREAD, type JobRunner } from '../../util/job';
import { attributeMarkup, unreadDoctype } from '../../xml/markup';
import { freePrefix } from '../../xml/names';
import { DOCUMENT } from '../../xml/tree';
import { provenPlan, type ProvenPlan } from '../plan/proven';
import { checkStorable } from '../storable';
import { DIGEST, SOURCE_HASH } from './digests';
import { EXTENSION_URI, XDL_OPTIONS, XDL_URI } from './format';
import { guardOf } from './guard';
import { asLegacy, typedSpellings } from './legacy';
import { writeOperations } from './operations';
import { schemaless } from './schemaless';
import { isStored, storedRules, versionOf } from './stored-rules';

/**
 * The normal tree that the `target` digest is computed from, under the settings that the diffgram will be read with.
 */
function targetOf(matching: Matching, { settings, result }: ProvenPlan, rules: Options | undefined): NormalTree {
  const { a, b } = matching;
  if (settings === a.settings && !rules && !matching.lenient) return b;
  const stored = settings.rules.filter(isStored);
  const tree = result?.tree ?? (matching.is(DOCUMENT, State.Identical) ? a.tree : b.tree);
  return normalize(tree, { ...settings, namespaces: rules?.namespaces ?? {}, rules: stored });
}

/**
 * Starts computing the digests that a diffgram will probably need, so that they run while the documents are matched.
 */
export function startDigests(a: NormalTree, b: NormalTree, legacy: boolean, runner: JobRunner): Digests {
  const srcDocHash = runner(SOURCE_HASH, { tree: a.tree.data, settings: a.settings, legacy });
  return { a, b, srcDocHash, target: runner(DIGEST, dataOf(b)) };
}

export interface Digests {
  readonly a: NormalTree;
  readonly b: NormalTree;
  readonly srcDocHash: () => string;
  readonly target: () => string;
}

export interface DiffgramOptions {
  readonly legacyReader: boolean;
  /** What `startDigests` gave, if it was called. */
  readonly started?: Digests;
}

export function writeDiffgram(standard: Diff, { legacyReader, started }: DiffgramOptions): Iterable<string> {
  checkStorable(standard.a.settings);
  const reread = legacyReader && (standard.a.tree.doctype ?? standard.b.tree.doctype) !== undefined;
  const matching = schemaless(reread ? match(asLegacy(standard.a), asLegacy(standard.b)) : standard.matching);
  const { a, b } = matching;
  const proven = provenPlan(matching, legacyReader);
  const { plan, settings } = proven;
  const [xd, x] = ['xd', 'x'].map((stem) => freePrefix(stem, [...a.tree.names, ...b.tree.names]));
  const typed = legacyReader ? typedSpellings(b.tree) : new Map();
  const { body, rootAttributes, holdsReferences } = writeOperations(plan, { xd, x, settings, typed });

  const source = settings === a.settings ? a : normalize(a.tree, settings);
  const rules = storedRules(source);
  const target = targetOf(matching, proven, rules);
  const digests =
    started?.a === source && started.b === target
      ? started
      : startDigests(source, target, legacyReader, ON_THIS_THREAD);
  let srcDocHash = '';
  const guard = guardOf(source, () => (srcDocHash = digests.srcDocHash()));
  const words = XDL_OPTIONS.filter(([, option]) => settings[option]).map(([word]) => word);
  const attributes = {
    version: '1.0',
    srcDocHash,
    options: words.join(' ') || 'None',
    fragments: settings.fragment ? 'yes' : 'no',
    [`xmlns:${xd}`]: XDL_URI,
    [`xmlns:${x}`]: EXTENSION_URI,
    [`${x}:version`]: String(versionOf(rules)),
    ...(rules && { [`${x}:rules`]: JSON.stringify(rules) }),
    ...(settings.strict && { [`${x}:strict`]: 'yes' }),
    ...(legacyReader && { [`${x}:reader`]: 'legacy' }),
    [`${x}:source`]: guard.source,
    [`${x}:numbering`]: guard.numbering,
    [`${x}:target`]: digests.target(),
  };
  const header = Object.entries(attributes).map(([name, value]) => attributeMarkup(name, value));
  const doctype = holdsReferences ? `${unreadDoctype(`${xd}:xmldiff`)}\n` : '';
  const root = `<${xd}:xmldiff${header.join('')}${rootAttributes}>`;
  const declaration = `<?xml version="${body.versionWith(root)}" encoding="utf-8"?>\n`;
  return body.between(declaration + doctype + root, `\n</${xd}:xmldiff>\n`);
}

import { match } from '../match/match';
import type { Matching } from '../match/matching';
import { normalDigest } from '../normal/normal-form';
import type { NormalTree } from '../normal/normal-tree';
import { normalize } from '../normal/normalize';
import { provenPlan } from '../plan/proven';
import { readXml } from '../read/read';
import { attributeMarkup, unreadDoctype } from '../tree/markup';
import { declaredPrefix, isDeclaration } from '../tree/names';
import type { Tree } from '../tree/tree';
import { EXTENSION_URI, EXTENSION_VERSION, XDL_OPTIONS, XDL_URI } from './format';
import { guardOf } from './guard';
import { writeOperations } from './operations';
import { sourceHash } from './source-hash';

/** The document as .NET's XmlTextReader sees it: entities stay references, and no attribute is defaulted. */
function asLegacy(normal: NormalTree): NormalTree {
  const { tree, settings } = normal;
  if (!tree.doctype) return normal;
  const reread = readXml(tree.source.written.toString(), tree.source.name, { ...settings, keepEntities: true });
  return normalize(reread, settings);
}

/** A prefix for our own markup that the content cannot clash with. */
function freePrefix(stem: string, trees: readonly Tree[]): string {
  const taken = new Set(trees.flatMap((tree) => tree.names.filter(isDeclaration).map(declaredPrefix)));
  let prefix = stem;
  for (let n = 1; taken.has(prefix); n++) prefix = `${stem}${n}`;
  return prefix;
}

export function writeDiffgram(standard: Matching, { legacyReader = false }: { legacyReader?: boolean } = {}): string {
  const reread = legacyReader && (standard.a.tree.doctype ?? standard.b.tree.doctype) !== undefined;
  const matching = reread ? match(asLegacy(standard.a), asLegacy(standard.b)) : standard;
  const { a, b } = matching;
  const { settings } = a;
  const xd = freePrefix('xd', [a.tree, b.tree]);
  const x = freePrefix('x', [a.tree, b.tree]);
  const plan = provenPlan(matching, { ...settings, keepEntities: legacyReader });
  const { body, rootAttributes, holdsReferences } = writeOperations(plan, { xd, x }, settings);

  const srcDocHash = sourceHash(a.tree, settings, legacyReader);
  const guard = guardOf(a, srcDocHash);
  const words = XDL_OPTIONS.filter(([, option]) => settings[option]).map(([word]) => word);
  const attributes = {
    version: '1.0',
    srcDocHash,
    options: words.join(' ') || 'None',
    fragments: settings.fragment ? 'yes' : 'no',
    [`xmlns:${xd}`]: XDL_URI,
    [`xmlns:${x}`]: EXTENSION_URI,
    [`${x}:version`]: String(EXTENSION_VERSION),
    ...(settings.strict && { [`${x}:strict`]: 'yes' }),
    ...(legacyReader && { [`${x}:reader`]: 'legacy' }),
    [`${x}:source`]: guard.source,
    [`${x}:numbering`]: guard.numbering,
    [`${x}:target`]: normalDigest(b),
  };
  const header = Object.entries(attributes).map(([name, value]) => attributeMarkup(name, value));
  const doctype = holdsReferences ? `${unreadDoctype(`${xd}:xmldiff`)}\n` : '';
  const root = `<${xd}:xmldiff${header.join('')}${rootAttributes}>${body}\n</${xd}:xmldiff>\n`;
  return `<?xml version="1.0" encoding="utf-8"?>\n${doctype}${root}`;
}

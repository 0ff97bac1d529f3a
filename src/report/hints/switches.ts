// Suggests the switches under which the documents would be equal.
import { equalTrees } from '../../compare/lenient/equality';
import { Mark, type NormalTree } from '../../compare/normal-tree';
import { normalize } from '../../compare/normalize';
import type { Change } from '../../diff/changes/change';
import { BATCH, Diff } from '../../diff/diff';
import type { Keys } from '../../diff/keys/keys';
import { mix } from '../../kernel/hash';
import type { Switch } from '../../rules/options';
import { isNil } from '../../rules/rule-index';
import { XSI_URI } from '../../xml/names';
import { Kind } from '../../xml/tree';
import { isQuickToRetry } from './budget';
import { onlyReorders, onlyRespaces } from './safety';
import type { Hint } from './spelling';

type Sort = Pick<Change, 'kind' | 'node'>;
type Test = (change: Sort) => boolean;

/** A switch that might make the documents equal. */
interface Remedy {
  readonly option: Switch;
  readonly value: boolean;
  /** What the hint says differs, such as "comments" in "Only comments differ". */
  readonly subject: string;
  readonly suggestedBy: Test;
  /** Takes a diff of the changes that only this switch would hide, and says whether all of them are harmless. */
  readonly isSafe?: (diff: Diff) => boolean;
}

const on = (option: Switch, subject: string, suggestedBy: Test, isSafe?: Remedy['isSafe']): Remedy => ({
  option,
  value: true,
  subject,
  suggestedBy,
  isSafe,
});
const about =
  (...nodes: Change['node'][]): Test =>
  ({ node }) =>
    nodes.includes(node);
const isMove = ({ kind }: Sort): boolean => kind === 'move';
const isValue = about('text', 'attribute');
const isStructural = ({ node, kind }: Sort): boolean => node === 'element' && kind !== 'rename';
const mayBeNaming = (change: Sort): boolean => !isMove(change) && about('element', 'attribute', 'namespace')(change);

/** The mildest switches come first. If either of two would be enough, the later one is dropped. */
const REMEDIES: readonly Remedy[] = [
  { ...on('strict', 'formatting', () => true), value: false },
  on('ignoreXmlDecl', 'the XML declaration', about('declaration')),
  on('ignoreComments', 'comments', about('comment', 'doctype')),
  on('ignorePI', 'processing instructions', about('instruction', 'doctype')),
  on('ignoreDtd', 'the DOCTYPE', about('doctype')),
  on('nilAsAbsent', 'nil elements', (change) => isStructural(change) && !isMove(change)),
  on('ignorePrefixes', 'prefixes and declarations', mayBeNaming),
  on(
    'ignoreWhitespace',
    'whitespace',
    (change) => !isMove(change) && about('text', 'attribute', 'element')(change),
    onlyRespaces,
  ),
  on(
    'ignoreChildOrder',
    'the order of siblings',
    (change) => isMove(change) || isStructural(change) || isValue(change),
    onlyReorders,
  ),
  on('ignoreNamespaces', 'namespaces', mayBeNaming),
];

/**
 * A checksum of the names and non-blank characters in the nodes that differ. None of the switches affects it, so if the
 * two documents have different residues, no switch can make them equal.
 */
function residue(normal: NormalTree, keys: Keys, isIdentical: (node: number) => boolean): number {
  const { tree } = normal;
  let sum = 0;
  for (let node = 1; node < tree.size;) {
    const kind = normal.kind(node);
    if (normal.has(node, Mark.Hidden) || isIdentical(node) || (kind === Kind.Element && isNil(tree, node))) {
      node = tree.after(node);
      continue;
    }
    if (kind === Kind.Element || kind === Kind.Attribute) sum = (sum + mix(0, keys.localName(node))) | 0;
    if (kind === Kind.Text || (kind === Kind.Attribute && tree.name(node).uri !== XSI_URI)) {
      const { bytes, start, end } = normal.valueSpan(node);
      for (let at = start; at < end; at++) if (bytes[at] > 0x20) sum = (sum + mix(1, bytes[at])) | 0;
    }
    node++;
  }
  return sum;
}

const optionsFor = (remedies: readonly Remedy[]): Partial<Record<Switch, boolean>> =>
  Object.fromEntries(remedies.map(({ option, value }) => [option, value]));

/** The switches for which the kinds of change alone prove that they would do, each with the test for those. */
const PROVEN_BY: Partial<Record<Switch, Test>> = {
  ignoreXmlDecl: about('declaration'),
  ignoreComments: about('comment'),
  ignorePI: about('instruction'),
  ignoreDtd: about('doctype'),
};

/** For documents that would take too long to compare again, the switches that the list of changes is enough to tell. */
function remediesByChanges(diff: Diff): Remedy[] {
  const { firstChanges: changes, matching } = diff;
  const isSwap = ({ kind, before, after }: Change): boolean => {
    if (kind !== 'move') return false;
    const parent = diff.b.tree.parent(diff.nodeAt(after!));
    return matching.inB(diff.a.tree.parent(diff.nodeAt(before!))) === parent && !diff.b.has(parent, Mark.HasText);
  };
  const needed = new Set<Remedy>();
  for (const change of changes.length < BATCH ? changes : []) {
    const remedy = REMEDIES.find(({ option }) =>
      option === 'ignoreChildOrder' ? isSwap(change) : PROVEN_BY[option]?.(change),
    );
    if (!remedy) return [];
    needed.add(remedy);
  }
  return [...needed].every((remedy) => remedy.isSafe?.(diff) !== false) ? [...needed] : [];
}

/** The fewest switches that make the documents equal, found by comparing them again. */
function remediesByTrial(diff: Diff): Remedy[] {
  const { a, b, matching } = diff;
  const before = residue(a, matching.keysA, (x) => matching.isIdentical(x));
  const after = residue(b, matching.keysB, (y) => matching.isIdentical(matching.inA(y)));
  // Leniently equal values can have different residues, so there a mismatch rules nothing out.
  if (before !== after && !matching.lenient) return [];
  const under = (remedies: readonly Remedy[]): [NormalTree, NormalTree] => [
    normalize(a.tree, { ...a.settings, ...optionsFor(remedies) }),
    normalize(b.tree, { ...b.settings, ...optionsFor(remedies) }),
  ];
  const suffice = (remedies: readonly Remedy[]): boolean => equalTrees(...under(remedies));
  const sorts = new Map<string, Sort>();
  for (const { kind, node } of diff.eachChange()) sorts.set(kind + node, { kind, node });
  let needed = REMEDIES.filter(
    ({ option, value, suggestedBy }) => a.settings[option] !== value && [...sorts.values()].some(suggestedBy),
  );
  if (needed.length === 0 || !suffice(needed)) return [];
  for (const remedy of needed.toReversed()) {
    const others = needed.filter((other) => other !== remedy);
    if (others.length > 0 && suffice(others)) needed = others;
  }
  for (const remedy of needed) {
    const others = needed.filter((other) => other !== remedy);
    if (remedy.isSafe?.(others.length > 0 ? new Diff(...under(others)) : diff) === false) return [];
  }
  return needed;
}

/** States what differs, if some switches would make the documents equal: "Only comments and the DOCTYPE differ." */
export function switchHint(diff: Diff): Hint | undefined {
  const needed = isQuickToRetry(diff) ? remediesByTrial(diff) : remediesByChanges(diff);
  if (needed.length === 0) return undefined;
  const subjects = needed.map(({ subject }) => subject);
  const listed = [subjects.slice(0, -1).join(', '), subjects.at(-1)].filter(Boolean).join(' and ');
  const isPlural = subjects.length > 1 || /(?<!of sibling)s$/.test(listed);
  const subject = isPlural ? 'they do' : needed[0].option === 'ignoreChildOrder' ? 'order does' : 'that does';
  const text = `Only ${listed} ${isPlural ? 'differ' : 'differs'}.`;
  return { text, condition: `If ${subject} not matter here`, options: optionsFor(needed) };
}

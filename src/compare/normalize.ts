import { hashBytes, hashNamed, hashString, mix } from '../kernel/hash';
import { isAttributeKind } from '../kernel/kinds';
import { declarationsCount, type Settings } from '../rules/options';
import { withRecognized } from '../rules/resolve';
import { isNil, type GeneratedIds } from '../rules/rule-index';
import { optionsWith } from '../rules/traits';
import { withKernel } from '../util/kernel';
import { isXsiType } from '../xml/names';
import { DOCUMENT, Flag, isPrologKind, isTextKind, Kind, type Tree } from '../xml/tree';
import { DictionaryMarker } from './dictionaries';
import { NamesakeCounter } from './field-order';
import { findIds } from './ids/labels';
import { numberIds } from './ids/numbering';
import { ABSENT, Mark, MAY_SWAP, NormalTree, type Normalized } from './normal-tree';
import { ignoreAllButSelected } from './only';
import { hashPlainNodes, hasPlainNodes, type LeafRules } from './plain';
import { holdsLine, markProse } from './prose';
import { canAffect } from './rule-use';
import { markBySchema } from './schema-marks';
import { TextMarker } from './text-runs';
import { ValueSpeller } from './typed-values';
import { resolvedQName } from './values';

/** Creates a normal tree with no marks or hashes yet, or with those in `done`, which another thread computed. */
export const unmarked = (tree: Tree, settings: Settings, done?: Normalized): NormalTree =>
  new NormalTree(tree, settings, (normal) => new ValueSpeller(normal, normalize), done);

/**
 * Decides what counts in a document, and hashes each subtree that does. `labelled` gives the numbers by which its
 * generated ids are compared, if those are already known.
 */
export function normalize(tree: Tree, given: Settings, labelled?: GeneratedIds): NormalTree {
  const settings = withRecognized(given, [tree]);
  const normal = unmarked(tree, settings);
  const dictionaries = new Set<number>();
  if (settings.rules.length > 0 || settings.nilAsAbsent) applyRules(normal, dictionaries);
  const ids = labelled ?? findIds(normal);
  normal.rules.selections.ids = ids;
  if (ids && !labelled) numberIds(normal, () => normalize(tree, settings, ids));
  const normalizer = new Normalizer(normal, dictionaries);
  const isPlain = hasPlainNodes(normal) && dictionaries.size === 0;
  const left = isPlain ? withKernel((kernel) => hashPlainNodes(kernel, normal, normalizer)) : undefined;
  // Backwards, so that every child is done before its parent.
  for (let at = (left?.length ?? tree.size) - 1; at >= 0; at--) normalizer.visit(left ? left[at] : at);
  return normal;
}

/** Rules with these traits mark nothing. Later stages look up which of them holds for a node. */
const LOOKED_UP = ['onlyPairs', 'lenient', 'marksBlanks', 'describesDictionary'] as const;

/**
 * Marks the nodes that the rules select. At this stage, Unordered and ByName mean "the opposite of the global option".
 * The normalizer later flips them if `ignoreChildOrder` or `ignoreFieldOrder` is on.
 */
function applyRules(normal: NormalTree, dictionaries: Set<number>): void {
  const { tree, settings, rules, marks } = normal;
  rules.canAffect = (rule, node) => canAffect(normal, rule, node);
  for (const option of optionsWith('spellsValues')) rules.assign(option, (node) => (marks[node] = Mark.Typed));
  for (const option of LOOKED_UP.flatMap(optionsWith)) rules.assign(option);
  /** The lists whose order a rule has decided. The schema must not override that. */
  const decided = new Set<number>();
  const setOrder = (unordered: boolean) => (node: number) => {
    if (tree.kind(node) > Kind.Element) return;
    marks[node] = unordered === settings.ignoreChildOrder ? 0 : Mark.Unordered;
    if (settings.ignoreFieldOrder && !settings.ignoreChildOrder) marks[node] |= Mark.ByName;
    dictionaries.delete(node);
  };
  rules.each('dictionaries', (node) => {
    setOrder(true)(node);
    if (!settings.ignoreChildOrder) dictionaries.add(node);
    decided.add(node);
  });
  rules.each('unordered', setOrder(true));
  rules.each('ordered', (node) => {
    setOrder(false)(node);
    decided.add(node);
  });
  rules.each('ignore', (node) => {
    if (node !== DOCUMENT) marks[node] = Mark.Hidden | Mark.Ignored;
  });
  for (let node = 1; settings.nilAsAbsent && node < tree.size; node++)
    if (tree.isElement(node) && isNil(tree, node)) marks[node] = ABSENT;
  ignoreAllButSelected(normal);
  markProse(normal);
  markBySchema(normal, (element) => decided.has(element) || setOrder(true)(element));
}

class Normalizer implements LeafRules {
  private readonly tree: Tree;
  private readonly settings: Settings;
  private readonly marks: Uint8Array;
  private readonly hashes: Int32Array;
  readonly nameHashes: Int32Array;
  readonly holdsQName: Uint8Array;
  readonly ignoredKinds: number;

  private readonly text: TextMarker;
  private dictionary?: DictionaryMarker;
  private counter?: NamesakeCounter;

  constructor(
    private readonly normal: NormalTree,
    private readonly dictionaries: ReadonlySet<number>,
  ) {
    ({ tree: this.tree, settings: this.settings, marks: this.marks, hashes: this.hashes } = normal);
    const { settings } = normal;
    this.text = new TextMarker(normal);
    this.nameHashes = Int32Array.from(normal.nameKeys, hashString);
    this.holdsQName = Uint8Array.from(this.tree.names, (name) => Number(settings.ignorePrefixes && isXsiType(name)));
    this.ignoredKinds =
      (Number(settings.ignoreComments) << Kind.Comment) |
      (Number(settings.ignorePI) << Kind.Instruction) |
      (Number(settings.ignoreDtd) << Kind.Doctype) |
      (Number(settings.ignoreXmlDecl) << Kind.Declaration) |
      (Number(!declarationsCount(settings)) << Kind.Namespace);
  }

  visit(node: number): void {
    const { tree, marks } = this;
    const kind = tree.kind(node);
    // Whether text counts depends on its siblings, so it is handled when its parent is visited.
    if (isTextKind(kind) || (marks[node] & Mark.Ignored) !== 0) return;
    if (kind <= Kind.Element) return this.parent(node);
    const redundant = kind === Kind.Namespace && !this.settings.strict && tree.has(node, Flag.Redundant);
    if (redundant || (this.ignoredKinds >> kind) & 1) {
      marks[node] = Mark.Hidden | Mark.Ignored;
      return;
    }
    if (isPrologKind(kind)) marks[node] = Mark.Hidden;
    const nameId = tree.nameId(node);
    if (this.holdsQName[nameId] && resolvedQName(tree, node, this.settings) !== undefined) marks[node] = Mark.QName;
    const { view, start, end } = this.normal.valueSpan(node);
    this.hashes[node] = hashNamed(this.nameHashes[nameId], kind, hashBytes(view, start, end, Kind.Text));
  }

  private parent(node: number): void {
    const { tree, marks, hashes } = this;
    const end = tree.after(node);
    let attributes = 0;
    let first = node + 1;
    for (; first < end && isAttributeKind(tree.kind(first)); first++) attributes = (attributes + hashes[first]) | 0;
    if (node === DOCUMENT)
      for (const part of this.normal.attributes(node)) attributes = (attributes + hashes[part]) | 0;
    if (this.settings.ignoreChildOrder) marks[node] ^= Mark.Unordered;
    else if (this.settings.ignoreFieldOrder) marks[node] ^= Mark.ByName;

    if (first < end) this.text.mark(node, first, end);
    // A line of prose must stay ordered. The spaces between its inline elements are not always nodes of their own, so
    // they would not stop those elements from swapping.
    if (marks[node] & MAY_SWAP && holdsLine(this.normal, node)) marks[node] &= ~MAY_SWAP;
    if (this.settings.emptyAsAbsent && this.isEmpty(node, first, end)) marks[node] = ABSENT;
    const order = this.dictionaries.has(node) ? (this.dictionary ??= new DictionaryMarker(this.normal)).mark(node) : 0;
    const maySwap = (marks[node] & MAY_SWAP) !== 0;
    const counter = marks[node] & Mark.ByName ? (this.counter ??= new NamesakeCounter(this.normal)) : undefined;

    let hash = mix(this.nameHashes[tree.nameId(node)], attributes) ^ order;
    let swappable = 0;
    for (let child = first, group = node; child < end; child = tree.after(child)) {
      if ((marks[child] & Mark.Hidden) !== 0) continue;
      if (maySwap && !tree.isText(child))
        swappable = (swappable + (counter ? mix(hashes[child], counter.next(child, group)) : hashes[child])) | 0;
      else {
        group = child;
        hash = mix(hash, (hashes[child] + mix(swappable, 1)) | 0);
        swappable = 0;
      }
    }
    hashes[node] = mix(hash, swappable);
  }

  /** Whether an element other than the root has no attribute and no child that counts. */
  private isEmpty(node: number, first: number, end: number): boolean {
    const { tree, normal } = this;
    if (node === DOCUMENT || normal.skipHidden(first, end) < end) return false;
    for (let at = node + 1; at < first; at++)
      if (tree.kind(at) === Kind.Attribute && !normal.has(at, Mark.Ignored)) return false;
    return tree.parent(node) !== DOCUMENT || this.settings.fragment;
  }
}

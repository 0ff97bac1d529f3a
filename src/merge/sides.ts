import { isDefault } from '../compare/defaults';
import { Equality } from '../compare/equal';
import { Mark, type NormalTree } from '../compare/normal-tree';
import { normalize } from '../compare/normalize';
import { isProse } from '../compare/prose';
import { matchRevisions } from '../diff/evidence/revision';
import type { Settings } from '../rules/options';
import { withRecognized } from '../rules/resolve';
import { anyRule, exactSettings, hasTrait, pathsOf, rulesWith, structuralRules } from '../rules/traits';
import { DOCUMENT, type Tree } from '../xml/tree';
import type { Clash } from './clashes/clash';
import type { Conflict } from './conflict';
import { decide, isConflict, type Outcome } from './decisions';
import { Rewrapping } from './rewrapping';
import { Side } from './side';

export type Nodes = readonly [base: number | undefined, ours: number | undefined, theirs: number | undefined];

/**
 * The three documents of a merge. They are compared with everything but formatting counted, so that no change is
 * missed; the user's options only say which lists are unordered and which values are the same.
 */
export class Sides {
  readonly base: NormalTree;
  readonly ours: Side;
  readonly theirs: Side;
  /** Compares a node of ours with a node of theirs. */
  readonly equality: Equality;
  /** The side that wins the conflicts which the `settle` option does not decide. */
  preferred: Side;
  /** Whether there is no conflict, not even one that the `settle` option decides. */
  isClean = true;
  /** Whether a conflict has been found that must be reported even if the merge by lines is clean. */
  isCertain = false;
  /** Whether both sides have added one record, which is taken once. */
  hasTwins = false;
  /**
   * The paragraphs that are copied whole from the side that edited them, as the other side only re-wrapped their lines.
   */
  readonly takenWhole: ReadonlyMap<number, Side>;
  /** The changes that have been found not to fit together in a result. */
  readonly clashes: Clash[] = [];
  private readonly rewrapping: Rewrapping;
  /** The hashes of the records that conflict as a whole. */
  private readonly rivals = new Set<number>();
  private readonly found = new Map<string, { kind: Conflict['kind']; nodes: Nodes }>();
  private readonly settled: ReadonlyMap<number, Side>[];
  /** The settings that the three are compared under. */
  readonly exact: Settings;
  private readonly asUserSees = new Map<Side, NormalTree>();
  readonly settings: Settings;
  /** The paths that the `ids` rule selects. */
  readonly idPaths: readonly string[];

  /** `trees` are the base, ours and theirs. */
  constructor(
    readonly trees: readonly Tree[],
    given: Settings,
  ) {
    const borrowed = new Map(trees.flatMap((tree) => [...tree.bindingsForPaths()]));
    const settings = withRecognized(given, trees);
    this.idPaths = pathsOf(settings, 'ids');
    // Rules that hide differences, such as masks, are dropped. Two edits that differ only in a masked part are still
    // two different edits.
    this.settings = { ...settings, borrowed, rules: settings.rules.filter((rule) => !hasTrait(rule, 'hidesEdits')) };
    this.exact = { ...exactSettings(this.settings), strict: given.strict, rules: structuralRules(this.settings) };
    const [base, ours, theirs] = trees.map((tree) => normalize(tree, this.exact));
    this.base = base;
    const revisions = matchRevisions(base, ours, theirs);
    this.ours = new Side(revisions[0], revisions[1], base.tree.size);
    this.theirs = new Side(revisions[1], revisions[0], base.tree.size + ours.tree.size);
    this.equality = new Equality(ours, theirs);
    this.rewrapping = new Rewrapping(trees[0], this.exact, this.settings);
    this.takenWhole = this.rewrapping.takenWhole([this.ours, this.theirs]);
    for (const side of [this.ours, this.theirs]) side.forgetInside([...this.takenWhole.keys()]);
    this.preferred = this.ours;
    this.settled = [base, ours, theirs].map(({ rules: { selector } }) => {
      const entries = Object.entries(this.settings.settle);
      return new Map(entries.flatMap(([path, side]) => selector.nodes(path).map((node) => [node, this[side]])));
    });
  }

  other(side: Side): Side {
    return side === this.ours ? this.theirs : this.ours;
  }

  isBase(id: number): boolean {
    return id < this.base.tree.size;
  }

  /** Whether a side has changed nothing in a node of the base, or only the wrapping of its prose. */
  isUnedited(side: Side, x: number): boolean {
    return side.isUnchanged(x) || this.rewrapping.isAllBy(side, x);
  }

  /**
   * The outcome for a node of the base that both sides still have. One side's edit can be merged only if the evidence
   * shows that the other side's node really is the same node.
   */
  decideOnShared(x: number): Outcome {
    if (x === DOCUMENT || this.base.tree.isText(x)) return 'merge';
    const outcomes = [this.ours, this.theirs].map((side): Outcome => {
      if (this.isUnedited(this.other(side), x)) return 'merge';
      const { evidence } = side;
      if (this.isUnedited(side, x))
        return decide('edited', side.hasMoved(x) ? 'moved' : 'kept', evidence.forPair(x, false));
      const reason = evidence.forPair(x, true);
      if (!evidence.hasNewKey(x)) return decide('edited', 'edited', reason);
      return decide('edited', 'replaced', reason === 'guess' ? evidence.forRemoval(x) : reason);
    });
    return outcomes.find((each) => each === 'certain conflict') ?? outcomes.find(isConflict) ?? 'merge';
  }

  private userView(side: Side): NormalTree {
    if (!this.asUserSees.has(side)) this.asUserSees.set(side, normalize(side.tree, this.settings));
    return this.asUserSees.get(side)!;
  }

  isUnordered(id: number): boolean {
    if (!anyRule(this.settings, 'decidesOrder')) return this.settings.ignoreChildOrder;
    return [this.ours, this.theirs].every((side) => this.userView(side).has(side.node(id) ?? DOCUMENT, Mark.Unordered));
  }

  /**
   * Whether a list is unordered and has no text, so that both sides' additions may simply follow each other. Next to
   * text, their position would matter.
   */
  isUnorderedList(id: number): boolean {
    return (
      ![this.ours, this.theirs].some((side) => side.normal.has(side.node(id)!, Mark.HasText)) && this.isUnordered(id)
    );
  }

  /** Whether fields of different names may swap in an element, so that it does not matter which side's come first. */
  ignoresFieldOrder(id: number): boolean {
    const isByName = (side: Side): boolean =>
      !side.normal.has(side.node(id)!, Mark.HasText) && this.userView(side).has(side.node(id)!, Mark.ByName);
    return this.settings.ignoreFieldOrder && [this.ours, this.theirs].every(isByName);
  }

  /** Whether a text of ours and one of theirs are prose under the user's rules. */
  areProse(y: number, z: number): boolean {
    if (!anyRule(this.settings, 'shapesProse')) return false;
    return isProse(this.userView(this.ours), y) && isProse(this.userView(this.theirs), z);
  }

  /** Whether a value of ours and one of theirs are the same under the user's options, and both count there. */
  sameValue(y: number, z: number): boolean {
    const { ours, theirs, settings } = this;
    if (ours.normal.value(y) === theirs.normal.value(z)) return true;
    if (!settings.ignoreWhitespace && rulesWith(settings, 'spellsValues', 'describesFormat').length === 0) return false;
    const [first, second] = [this.userView(ours), this.userView(theirs)];
    const counts = (view: NormalTree, node: number): boolean =>
      !view.has(node, Mark.Hidden | Mark.Joined) || isDefault(view, node);
    return counts(first, y) && counts(second, z) && first.value(y) === second.value(z);
  }

  nodesOf(id: number): Nodes {
    return [this.isBase(id) ? id : undefined, this.ours.node(id), this.theirs.node(id)];
  }

  /**
   * The side that the `settle` option names for one of these nodes, or else for their nearest ancestor that it covers.
   */
  private settledFor(nodes: Nodes): Side | undefined {
    let level = this.settled.some(({ size }) => size > 0) ? [...nodes] : [];
    while (level.some((node) => node !== undefined)) {
      const side = level.map((node, at) => this.settled[at].get(node ?? -1)).find(Boolean);
      if (side) return side;
      level = level.map((node, at) => (node ? this.trees[at].parent(node) : undefined));
    }
    return undefined;
  }

  /**
   * Notes a conflict, and returns the side that wins it. The `settle` option decides the conflict only if it names the
   * same side for everything in `atStake`; otherwise the preferred side wins.
   */
  conflict(kind: Conflict['kind'], nodes: Nodes, isCertain = false, atStake: readonly Nodes[] = [nodes]): Side {
    this.isClean = false;
    this.isCertain ||= isCertain;
    const choices = new Set(atStake.map((each) => this.settledFor(each)));
    const [settled] = choices.size === 1 ? choices : [];
    if (!settled) this.found.set(`${kind} ${nodes.join()}`, { kind, nodes });
    return settled ?? this.preferred;
  }

  /**
   * Notes that conflict markers must enclose this element whole, so that a user can resolve the conflict by keeping
   * both sides.
   */
  keepWhole(side: Side, node: number): void {
    if (side.tree.isElement(node)) this.rivals.add(side.normal.hashes[node]);
  }

  /** Returns a function that tells whether a node of `result` equals one that was passed to `keepWhole`. */
  wholeIn(result: Tree): (node: number) => boolean {
    const hashes = this.rivals.size === 0 ? undefined : normalize(result, this.exact).hashes;
    return (node) => hashes !== undefined && this.rivals.has(hashes[node]);
  }

  /** The conflicts that the `settle` option has not decided, sorted by their place in the base, or else in ours. */
  conflicts(): Conflict[] {
    const places = [...this.ours.evidence.places(), this.theirs.evidence.places()[1]];
    const order = ({ nodes: [x, y] }: { nodes: Nodes }): number => x ?? this.base.tree.size + (y ?? 0);
    return [...this.found.values()]
      .sort((p, q) => order(p) - order(q))
      .map(({ kind, nodes }) => {
        const place = (at: number, node: number): Conflict['base'] =>
          kind === 'move'
            ? places[at].at(node)
            : kind === 'rename'
              ? places[at].withName(node, false)
              : places[at].withValue(node);
        const first = nodes.findIndex((node) => node !== undefined);
        const described = ['base', 'ours', 'theirs'].flatMap((name, at) =>
          nodes[at] === undefined ? [] : [[name, place(at, nodes[at])]],
        );
        return { kind, node: places[first].nodeName(nodes[first]!), ...Object.fromEntries(described) };
      });
  }
}

import { isShared, zeroedInts } from '../util/memory';
import { squeeze } from '../util/text';
import { XSI_URI } from '../xml/names';
import { DOCUMENT, Kind, type Tree } from '../xml/tree';
import { Selector } from '../xml/xpath/selector';
import { piecesFrom } from '../xml/xpath/tree-model';
import { DESCRIPTIONS } from './descriptions';
import type { Rule, Settings } from './options';
import { schemaKeys } from './schema/keys';
import type { SimpleType } from './schema/model';

type Option = Rule['option'];

/** Whether a node is a kind of value that an option's rules can apply to. */
export function isValueFor(option: Option, tree: Tree, node: number): boolean {
  const { holdsFor = 'values' } = DESCRIPTIONS[option];
  const kind = tree.kind(node);
  if (kind === Kind.Comment || kind === Kind.Instruction) return holdsFor === 'values and comments';
  return holdsFor.startsWith('values') && (tree.isText(node) || kind === Kind.Attribute);
}

/** Which children of a dictionary must keep their order. */
export interface Dependencies {
  /** For a child, the earlier ones that it must stay after. */
  readonly predecessors: ReadonlyMap<number, readonly number[]>;
  /** Two lists with the same children have equal signatures exactly when their orders are equivalent. */
  readonly signature: string;
}

/** The generated ids of one document, in the order of their first definitions. */
export interface GeneratedIds {
  readonly indexes: ReadonlyMap<string, number>;
  readonly nodes: Int32Array;
  /**
   * For each node whose whole value is an id, that id's index plus one, and otherwise 0. It saves looking up most ids
   * by their text in `indexes`.
   */
  readonly wholeValues: Int32Array;
  /** For each id, the number by which it is compared. No two ids have the same label. */
  readonly labels: Int32Array;
}

/** What the rules have selected in one document. */
export interface Selections {
  /** For each rule that selects something, by its index, whether it can have an effect there. */
  readonly used: Map<number, boolean>;
  /** For each option and node, the index of the rule that applies plus one, or 0 if none does. */
  readonly holding: Partial<Record<Option, Int32Array>>;
  /** The dependencies of each dictionary in which some children must keep their order. */
  readonly dependencies: Map<number, Dependencies>;
  /** For a child of a dictionary, the sibling before it that moves with it, such as its comment. */
  readonly joinedTo: Map<number, number>;
  ids?: GeneratedIds;
  /** Per node, the flags of `compare/prose.ts`. */
  prose?: Uint8Array;
  /** Per value, its index in the schema's simple types. */
  simpleTypes?: Int32Array;
  /** Whether some attribute is ignored for having its default value. */
  hasDefaults?: boolean;
  /** Per element, whether the schema makes all its blanks count, as in mixed content. */
  mixed?: Uint8Array;
}

/** Records which nodes of one document each rule applies to. */
export class RuleIndex {
  private lazySelector?: Selector;

  constructor(
    private readonly tree: Tree,
    private readonly settings: Settings,
    readonly selections: Selections = { used: new Map(), holding: {}, dependencies: new Map(), joinedTo: new Map() },
  ) {}

  /** Whether a rule can have an effect on a node. The normalizer sets this, since it knows what each rule does. */
  canAffect: (rule: Rule, node: number) => boolean = () => true;

  get selector(): Selector {
    return (this.lazySelector ??= new Selector(this.tree, this.settings));
  }

  /**
   * Calls back with each node that the rules of an option select. For text that consists of several nodes, as in
   * `a<![CDATA[b]]>`, it calls back with each.
   */
  each(option: Option, visit: (node: number, index: number) => void): void {
    const { tree } = this;
    const { used } = this.selections;
    this.settings.rules.forEach((rule, index) => {
      for (const node of rule.option === option ? this.selector.nodes(rule.path) : []) {
        if (!used.get(index)) used.set(index, !rule.given || this.canAffect(rule, node));
        if (!tree.isText(node)) visit(node, index);
        else for (const piece of piecesFrom(tree, node)) visit(piece, index);
      }
    });
  }

  /**
   * Records which rule of an option applies to each node. If a rule for values selects an element, it applies to the
   * element's own text.
   */
  assign(option: Option, visit?: (node: number) => void): void {
    const { tree } = this;
    const { holdsFor } = DESCRIPTIONS[option];
    const note = (node: number, index: number): void => {
      (this.selections.holding[option] ??= zeroedInts(tree.size, isShared(tree.bytes)))[node] = index + 1;
      visit?.(node);
    };
    this.each(option, (node, index) => {
      if (!tree.isElement(node)) {
        if (isValueFor(option, tree, node)) note(node, index);
      } else if (holdsFor === 'subtrees') {
        for (let at = node, end = tree.after(node); at < end && !this.holds(option, at); at++) note(at, index);
      } else if (holdsFor === 'elements') note(node, index);
      else
        for (let at = node + 1, end = tree.after(node); at < end; at = tree.after(at))
          if (tree.isText(at)) note(at, index);
    });
  }

  holds(option: Option, node: number): boolean {
    return Boolean(this.selections.holding[option]?.[node]);
  }

  /** Whether the rules treat `node` here the same as `partner` in `other`. Both indexes must have the same rules. */
  treatAlike(node: number, other: RuleIndex, partner: number): boolean {
    const [own, theirs] = [this.selections, other.selections];
    for (const option in own.holding)
      if (own.holding[option as Option]![node] !== (theirs.holding[option as Option]?.[partner] ?? 0)) return false;
    for (const option in theirs.holding)
      if (!(option in own.holding) && other.holds(option as Option, partner)) return false;
    return own.prose?.[node] === theirs.prose?.[partner] && own.simpleTypes?.[node] === theirs.simpleTypes?.[partner];
  }

  /** Whether the schema makes every blank among an element's children count. */
  isMixed(element: number): boolean {
    return this.selections.mixed?.[element] === 1;
  }

  /** The type that the schema gives a value, or undefined if the value is compared as plain text. */
  simpleTypeAt(node: number): SimpleType | undefined {
    const index = this.selections.simpleTypes?.[node];
    return index ? this.settings.schema!.simpleTypes[index] : undefined;
  }

  /** The key of each element that the schema gives one, written as in the option `keys`. */
  impliedKeys(): ReadonlyMap<number, string> | undefined {
    const { schema, ignoreNamespaces } = this.settings;
    return schema?.hasKeys ? schemaKeys(schema, this.tree, this.selector, ignoreNamespaces) : undefined;
  }

  valueAt(option: Option, node: number): Rule['value'] {
    const index = this.selections.holding[option]?.[node];
    return index ? this.settings.rules[index - 1].value : undefined;
  }
}

/** Whether an element other than the root has `xsi:nil="true"` and, as XML Schema requires, no elements or text. */
export function isNil(tree: Tree, element: number): boolean {
  if (tree.firstChild(element) === element + 1 || tree.parent(element) === DOCUMENT) return false;
  if (!['true', '1'].includes(squeeze(tree.namespacedValue(element, XSI_URI, 'nil') ?? ''))) return false;
  return tree
    .children(element)
    .every((child) => (tree.isText(child) ? tree.isWhitespace(child) : !tree.isElement(child)));
}

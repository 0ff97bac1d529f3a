// The shortest path that selects an element, so that a heading is easy to read and works as a rule.
//
//   /ui/widget/layout/item[3]/widget[@name='save']/property[2]  →  //widget[@name='save']/property[2]
import { Mark, type NormalTree } from '../compare/normal-tree';
import { predicate } from '../diff/changes/key-predicates';
import { keyedPaths } from '../diff/changes/keyed-paths';
import type { Paths } from '../diff/changes/paths';
import type { Keys } from '../diff/keys/keys';
import { isAttributeKind } from '../kernel/kinds';
import { cached } from '../util/collections';
import { hasLineBreak, shorten } from '../util/text';
import { holdsElements } from '../xml/neighbours';
import { DOCUMENT, Kind, type Tree } from '../xml/tree';
import { visible } from './visible';

/** A heading and its remark should fit on one line, so a path longer than this is replaced by an ancestor's path. */
const LONGEST_PATH = 85;
/** A key is checked for uniqueness only if at most this many elements have the same name. */
const MOST_NAMESAKES = 5000;
/**
 * In a document of more than `LARGEST_INDEXED` nodes, a full path of up to `SHORT_PATH` characters is not shortened.
 * That saves a pass over all the nodes.
 */
const [LARGEST_INDEXED, SHORT_PATH] = [200_000, 70];
/** How many levels above a field to look for its record. */
const RECORD_REACH = 3;
/** A record with a key and one field has at most this many nodes, counting its indentation. */
const NODES_OF_A_PROPERTY = 8;

export class Headings {
  private readonly tree: Tree;
  private readonly paths: Paths;
  /** Maps each local name to its elements (at most `MOST_NAMESAKES` + 1 of them), and says whether all are siblings. */
  private lazyNames?: Map<number, { elements: number[]; areSiblings: boolean }>;
  /** For each element name and field, the values that occur more than once. */
  private readonly repeated = new Map<string, Set<string>>();

  constructor(
    private readonly normal: NormalTree,
    private readonly keys: Keys,
  ) {
    this.tree = normal.tree;
    this.paths = keyedPaths(normal, keys);
  }

  /** The element that a reader would name as the place of a change in `element`: a record, rather than its field. */
  recordOf(element: number): number {
    const { tree, normal } = this;
    while (
      element !== DOCUMENT &&
      tree.parent(element) !== DOCUMENT &&
      normal.has(tree.parent(element), Mark.HasText) &&
      !this.startsLine(element)
    )
      element = tree.parent(element);
    for (let node = element, level = 0; level <= RECORD_REACH && node !== DOCUMENT; node = tree.parent(node), level++)
      if (this.paths.step(node).endsWith(']')) return node;
    const isField =
      element !== DOCUMENT &&
      tree.parent(element) !== DOCUMENT &&
      !holdsElements(tree, element) &&
      tree.firstChild(element) === element + 1;
    return isField ? tree.parent(element) : element;
  }

  private startsLine(element: number): boolean {
    const previous = this.tree.previous(element);
    return previous !== undefined && this.tree.isBlank(previous) && this.tree.hasLineBreak(previous);
  }

  /** The path step that names a node among its siblings: `item[@id='7']`, `@size`. */
  stepOf(node: number): string {
    return visible(this.paths.step(node));
  }

  /**
   * The value of a record's key, for display, or undefined if it has none that fits on one line. A record without a key
   * may use that of its only child, as a layout cell is named after the widget in it.
   */
  keyOf(record: number): string | undefined {
    if (record === DOCUMENT) return undefined;
    const { tree, keys } = this;
    const [inner, ...others] = tree.children(record).filter((child) => tree.isElement(child));
    const learned = keys.forPath(record)?.nodes[0];
    const ofOnlyChild = inner && others.length === 0 ? (keys.usualField(inner) ?? learned) : undefined;
    const field = keys.usualField(record) ?? (learned && tree.parent(learned) === record ? learned : ofOnlyChild);
    const value = field === undefined ? '' : tree.stringValue(field);
    return value === '' || hasLineBreak(value) ? undefined : shorten(visible(value), 50);
  }

  /**
   * Names the parent of a small record, such as a property, whose own name says little: `widget 'save'`. Returns
   * undefined if the record is bigger, or the parent has no attribute such as `id`.
   */
  ownerOf(record: number): string | undefined {
    const { tree } = this;
    if (record === DOCUMENT || tree.after(record) - record > NODES_OF_A_PROPERTY) return undefined;
    const parent = tree.parent(record);
    const field = parent === DOCUMENT ? undefined : this.keys.usualField(parent);
    const key = field === undefined || tree.isElement(field) ? undefined : this.keyOf(parent);
    return key && `${visible(tree.name(parent).qname)} '${key}'`;
  }

  /**
   * A short path that selects the element. If it would be longer than `longest`, returns an ancestor's path instead.
   */
  pathOf(element: number, longest = LONGEST_PATH): string {
    const { tree, paths } = this;
    if (element === DOCUMENT) return '/';
    if (tree.size > LARGEST_INDEXED && paths.of(element).length <= SHORT_PATH) return visible(paths.of(element));
    const steps = [];
    let start = '';
    for (let node = element; !start; node = tree.parent(node)) {
      const anchor = tree.parent(node) === DOCUMENT ? undefined : this.anchorOf(node);
      if (anchor) start = `//${anchor}`;
      else if (tree.parent(node) === DOCUMENT) start = `/${paths.step(node)}`;
      else steps.push(`/${this.shortStep(node)}`);
    }
    while (steps.length > 0 && start.length + steps.at(-1)!.length <= longest) start += steps.pop();
    return visible(start);
  }

  private shortStep(element: number): string {
    const step = this.paths.step(element);
    return step.length <= LONGEST_PATH - 20 ? step : this.paths.positionalStep(element);
  }

  /** A step that selects no other element in the whole document, or undefined. */
  private anchorOf(element: number): string | undefined {
    const { tree, keys, paths } = this;
    const { elements, areSiblings } = this.names.get(keys.localName(element))!;
    if (areSiblings) return this.shortStep(element);
    const field = keys.usualField(element) ?? keys.forPath(element)?.nodes[0];
    if (field === undefined || field === element || tree.parent(field) !== element || elements.length > MOST_NAMESAKES)
      return undefined;
    const way = keys.fields.fieldOf(element, field);
    const repeated = cached(this.repeated, `${keys.localName(element)} ${way.id}`, () => {
      const [seen, twice] = [new Set<string>(), new Set<string>()];
      for (const each of elements)
        for (const node of keys.fields.find(each, way))
          (seen.has(tree.stringValue(node)) ? twice : seen).add(tree.stringValue(node));
      return twice;
    });
    const value = tree.stringValue(field);
    const test = repeated.has(value)
      ? ''
      : predicate(`${tree.isElement(field) ? '' : '@'}${paths.nameTest(field)}`, value);
    return test && test.length < LONGEST_PATH - 30 ? paths.nameTest(element) + test : undefined;
  }

  private get names(): NonNullable<Headings['lazyNames']> {
    if (this.lazyNames) return this.lazyNames;
    const { tree, keys } = this;
    const names = (this.lazyNames = new Map());
    for (let node = 1; node < tree.size; node++) {
      if (!tree.isElement(node)) continue;
      const known = names.get(keys.localName(node));
      if (!known) names.set(keys.localName(node), { elements: [node], areSiblings: true });
      else {
        known.areSiblings &&= tree.parent(node) === tree.parent(known.elements[0]);
        if (known.elements.length <= MOST_NAMESAKES) known.elements.push(node);
      }
    }
    return names;
  }
}

/** A path that selects this node and all others like it: `//item/@size`. */
export function generalPathOf(tree: Tree, node: number): string {
  const [kind, parent] = [tree.kind(node), tree.parent(node)];
  const { local, qname } = tree.name(node);
  const step =
    kind === Kind.Element
      ? `/${local}`
      : isAttributeKind(kind)
        ? `/@${qname}`
        : kind === Kind.Comment
          ? '/comment()'
          : tree.isText(node)
            ? ''
            : '/node()';
  return visible(parent === DOCUMENT ? step || '/' : `//${tree.name(parent).local}${step}`);
}

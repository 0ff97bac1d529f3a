// Marks each node with what the schema says about it, unless one of the user's own rules already covers the node.
//
//   <order paid="0"><total>5.50</total></order>     paid has its default and is as if absent, and 5.50 is a decimal
import { ALL_VALUES, TOLERANCES } from '../rules/options';
import { Assessor } from '../rules/schema/assess';
import { TEXT, type AttributeUse, type ElementType, type Schema } from '../rules/schema/model';
import { isNumeric, isSpelledString, keepsBlanks } from '../rules/schema/primitives';
import { hasTrait } from '../rules/traits';
import { sameBytes, spanOf, type Span } from '../util/bytes';
import { cached } from '../util/collections';
import { isShared, zeroed, zeroedInts } from '../util/memory';
import { Kind, type Tree } from '../xml/tree';
import { ABSENT, Mark, type NormalTree } from './normal-tree';
import { Prose, proseHas } from './prose';

class SchemaMarker {
  private readonly tree: Tree;
  private readonly simpleTypes: Int32Array;
  private readonly fallbacks = new Map<AttributeUse, Span>();
  /**
   * One entry for each tolerance that was given without a path: the option's array from `Selections.holding`, and the
   * number that stands for this rule in that array.
   */
  private readonly blankets: [holding: Int32Array, rule: number][];

  constructor(
    private readonly normal: NormalTree,
    private readonly schema: Schema,
    private readonly assessor: Assessor,
  ) {
    const { tree, rules, settings } = normal;
    this.tree = tree;
    this.simpleTypes = rules.selections.simpleTypes = zeroedInts(tree.size, isShared(tree.bytes));
    this.blankets = TOLERANCES.flatMap((name) => {
      const rule = settings.rules.findLastIndex(({ option, path }) => option === name && path === ALL_VALUES);
      const holding = rules.selections.holding[name];
      return holding && rule >= 0 ? [[holding, rule + 1]] : [];
    });
  }

  /**
   * `isBlankValue` is true if the element holds only whitespace and has a default. The whitespace must then count,
   * because a truly empty element would stand for the default.
   */
  visit(element: number, type: ElementType, isBlankValue: boolean): void {
    const { tree, normal } = this;
    const first = tree.firstChild(element);
    const end = tree.after(element);
    for (let at = element + 1; at < first; at++) {
      const use = normal.has(at, Mark.Ignored) ? null : this.assessor.attribute(type, at);
      if (use && this.giveType(at, use.value, true) && this.hasDefault(at, use)) {
        normal.marks[at] |= ABSENT;
        normal.rules.selections.hasDefaults = true;
      }
    }
    if (type.content === 'elements') this.hideBlanks(element, first, end);
    else if (type.content !== 'open') {
      const isValue = type.content === 'simple' && !isBlankValue && this.isOneRun(first, end);
      const isWhole = first + 1 === end && tree.kind(first) === Kind.Text;
      for (let at = first; at < end; at = tree.after(at))
        if (tree.isText(at) && !normal.has(at, Mark.Ignored)) this.giveType(at, isValue ? type.value : TEXT, isWhole);
    }
  }

  /**
   * Gives a node the simple type with the index `value`, unless a rule already gives it a type. Returns false if any
   * rule affects how the value is spelled. `isWhole` is true if the node is the entire value, not just a piece of it.
   */
  private giveType(node: number, value: number, isWhole: boolean): boolean {
    const { normal } = this;
    const isFree = !normal.has(node, Mark.Typed);
    const hasType = !isFree && (normal.rules.holds('as', node) || normal.rules.holds('arrayTypes', node));
    if (hasType || proseHas(normal, node, Prose.Yes)) return false;
    const type = this.schema.simpleTypes[value];
    // A tolerance without a path applies only to numeric types, and not to a string such as the invoice number 0042.
    for (const [holding, rule] of this.blankets)
      if (holding[node] === rule && !type.members.every(isNumeric)) holding[node] = 0;
    this.simpleTypes[node] = value;
    if (value !== TEXT && !(isWhole && isSpelledString(type, normal.tree.valueSpan(node))))
      normal.marks[node] |= Mark.Typed;
    return isFree;
  }

  private hasDefault(attribute: number, use: AttributeUse): boolean {
    const { normal } = this;
    const { fallback } = use;
    if (fallback === undefined) return false;
    const spelled = cached(this.fallbacks, use, () => spanOf(normal.speller.bySchema(fallback, attribute)));
    return sameBytes(normal.valueSpan(attribute), spelled);
  }

  /** Whether the text among some siblings is in one piece. In `1<!-- -->00`, neither part is the number. */
  private isOneRun(first: number, end: number): boolean {
    const { tree, normal } = this;
    let hasText = false;
    let isCut = false;
    for (let at = first; at < end; at = tree.after(at)) {
      const kind = tree.kind(at);
      if (normal.has(at, Mark.Ignored)) continue;
      if (kind === Kind.Element || (isCut && tree.isText(at))) return false;
      if (tree.isText(at)) hasText = true;
      else isCut ||= hasText && !(kind === Kind.Comment ? normal.settings.ignoreComments : normal.settings.ignorePI);
    }
    return true;
  }

  /**
   * Hides the whitespace in an element that may only contain elements. That includes whitespace that would otherwise
   * count, as in `<list> </list>` or between two children on one line.
   */
  private hideBlanks(element: number, first: number, end: number): void {
    const { tree, normal } = this;
    if (normal.settings.strict || tree.preservesSpace(element) || hasOwnSpacing(normal, element)) return;
    let mayCount = first + 1 === end;
    for (let at = first; at < end; at = tree.after(at)) {
      if (tree.isBlank(at)) mayCount ||= !tree.hasLineBreak(at);
      else if (tree.isText(at) && !tree.isWhitespace(at) && !normal.has(at, Mark.Ignored)) return;
      else mayCount ||= tree.isText(at);
    }
    for (let at = first; mayCount && at < end; at = tree.after(at))
      if (tree.isText(at)) normal.marks[at] |= Mark.Hidden;
  }
}

const hasOwnSpacing = (normal: NormalTree, element: number): boolean =>
  normal.rules.holds('inline', element) || proseHas(normal, element, Prose.Yes | Prose.Verbatim);

function holdsOnlyBlanks(tree: Tree, element: number): boolean {
  const content = tree.children(element).filter((child) => tree.isElement(child) || tree.isText(child));
  return content.length > 0 && content.every((child) => tree.isText(child) && tree.isWhitespace(child));
}

/**
 * Whether an element holds a string that a comment or processing instruction interrupts. Whitespace beside the comment
 * is part of the string, and without this test it would be mistaken for indentation.
 */
function isCommentedString(tree: Tree, element: number, { content, value }: ElementType, schema: Schema): boolean {
  if (content !== 'simple' || tree.after(element) - tree.firstChild(element) < 2) return false;
  return keepsBlanks(schema.simpleTypes[value].members[0]) && !tree.children(element).some((at) => tree.isElement(at));
}

/** Calls `letSwap` for each element whose content is an `xs:all`. The user's rules must already be marked. */
export function markBySchema(normal: NormalTree, letSwap: (element: number) => void): void {
  const { tree, settings, rules } = normal;
  const { schema } = settings;
  const index = settings.rules.findIndex(({ option }) => option === 'schema' || option === 'mixed');
  if (!schema || index < 0) return;
  const assessor = new Assessor(schema, tree, (node) => normal.has(node, Mark.Ignored), settings.ignoreNamespaces);
  const marker = hasTrait(settings.rules[index], 'describesFormat')
    ? new SchemaMarker(normal, schema, assessor)
    : undefined;
  let isUsed = false;
  assessor.walk((element, type, { hasDefault }) => {
    const isBlankValue = hasDefault && type.content === 'simple' && holdsOnlyBlanks(tree, element);
    isUsed ||= type.content !== 'open';
    const blanksCount = type.content === 'mixed' || isBlankValue || isCommentedString(tree, element, type, schema);
    if (blanksCount && !hasOwnSpacing(normal, element))
      (rules.selections.mixed ??= zeroed(tree.size, isShared(tree.bytes)))[element] = 1;
    marker?.visit(element, type, isBlankValue);
    if (marker && assessor.isUnordered(element, type)) letSwap(element);
  });
  rules.selections.used.set(index, isUsed);
}

// Works out a value's spelling, which is the canonical text that it is compared by, such as `1.5` for `01.50`. It
// applies the spacing of prose first, then generated ids, then the mask, and then the type. These spellings are part of
// the normal form, which is a stored format.
import { textOf } from '#platform';
import type { Rule, Settings } from '../rules/options';
import { compilePattern } from '../rules/pattern';
import { spellSimple } from '../rules/schema/primitives';
import { TYPES, type ValueType } from '../rules/types/index';
import { arrayType } from '../rules/types/qname';
import type { Surroundings, TypeDefinition } from '../rules/types/type';
import { cached } from '../util/collections';
import { isNumber } from '../util/decimal';
import { XmlError } from '../util/error';
import { squeeze } from '../util/text';
import { readXml } from '../xml/read/read';
import type { Tree } from '../xml/tree';
import { holdsIds, wholeLabel, withLabels } from './ids/labels';
import { normalForm } from './normal-form';
import type { NormalTree, Speller } from './normal-tree';
import { isProse, proseValue } from './prose';

/** This function is passed in to avoid a circular import with `normalize.ts`. */
type Normalize = (tree: Tree, settings: Settings) => NormalTree;

/**
 * While a value is processed, masked text is marked as `\0…;` and an id as `\0#7;`, like an unread entity reference.
 */
const MASKED = '\0…;';
const MARK_OR_REFERENCE = /(\0[^;]*;)/;

/** Turns those marks into `⟦…⟧` and `⟦7⟧`. A literal `⟦` is doubled, so that ordinary text never equals a mark. */
const showMarks = (text: string): string =>
  text.replace(/\0(?:…|#(\d+));|⟦/g, (found, label = '…') => (found === '⟦' ? '⟦⟦' : `⟦${label}⟧`));

export class ValueSpeller implements Speller {
  private readonly patterns = new Map<string, RegExp>();

  constructor(
    private readonly normal: NormalTree,
    private readonly normalize: Normalize,
  ) {}

  spell(node: number): string | undefined {
    const { normal } = this;
    const { rules, settings } = normal;
    if (isProse(normal, node)) return this.marked(node, proseValue(normal, node));
    const label = wholeLabel(normal, node);
    if (label !== undefined) return `⟦${label}⟧`;
    const plain = normal.plainValue(node);
    const isMarked = rules.holds('mask', node) || holdsIds(normal, node);
    const text = isMarked ? this.marked(node, settings.ignoreWhitespace ? squeeze(plain) : plain) : plain;
    const name = rules.valueAt('as', node) as ValueType | undefined;
    if (rules.simpleTypeAt(node)) return this.bySchema(text, node);
    // Text that has the type `prose` but was not flagged as prose, as under xml:space="preserve", is compared verbatim.
    const isVerbatim = name === 'prose' && normal.tree.isText(node);
    const type = name ? TYPES[name] : rules.holds('arrayTypes', node) ? arrayType : undefined;
    return (isVerbatim ? undefined : type?.spell(text, this.surroundings(node))) ?? (isMarked ? text : undefined);
  }

  bySchema(text: string, node: number): string {
    const type = this.normal.rules.simpleTypeAt(node);
    const plain = this.normal.settings.ignoreWhitespace ? squeeze(text) : text;
    return type ? spellSimple(type, plain, this.surroundings(node)) : plain;
  }

  fits({ option, value }: Rule, node: number): boolean {
    const text = this.normal.rules.selector.model.stringValue(node);
    if (option === 'mask') return this.masked(text, value as string) !== text;
    if (typeof value === 'number') return isNumber(text) || this.partsOf(node) !== undefined;
    return typeof value !== 'string' || TYPES[value as ValueType].spell(text, this.surroundings(node)) !== undefined;
  }

  partsOf(node: number): TypeDefinition['parts'] {
    const { rules } = this.normal;
    const type = rules.valueAt('as', node) as ValueType | undefined;
    return type ? TYPES[type].parts : rules.simpleTypeAt(node)?.isList ? TYPES.numbers.parts : undefined;
  }

  hasImpliedType(node: number): boolean {
    return this.normal.rules.simpleTypeAt(node) !== undefined;
  }

  documentIn(text: string): NormalTree | undefined {
    const settings = {
      ...this.normal.settings,
      rules: [],
      schema: undefined,
      auto: undefined,
      fragment: false,
      subset: false,
    };
    try {
      return this.normalize(readXml(text, 'a document inside a value', settings), settings);
    } catch (error) {
      if (error instanceof XmlError && error.code === 'malformed') return undefined;
      throw error;
    }
  }

  private surroundings(node: number): Surroundings {
    return { tree: this.normal.tree, settings: this.normal.settings, node, normalForm: this.formOf };
  }

  private readonly formOf = (xml: string): string | undefined => {
    const document = this.documentIn(xml);
    return document && textOf(normalForm(document));
  };

  private marked(node: number, text: string): string {
    const { rules } = this.normal;
    const pattern = rules.valueAt('mask', node) as string | undefined;
    const hasIds = holdsIds(this.normal, node);
    const labelled = hasIds ? withLabels(this.normal, node, text) : text;
    return pattern ? showMarks(this.masked(labelled, pattern)) : hasIds ? showMarks(labelled) : text;
  }

  private masked(text: string, source: string): string {
    const pattern = cached(this.patterns, source, () => compilePattern(source));
    const mask = (part: string): string => part.replace(pattern, (found) => found && MASKED);
    if (!text.includes('\0')) return mask(text);
    return text
      .split(MARK_OR_REFERENCE)
      .map((part, at) => (at % 2 === 0 ? mask(part) : part))
      .join('');
  }
}

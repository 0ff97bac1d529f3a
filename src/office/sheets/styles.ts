// The styles of a workbook (ECMA-376 part 1, 18.8). Cells refer to a style by its index in a list, and a new style can
// renumber the rest. So we replace each index with a description of what it points to.
import { Kind } from '../../xml/tree';
import { describe, inWords, quotedIfNeeded, type Reading } from '../documents/describe';
import { nameSet, type NamedTree } from '../documents/names';
import { isDateFormat } from './dates';

/** The attribute that holds an index, and the list that it is an index into. */
const LISTS = new Map([
  ['fontId', 'x:fonts/x:font'],
  ['fillId', 'x:fills/x:fill'],
  ['borderId', 'x:borders/x:border'],
]);

/** These lists are left out of the styles part. Their entries are compared where something uses them. */
const SPENT_LISTS = nameSet('x:numFmts x:fills x:borders');
/** These lists are left out too, except for their first entries, which are the defaults of the whole workbook. */
const LISTS_WITH_DEFAULTS = nameSet('x:fonts x:cellXfs');

/** The built-in number formats that are the same in every language (18.8.30). */
const BUILT_IN_FORMATS: Readonly<Record<number, string>> = {
  0: 'General',
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  9: '0%',
  10: '0.00%',
  11: '0.00E+00',
  49: '@',
};

export class Styles {
  /** The results of `format` so far that show a number as a date. */
  readonly dateFormats = new Set<string>();
  private readonly formats = new Map<number, string>();
  private readonly numberFormats = new Map<string | undefined, string | undefined>();
  private readonly styleNames = new Map<string | undefined, string | undefined>();

  constructor(private readonly named?: NamedTree) {
    for (const format of named?.select('x:numFmts/x:numFmt') ?? [])
      this.numberFormats.set(named!.value(format, 'numFmtId'), named!.value(format, 'formatCode'));
    for (const style of named?.select('x:cellStyles/x:cellStyle') ?? [])
      this.styleNames.set(named!.value(style, 'xfId'), named!.value(style, 'name'));
  }

  /** Describes what an index points to. Returns undefined if it points to nothing, so that the number is kept. */
  private lookUp(attribute: string, index: string): string | undefined {
    const { named } = this;
    if (attribute === 'numFmtId')
      return this.numberFormats.get(index) ?? BUILT_IN_FORMATS[+index] ?? `built-in ${index}`;
    const entry = LISTS.has(attribute) ? named?.select(LISTS.get(attribute)!)[Number(index)] : undefined;
    return entry === undefined ? undefined : describe(named!, entry);
  }

  /**
   * The format of a cell, such as `font(b name=Arial sz=10) numFmt=0.00`. Properties that it shares with the workbook's
   * default format are left out, since those are compared in the styles part.
   */
  format(index: number): string {
    return this.formats.get(index) ?? this.formats.set(index, this.spell(index)).get(index)!;
  }

  private spell(index: number): string {
    const entries = this.named?.select('x:cellXfs/x:xf') ?? [];
    if (entries[index] === undefined) return index === 0 ? '' : `style ${index}`;
    const [own, usual] = [entries[index], entries[0]].map((entry) => this.propertiesOf(entry));
    const names = [...new Set([...own.keys(), ...usual.keys()])].sort();
    const format = inWords(
      ...names.map((name) => (own.get(name) === usual.get(name) ? '' : (own.get(name) ?? `no-${name}`))),
    );
    const id = this.named!.value(entries[index], 'numFmtId');
    if (isDateFormat(Number(id), this.numberFormats.get(id))) this.dateFormats.add(format);
    return format;
  }

  private propertiesOf(entry: number): Map<string, string> {
    const named = this.named!;
    const { tree } = named;
    const properties = new Map<string, string>();
    for (const attribute of tree.attributes(entry).filter((each) => tree.kind(each) === Kind.Attribute)) {
      const [name, value] = [named.name(attribute), tree.value(attribute)];
      const meant = name === 'xfId' ? this.styleNames.get(value) : this.lookUp(name, value);
      const noun = meant === undefined ? name : name === 'xfId' ? 'style' : name.replace(/Id$/, '');
      const isList = meant !== undefined && LISTS.has(name);
      properties.set(noun, isList ? `${noun}(${meant})` : `${noun}=${quotedIfNeeded(meant ?? value)}`);
    }
    for (const child of named.elements(entry)) {
      const name = named.name(child).replace(/^x:/, '');
      properties.set(name, inWords(properties.get(name), `${name}(${describe(named, child)})`));
    }
    return properties;
  }

  /** Returns a function that replaces style indexes with descriptions, in any part including the styles part. */
  readingOf(named: NamedTree): Reading {
    const { tree } = named;
    const isOwn = tree === this.named?.tree;
    return (node) => {
      const [name, parent] = [named.name(node), named.name(tree.parent(node))];
      if (isOwn && SPENT_LISTS.has(name)) return null;
      if (isOwn && LISTS_WITH_DEFAULTS.has(parent)) {
        const isLater = tree.isElement(node) && node !== named.select(`${parent}/${name}`)[0];
        if (name === 'count' || isLater) return null;
      }
      if (tree.kind(node) !== Kind.Attribute || !parent.startsWith('x:')) return undefined;
      if (parent === 'x:col' && name === 'style') return this.format(Number(tree.value(node)));
      // A conditional format holds its number format in full. Nothing refers to that format's id, so leave the id out.
      if (parent === 'x:numFmt' && name === 'numFmtId') return null;
      return name.endsWith('Id') ? this.lookUp(name, tree.value(node)) : undefined;
    };
  }
}

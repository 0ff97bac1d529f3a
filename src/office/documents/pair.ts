// Prepares two packages for comparison under the office preset. It lists the changes to cells, and reduces each part to
// a view, which is the part's XML with only what counts.
import type { Change } from '../../diff/changes/change';
import type { Rule } from '../../rules/options';
import { readXml } from '../../xml/read/read';
import type { Tree } from '../../xml/tree';
import type { Package, Part } from '../package';
import type { PartRules } from '../rules';
import { SheetPairs } from '../sheets/pairs';
import { OfficeDocument } from './document';
import { NamedTree } from './names';
import { Partners } from './partners';
import { sourceOf } from './relationships';

const list: Rule[] = [{ option: 'unordered', path: '/*', given: false }];
const openDocument: Rule[] = [
  // Paragraphs and headings hold running text, where a line break between two spans is a space and not indentation.
  { option: 'inline', path: '//p | //h', given: false },
  { option: 'unordered', path: '/*/styles | /*/master-styles | /*/font-face-decls', given: false },
];

/** The extra rules for comparing a part, by the name of its root element. */
const RULES = new Map([
  ['rel:Relationships', list],
  ['types:Types', list],
  ['manifest:manifest', list],
  ['office:document-content', openDocument],
  ['office:document-styles', openDocument],
]);

export class OfficePair {
  readonly partners: Partners;
  private readonly documents: readonly OfficeDocument[];
  private readonly sheets: SheetPairs;

  constructor(
    a: Package,
    b: Package,
    private readonly rules: PartRules,
  ) {
    this.documents = [a, b].map((container) => new OfficeDocument(container, rules.settings));
    this.partners = new Partners(this.documents);
    this.sheets = new SheetPairs(this.documents, this.partners, rules);
  }

  setsAside(side: number, part: string): boolean {
    return this.documents[side].setsAside(part);
  }

  titleOf(part: string): string | undefined {
    return this.documents[1].titleOf(part);
  }

  cellChanges(part: string): Iterable<Change> {
    return this.sheets.changesIn(part);
  }

  /**
   * The two views of a part and the extra rules for comparing them, or undefined unless both packages have a view.
   * `names` has the part's name in each package.
   */
  views(names: readonly string[], x?: Part, y?: Part): { trees: Tree[]; rules?: readonly Rule[] } | undefined {
    const stored = [x, y];
    const named = stored.map((each, side) => each && this.documents[side].named(names[side]));
    const [first] = named.filter((each) => each !== undefined);
    if (!first) return undefined;
    // Some writers leave out a `.rels` part that would be empty, so a missing one counts as empty.
    const missing = sourceOf(names[0]) === undefined ? -1 : stored.indexOf(undefined);
    if (missing >= 0) named[missing] = new NamedTree(this.emptied(first.tree));
    const [a, b] = named;
    if (!a || !b) return undefined;
    const adjustments = this.sheets.adjustmentsOf(names[0], a, b);
    adjustments[0] = { ...adjustments[0], renamed: this.partners.names };
    const trees = [a, b].map((each, side) => this.documents[side].view(names[side], each, adjustments[side]));
    return { trees, rules: RULES.get(a.rootName) };
  }

  private emptied(tree: Tree): Tree {
    const root = tree.root();
    const markup = tree.slice(0, tree.contentStart(root)) + tree.slice(tree.contentEnd(root), tree.bytes.length);
    return readXml(markup, tree.source.name, this.rules.settings);
  }
}

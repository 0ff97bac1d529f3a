// One package under the office preset. It gives each part as a view: XML that holds only what counts, with every
// reference by number replaced by what it refers to.
import type { Settings } from '../../rules/options';
import { cached } from '../../util/collections';
import type { XmlError } from '../../util/error';
import { Kind, type Tree } from '../../xml/tree';
import type { Package } from '../package';
import { openDocumentSheets } from '../sheets/open-document';
import type { Sheet } from '../sheets/sheet';
import { Workbook } from '../sheets/workbook';
import { readAutomaticStyles } from './automatic-styles';
import { inWords, type Reading } from './describe';
import { generatedIds } from './generated-ids';
import { NamedTree } from './names';
import { isRelationshipId, Relationships, sourceOf } from './relationships';
import { RunJoiner, RUNS } from './runs';
import { savedMarksOf } from './saved';
import { joinSpansIn } from './spans';
import { Splices } from './splices';

const CONTENT = 'content.xml';

/** Further edits to the view of a part, which can be worked out only by looking at the other package too. */
export interface Adjustments {
  /** The sheets whose rows are compared as cells, and so are left out. */
  readonly sheets: readonly Sheet[];
  readonly values?: ReadonlyMap<number, string>;
  readonly renamed?: Renamed;
}

/** Maps a part's name to its name in the other package. Links to the part are spelled with that other name. */
type Renamed = ReadonlyMap<string, string>;

export class OfficeDocument {
  readonly relationships: Relationships;
  readonly sheets: readonly Sheet[];
  private readonly workbook?: Workbook;
  private readonly readings = new Map<string, Reading>();
  private slides?: string[];

  constructor(
    private readonly container: Package,
    private readonly settings: Settings,
  ) {
    this.relationships = new Relationships(container);
    const [main] = this.relationships.targets('', 'officeDocument');
    const book = this.named(main);
    const workbook = book?.rootName === 'x:workbook' ? new Workbook(this, main, book) : undefined;
    this.workbook = workbook?.isRead ? workbook : undefined;
    const content = this.named(CONTENT);
    this.sheets =
      this.workbook?.sheets ?? (content ? openDocumentSheets(content, CONTENT, this.readingOf(CONTENT, content)) : []);
  }

  /**
   * The tree of a part, or undefined if the part is missing, is not XML, or has a DOCTYPE. Neither Office Open XML nor
   * OpenDocument allows a DOCTYPE, so a part with one gets no view and is compared as it is.
   */
  named(part: string | undefined): NamedTree | undefined {
    const tree = this.container.parts.get(part!)?.tree;
    return tree && !tree.doctype ? new NamedTree(tree) : undefined;
  }

  faultOf(part: string | undefined): XmlError | undefined {
    return this.container.parts.get(part!)?.fault;
  }

  /** Whether a part is skipped because comparing the cells already covers it, as with the shared strings. */
  setsAside(part: string): boolean {
    return this.workbook?.spentParts.has(part) ?? false;
  }

  /** A title such as "slide 2" if the part is a slide. Its name can mislead: the second slide may be `slide5.xml`. */
  titleOf(part: string): string | undefined {
    if (!this.slides) {
      const [main] = this.relationships.targets('', 'officeDocument');
      const named = this.named(main);
      const ids = named?.select('p:sldIdLst/p:sldId').map((slide) => named.value(slide, 'r:id')!) ?? [];
      this.slides = ids.map((id) => this.relationships.of(main).get(id)?.target ?? '');
    }
    const index = this.slides.indexOf(part);
    return index < 0 ? undefined : `slide ${index + 1}`;
  }

  private readingOf(part: string, named: NamedTree, renamed?: Renamed): Reading {
    const isSavedMark = savedMarksOf(named);
    const source = sourceOf(part);
    const specific = named.rootName.startsWith('office:')
      ? cached(this.readings, part, () => readAutomaticStyles(named, isSavedMark))
      : source !== undefined
        ? this.readRelationships(named, source, renamed)
        : named.rootName === 'types:Types'
          ? this.readContentTypes(named, renamed)
          : this.workbook?.readingOf(named);
    const [links, ids] = [this.relationships.of(part), generatedIds(named, isSavedMark)];
    return (node) => {
      if (isSavedMark(node)) return null;
      if (ids.has(node)) return ids.get(node);
      if (!isRelationshipId(named.name(node)) || named.tree.kind(node) !== Kind.Attribute) return specific?.(node);
      const link = links.get(named.tree.value(node));
      return link && inWords(link.kind, renamed?.get(link.target) ?? link.target);
    };
  }

  /**
   * Says which nodes of a `.rels` part are replaced or left out. `source` is the part whose relationships it lists. A
   * relationship that `source` refers to is compared at that reference and left out here, so that a new target is one
   * change and not two.
   */
  private readRelationships(named: NamedTree, source: string, renamed?: Renamed): Reading {
    const { tree } = named;
    const [links, { references, others }] = [this.relationships.of(source), this.relationships.mentionedIn(source)];
    return (node) => {
      // Some writers leave a line break in a list that is empty.
      if (tree.isBlank(node)) return null;
      const element = tree.isElement(node) ? node : tree.parent(node);
      const id = named.name(element) === 'rel:Relationship' ? named.value(element, 'Id')! : '';
      const link = others.has(id) ? undefined : links.get(id);
      if (!link) return undefined;
      if (node === element) return references.has(id) || this.setsAside(link.target) ? null : undefined;
      return named.name(node) === 'Id'
        ? null
        : named.name(node) === 'Target'
          ? (renamed?.get(link.target) ?? link.target)
          : undefined;
    };
  }

  private readContentTypes(named: NamedTree, renamed?: Renamed): Reading {
    return (node) => {
      const element = named.name(node) === 'PartName' ? named.tree.parent(node) : node;
      const written = named.name(element) === 'types:Override' ? named.value(element, 'PartName') : undefined;
      if (!written) return undefined;
      const part = this.relationships.partNamed(written.slice(1));
      if (node === element) return this.setsAside(part) ? null : undefined;
      return `/${renamed?.get(part) ?? part}`;
    };
  }

  view(part: string, named: NamedTree, { sheets, values, renamed }: Adjustments): Tree {
    const { tree } = named;
    // Cache the relationship ids that this part uses. Its `.rels` part needs them, perhaps after this tree has been
    // freed.
    this.relationships.mentionedIn(part);
    const [read, splices] = [this.readingOf(part, named, renamed), new Splices(tree)];
    const runs = new RunJoiner(named, read, splices);
    const [leftOut, joined] = [new Set(sheets.flatMap(({ rowHolders }) => rowHolders)), new Set<number>()];
    for (let node = 1; node < tree.size; node++) {
      const value = leftOut.has(node) ? null : (values?.get(node) ?? read(node));
      if (value === null) {
        splices.remove(node);
        node = tree.after(node) - 1;
        continue;
      }
      if (value !== undefined) splices.setValue(node, value);
      const [name, parent] = [named.name(node), tree.parent(node)];
      if (!(RUNS.has(name) || name === 'text:span') || joined.size === joined.add(parent).size) continue;
      if (RUNS.has(name)) runs.joinRunsIn(parent);
      else joinSpansIn(named, parent, read, splices);
    }
    return splices.apply(this.settings);
  }
}

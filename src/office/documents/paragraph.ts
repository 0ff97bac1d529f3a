// A paragraph of a document or a slide as its reader sees it: text, and the formatting of each stretch of it.
import { Mark, type NormalTree } from '../../compare/normal-tree';
import { lastWhere } from '../../util/collections';
import { describe, inWords, type Reading } from './describe';
import { nameSet, type NamedTree } from './names';
import { RUN_FORMATS, RUN_TEXTS, RUNS } from './runs';

export const PARAGRAPHS = nameSet('w:p a:p text:p text:h');
const PARAGRAPH_FORMATS = nameSet('w:pPr a:pPr');

/** The elements that stand for a character, if they have no attributes. */
const CHARACTERS = new Map(
  Object.entries({ 'w:tab': '\t', 'w:br': '\n', 'text:tab': '\t', 'text:line-break': '\n', 'text:s': ' ' }),
);
/** `text:s` can ask for any number of spaces. We expand it only up to this many. */
const MOST_SPACES = 1000;

interface Stretch {
  readonly start: number;
  readonly format: string;
}

export class Paragraph {
  text = '';
  /** The formatting of the paragraph as a whole, as opposed to that of its runs. */
  format = '';
  readonly stretches: Stretch[] = [];
  /** The nodes that `text`, `format` and `stretches` describe completely. */
  readonly covered = new Set<number>();
  private readonly read: Reading;

  constructor(
    private readonly named: NamedTree,
    private readonly normal: NormalTree,
    readonly element: number,
  ) {
    const { tree } = named;
    this.read = (node) => (normal.has(node, Mark.Ignored) ? null : undefined);
    this.format = this.styleOf(element);
    // The stack of elements around the next node, each with the formatting that applies inside it.
    const open = [{ element, format: '' }];
    for (let node = tree.firstChild(element); open.length > 0;) {
      const { element: parent, format } = open.at(-1)!;
      if (node >= tree.after(parent)) {
        this.close(open.pop()!.element);
        continue;
      }
      const inner = normal.has(node, Mark.Hidden) ? undefined : this.visit(node, format);
      if (inner !== undefined) open.push({ element: node, format: inner });
      node = inner === undefined ? tree.after(node) : tree.firstChild(node);
    }
  }

  formatAt(offset: number): string | undefined {
    const { stretches } = this;
    return stretches[lastWhere(stretches.length, (at) => stretches[at].start <= offset)]?.format;
  }

  private styleOf(element: number): string {
    const style = this.named.attribute(element, 'text:style-name');
    if (style === undefined || this.normal.has(style, Mark.Ignored)) return '';
    if (element === this.element) this.cover(style);
    return this.named.tree.value(style);
  }

  private cover(top: number): void {
    for (let node = top; node < this.named.tree.after(top); node++) this.covered.add(node);
  }

  private add(node: number, text: string, format: string): undefined {
    if (format !== this.stretches.at(-1)?.format) this.stretches.push({ start: this.text.length, format });
    this.text += text;
    this.cover(node);
  }

  /** Reads one node. Returns the formatting inside it if the walk should enter it, and otherwise undefined. */
  private visit(node: number, format: string): string | undefined {
    const { named, normal } = this;
    const { tree } = named;
    const [name, parent] = [named.name(node), tree.parent(node)];
    const isOpenDocument = named.name(this.element).startsWith('text:');
    if (tree.isText(node)) {
      const shows = isOpenDocument || RUN_TEXTS.has(named.name(parent));
      return shows ? this.add(node, normal.plainValue(node), format) : undefined;
    }
    if (!tree.isElement(node) || RUN_FORMATS.has(name) || PARAGRAPHS.has(name)) return undefined;
    if (PARAGRAPH_FORMATS.has(name) && parent === this.element) {
      this.format = describe(named, node, this.read);
      return void this.cover(node);
    }
    const count = name === 'text:s' ? named.value(node, 'text:c') : undefined;
    const isBare = tree.after(node) === node + (count ? 2 : 1) && Number(count ?? 1) <= MOST_SPACES;
    if (CHARACTERS.has(name) && isBare && /^\d*$/.test(count ?? ''))
      return this.add(node, CHARACTERS.get(name)!.repeat(Number(count ?? 1)), format);
    if (name === 'text:span') return inWords(format, this.styleOf(node));
    if (RUNS.has(name) || name === 'a:fld') {
      const properties = named.elements(node).find((child) => RUN_FORMATS.has(named.name(child)));
      return inWords(
        format,
        properties && !normal.has(properties, Mark.Ignored) ? describe(named, properties, this.read) : '',
      );
    }
    if (name === 'w:t' || name === 'a:t' || name === 'w:delText') return format;
    // Skip pictures and notes. Links and tracked changes hold text, which gets a format such as `in-hyperlink`.
    const holdsText = isOpenDocument ? name.startsWith('text:') && name !== 'text:note' : !RUNS.has(named.name(parent));
    return holdsText ? inWords(format, `in-${tree.name(node).local}`) : undefined;
  }

  /**
   * Adds a run, a span or a text element to `covered`, the nodes that the paragraph's text and formatting describe in
   * full. It is added only if all its content is in that set and it has no unusual attributes.
   */
  private close(element: number): void {
    const { named, normal, covered } = this;
    const name = named.name(element);
    if (!RUNS.has(name) && !RUN_TEXTS.has(name) && name !== 'text:span') return;
    const children = [...normal.children(element)];
    const content = children.filter((child) => !RUN_FORMATS.has(named.name(child)));
    const attributes = normal.attributes(element);
    const isPlain = attributes.every((each) => ['xml:space', 'text:style-name'].includes(named.name(each)));
    if (!isPlain || content.length === 0 || !content.every((child) => covered.has(child))) return;
    covered.add(element);
    for (const each of [...children, ...attributes])
      if (RUN_FORMATS.has(named.name(each)) || named.name(each) === 'text:style-name') this.cover(each);
  }
}

// Turns the changes to runs and spans into changes to paragraphs.
//
//   <w:r><w:t>a red fox</w:t></w:r>  →  <w:r><w:t>a </w:t></w:r><w:r><w:rPr><w:b/></w:rPr><w:t>red</w:t></w:r>…
//
// As XML, a text has changed and two runs are new. A reader sees that "red" became bold.
import type { NormalTree } from '../../compare/normal-tree';
import type { Change, Place } from '../../diff/changes/change';
import { Places } from '../../diff/changes/places';
import type { Diff } from '../../diff/diff';
import { cached, lastWhere } from '../../util/collections';
import { shorten } from '../../util/text';
import { wordEdits } from '../../view/words';
import { DOCUMENT } from '../../xml/tree';
import { NO_FORMAT } from './describe';
import { NamedTree } from './names';
import { Paragraph, PARAGRAPHS } from './paragraph';

const LONGEST_QUOTE = 40;
const quote = (text: string): string => `“${shorten(text, LONGEST_QUOTE)}”`;

/** For each element that holds paragraphs: its name in reports, and the separator between its paragraphs' texts. */
const BLOCKS = new Map<string, readonly [noun: string, separator: string]>([
  ...['w:tr', 'a:tr', 'table:table-row'].map((name) => [name, ['table row', ' | ']] as const),
  ...['w:tc', 'a:tc', 'table:table-cell'].map((name) => [name, ['table cell', '\n']] as const),
  ...['w:tbl', 'table:table'].map((name) => [name, ['table', '\n']] as const),
  ...['w:comment'].map((name) => [name, ['comment', '\n']] as const),
  ...['text:list-item'].map((name) => [name, ['list item', '\n']] as const),
  ...['draw:page'].map((name) => [name, ['slide', '\n']] as const),
]);

/** The paragraphs of a part in one of the two packages. */
class Side {
  readonly named: NamedTree;
  private readonly all: number[] = [];
  private readonly pages: number[] = [];
  private readonly read = new Map<number, Paragraph>();

  constructor(
    private readonly normal: NormalTree,
    readonly places: Places,
    private readonly title?: string,
  ) {
    this.named = new NamedTree(normal.tree);
    for (let node = 1; node < normal.tree.size; node++) {
      if (PARAGRAPHS.has(this.named.name(node))) this.all.push(node);
      else if (this.named.name(node) === 'draw:page') this.pages.push(node);
    }
  }

  paragraph(element: number): Paragraph {
    return cached(this.read, element, () => new Paragraph(this.named, this.normal, element));
  }

  /** The nearest paragraph around a node, or undefined. */
  around(node: number): number | undefined {
    do node = this.normal.tree.parent(node);
    while (node !== DOCUMENT && !PARAGRAPHS.has(this.named.name(node)));
    return node === DOCUMENT ? undefined : node;
  }

  private countBefore(node: number): number {
    return lastWhere(this.all.length, (at) => this.all[at] < node) + 1;
  }

  /**
   * A label such as "paragraph 3", counted within the part or the slide. A node that is not a paragraph gets the label
   * of the first paragraph in it.
   */
  nameOf(node: number): string {
    const page = lastWhere(this.pages.length, (at) => this.pages[at] <= node);
    const title = page < 0 ? this.title : `slide ${page + 1}`;
    return `paragraph ${this.countBefore(node) - this.countBefore(this.pages[page] ?? 0) + 1}${title ? ` of ${title}` : ''}`;
  }

  /**
   * The label and the text of a paragraph, or of a block of paragraphs such as a table row. Undefined for other nodes.
   */
  whole(node: number): { label: string; text: string } | undefined {
    const name = this.named.name(node);
    const [noun, separator] = BLOCKS.get(name) ?? [];
    if (!noun && !PARAGRAPHS.has(name)) return undefined;
    const inside = this.all.slice(this.countBefore(node), this.countBefore(this.normal.tree.after(node)));
    if (inside.length === 0) return undefined;
    const text = inside.map((each) => this.paragraph(each).text).join(separator ?? '\n');
    return { label: noun ? `the ${noun} at ${this.nameOf(node)}` : this.nameOf(node), text };
  }
}

/**
 * The ranges of the new paragraph's text whose formatting has changed, each with its old and new format. A new word's
 * format is compared with that of the words it replaces, or with its neighbours' if it was inserted.
 */
function reformatted(old: Paragraph, fresh: Paragraph): { start: number; end: number; formats: string[] }[] {
  const found: ReturnType<typeof reformatted> = [];
  const note = (start: number, end: number, was: string): void => {
    const [now, last] = [fresh.formatAt(start)!, found.at(-1)];
    if (was === now) return;
    if (last?.end === start && last.formats[0] === was && last.formats[1] === now) last.end = end;
    else found.push({ start, end, formats: [was, now] });
  };
  const [endA, endB] = [old.text.length, fresh.text.length];
  const edits = old.text === fresh.text ? [] : wordEdits(old.text, fresh.text);
  let [a, b] = [0, 0];
  for (const { fromA, toA, fromB, toB } of [...edits, { fromA: endA, toA: endA, fromB: endB, toB: endB }]) {
    for (; b < fromB; a++, b++) note(b, b + 1, old.formatAt(a)!);
    const near = new Set<string>();
    for (let at = fromA === toA ? fromA - 1 : fromA; at < Math.max(toA, fromA + 1); at++)
      near.add(old.formatAt(at) ?? old.formatAt(0) ?? '');
    for (; b < toB; b++) if (!near.has(fresh.formatAt(b)!)) note(b, b + 1, [...near][0]);
    a = toA;
  }
  return found;
}

class Regrouper {
  private readonly sides: readonly Side[];

  constructor(
    private readonly diff: Diff,
    title?: string,
  ) {
    const { a, b, matching } = diff;
    this.sides = [new Side(a, new Places(a, matching.keysA), title), new Side(b, new Places(b, matching.keysB), title)];
  }

  /** What differs between a paragraph of the first view and its partner. */
  private changesOf(x: number): Change[] {
    const elements = [x, this.diff.matching.inB(x)!];
    const [old, fresh] = this.sides.map((side, at) => side.paragraph(elements[at]));
    const name = this.sides[1].nameOf(elements[1]);
    const change = (node: Change['node'], label: string, values: readonly string[]): Change => {
      const [before, after] = this.sides.map(({ places }, at) => places.at(elements[at], values[at]));
      return { kind: 'change', node, label, before, after };
    };
    const ofFormat = (what: string, formats: readonly string[]): Change =>
      change(
        'element',
        `the format of ${what}`,
        formats.map((format) => format || NO_FORMAT),
      );
    return [
      ...(old.text === fresh.text ? [] : [change('text', name, [old.text, fresh.text])]),
      ...(old.format === fresh.format ? [] : [ofFormat(`${name}, ${quote(fresh.text)}`, [old.format, fresh.format])]),
      ...reformatted(old, fresh).map(({ start, end, formats }) =>
        ofFormat(`${quote(fresh.text.slice(start, end))} in ${name}`, formats),
      ),
    ];
  }

  /**
   * The paragraphs around a change that exist in both documents, as elements of the first document. Empty if the change
   * concerns more than their text and formatting, for example a picture.
   */
  private paragraphsShowing({ before, after }: Change): number[] {
    const { diff, sides } = this;
    const found = [];
    for (const [at, place] of [before, after].entries()) {
      if (!place) continue;
      const element = sides[at].around(diff.nodeAt(place));
      if (element === undefined || !sides[at].paragraph(element).covered.has(diff.nodeAt(place))) return [];
      const partner = at === 0 ? diff.matching.inB(element) : diff.matching.inA(element);
      if (partner === undefined) continue;
      if (!PARAGRAPHS.has(sides[1 - at].named.name(partner))) return [];
      found.push(at === 0 ? element : partner);
    }
    return found;
  }

  /** If the change adds, removes or moves a paragraph or a block such as a table row, shows it by its text. */
  private asWhole(change: Change): Change {
    const { kind, node, before, after } = change;
    if (node !== 'element' || !['add', 'remove', 'move'].includes(kind)) return change;
    const [old, fresh] = [before, after].map((place, at) => place && this.sides[at].whole(this.diff.nodeAt(place)));
    const { label, text } = old ?? fresh ?? {};
    // A paragraph without text may hold a picture, so keep showing its markup.
    if (!text) return { ...change, ...(label && kind !== 'move' && { label }) };
    if (kind === 'move') return { ...change, label: `${label}, ${quote(text)}, to ${fresh?.label ?? after!.path}` };
    const withText = (place: Place): Place => ({ ...place, value: text });
    return before ? { ...change, label, before: withText(before) } : { ...change, label, after: withText(after!) };
  }

  regrouped(): readonly Change[] {
    const all = this.diff.changes;
    const byParagraph = new Map<number, Change[]>();
    const changes = all.flatMap((change) => {
      const paragraphs = this.paragraphsShowing(change);
      const fresh = paragraphs.flatMap((x) =>
        byParagraph.has(x) ? [] : cached(byParagraph, x, () => this.changesOf(x)),
      );
      // Drop the XML change only if a paragraph reports changes in its place, so that no difference goes unreported.
      return paragraphs.some((x) => byParagraph.get(x)!.length > 0) ? fresh : [this.asWhole(change)];
    });
    return changes.some(({ label }) => label) ? changes : all;
  }
}

/**
 * The diff's changes, with those inside paragraphs restated as changes to text and formatting. Returns `diff.changes`
 * itself if none concerns a paragraph. `title` names the part in labels, such as "slide 2".
 */
export const inParagraphs = (diff: Diff, title?: string): readonly Change[] => new Regrouper(diff, title).regrouped();

// Joins adjacent runs of Office Open XML that have the same formatting.
//
//   <w:r><w:t>Hel</w:t></w:r><w:proofErr w:type="spellStart"/><w:r><w:t>lo</w:t></w:r>
//   <w:r><w:t xml:space="preserve">Hello</w:t></w:r>
import { isSpace } from '../../kernel/characters';
import { cached } from '../../util/collections';
import { describe, type Reading } from './describe';
import { nameSet, type NamedTree } from './names';
import type { Splices } from './splices';

export const RUNS = nameSet('w:r a:r x:r');
export const RUN_FORMATS = nameSet('w:rPr a:rPr x:rPr');
export const RUN_TEXTS = nameSet('w:t w:delText w:instrText w:delInstrText a:t x:t');

/** Whether a text starts or ends in a blank without `xml:space="preserve"`. Programs differ on whether that shows. */
export function hasLooseBlanks(named: NamedTree, element: number, text: string): boolean {
  if (named.tree.preservesSpace(element) || named.name(element) === 'a:t') return false;
  return isSpace(text.charCodeAt(0)) || isSpace(text.charCodeAt(text.length - 1));
}

export class RunJoiner {
  /** Caches the description of each format by its markup, since a document has few formats and many runs. */
  private readonly formats = new Map<string, string>();

  constructor(
    private readonly named: NamedTree,
    private readonly read: Reading,
    private readonly splices: Splices,
  ) {}

  /** The children that count. Blanks between runs, or between the children of a run, never count. */
  private content(parent: number): number[] {
    const { tree } = this.named;
    return tree.children(parent).filter((child) => !tree.isBlank(child) && this.read(child) !== null);
  }

  /** Whether a node is a text element such as `w:t`, and holds only text that every program shows in full. */
  private isPlainText(node: number): boolean {
    const { named } = this;
    const { tree } = named;
    return (
      RUN_TEXTS.has(named.name(node)) &&
      tree.attributes(node).every((attribute) => named.name(attribute) === 'xml:space') &&
      tree.children(node).every((child) => tree.isText(child)) &&
      !hasLooseBlanks(named, node, tree.stringValue(node))
    );
  }

  private formatOf(properties: number): string {
    const { named } = this;
    const key = `${named.tree.nameId(properties)}${named.tree.markup(properties)}`;
    return cached(this.formats, key, () => describe(named, properties, this.read));
  }

  /** A string that two runs must share to be joined. It holds their name, their attributes and their formatting. */
  private signatureOf(run: number, format: string): string {
    const { tree } = this.named;
    const attributes = tree.attributes(run).filter((attribute) => this.read(attribute) !== null);
    return JSON.stringify([tree.name(run).qname, attributes.map((attribute) => tree.markup(attribute)), format]);
  }

  joinRunsIn(parent: number): void {
    const { named, splices } = this;
    const { tree } = named;
    // The previous run. `last` is its last child that counts, and `text` is the same child if more text can join it.
    let before: { signature: string; last?: number; text?: number } | undefined;
    for (const run of this.content(parent)) {
      if (!RUNS.has(named.name(run))) {
        before = undefined;
        continue;
      }
      const children = this.content(run);
      const properties =
        children.length > 0 && RUN_FORMATS.has(named.name(children[0])) ? children.shift()! : undefined;
      const format = properties === undefined ? '' : this.formatOf(properties);
      if (properties !== undefined && format === '') splices.remove(properties);
      const empties = children.filter((child) => this.isPlainText(child) && tree.stringValue(child) === '');
      if (empties.length === children.length) {
        splices.remove(run);
        continue;
      }
      for (const empty of empties) splices.remove(empty);
      const signature = this.signatureOf(run, format);
      let { last, text } = before?.signature === signature ? before : {};
      for (const child of children.filter((each) => !empties.includes(each))) {
        const isText = this.isPlainText(child);
        const { qname } = tree.name(child);
        if (isText && text !== undefined && tree.name(text).qname === qname)
          splices.join(tree.contentEnd(text), tree.contentStart(child));
        else {
          if (last !== undefined && tree.parent(last) !== run) splices.replace(tree.end(last), tree.start(child));
          if (isText && named.name(child) !== 'a:t')
            splices.replace(tree.start(child), tree.contentStart(child), `<${qname} xml:space="preserve">`);
        }
        [last, text] = [child, isText ? child : undefined];
      }
      before = { signature, last, text };
    }
  }
}

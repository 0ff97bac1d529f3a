import { declarationsCount } from '../rules/options';
import { spanOf, type ByteWriter, type Span } from '../util/bytes';
import { IntList, sortBy } from '../util/collections';
import { compareCodePoints } from '../util/text';
import { attributeMarkup, escapeAttribute } from '../xml/markup';
import { XML_URI } from '../xml/names';
import { Kind } from '../xml/tree';
import { Mark, type NormalTree } from './normal-tree';
import { parseResolved } from './values';

/** The ready-made markup for one name (`<a`, `</a>` and ` a="`), and its rank when attributes are sorted. */
interface NameMarkup {
  readonly open: Span;
  readonly close: Span;
  readonly attribute: Span;
  rank: number;
}

/** Writes the start tags of the normal form, without their closing bracket. */
export class StartTags {
  /** These three describe the element that was written last. */
  endTag = spanOf('');
  defaultUri = '';
  preservesSpace = false;
  private readonly markups: NameMarkup[];
  private readonly sorted = new IntList();
  private readonly rankOf = (attribute: number): number => this.markups[this.normal.tree.nameId(attribute)].rank;

  constructor(private readonly normal: NormalTree) {
    const { names } = normal.tree;
    const asWritten = declarationsCount(normal.settings);
    this.markups = names.map(({ qname, local }) => {
      const name = asWritten ? qname : local;
      const [open, close, attribute] = [`<${name}`, `</${name}>`, ` ${name}="`].map(spanOf);
      return { open, close, attribute, rank: 0 };
    });
    // Namespace declarations sort before other attributes. Both are then sorted by their names as written.
    const sortKeys = names.map(({ qname }) => (/^xmlns(:|$)/.test(qname) ? ` ${qname}` : qname));
    const ids = names.map((_, id) => id).sort((i, j) => compareCodePoints(sortKeys[i], sortKeys[j]));
    ids.forEach((id, rank) => (this.markups[id].rank = rank));
  }

  /** Writes the element's start tag, and returns the first node after its attributes. */
  write(element: number, inheritedUri: string, out: ByteWriter): number {
    const { normal, sorted, markups } = this;
    const { tree, settings } = normal;
    const first = tree.firstChild(element);
    const asWritten = declarationsCount(settings);
    const uri = asWritten || settings.ignoreNamespaces ? inheritedUri : tree.name(element).uri;
    let plain = uri !== XML_URI;
    this.preservesSpace = tree.preservesSpace(element) && !settings.ignoreWhitespace;
    sorted.length = 0;
    for (let attribute = element + 1; attribute < first; attribute++) {
      if (normal.has(attribute, Mark.Ignored)) continue;
      sorted.push(attribute);
      if (!asWritten && tree.name(attribute).uri !== '') plain = false;
      // A value that is a qualified name may need a prefix of its own.
      if (uri !== inheritedUri && normal.marks[attribute] !== 0) plain = false;
    }
    if (!plain) {
      this.writeRenamed(element, inheritedUri, out);
      return first;
    }
    if (sorted.length > 1) sortBy(sorted.items, 0, sorted.length, this.rankOf);
    out.append(markups[tree.nameId(element)].open);
    if (uri !== inheritedUri) out.text(attributeMarkup('xmlns', uri));
    for (let at = 0; at < sorted.length; at++) {
      const attribute = sorted.items[at];
      out.append(markups[tree.nameId(attribute)].attribute);
      if (normal.isAsWritten(attribute)) out.copy(tree.view, tree.valueStart(attribute), tree.valueEnd(attribute));
      else out.text(escapeAttribute(normal.value(attribute)));
      out.byte(0x22);
    }
    this.endTag = markups[tree.nameId(element)].close;
    this.defaultUri = uri;
    return first;
  }

  /**
   * Writes a start tag when prefixes do not count. Elements use the default namespace, and any name that needs a prefix
   * gets n1, n2 and so on.
   */
  private writeRenamed(element: number, inheritedUri: string, out: ByteWriter): void {
    const { normal } = this;
    const { tree, settings } = normal;
    const attributes = [...this.sorted.view()]
      .filter((node) => tree.kind(node) === Kind.Attribute)
      .map((node) => ({ name: tree.name(node), key: normal.nameKey(node), value: normal.value(node) }))
      .sort((x, y) => compareCodePoints(x.key, y.key) || compareCodePoints(x.value, y.value));
    const prefixes = new Map<string, string>();
    const qualify = (uri: string, local: string): string => {
      if (uri === '' || uri === XML_URI) return uri ? `xml:${local}` : local;
      if (!prefixes.has(uri)) prefixes.set(uri, `n${prefixes.size + 1}`);
      return `${prefixes.get(uri)}:${local}`;
    };
    const uri = settings.ignoreNamespaces ? '' : tree.name(element).uri;
    // A value such as `xsi:type="T"` can name a type in no namespace only where there is no default namespace. In that
    // case the element's own name takes a prefix instead.
    const prefixed = uri === XML_URI || attributes.some(({ value }) => parseResolved(value)?.uri === '');
    const name = qualify(prefixed ? uri : '', tree.name(element).local);
    this.defaultUri = prefixed ? '' : uri;

    let repeats = 0;
    const written = attributes.map(({ name: { uri, local }, key, value }, index) => {
      const type = parseResolved(value);
      const text = type ? qualify(type.uri, type.local) : value;
      if (!settings.ignoreNamespaces) return attributeMarkup(qualify(uri, local), text);
      // Attributes that differ only in their namespace need different names to stay well formed.
      repeats = attributes[index - 1]?.key === key ? repeats + 1 : 0;
      const spare = repeats > 0 || key === 'xmlns' ? `urn:xmldiff:repeat:${repeats}` : '';
      return attributeMarkup(qualify(spare, key), text);
    });
    const declarations = [...prefixes].map(([bound, prefix]) => attributeMarkup(`xmlns:${prefix}`, bound));
    if (this.defaultUri !== inheritedUri) declarations.unshift(attributeMarkup('xmlns', this.defaultUri));
    out.text(`<${name}${declarations.join('')}${written.join('')}`);
    this.endTag = spanOf(`</${name}>`);
  }
}

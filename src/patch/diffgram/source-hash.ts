import { isGap } from '../../compare/whitespace';
import { isAttributeKind } from '../../kernel/kinds';
import type { Settings } from '../../rules/options';
import { spanOf } from '../../util/bytes';
import { squeeze } from '../../util/text';
import { declaredPrefix } from '../../xml/names';
import { Flag, Kind, type Tree } from '../../xml/tree';
import { NODE_TYPES } from './format';
import { Hash64, prefixOf, type Prefix } from './hash64';
import { typedValue } from './legacy';

/**
 * Four characters: U+0000, x, 0 and 1. XmlDiff meant U+0001 and wrote this, so every source hash depends on it.
 * Do not correct it.
 */
const SEPARATOR = '\0x01';
/** XmlDiff adds a part to a hash h as h + (h << 11) + part. */
const MIX_FACTOR = 2049;
/** XmlDiff's own node type for a namespace declaration. */
const NAMESPACE_TYPE = 100;
const NOTHING = spanOf('');

/** An element whose children are being hashed. */
class Open {
  end = 0;
  count = 0;
  readonly hash = new Hash64();
  readonly sum = new Hash64();
}

/** XDL's `srcDocHash`. With `legacy`, values are taken as typed, as .NET's XmlTextReader gives them. */
export function sourceHash(tree: Tree, settings: Settings, legacy: boolean): string {
  const leaves = new LeafHasher(tree, settings, legacy);
  const { hash: leaf } = leaves;
  const unordered = settings.ignoreChildOrder;
  const stack = [new Open()];
  let depth = 0;
  let top = stack[0];
  top.end = tree.size;
  const addChild = (child: Hash64): void => {
    if (unordered) top.sum.step(1, child.low, child.high);
    else top.hash.step(MIX_FACTOR, child.low, child.high);
    top.count++;
  };
  for (let node = 1; ;) {
    if (node >= top.end) {
      const { hash, sum, count } = top;
      if (unordered) hash.step(MIX_FACTOR, sum.low, sum.high);
      if (count > 0) hash.step(MIX_FACTOR, count, 0);
      if (depth === 0) return hash.toString();
      top = stack[--depth];
      addChild(hash);
    } else if (tree.isElement(node)) {
      top = stack[++depth] ??= new Open();
      top.end = tree.after(node);
      top.count = 0;
      leaves.compute(node);
      top.hash.set(leaf.low, leaf.high);
      const sum = top.sum.set(0, 0);
      let attributes = 0;
      for (node++; node < top.end && isAttributeKind(tree.kind(node)); node++) {
        if (!leaves.compute(node)) continue;
        sum.step(1, leaf.low, leaf.high);
        attributes++;
      }
      if (attributes > 0) {
        top.hash.step(MIX_FACTOR, sum.low, sum.high);
        top.hash.step(MIX_FACTOR, attributes, 0);
      }
      sum.set(0, 0);
    } else {
      if (!isGap(tree, node) && leaves.compute(node)) addChild(leaf);
      node++;
    }
  }
}

class LeafHasher {
  readonly hash = new Hash64();
  /** Caches the hash of a node's type and name, which precede its value. It is indexed by kind, then by name id. */
  private readonly prefixes: (Prefix | undefined)[][] = Array.from({ length: Flag.KindMask }, () => []);
  private readonly ignored: boolean[] = new Array<boolean>(Flag.KindMask).fill(false);

  constructor(
    private readonly tree: Tree,
    private readonly settings: Settings,
    private readonly legacy: boolean,
  ) {
    this.ignored[Kind.Comment] = settings.ignoreComments;
    this.ignored[Kind.Instruction] = settings.ignorePI;
    this.ignored[Kind.Declaration] = settings.ignoreXmlDecl;
    this.ignored[Kind.Doctype] = settings.ignoreDtd;
    this.ignored[Kind.Namespace] = settings.ignoreNamespaces;
    this.ignored[Kind.Blank] = settings.ignoreWhitespace;
  }

  /** Hashes a node into `hash`, without its attributes and children. Returns false if the node is ignored. */
  compute(node: number): boolean {
    const { tree, hash } = this;
    const kind = tree.kind(node);
    if (this.ignored[kind]) return false;
    const prefix = (this.prefixes[kind][tree.nameId(node)] ??= prefixOf(this.leadingFields(node).join(SEPARATOR)));
    const squeezed = this.settings.ignoreWhitespace && (kind === Kind.Text || kind === Kind.Attribute);
    if (kind === Kind.Element || kind === Kind.Reference) hash.text(prefix, NOTHING);
    else if (squeezed || kind >= Kind.Doctype || (this.legacy && tree.has(node, Flag.Escaped))) {
      hash.text(prefix, spanOf(squeezed ? squeeze(this.value(node)) : this.value(node)));
    } else hash.text(prefix, tree.valueSpan(node));
    return true;
  }

  /**
   * The fields that are hashed before a node's value. If the node has a value, the last field is '', so that joining
   * the fields puts a separator before the value.
   */
  private leadingFields(node: number): (string | number)[] {
    const { tree, settings } = this;
    const kind = tree.kind(node);
    const name = tree.name(node);
    const bare = settings.ignorePrefixes || settings.ignoreNamespaces;
    if (kind === Kind.Namespace) return [NAMESPACE_TYPE, bare ? '' : declaredPrefix(name), ''];
    const type = NODE_TYPES.get(kind)!;
    const qualified = [type, bare ? '' : name.prefix, settings.ignoreNamespaces ? '' : name.uri, name.local];
    if (kind === Kind.Element) return qualified;
    if (kind === Kind.Attribute) return [...qualified, ''];
    if (kind === Kind.Reference) return [type, name.qname];
    return kind === Kind.Instruction ? [type, name.qname, ''] : [type, ''];
  }

  private value(node: number): string {
    const { tree } = this;
    const kind = tree.kind(node);
    if (kind === Kind.Declaration) return squeeze(tree.value(node).replaceAll("'", '"'));
    if (kind === Kind.Doctype) {
      const { name, publicId = '', systemId = '', subset } = tree.doctype!;
      const crlf = this.legacy && tree.markup(node).includes('\r\n');
      return [name, publicId, systemId, crlf ? subset.replaceAll('\n', '\r\n') : subset].join(SEPARATOR);
    }
    return this.legacy ? typedValue(tree, node) : tree.value(node);
  }
}

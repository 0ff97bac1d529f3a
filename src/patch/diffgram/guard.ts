import { sha256, utf8Of } from '#platform';
import { normalDigest } from '../../compare/normal-form';
import { Mark, type NormalTree } from '../../compare/normal-tree';
import { isGap } from '../../compare/whitespace';
import { isAttributeKind } from '../../kernel/kinds';
import { declarationsCount } from '../../rules/options';
import { ByteWriter, hexOf, spanOf, type Span } from '../../util/bytes';
import { compareCodePoints } from '../../util/text';
import { REFERENCE_MARK } from '../../xml/markup';
import { Kind } from '../../xml/tree';
import { NODE_TYPES } from './format';

const FLUSH_BYTES = 1 << 16;

/**
 * The digests by which our diffgrams recognize their source. Patches store them, so what is hashed must never change.
 */
export interface Guard {
  /** SHA-256 of the normal form. */
  readonly source: string;
  /** SHA-256 of everything that addresses depend on but the normal form leaves out. */
  readonly numbering: string;
}

/**
 * Computes the guard of a source. `srcDocHash` goes into the `numbering` digest, so that a diffgram with an altered
 * `srcDocHash` is refused too. It is called as late as possible, since another thread may still be computing it.
 */
export function guardOf(normal: NormalTree, srcDocHash: () => string): Guard {
  const { tree, settings } = normal;
  const hash = sha256();
  const out = new ByteWriter(2 * FLUSH_BYTES);
  let isStarted = false;
  const flush = (): void => {
    if (!isStarted) hash.update(utf8Of(srcDocHash()));
    isStarted = true;
    hash.update(out.written());
    out.end = 0;
  };
  const number = (value: number): void => {
    if (out.end > FLUSH_BYTES) flush();
    out.reserve(4);
    out.view.setInt32(out.end, value, true);
    out.end += 4;
  };
  const source = normalDigest(normal, ({ items, length }) => {
    for (let place = 0; place < length; place++) number(items[place]);
  });
  const types = Array.from({ length: Kind.Declaration + 1 }, (_, kind) => NODE_TYPES.get(kind) ?? 0);
  const asWritten = declarationsCount(settings);
  /** Caches the bytes that are hashed for an element without attributes, by the id of its name. */
  const bareNames: Span[] = [];
  const ends = [];
  for (let node = 1; node < tree.size; node++) {
    for (; ends.length > 0 && ends[ends.length - 1] <= node; ends.pop()) out.byte(0);
    const kind = tree.kind(node);
    if (isAttributeKind(kind) || isGap(tree, node)) continue;
    out.byte(types[kind]);
    // No operation addresses a node inside an ignored element, so the element's content is left out of the hash.
    if (kind === Kind.Element && normal.has(node, Mark.Ignored)) {
      out.byte(0xff);
      node = tree.after(node) - 1;
    } else if (kind === Kind.Element) {
      ends.push(tree.after(node));
      // Hash the names as written: addresses name attributes that way, and new names depend on the declarations.
      if (asWritten) continue;
      if (tree.firstChild(node) > node + 1) out.text(namesAsWritten(normal, node));
      else out.append((bareNames[tree.nameId(node)] ??= spanOf(namesAsWritten(normal, node))));
    } else if (normal.has(node, Mark.Joined | Mark.Continuation)) {
      // One text may consist of several nodes, such as text and CDATA. Addresses count each, so hash their lengths.
      const { start, end } = tree.valueSpan(node);
      number(end - start);
    }
  }
  ends.forEach(() => out.byte(0));
  flush();
  return { source, numbering: hexOf(hash.digest()) };
}

function namesAsWritten({ tree }: NormalTree, element: number): string {
  const spell = (node: number): string =>
    `${tree.name(node).qname} ${tree.kind(node) === Kind.Namespace || tree.name(node).prefix ? tree.value(node) : ''}`;
  const prefixed = tree.attributes(element).filter((node) => tree.name(node).uri !== '');
  // In this stored digest, U+0000 separates the names, and U+0001 starts a reference to an unread entity.
  const spelled = prefixed.map((node) => spell(node).replaceAll(REFERENCE_MARK, '\x01'));
  return `${[tree.name(element).qname, ...spelled.sort(compareCodePoints)].join('\0')}\0\0`;
}

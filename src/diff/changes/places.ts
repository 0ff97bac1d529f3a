import { Mark, type NormalTree } from '../../compare/normal-tree';
import { parseResolved } from '../../compare/values';
import { normalizeLineEnds, shorten } from '../../util/text';
import { displayValue } from '../../xml/markup';
import { isPrologKind, Kind } from '../../xml/tree';
import type { Keys } from '../keys/keys';
import type { Change, Place } from './change';
import { keyedPaths } from './keyed-paths';
import { Paths } from './paths';

/** The markup of an added or removed element is cut at this many characters. */
export const LONGEST_MARKUP = 10_000;

const NODE_NAMES: Partial<Record<Kind, Change['node']>> = {
  [Kind.Element]: 'element',
  [Kind.Attribute]: 'attribute',
  [Kind.Namespace]: 'namespace',
  [Kind.Text]: 'text',
  [Kind.Comment]: 'comment',
  [Kind.Instruction]: 'instruction',
  [Kind.Doctype]: 'doctype',
  [Kind.Declaration]: 'declaration',
};

/** Describes the nodes of one document to the user. */
export class Places {
  private readonly paths: Paths;

  constructor(
    private readonly normal: NormalTree,
    keys: Keys,
    private readonly nodes?: WeakMap<Place, number>,
  ) {
    this.paths = keyedPaths(normal, keys);
  }

  nodeName(node: number): Change['node'] {
    return NODE_NAMES[this.normal.kind(node)]!;
  }

  at(node: number, value?: string): Place {
    const { tree } = this.normal;
    const { line, column } = tree.source.position(tree.start(node));
    const path = this.paths.of(node);
    const place = value === undefined ? { path, line, column } : { path, line, column, value };
    this.nodes?.set(place, node);
    return place;
  }

  withValue(node: number): Place {
    const { normal } = this;
    const { tree } = normal;
    if (tree.isElement(node)) {
      const end = Math.min(tree.end(node), tree.start(node) + 4 * LONGEST_MARKUP);
      return this.at(node, shorten(normalizeLineEnds(tree.slice(tree.start(node), end)), LONGEST_MARKUP));
    }
    if (isPrologKind(tree.kind(node))) return this.at(node, tree.markup(node));
    return this.at(
      node,
      displayValue(normal.has(node, Mark.QName | Mark.Typed) ? normal.plainValue(node) : normal.value(node)),
    );
  }

  withStartTag(node: number): Place {
    const { tree } = this.normal;
    return this.at(node, shorten(tree.slice(tree.start(node), tree.contentStart(node)), LONGEST_MARKUP));
  }

  /** With `resolved`, the name is spelled `{uri}local`, for names that differ only in their namespace. */
  withName(node: number, resolved: boolean): Place {
    const { qname, uri, local } = this.normal.tree.name(node);
    return this.at(node, resolved ? `{${uri}}${local}` : qname);
  }

  /**
   * The place of a node, with a QName value spelled as `{uri}local`. This is for a value that is written the same in
   * both documents but means something else, as when its prefix is bound to another namespace.
   */
  withResolvedValue(node: number): Place {
    const value = this.normal.value(node);
    const name = parseResolved(value);
    return this.at(node, name ? `{${name.uri}}${name.local}` : displayValue(value));
  }
}

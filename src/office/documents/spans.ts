// Joins adjacent spans of OpenDocument that have the same formatting, and unwraps spans that have no formatting.
//
//   <text:span text:style-name="T1">Hel</text:span><text:span text:style-name="T2">lo</text:span>
//   <text:span text:style-name="(text-properties(fo:font-weight=bold))">Hello</text:span>
import type { Reading } from './describe';
import type { NamedTree } from './names';
import type { Splices } from './splices';

export function joinSpansIn(named: NamedTree, parent: number, read: Reading, splices: Splices): void {
  const { tree } = named;
  /** A span's style, or '' if it has none. Undefined if the node is no span, is empty, or has other attributes. */
  const styleOf = (node: number): string | undefined => {
    if (named.name(node) !== 'text:span' || tree.firstChild(node) === tree.after(node)) return undefined;
    const [style, ...others] = tree.attributes(node);
    if (style === undefined) return '';
    return others.length === 0 && named.name(style) === 'text:style-name'
      ? (read(style) ?? tree.value(style))
      : undefined;
  };
  let before: number | undefined;
  for (const child of tree.children(parent).filter((each) => read(each) !== null)) {
    const style = styleOf(child);
    if (style === '') {
      splices.join(tree.start(child), tree.contentStart(child));
      splices.join(tree.contentEnd(child), tree.end(child));
    } else if (style && before !== undefined && styleOf(before) === style && tree.nameId(before) === tree.nameId(child))
      splices.join(tree.contentEnd(before), tree.contentStart(child));
    before = child;
  }
}

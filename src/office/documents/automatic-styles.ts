// OpenDocument keeps direct formatting in automatic styles, which are renumbered on each save. So we replace each
// reference to an automatic style with a description of that style.
//
//   <style:style style:name="P7" style:parent-style-name="Title"><style:text-properties fo:color="#ff0000"/></style:style>
//   <text:p text:style-name="P7">  →  <text:p text:style-name="Title (text-properties(fo:color=#ff0000))">
import { groupBy } from '../../util/collections';
import { Kind } from '../../xml/tree';
import { describe, inWords, type Reading } from './describe';
import { nameSet, type NamedTree } from './names';

const REFERENCE = /[:-]style-name$|:page-layout-name$/;
/** These attributes always name a common style (one that the user sees), even if an automatic style has that name. */
const TO_COMMON_STYLES = nameSet('style:parent-style-name style:next-style-name');
const FAMILIES = new Map(Object.entries({ p: 'paragraph', h: 'paragraph', span: 'text' }));
const IDENTITY = nameSet('style:name style:family style:parent-style-name');

/**
 * How many references from style to style are followed. For example, a cell style names a number style, which names
 * another for negative numbers. References beyond this depth stay as written.
 */
const LONGEST_CHAIN = 3;

export function readAutomaticStyles(named: NamedTree, isSavedMark: (node: number) => boolean): Reading {
  const { tree } = named;
  const isReference = (node: number): boolean =>
    REFERENCE.test(named.name(node)) && !TO_COMMON_STYLES.has(named.name(node));
  const all = named.select('office:automatic-styles').flatMap((list) => named.elements(list));
  const styles = new Map<string | undefined, number>();
  for (const [name, namesakes] of groupBy(all, (style) => named.value(style, 'style:name')))
    if (name !== undefined && namesakes.length === 1) styles.set(name, namesakes[0]);
  // If an attribute that we do not know as a reference may name a style, leave that style and all references to it as
  // they are written.
  for (let node = 1; styles.size > 0 && node < tree.size; node++) {
    if (tree.kind(node) !== Kind.Attribute || !/(style|layout)[\w-]*$/.test(named.name(node))) continue;
    if (!REFERENCE.test(named.name(node))) for (const name of tree.value(node).split(' ')) styles.delete(name);
  }

  const isEmpty = (node: number): boolean =>
    named.name(node).endsWith('-properties') &&
    tree.firstChild(node) === tree.after(node) &&
    tree.attributes(node).every(isSavedMark);
  const descriptions = new Map<string, string | undefined>();
  const descriptionOf = (name: string, depth: number): string | undefined => {
    const [style, key] = [styles.get(name), `${depth} ${name}`];
    if (style === undefined || descriptions.has(key)) return descriptions.get(key);
    const own = describe(named, style, (node) => {
      if (isSavedMark(node) || (tree.parent(node) === style && (IDENTITY.has(named.name(node)) || isEmpty(node))))
        return null;
      if (!isReference(node) || !styles.has(tree.value(node))) return undefined;
      if (depth < LONGEST_CHAIN) return descriptionOf(tree.value(node), depth + 1);
      return void kept.add(tree.value(node));
    });
    const kind = named.name(style) === 'style:style' ? '' : named.name(style);
    const description = inWords(named.value(style, 'style:parent-style-name'), (kind || own) && `${kind}(${own})`);
    descriptions.set(key, description);
    return description;
  };
  const kept = new Set<string>();
  for (const name of styles.keys()) descriptionOf(name!, 0);
  // The described styles are left out of the view. But if any chain was too long to follow, all of them stay in.
  const spelledOut = new Set(kept.size === 0 ? styles.values() : []);
  return (node) => {
    if (spelledOut.has(node)) return null;
    const style = tree.kind(node) === Kind.Attribute && isReference(node) ? styles.get(tree.value(node)) : undefined;
    if (style === undefined) return undefined;
    // Mention the style's family only if it is not the usual one for the element, as `paragraph` is for `text:p`.
    const [family, { local }] = [named.value(style, 'style:family'), tree.name(tree.parent(node))];
    const isOwn = family === undefined || family === (FAMILIES.get(local) ?? local);
    return inWords(descriptionOf(tree.value(node), 0), isOwn ? '' : `family=${family}`);
  };
}

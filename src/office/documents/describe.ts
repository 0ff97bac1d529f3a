// Describes formatting in one short line, which is easy both to compare and to read.
//
//   <w:rPr><w:b/><w:sz w:val="28"/><w:u w:val="single" w:color="FF0000"/></w:rPr>
//   b sz=28 u(color=FF0000 val=single)
import { Kind } from '../../xml/tree';
import type { NamedTree } from './names';

/** Gives the value to use for a node in place of the written one. Undefined keeps the node, and null leaves it out. */
export type Reading = (node: number) => string | null | undefined;

const AS_WRITTEN: Reading = () => undefined;

/** What a report says for no formatting at all. */
export const NO_FORMAT = 'default';

export const quotedIfNeeded = (value: string): string => (/^[\w.#:%+-]+$/.test(value) ? value : JSON.stringify(value));

export const inWords = (...words: readonly (string | undefined)[]): string => words.filter(Boolean).join(' ');

/** The elements whose children mean the same in any order. */
const UNORDERED = /^(x:font|x:rPr|w:rPr)$/;

/** Describes an element's attributes and children in one line. Names with the element's own prefix are shown bare. */
export function describe(named: NamedTree, element: number, read: Reading = AS_WRITTEN): string {
  const { tree } = named;
  const prefix = named.name(element).replace(/[^:]*$/, '');
  const nameOf = (node: number): string => {
    const name = named.name(node);
    return name.startsWith(prefix) ? name.slice(prefix.length) : name;
  };
  // Go through the nodes backwards, so that every child is described before its parent, without recursion.
  const spelled = new Map<number, string>();
  const contentOf = (parent: number): string => {
    const wordsOf = (nodes: number[]): string[] => nodes.flatMap((node) => spelled.get(node) ?? []);
    const children = wordsOf(tree.children(parent));
    const attributes = wordsOf(tree.attributes(parent)).sort();
    return [...attributes, ...(UNORDERED.test(named.name(parent)) ? children.sort() : children)].join(' ');
  };
  for (let node = tree.after(element) - 1; node > element; node--) {
    const [kind, value] = [tree.kind(node), read(node)];
    if (value === null || kind === Kind.Namespace || kind >= Kind.Comment) continue;
    if (kind === Kind.Attribute) spelled.set(node, `${nameOf(node)}=${quotedIfNeeded(value ?? tree.value(node))}`);
    else if (kind === Kind.Element) {
      const content = contentOf(node);
      const isVal = content.startsWith('val=') && tree.after(node) === node + 2;
      spelled.set(node, nameOf(node) + (isVal ? content.slice('val'.length) : content && `(${content})`));
    } else if (!isIndentation(named, node)) spelled.set(node, JSON.stringify(tree.value(node)));
  }
  return contentOf(element);
}

/**
 * Whether a text node is indentation: a blank with a line break, next to an element. Inside OpenDocument's `text:`
 * elements that blank is a space, so it is not indentation.
 */
function isIndentation(named: NamedTree, node: number): boolean {
  const { tree } = named;
  if (!tree.isBlank(node) || !tree.hasLineBreak(node)) return false;
  const hasElements = [tree.previous(node), tree.next(node)].some((each) => each !== undefined && tree.isElement(each));
  return hasElements && !named.name(tree.parent(node)).startsWith('text:');
}

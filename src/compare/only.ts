// The rule `only` ignores everything but the selected nodes, their ancestors, and the namespace declarations they use.
import { pathsOf } from '../rules/traits';
import { refusal } from '../util/error';
import { declaredPrefix, isXsiType, splitName, XML_URI } from '../xml/names';
import { DOCUMENT, Kind } from '../xml/tree';
import { Mark, type NormalTree } from './normal-tree';

const enum Role {
  Ancestor = 1,
  Selected,
}

export function ignoreAllButSelected({ tree, rules, settings, marks }: NormalTree): void {
  if (pathsOf(settings, 'only').length === 0) return;
  const roles = new Uint8Array(tree.size);
  roles[DOCUMENT] = Role.Ancestor;
  if (!settings.fragment) roles[tree.root()] = Role.Ancestor;
  rules.each('only', (node) => {
    roles[node] = Role.Selected;
    for (let above = node; above !== DOCUMENT && !roles[(above = tree.parent(above))];) roles[above] = Role.Ancestor;
  });
  if (roles[DOCUMENT] === Role.Selected) return;
  const prefixes = new Set<string>();
  const notePrefix = (node: number): void => {
    const { prefix } = tree.name(node);
    if (tree.isElement(node) || (prefix !== '' && tree.kind(node) === Kind.Attribute)) prefixes.add(prefix);
    if (isXsiType(tree.name(node)) && !tree.isElement(node)) prefixes.add(splitName(tree.value(node).trim())[0]);
  };
  const declarations = [];
  for (let node = 1; node < tree.size; node = roles[node] === Role.Ancestor ? node + 1 : tree.after(node)) {
    if (roles[node] === Role.Ancestor) notePrefix(node);
    else if (roles[node] === Role.Selected) for (let at = node; at < tree.after(node); at++) notePrefix(at);
    else if (tree.kind(node) === Kind.Namespace) declarations.push(node);
    // Everything else is ignored, except xml:space, which decides which blanks count in the selected nodes.
    else if (tree.kind(node) !== Kind.Attribute || tree.name(node).uri !== XML_URI || tree.name(node).local !== 'space')
      marks[node] = Mark.Hidden | Mark.Ignored;
  }
  for (const node of declarations)
    if (!prefixes.has(declaredPrefix(tree.name(node)))) marks[node] = Mark.Hidden | Mark.Ignored;
}

/** Throws if the `only` rules select nothing in any document, since a misspelt path would make any two equal. */
export function checkSelected<Documents extends readonly NormalTree[]>(...documents: Documents): Documents {
  const { rules } = documents[0].settings;
  const indexes = rules.flatMap(({ option }, index) => (option === 'only' ? index : []));
  const selects = (index: number): boolean => documents.some(({ rules: own }) => own.selections.used.has(index));
  if (indexes.length === 0 || indexes.some(selects)) return documents;
  const paths = indexes.map((index) => rules[index].path).join(' | ');
  const names = documents.map(({ tree }) => tree.source.name).join(' or ');
  throw refusal(
    'invalid-option',
    `the only rule ${paths} selects nothing in ${names}, so nothing would count.`,
    'Check its spelling, and start it with // to find it at any depth.',
  );
}

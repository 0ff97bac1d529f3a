import type { Settings } from '../rules/options';
import { resolveName } from '../rules/types/qname';
import { squeeze } from '../util/text';
import { doctypeMarkup, QNAME_MARK } from '../xml/markup';
import { Kind, type Tree } from '../xml/tree';

/** What the XML declaration or the DOCTYPE says, apart from how it is laid out. */
export function prologValue(tree: Tree, node: number, settings: Settings): string {
  if (tree.kind(node) === Kind.Declaration)
    return squeeze(tree.value(node)).replaceAll("'", '"').replace(/ ?= ?/g, '=');
  const doctype = tree.doctype!;
  if (settings.strict && !settings.ignoreWhitespace) return doctypeMarkup(doctype);
  const counts = (declaration: string): boolean =>
    !(settings.ignoreComments && declaration.startsWith('<!--')) &&
    !(settings.ignorePI && declaration.startsWith('<?'));
  const lines = doctype.declarations.filter(counts).map((declaration) => `\n  ${declaration}`);
  return doctypeMarkup({ ...doctype, subset: lines.length > 0 ? `${lines.join('')}\n` : '' });
}

/**
 * Resolves the prefix in an attribute's value, as in `xsi:type="p:T"`. Returns `QNAME_MARK`, the local name, a space
 * and the URI, or just the local name under `ignoreNamespaces`. Returns undefined if it cannot be resolved.
 */
export function resolvedQName(tree: Tree, attribute: number, settings: Settings): string | undefined {
  const name = resolveName(tree, attribute, squeeze(tree.value(attribute)));
  return name && (settings.ignoreNamespaces ? name.local : `${QNAME_MARK}${name.local} ${name.uri}`);
}

/** The parts of a value that `resolvedQName` made, or undefined for any other value. */
export function parseResolved(value: string): { local: string; uri: string } | undefined {
  if (!value.startsWith(QNAME_MARK)) return undefined;
  const space = value.indexOf(' ');
  return { local: value.slice(QNAME_MARK.length, space), uri: value.slice(space + 1) };
}

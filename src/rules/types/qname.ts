import { squeeze } from '../../util/text';
import { isQName, NCNAME_PATTERN, splitName } from '../../xml/names';
import type { Tree } from '../../xml/tree';
import type { TypeDefinition } from './type';

const LOOKS_RESOLVED = new RegExp(`^\\{.*\\}${NCNAME_PATTERN}\\?*$`, 'su');

/** Resolves a qualified name in a node's value. Returns undefined if it is not a QName or its prefix is not bound. */
export function resolveName(tree: Tree, node: number, name: string): { local: string; uri: string } | undefined {
  const [prefix, local] = splitName(name);
  const uri = isQName(name) ? tree.scope(tree.parent(node)).uriOf(prefix) : undefined;
  return uri === undefined ? undefined : { local, uri };
}

/**
 * Spells a name as `{uri}local`. Text that only looks like that gets a `?` appended, so that it never equals a name.
 */
export const qname: TypeDefinition = {
  spell(text, { tree, settings, node }) {
    const name = resolveName(tree, node, squeeze(text));
    if (name) return settings.ignoreNamespaces ? name.local : `{${name.uri}}${name.local}`;
    const plain = settings.ignoreWhitespace ? squeeze(text) : text;
    return !settings.ignoreNamespaces && LOOKS_RESOLVED.test(plain) ? `${plain}?` : undefined;
  },
};

/** The type for the rule `arrayTypes`. A value is a qualified name followed by dimensions, such as `xsd:int[2]`. */
export const arrayType: TypeDefinition = {
  spell(text, surroundings) {
    const at = text.indexOf('[');
    const name = at < 0 ? undefined : qname.spell(text.slice(0, at), surroundings);
    return name && name + text.slice(at);
  },
};

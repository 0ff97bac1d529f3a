// RFC 5261, 4.2.3: new content takes the prefixes that the source has for its namespaces.
import { declaredPrefix, isDeclaration, makeName, type Name } from '../../xml/names';
import type { Scope } from '../../xml/scope';
import { Kind } from '../../xml/tree';
import type { LiveNode } from './live';

/**
 * Gives a name a prefix that `scope` binds to its namespace. It prefers the name's own prefix, then that of `context`
 * (the element it is added to), then the one just before its own in the alphabet, then the first. If no prefix is bound
 * to the namespace, the name keeps its own, which is declared later.
 */
export function respelled(name: Name, scope: Scope, context: Name, isAttribute: boolean): Name {
  const prefixes = scope.prefixesOf(name.uri).filter((prefix) => prefix !== '' || !isAttribute);
  if (name.uri === '' || prefixes.length === 0 || prefixes.includes(name.prefix)) return name;
  const prefix = prefixes.includes(context.prefix)
    ? context.prefix
    : (prefixes.findLast((other) => other < name.prefix) ?? prefixes[0]);
  return makeName(prefix, name.local, name.uri);
}

/**
 * Gives the names in new content the prefixes that are in scope at `parent`, except for prefixes that the content
 * declares itself. Returns the changed elements.
 */
export function respell(content: LiveNode, parent: LiveNode): LiveNode[] {
  const changed = [];
  const pending = [{ element: content, scope: parent.scope(), own: new Set<string>() }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { element } = next;
    if (element.kind !== Kind.Element) continue;
    const declared = element.tree.declarations(element.origin!);
    const scope = next.scope.extend(declared);
    const own = declared.size > 0 ? new Set([...next.own, ...declared.keys()]) : next.own;
    for (const node of [element, ...element.attributes]) {
      const { name } = node;
      if (own.has(name.prefix) || isDeclaration(name) || scope.uriOf(name.prefix) === name.uri) continue;
      node.name = respelled(name, scope, parent.name, node !== element);
      if (node.name !== name) changed.push(element);
    }
    for (let child = element.first; child; child = child.next) pending.push({ element: child, scope, own });
  }
  return changed;
}

/** The elements and attributes, from `top` down, that use `prefix` as it is bound at `top`. */
export function usersOf(prefix: string, top: LiveNode): LiveNode[] {
  const declares = (node: LiveNode): boolean => node.kind === Kind.Namespace && declaredPrefix(node.name) === prefix;
  const users = [];
  for (const pending = [top]; pending.length > 0;) {
    const element = pending.pop()!;
    if (element !== top && element.attributes.some(declares)) continue;
    users.push(...[element, ...element.attributes].filter(({ name }) => name.prefix === prefix));
    for (let child = element.first; child; child = child.next) if (child.kind === Kind.Element) pending.push(child);
  }
  return users;
}

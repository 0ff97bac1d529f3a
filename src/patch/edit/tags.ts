import { isNameByte, isSpace } from '../../kernel/characters';
import { escapeAttribute } from '../../xml/markup';
import {
  declarationName,
  declaredPrefix,
  isDeclaration,
  isUndeclared,
  makeName,
  undeclaredUri,
  type Name,
} from '../../xml/names';
import type { Scope } from '../../xml/scope';
import type { Tree } from '../../xml/tree';
import type { AttributeDraft, ElementDraft } from './draft';
import type { Output } from './output';

export const valueOf = (tree: Tree, attribute: AttributeDraft): string =>
  attribute.value ?? tree.value(attribute.origin!);

/** The element's attributes plus any namespace declarations that its names need here, and the scope inside it. */
export function withDeclarations(
  element: ElementDraft,
  outer: Scope,
  followsPrefix?: (prefix: string, isDeclared: boolean) => boolean,
): { attributes: AttributeDraft[]; scope: Scope } {
  if (element.attributes.length === 0 && outer.uriOf(element.name.prefix) === element.name.uri)
    return { attributes: [], scope: outer };
  const declared = new Map<string, string>();
  for (const attribute of element.attributes) {
    if (isDeclaration(attribute.name)) declared.set(declaredPrefix(attribute.name), valueOf(element.tree, attribute));
  }
  const uriOf = (prefix: string): string | undefined => declared.get(prefix) ?? outer.uriOf(prefix);
  const changed = new Set<string>();
  const used = new Set<string>();
  const bind = (name: Name): void => {
    const { prefix, uri } = name;
    used.add(prefix);
    if (isUndeclared(name) && uriOf(prefix) === undefined) return;
    if (uriOf(prefix) === uri || followsPrefix?.(prefix, uriOf(prefix) !== undefined)) return;
    declared.set(prefix, uri);
    changed.add(prefix);
  };
  bind(element.name);
  const named = element.attributes.map((attribute) => {
    let { name } = attribute;
    if (name.uri === '' || isDeclaration(name)) return attribute;
    const taken = !followsPrefix?.(name.prefix, true) && (used.has(name.prefix) || declared.has(name.prefix));
    if (name.prefix === '' || (taken && (uriOf(name.prefix) ?? undeclaredUri(name.prefix)) !== name.uri)) {
      name = makeName(outer.extend(new Map(declared)).unusedPrefix('ns'), name.local, name.uri);
    }
    bind(name);
    return name === attribute.name ? attribute : { ...attribute, name };
  });
  const attributes = named.map((attribute) => {
    const prefix = declaredPrefix(attribute.name);
    return isDeclaration(attribute.name) && changed.delete(prefix) ? { ...attribute, value: uriOf(prefix) } : attribute;
  });
  for (const prefix of changed) attributes.push({ name: declarationName(prefix), value: uriOf(prefix) });
  return { attributes, scope: outer.extend(declared) };
}

function leadStart(tree: Tree, attribute: number): number {
  let at = tree.start(attribute);
  while (isSpace(tree.bytes[at - 1])) at--;
  return at;
}

/**
 * Whether an attribute must be written out in full instead of copied, because the DTD supplied some of it. That is so
 * if its element is renamed, since the DTD's rules for the old name no longer apply. It is also so if the value of a
 * default attribute changes, since the source has no text for that attribute to edit.
 */
function mustSpellOut(tree: Tree, attribute: number, renamed: boolean, changed: boolean): boolean {
  const [start, last] = [tree.start(attribute), tree.end(attribute) - 1];
  const written = tree.source.writtenOffset(last) - tree.source.writtenOffset(start);
  return renamed ? written !== last - start : changed && written === 0;
}

/** Writes a start tag, copying the parts that have not changed. Returns whether it wrote an empty-element tag. */
export function writeStartTag(
  out: Output,
  element: ElementDraft,
  attributes: AttributeDraft[],
  empty: boolean,
): boolean {
  const { tree, origin, name } = element;
  const quoteOf = (node: number): string => String.fromCharCode(tree.bytes[tree.end(node) - 1]);
  const nameEnd = (node: number): number => {
    let at = tree.start(node) + 1;
    while (isNameByte(tree.bytes[at])) at++;
    return at;
  };
  const renamed = origin === undefined || tree.name(origin).qname !== name.qname;
  if (renamed) out.write(`<${name.qname}`);
  else out.copy(tree, tree.start(origin), nameEnd(origin));

  // A new attribute takes its quotes and leading whitespace from the last attribute of the original tag.
  const written = origin === undefined ? [] : tree.attributes(origin);
  const model = written.at(-1);
  const lead = (): string => (model === undefined ? ' ' : tree.slice(leadStart(tree, model), tree.start(model)));
  for (const attribute of attributes) {
    const from = attribute.origin;
    const quote = (from ?? model) === undefined ? '"' : quoteOf((from ?? model)!);
    const markup = (): string =>
      attribute.markup?.replaceAll(quote, escapeAttribute(quote, quote)) ??
      escapeAttribute(valueOf(tree, attribute), quote);
    if (from === undefined || mustSpellOut(tree, from, renamed, attribute.value !== undefined)) {
      out.write(`${from === undefined ? lead() : ' '}${attribute.name.qname}=${quote}`);
      out.writeValue(markup() + quote);
      continue;
    }
    out.copy(tree, leadStart(tree, from), tree.start(from));
    if (tree.name(from).qname === attribute.name.qname) out.copy(tree, tree.start(from), nameEnd(from));
    else out.write(attribute.name.qname);
    out.copy(tree, nameEnd(from), tree.valueStart(from));
    if (attribute.value === undefined) out.copyValue(tree, tree.valueStart(from), tree.valueEnd(from));
    else out.writeValue(markup());
    out.copy(tree, tree.valueEnd(from), tree.end(from));
  }

  if (origin === undefined) {
    out.write(empty ? '/>' : '>');
    return empty;
  }
  const wasEmptyTag = tree.contentStart(origin) === tree.end(origin);
  if (wasEmptyTag && !empty) out.write('>');
  else out.copy(tree, model === undefined ? nameEnd(origin) : tree.end(model), tree.contentStart(origin));
  return wasEmptyTag && empty;
}

export function writeEndTag(out: Output, { tree, origin, name }: ElementDraft): void {
  const asWritten = origin !== undefined && tree.name(origin).qname === name.qname;
  if (asWritten && tree.contentEnd(origin) < tree.end(origin))
    out.copy(tree, tree.contentEnd(origin), tree.end(origin));
  else out.write(`</${name.qname}>`);
}

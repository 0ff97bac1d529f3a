// How .NET's XmlTextReader departs from the XML standard. XmlDiff uses it in the overloads that take file names.
import { textOf } from '#platform';
import type { NormalTree } from '../../compare/normal-tree';
import { normalize } from '../../compare/normalize';
import { readXml } from '../../xml/read/read';
import { Flag, Kind, type Tree } from '../../xml/tree';

/** The document as .NET's XmlTextReader sees it: entities stay references, and no attribute is defaulted. */
export function asLegacy(normal: NormalTree): NormalTree {
  const { tree, settings } = normal;
  if (!tree.doctype) return normal;
  const reread = readXml(textOf(tree.source.written), tree.source.name, { ...settings, keepEntities: true });
  return normalize(reread, settings);
}

function resolveReference(reference: string, name: string): string {
  if (name[0] === '#') return String.fromCodePoint(Number(name[1] === 'x' ? `0${name.slice(1)}` : name.slice(1)));
  const index = ['lt', 'gt', 'amp', 'quot', 'apos'].indexOf(name);
  return index < 0 ? reference : `<>&"'`[index];
}

/** A value with its line ends and whitespace as they were typed. */
export function typedValue(tree: Tree, node: number): string {
  const kind = tree.kind(node);
  const typed = tree.slice(tree.valueStart(node), tree.valueEnd(node));
  return kind === Kind.CData || kind >= Kind.Comment ? typed : typed.replace(/&(#?\w+);/g, resolveReference);
}

/** Maps a parsed value to its typed form, for each value in which the parser changed line ends or whitespace. */
export function typedSpellings(tree: Tree): Map<string, string> {
  const spellings = new Map<string, string>();
  for (let node = 1; node < tree.size; node++) {
    const kind = tree.kind(node);
    if (!tree.has(node, Flag.Escaped) || (kind !== Kind.Attribute && kind !== Kind.Text && kind !== Kind.CData))
      continue;
    const [value, typed] = [tree.value(node), typedValue(tree, node)];
    if (value !== typed && !tree.holdsReferences(node)) spellings.set(value, typed);
  }
  return spellings;
}

import { doctypeMarkup } from '../../xml/markup';
import { readXml, type ReadSettings } from '../../xml/read/read';
import { Kind, type Tree } from '../../xml/tree';
import { firstKind, singles, type Draft } from './draft';

/** A document's children with the XML declaration first and the DOCTYPE before any element, as XML demands. */
export function withPrologFirst(children: readonly Draft[]): Draft[] {
  const drafts = singles(children);
  const hoist = (kind: Kind, before: number): void => {
    const at = drafts.findIndex((draft) => firstKind(draft) === kind);
    if (before >= 0 && at > before) drafts.splice(before, 0, ...drafts.splice(at, 1));
  };
  hoist(Kind.Declaration, 0);
  hoist(
    Kind.Doctype,
    drafts.findIndex((draft) => firstKind(draft) < Kind.Comment),
  );
  return drafts;
}

/** The content of the edited document's XML declaration, or '' if it has none. */
export function declarationOf([first]: readonly Draft[]): string {
  if (!first || first.type === 'element' || firstKind(first) !== Kind.Declaration) return '';
  return first.type === 'leaf' ? first.value : first.tree.value(first.origin);
}

/** Whether the edited document's DTD still supplies the entities and attribute defaults that the source's did. */
export function keepsDtd(source: Tree, children: readonly Draft[], settings: ReadSettings): boolean {
  const before = source.doctype?.effects;
  const draft = children.find((child) => firstKind(child) === Kind.Doctype);
  if (!before?.size || draft?.type === 'run') return true;
  if (draft?.type !== 'leaf') return false;
  const markup = `${doctypeMarkup(draft.doctype!)}<_/>`;
  const after = readXml(markup, 'the new DOCTYPE', { ...settings, fragment: false }).doctype!.effects;
  return [...before].every(([key, effect]) => after.get(key) === effect);
}

import { refusal, XmlError } from '../../util/error';
import { run } from '../../util/recursion';
import type { NamedInput } from '../../xml/read/input';
import { readXml, type ReadSettings } from '../../xml/read/read';
import { DOCUMENT, Kind, type Tree } from '../../xml/tree';
import { renderChecked, unchanged, type Patched } from '../edit/checked';
import { firstKind, leafLike, singles, type ElementDraft } from '../edit/draft';
import { EXTENSION_URI, EXTENSION_VERSIONS, patchError, PROLOG_ATTRIBUTES } from './format';
import { LiveNode } from './live';
import { LiveModel } from './live-model';
import { Operation } from './operation';

/** Replaces the XML declaration or the DOCTYPE with `markup`, or adds it if there is none. Empty markup removes it. */
function replaceProlog(document: ElementDraft, kind: Kind, markup: string, settings: ReadSettings): void {
  const children = (document.children = singles(document.children));
  const at = children.findIndex((child) => firstKind(child) === kind);
  if (markup === '') {
    if (at >= 0) children.splice(at, 1);
    return;
  }
  const tree = readXml(`${markup}<_/>`, 'its prolog', settings);
  if (tree.kind(1) !== kind || tree.children(DOCUMENT).length !== 2)
    throw refusal('malformed', 'its prolog holds other nodes');
  const { origin, gap } = children[at] ?? { gap: document.endGap };
  const leaf = { ...leafLike(tree, 1), tree: document.tree, origin, gap, inPlace: at >= 0 };
  children.splice(at >= 0 ? at : children.length, Number(at >= 0), leaf);
}

/** Applies the operations in order. The output is rendered only after all of them have succeeded. */
export function applyXmlPatch(input: NamedInput, patch: Tree, limits: ReadSettings): Patched {
  const root = patch.root();
  const extended = (local: string): string | undefined => patch.namespacedValue(root, EXTENSION_URI, local);
  const version = extended('version');
  if (version !== undefined && !EXTENSION_VERSIONS.includes(version)) {
    const cause = `this patch has format version ${version}, and this xmldiff reads up to ${EXTENSION_VERSIONS.length}`;
    throw patch.error('unsupported-version', root, cause, 'Upgrade xmldiff to apply it.');
  }
  const fragment = extended('fragment') === 'yes';
  const htmlEntities = limits.htmlEntities || extended('htmlEntities') === 'yes';
  const allowUndeclared = limits.allowUndeclared || extended('allowUndeclared') === 'yes';
  const settings = { ...limits, htmlEntities, allowUndeclared, fragment, strict: true };
  const source = readXml(input.content, input.name, settings);
  const { warnings } = source.data;
  const document = LiveNode.document(source, fragment);
  const target = { document, model: new LiveModel(document), fragment };
  for (const node of patch.children(root)) {
    if (patch.isElement(node)) new Operation(patch, node, target).run();
    else if (patch.isText(node) && !patch.isWhitespace(node)) {
      throw patchError(patch, root, 'invalid-diff-format', 'it holds text, where operations belong');
    }
  }
  const prolog = PROLOG_ATTRIBUTES.filter(([local]) => extended(local) !== undefined);
  if (!document.edited && prolog.length === 0) return { output: unchanged(input), warnings };
  const draft = (): ElementDraft => {
    const edited = run(document.draft(source, fragment));
    for (const [local, kind] of prolog) replaceProlog(edited, kind, extended(local)!, settings);
    return edited;
  };
  const refuse = (cause: string): XmlError => patchError(patch, root, 'invalid-diff-format', cause);
  return { output: renderChecked(draft, settings, refuse), warnings };
}

import { normalize } from '../../compare/normalize';
import type { Diff } from '../../diff/diff';
import { State } from '../../diff/match/matching';
import { exactSettings } from '../../rules/traits';
import { run } from '../../util/recursion';
import { attributeMarkup, unreadDoctype } from '../../xml/markup';
import { declarationName, freePrefix } from '../../xml/names';
import { DOCUMENT } from '../../xml/tree';
import { editedDocument } from '../plan/proven';
import { checkStorable } from '../storable';
import { Edits } from './edits';
import { EXTENSION_URI, EXTENSION_VERSIONS, PATCH_URI, PROLOG_ATTRIBUTES, prologMarkup } from './format';
import { keptNodes } from './kept-nodes';
import { OperationList } from './operation-list';

/**
 * Writes an RFC 5261 patch. The RFC has no options, and treats all whitespace as text. So we first make the edit under
 * the user's options, and then write the operations that lead from the source to exactly that result.
 */
export function writeXmlPatch({ matching, equal }: Diff): Iterable<string> {
  checkStorable(matching.a.settings);
  const source = matching.a.tree;
  const edited = equal ? undefined : editedDocument(matching);
  const result = edited?.tree ?? source;
  const settings = {
    ...exactSettings(matching.a.settings),
    borrowed: new Map([...(matching.b.settings.borrowed ?? []), ...(matching.a.settings.borrowed ?? [])]),
  };
  const [p, x] = ['p', 'x'].map((stem) => freePrefix(stem, [...source.names, ...result.names]));
  const bindings = source.declarations(source.root());
  const operations = new OperationList(p, bindings);
  if (edited) {
    const exact = keptNodes(edited.plan, normalize(source, settings), normalize(result, settings));
    if (!exact.is(DOCUMENT, State.Identical)) run(new Edits(exact, operations).pair(DOCUMENT, DOCUMENT));
  }

  const switches = (['fragment', 'htmlEntities', 'allowUndeclared'] as const).filter((name) => settings[name]);
  const extension = switches.map((name): [string, string] => [name, 'yes']);
  for (const [name, kind] of PROLOG_ATTRIBUTES) {
    if (prologMarkup(source, kind) !== prologMarkup(result, kind)) extension.push([name, prologMarkup(result, kind)]);
  }
  const attributes = [[p, PATCH_URI], ...bindings].map(([prefix, uri]) =>
    attributeMarkup(declarationName(prefix).qname, uri),
  );
  if (extension.length > 0) {
    attributes.push(
      attributeMarkup(`xmlns:${x}`, EXTENSION_URI),
      attributeMarkup(`${x}:version`, EXTENSION_VERSIONS[settings.allowUndeclared ? 2 : Number(settings.htmlEntities)]),
    );
    for (const [name, value] of extension) attributes.push(attributeMarkup(`${x}:${name}`, value));
  }
  const { body } = operations;
  const unread = !body.isEmpty && [source, result].some((tree) => tree.holdsReferences(DOCUMENT));
  const doctype = unread ? `${unreadDoctype(`${p}:patch`)}\n` : '';
  const declaration = `<?xml version="${body.versionWith('')}" encoding="UTF-8"?>\n`;
  return body.between(`${declaration}${doctype}<${p}:patch${attributes.join('')}>`, `\n</${p}:patch>\n`);
}

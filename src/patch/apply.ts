import type { PatchOptions } from '../rules/options';
import { resolveOptions } from '../rules/resolve';
import { ON_THIS_THREAD } from '../util/job';
import type { NamedInput } from '../xml/read/input';
import { readXml } from '../xml/read/read';
import { refusePackages } from '../xml/read/signature';
import { applyDiffgram } from './diffgram/apply';
import type { Patched } from './edit/checked';
import { applyXmlPatch } from './rfc5261/apply';
import { isXmlPatch } from './rfc5261/format';
import { checkStorable } from './storable';

export function patchInput(
  source: NamedInput,
  patch: NamedInput,
  options: PatchOptions = {},
  runner = ON_THIS_THREAD,
): Patched {
  refusePackages([source], 'patched');
  const { maxBytes, maxDepth, maxExpansion, htmlEntities, allowUndeclared } = checkStorable(resolveOptions(options));
  const reading = {
    maxBytes,
    maxDepth,
    maxExpansion,
    ...(htmlEntities && { htmlEntities }),
    ...(allowUndeclared && { allowUndeclared }),
    fragment: false,
  };
  // A patch wraps new content in its root and an operation, so it may nest two levels deeper than a document.
  const tree = readXml(patch.content, patch.name, { ...reading, maxDepth: maxDepth + 2 });
  return isXmlPatch(tree) ? applyXmlPatch(source, tree, reading) : applyDiffgram(source, tree, reading, runner);
}

import { normalDigest } from '../../compare/normal-form';
import { normalize } from '../../compare/normalize';
import type { Options } from '../../rules/options';
import { anyRule } from '../../rules/traits';
import { refusal, XmlError } from '../../util/error';
import type { JobRunner } from '../../util/job';
import { joined, type Encoded } from '../../xml/read/encode';
import type { NamedInput } from '../../xml/read/input';
import { readXml } from '../../xml/read/read';
import type { Tree } from '../../xml/tree';
import { renderChecked, unchanged, type Patched } from '../edit/checked';
import { Diffgram } from './diffgram';
import { GUARD } from './digests';
import type { Guard } from './guard';
import { interpret } from './interpret';
import { sourceHash } from './source-hash';

function mismatch({ tree }: Diffgram, { source }: Tree, cause: string): XmlError {
  const wayOut = 'Nothing was changed. Patch the document that it was made from, or make a new patch.';
  return refusal('source-mismatch', `${tree.source.name} was not made for ${source.name}: ${cause}.`, wayOut);
}

/**
 * Reads the source the way the diffgram's author did. A diffgram from Microsoft's XmlDiff does not say which reader was
 * used, so we try both and take the one whose source hash matches.
 */
function readSource(diffgram: Diffgram, input: NamedInput): { source: Tree; legacy: boolean } {
  const { settings, extension, srcDocHash } = diffgram;
  const read = (legacy: boolean): Tree => readXml(input.content, input.name, { ...settings, keepEntities: legacy });
  if (extension) return { source: read(extension.legacy), legacy: extension.legacy };
  const source = read(false);
  if (sourceHash(source, settings, false) === srcDocHash) return { source, legacy: false };
  const asTyped = source.doctype ? read(true) : source;
  if (sourceHash(asTyped, settings, true) === srcDocHash) return { source: asTyped, legacy: true };
  throw mismatch(diffgram, source, 'the source hash does not match');
}

function checkGuard(diffgram: Diffgram, source: Tree, guard: Guard): void {
  const extension = diffgram.extension!;
  if (guard.source !== extension.source) {
    if (guard.source !== extension.target) throw mismatch(diffgram, source, 'the content does not match');
    const cause = `${diffgram.tree.source.name} is already applied to ${source.source.name}`;
    throw refusal('already-applied', `${cause}. Nothing was changed.`);
  }
  const renumbered = "the content is equal under the patch's options, but its nodes are numbered differently";
  if (guard.numbering !== extension.numbering) throw mismatch(diffgram, source, renumbered);
}

/**
 * Throws unless the result matches the target's digest. A source that matched its own digests may still have other
 * generated ids, or a space on the other side of a tag, and the same edit then gives a different result.
 */
function checkTarget(diffgram: Diffgram, source: Tree, output: Encoded): void {
  const { settings, extension } = diffgram;
  const result = readXml(joined(output), 'the result', { ...settings, keepEntities: extension!.legacy });
  if (normalDigest(normalize(result, settings)) === extension!.target) return;
  throw mismatch(
    diffgram,
    source,
    "the content is equal under the patch's options, but its ids or spaces do not fit the edit",
  );
}

export function applyDiffgram(input: NamedInput, patch: Tree, limits: Options, runner: JobRunner): Patched {
  const diffgram = new Diffgram(patch, limits);
  const { extension, srcDocHash, root } = diffgram;
  const { source, legacy } = readSource(diffgram, input);
  const { warnings } = source.data;
  // Make the edit while the runner computes the guard, the digests that tell whether this is the right source. If it is
  // not, the `finally` block throws that error in place of any error from the edit.
  const guard = extension && runner(GUARD, { tree: source.data, settings: diffgram.settings, srcDocHash });
  try {
    const draft = interpret(diffgram, source, legacy);
    if (diffgram.operations(root).length === 0 && draft.endGap === undefined)
      return { output: unchanged(input), warnings };
    const settings = { ...diffgram.settings, spreadsContent: !extension };
    const refuse = (cause: string): XmlError => diffgram.error(root, cause);
    const output = renderChecked(() => draft, settings, refuse);
    if (anyRule(settings, 'dependsOnOthers')) checkTarget(diffgram, source, output);
    return { output, warnings };
  } finally {
    if (guard) checkGuard(diffgram, source, guard());
  }
}

import { patchInput } from '../patch/apply';
import type { PatchOptions } from '../rules/options';
import { resolveOptions } from '../rules/resolve';
import { named } from '../xml/read/content';
import { isDomNode } from '../xml/read/dom-input';
import { toDom } from '../xml/read/dom-output';
import { joined } from '../xml/read/encode';
import type { DomNode, XmlInput, XmlTemplate } from '../xml/read/input';
import { readXml } from '../xml/read/read';

/**
 * Applies a diffgram or an RFC 5261 patch. Text gives text, bytes give bytes in the source's encoding, and a DOM gives
 * a new DOM. What the patch does not change keeps its bytes. A patch holds the options that it was made under.
 */
export function patchXml(source: string | XmlTemplate, patch: XmlInput, options?: PatchOptions): string;
export function patchXml(source: Uint8Array | ArrayBuffer, patch: XmlInput, options?: PatchOptions): Uint8Array;
export function patchXml<Node extends DomNode>(source: Node, patch: XmlInput, options?: PatchOptions): Node;
export function patchXml(source: XmlInput, patch: XmlInput, options?: PatchOptions): XmlInput;
export function patchXml(source: XmlInput, patch: XmlInput, options?: PatchOptions): XmlInput {
  const input = named('the source', source);
  const output = joined(patchInput(input, named('the patch', patch), options).output);
  if (!isDomNode(source)) return output;
  return toDom(readXml(output, 'the result', { ...resolveOptions(options), fragment: true }), source);
}

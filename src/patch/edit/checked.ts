import { XmlError } from '../../util/error';
import { joined, type Encoded } from '../../xml/read/encode';
import type { NamedInput } from '../../xml/read/input';
import { readXml } from '../../xml/read/read';
import { runOf, type Draft, type ElementDraft } from './draft';
import { render, type RenderSettings } from './render';

export interface Patched {
  readonly output: Encoded;
  readonly warnings: readonly string[];
}

export const unchanged = ({ content }: NamedInput): Encoded => (typeof content === 'string' ? content : [content]);

/** If the source has fewer bytes than this, the whole result is parsed as a check, without abridging it. */
const ABRIDGE_FROM = 1e6;

/**
 * Shortens a draft for the well-formedness check. Each run of unchanged siblings is cut down to its first and last
 * node, since the nodes between them were already parsed with the source.
 */
function abridge(document: ElementDraft): ElementDraft {
  const top = { ...document };
  for (const pending = [top]; pending.length > 0;) {
    const parent = pending.pop()!;
    parent.children = parent.children.flatMap((child): Draft[] => {
      if (child.type === 'element') return [pending[pending.push({ ...child }) - 1]];
      if (child.type === 'leaf' || child.origin === child.last || !child.inPlace || parent === top) return [child];
      return [{ ...child, last: child.origin }, runOf(child.tree, child.last, true)];
    });
  }
  return top;
}

/** Renders a draft that came from a patch, and reads the result again, so that no patch yields malformed XML. */
export function renderChecked(
  make: () => ElementDraft,
  settings: RenderSettings,
  refuse: (cause: string) => XmlError,
): Encoded {
  try {
    const draft = make();
    const { tree } = draft;
    const output = render(draft, settings);
    // A change to the DTD can break an entity reference anywhere, so a document with a DOCTYPE is checked whole.
    const whole = tree.bytes.length < ABRIDGE_FROM || tree.doctype;
    readXml(joined(whole ? output : render(abridge(draft), settings)), 'the result', settings);
    return output;
  } catch (error) {
    if (!(error instanceof XmlError) || error.code !== 'malformed') throw error;
    throw refuse(`its operations would not give well-formed XML (${error.message.split('\n')[0]})`);
  }
}

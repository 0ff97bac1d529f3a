import { XmlError } from '../../util/error';
import { Source } from '../source';
import { Tree } from '../tree';
import { contentOf } from './content';
import { explainNotXml } from './diagnose';
import type { Leeway } from './dtd';
import { decodeInput, LARGEST_TEXT } from './encoding';
import { expand } from './expand';
import type { XmlInput } from './input';
import { parse } from './parse';
import { readProlog } from './prolog';

export interface ReadSettings extends Leeway {
  readonly fragment: boolean;
  readonly maxBytes: number;
  readonly maxDepth: number;
  readonly maxExpansion?: number;
  /** Leaves the DTD unapplied, as .NET's XmlTextReader does. */
  readonly keepEntities?: boolean;
}

/** `name` is what messages call the document. */
export function readXml(input: XmlInput, name: string, settings: ReadSettings): Tree {
  const { data, warnings } = decodeInput(contentOf(input, name), name, settings.maxBytes);
  let source = new Source(data);
  try {
    const { length } = source.bytes;
    const { htmlEntities = false, maxExpansion = 8e6 + 10 * length } = settings;
    const prolog = readProlog(source, Math.min(maxExpansion, LARGEST_TEXT - length), settings);
    const { doctype, dtd } = prolog;
    if ((doctype?.parsed.effects.size || htmlEntities) && !settings.keepEntities) {
      source = new Source({ ...data, expanded: expand(source.bytes, doctype?.end ?? 0, dtd, settings.fragment) });
    }
    const { columns, size, names, lastDeclaration } = parse(source, prolog, settings);
    const undeclared = [...dtd.undeclared];
    return new Tree({
      columns,
      size,
      names,
      lastDeclaration,
      undeclared,
      source: source.data,
      doctype: doctype?.parsed,
      warnings,
    });
  } catch (error) {
    throw (error instanceof XmlError && error.code === 'malformed' && explainNotXml(source, error)) || error;
  }
}

// The text of a cell, which has the same form in the table of shared strings and inline (ECMA-376 part 1, 18.4.8).
import { describe, inWords } from '../documents/describe';
import type { NamedTree } from '../documents/names';
import { hasLooseBlanks } from '../documents/runs';

export interface CellText {
  readonly value: string;
  /** For rich text, each stretch with its formatting: `"a " "bold"(b)`. For plain text, ''. */
  readonly details: string;
}

/**
 * Decodes the escapes that Excel writes for a tab or a line break, such as `_x000D_` (22.9.2.19). An escaped underscore
 * stays escaped, so that `_x005F_x0001_` remains different from `_x0001_`.
 */
export const unescaped = (text: string): string =>
  text.replace(/_x(005[Ff]|000[9AaDd])_/g, (escape, code: string) =>
    code.startsWith('000') ? String.fromCharCode(parseInt(code, 16)) : escape,
  );

export function readString(named: NamedTree, element: number): CellText {
  const { tree } = named;
  // The usual case, an element with one <t> and its text, is three nodes.
  if (tree.after(element) === element + 3 && named.name(element + 1) === 'x:t' && tree.isText(element + 2)) {
    const value = tree.value(element + 2);
    if (!hasLooseBlanks(named, element + 1, value)) return { value: unescaped(value), details: '' };
  }
  const [stretches, others] = [[] as { text: string; format: string }[], [] as string[]];
  const add = (parent: number, format: string): void => {
    for (const child of named.elements(parent)) {
      const name = named.name(child);
      if (name === 'x:r' && parent === element) add(child, '');
      else if (name === 'x:rPr' && parent !== element) format = describe(named, child);
      else if (name !== 'x:t') others.push(`${tree.name(child).local}(${describe(named, child)})`);
      else {
        const written = tree.stringValue(child);
        const text = unescaped(written);
        const own = inWords(format, hasLooseBlanks(named, child, written) ? 'blanks-not-preserved' : '');
        if (stretches.at(-1)?.format === own) stretches.at(-1)!.text += text;
        else if (text) stretches.push({ text, format: own });
      }
    }
  };
  add(element, '');
  const isRich = stretches.some(({ format }) => format);
  const runs = isRich ? stretches.map(({ text, format }) => JSON.stringify(text) + (format && `(${format})`)) : [];
  return { value: stretches.map(({ text }) => text).join(''), details: [...runs, ...others].join(' ') };
}

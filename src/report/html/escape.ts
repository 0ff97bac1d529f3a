import { printable } from '../../util/text';

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Escapes text for an element or a quoted attribute. Characters that would hide or reorder text are spelled out. */
export const html = (text: string): string =>
  text.replace(/[^\t]+/g, printable).replace(/[&<>"]/g, (char) => ESCAPES[char]);

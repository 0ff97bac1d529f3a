// Tells re-wrapping from the other edits of blanks.
//
//   one two⏎three  →  one⏎two three     re-wrapped: a line break took the place of a space
//   ⏎  a⏎  b       →  ⏎    a⏎    b      re-wrapped: every line is indented anew
//   if x:⏎  a⏎  b  →  if x:⏎  a⏎b       an edit: one line is indented anew, which may change what code means
//   one⏎two        →  onetwo            an edit: words are glued
import type { Edit } from '../util/edits';
import { isBlank } from '../util/text';

const breaksIn = (text: string): number => text.split('\n').length - 1;

/** The edits that are more than re-wrapping. */
export function withoutWrapping(before: string, after: string, edits: readonly Edit[]): Edit[] {
  let [breakMoved, breaksTouched] = [false, 0];
  const kinds = edits.map(({ fromA, toA, fromB, toB }) => {
    const [old, fresh] = [before.slice(fromA, toA), after.slice(fromB, toB)];
    const [inOld, inFresh] = [breaksIn(old), breaksIn(fresh)];
    breaksTouched += inOld;
    if (!isBlank(old + fresh) || inOld + inFresh === 0) return 'edit';
    if (fromA + fromB === 0 || (toA === before.length && toB === after.length)) return 'wrapping';
    if (!old || !fresh) return 'edit';
    if (inOld > 0 && inFresh > 0) return inOld === inFresh ? 'indentation' : 'blank lines';
    breakMoved = true;
    return 'wrapping';
  });
  // If the text is itself XML, indentation does not change its meaning. So if many lines were re-indented, the report
  // mentions that and does not mark them.
  const isMarkup =
    /^\s*(<!\[CDATA\[\s*)?(<|&lt;)[\w?]/.test(before) && kinds.filter((kind) => kind === 'indentation').length > 2;
  const allIndented = isMarkup || breaksTouched >= breaksIn(before.trim());
  return edits.filter(
    (_, at) =>
      kinds[at] === 'edit' ||
      (!breakMoved && (kinds[at] === 'blank lines' || (kinds[at] === 'indentation' && !allIndented))),
  );
}

// One text stands for all the documents of a merge, with `|` for a line break. `{base,ours,theirs}` is a part that
// differs. The result has the version of the side that changed it, or of the preferred side if both did. A fourth
// version gives the result instead, and a fifth the result where theirs is preferred, if that is another.
import { mergeXml } from '../../src';

export function versions(template) {
  const version = (at) => (_, part) => {
    const [base, ours, theirs, forOurs, forTheirs] = part.split(',');
    const results = [
      forOurs ?? (ours === base ? theirs : ours),
      forTheirs ?? forOurs ?? (theirs === base ? ours : theirs),
    ];
    return [base, ours, theirs, ...results][at];
  };
  return [0, 1, 2, 3, 4].map((at) => template.replace(/\{(.*?)\}/gs, version(at)).replaceAll('|', '\n'));
}

/** With the sides swapped, the result is the fifth version, if there is one. */
export function expectClean(template, options?) {
  const [base, ours, theirs, merged, swapped] = versions(template);
  expect(mergeXml(base, ours, theirs, options)).toEqual({ merged, conflicts: [] });
  expect(mergeXml(base, theirs, ours, options)).toEqual({ merged: swapped, conflicts: [] });
}

/** Checks the kinds of the conflicts, and what settling for each side gives, whichever side is called ours. */
export function expectConflict(template, kinds, options?) {
  const [base, first, second, forFirst, forSecond] = versions(template);
  for (const [ours, theirs, prefer, expected] of [
    [first, second, 'ours', forFirst],
    [first, second, 'theirs', forSecond],
    [second, first, 'ours', forSecond],
    [second, first, 'theirs', forFirst],
  ]) {
    const { merged, conflicts } = mergeXml(base, ours, theirs, { ...options, prefer });
    expect([merged, conflicts.map(({ kind }) => kind).join(' ')]).toEqual([expected, kinds]);
  }
}

/** For a conflict whose kind depends on whether a record is taken for changed or for replaced. */
export function expectSomeConflict(template, options?) {
  const [base, ours, theirs] = versions(template);
  expect(mergeXml(base, ours, theirs, options).conflicts).not.toEqual([]);
  expect(mergeXml(base, theirs, ours, options).conflicts).not.toEqual([]);
}

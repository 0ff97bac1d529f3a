// Tells generated ids from other random values. A value is taken for an id if other values refer to it, and change
// with it from run to run.
import type { Observations } from './observe';

/** The values that vary at one general path. */
export type Field = readonly number[];

const WORD = /[^\s#()'"]+/g;
const LIKELY_NAMES = [/^id$/i, /(?:id|^name|^key)$/i];

/** The fields that hold ids, and those that refer to them. `nameOf` gives the name of a field's attribute or element. */
export function idsAmong(
  fields: readonly Field[],
  { varied }: Observations,
  nameOf: (field: Field) => string,
): { ids: Field[]; references: Field[] } {
  const firstValues = (field: Field): string[] => field.map((node) => varied.get(node)![0]);
  const mayBeIds = (field: Field): boolean =>
    new Set(firstValues(field)).size === field.length && firstValues(field).every((value) => /^[^\s#]+$/.test(value));
  const referencesTo = (ids: readonly Field[]): Field[] => {
    const renamed = new Map(ids.flat().map((node) => [varied.get(node)![0], varied.get(node)!]));
    const follows = (node: number): boolean =>
      varied
        .get(node)!
        .every((value, run, [first]) => value === first.replace(WORD, (word) => renamed.get(word)?.[run] ?? word));
    return fields.filter((field) => !ids.includes(field) && field.every(follows));
  };
  const [named, others] = LIKELY_NAMES.map((name) =>
    fields.filter((field) => name.test(nameOf(field)) && mayBeIds(field)),
  );
  // One field may refer to the ids of several, as an SVG's `fill` does, so all fields named `id` are tried together first.
  for (const candidates of [named, ...others.map((field) => [field])]) {
    const references = referencesTo(candidates);
    const used = new Set(references.flatMap(firstValues).flatMap((value) => value.match(WORD) ?? []));
    const ids = candidates.filter((field) => firstValues(field).some((id) => used.has(id)));
    if (ids.length > 0) return { ids, references };
  }
  return { ids: [], references: [] };
}

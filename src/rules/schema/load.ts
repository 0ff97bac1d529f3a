import { equalBytes } from '#platform';
import type { Validator } from '../../platform/types';
import { compile } from './compile';
import { gather, type SchemaDocument } from './documents';
import type { Schema } from './model';
import { Sources, type Content, type SchemaInput } from './sources';

export interface LoadedSchema {
  readonly schema: Schema;
  readonly documents: readonly SchemaDocument[];
  /** Made on first use. */
  validator?: Validator;
}

/**
 * How many schemas are cached. A test suite passes the same few again and again, and a large one takes 0.1 s to read.
 */
const MOST_REMEMBERED = 8;
const remembered: (LoadedSchema & { readonly given: string; readonly contents: Map<string, Content> })[] = [];

const isSame = (old: Content, now: Content | undefined): boolean =>
  typeof old === 'object' && typeof now === 'object' ? equalBytes(old, now) : old === now;

export function loadSchema(inputs: readonly SchemaInput[]): LoadedSchema {
  const sources = new Sources(inputs);
  const given = JSON.stringify([...sources.given.keys()]);
  const known = remembered.find(
    (each) =>
      each.given === given && [...each.contents].every(([location, old]) => isSame(old, sources.read(location))),
  );
  if (known) return known;
  const { documents, contents } = gather(sources);
  remembered.unshift({ schema: compile(documents), documents, given, contents });
  remembered.splice(MOST_REMEMBERED);
  return remembered[0];
}

// Draws mutants at random from all that StrykerJS's instrumenter can make of some files.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { Instrumenter } from '@stryker-mutator/instrumenter';

const silent = { debug() {}, info() {}, warn() {}, isDebugEnabled: () => false };
const instrument = (files) =>
  new Instrumenter(silent).instrument(files, { plugins: null, excludedMutations: [], ignorers: [] });

const identityOf = ({ fileName, location, replacement }) => JSON.stringify([fileName, location, replacement]);

/** The text that a mutant replaces. Lines and columns count from 0. */
function originalOf(content, { start, end }) {
  const lines = content.split('\n').slice(start.line, end.line + 1);
  lines.push(lines.pop().slice(0, end.column));
  return lines.join('\n').slice(start.column);
}

/**
 * Rewrites the files so that each drawn mutant can be switched on, by its id in the variable __STRYKER_ACTIVE_MUTANT__.
 * Returns the drawn mutants, and the number that they were drawn from.
 */
export async function plantMutants(paths, count, seed) {
  const contents = new Map(paths.map((path) => [path, readFileSync(path, 'utf8')]));
  const { mutants: all } = await instrument(paths.map((name) => ({ name, content: contents.get(name), mutate: true })));
  const lotOf = (mutant) =>
    createHash('sha256')
      .update(`${seed} ${identityOf(mutant)}`)
      .digest()
      .readUIntBE(0, 6);
  const drawn = all
    .map((mutant) => ({ ...mutant, lot: lotOf(mutant) }))
    .sort((p, q) => p.lot - q.lot)
    .slice(0, count);

  // With every mutant in place the code would be slow. So it is instrumented again, only where the drawn ones are.
  const rangesIn = (name) => drawn.filter(({ fileName }) => fileName === name).map(({ location }) => location);
  const chosen = paths.map((name) => ({ name, content: contents.get(name), mutate: rangesIn(name) }));
  const { files, mutants: planted } = await instrument(chosen.filter(({ mutate }) => mutate.length > 0));
  for (const { name, content } of files) writeFileSync(name, content);
  const byIdentity = new Map(planted.map((mutant) => [identityOf(mutant), mutant]));
  const mutants = drawn.map((mutant) => ({
    ...byIdentity.get(identityOf(mutant)),
    original: originalOf(contents.get(mutant.fileName), mutant.location),
  }));
  return { mutants, total: all.length };
}

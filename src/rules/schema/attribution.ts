// If both an element declaration and a wildcard could match a child, the child's position decides which one does. A
// schema must make that decidable without looking ahead (the constraint "Unique Particle Attribution").
//
//   code?, name, any*    <code/><name/><code/>    the first code is the declared one, and the second the wildcard's
import type { Particle } from './model';

export type Leaf = Extract<Particle, { kind: 'element' | 'any' }>;

function mayBeEmpty(particle: Particle): boolean {
  if (particle.least === 0) return true;
  if (!('parts' in particle)) return false;
  return particle.kind === 'choice' ? particle.parts.some(mayBeEmpty) : particle.parts.every(mayBeEmpty);
}

/**
 * Returns the children that are matched by an element declaration and not by a wildcard. Comparing does not validate,
 * so a missing required element is skipped. Matching stops at the first child that fits nowhere.
 */
export function declaredAmong(
  children: readonly number[],
  particles: readonly Particle[],
  takes: (leaf: Leaf, child: number) => boolean,
): Set<number> {
  const declared = new Set<number>();
  let next = 0;

  function startsHere(particle: Particle): boolean {
    if (next === children.length) return false;
    if (!('parts' in particle)) return takes(particle, children[next]);
    const { kind, parts } = particle;
    const firstRequired = kind === 'choice' ? -1 : parts.findIndex((part) => !mayBeEmpty(part));
    return (firstRequired < 0 ? parts : parts.slice(0, firstRequired + 1)).some(startsHere);
  }

  function follow(particle: Particle, isRequired: boolean): void {
    for (let count = 0; count < particle.most; count++) {
      const mustEnter = isRequired && count === 0 && particle.kind === 'sequence' && particle.least > 0;
      if (!mustEnter && !startsHere(particle)) return;
      if (particle.kind === 'element') declared.add(children[next]);
      if (!('parts' in particle)) next++;
      else if (particle.kind === 'choice') follow(particle.parts.find(startsHere)!, false);
      else for (const part of particle.parts) follow(part, !mayBeEmpty(part));
    }
  }

  for (const particle of particles) follow(particle, !mayBeEmpty(particle));
  return declared;
}

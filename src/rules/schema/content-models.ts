// Flattens the nested sequences, choices and groups of a complex type into one list of elements. That is enough to find
// a child's type. Within one type, all elements with the same name have the same type (the constraint "Element
// Declarations Consistent"), so a child's name and its parent's type determine the child's type.
import type { Definition, Definitions } from './definitions';
import type { Particle, Wildcard } from './model';

const PARTICLES = ['element', 'any', 'group', 'sequence', 'choice', 'all'];

export interface ContentModel {
  /** Each `xs:element`, and how often it may occur. */
  readonly elements: [element: Definition, most: number][];
  readonly wildcards: Wildcard[];
  isAll: boolean;
  particles: Particle[];
}

export function wildcardOf(any: Definition): Wildcard {
  const { uri } = any.document;
  const words = (any.word('namespace') ?? '##any').split(' ');
  const skips = any.word('processContents') === 'skip';
  if (words[0] === '##any') return { uris: [], except: true, skips };
  if (words[0] === '##other') return { uris: [uri, ''], except: true, skips };
  const uris = words.map((word) => (word === '##targetNamespace' ? uri : word === '##local' ? '' : word));
  return { uris, except: false, skips };
}

/** Collects the elements and wildcards in `owner`, which is a complex type, or its restriction or extension. */
export function contentModelOf(owner: Definition, definitions: Definitions): ContentModel {
  const model: ContentModel = { elements: [], wildcards: [], isAll: false, particles: [] };
  const particlesIn = (parent: Definition, times: number): Particle[] =>
    parent.parts(...PARTICLES).flatMap((part) => particleOf(part, times) ?? []);
  function particleOf(part: Definition, times: number): Particle | undefined {
    const limit = part.word('maxOccurs') ?? '1';
    if (Number(limit) === 0) return undefined;
    const occurs = { least: Number(part.word('minOccurs') ?? 1), most: Number(limit) || Infinity };
    const most = times * occurs.most;
    const [reference] = part.references('ref');
    switch (part.kind) {
      case 'element':
        model.elements.push([part, most]);
        return { kind: 'element', name: reference ?? part.name, ...occurs };
      case 'any':
        model.wildcards.push(wildcardOf(part));
        return { kind: 'any', wildcard: wildcardOf(part), ...occurs };
      case 'group': {
        const group = reference ? definitions.find('group', reference, part) : undefined;
        return (
          group && { kind: 'sequence', parts: definitions.within(group, () => particlesIn(group, most)), ...occurs }
        );
      }
      case 'all':
        model.isAll = true;
        return { kind: 'choice', parts: particlesIn(part, most), least: 0, most: Infinity };
      default:
        return { kind: part.kind === 'choice' ? 'choice' : 'sequence', parts: particlesIn(part, most), ...occurs };
    }
  }
  model.particles = particlesIn(owner, 1);
  return model;
}

/** The `xs:attribute` and `xs:anyAttribute` elements of a type, with those of its attribute groups. */
export function attributesOf(owner: Definition, definitions: Definitions): Definition[] {
  return owner.parts('attribute', 'anyAttribute', 'attributeGroup').flatMap((part) => {
    if (part.kind !== 'attributeGroup') return part;
    const groups = part.references('ref').flatMap((name) => definitions.find('attributeGroup', name, part) ?? []);
    return groups.flatMap((group) => definitions.within(group, () => attributesOf(group, definitions)));
  });
}

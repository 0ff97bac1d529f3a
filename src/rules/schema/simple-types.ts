// Follows a simple type through its restrictions, lists and unions to the way that its values compare.
import { cached } from '../../util/collections';
import type { Definition, Definitions } from './definitions';
import { localOf, uriOf, XSD_URI, type SimpleType } from './model';
import { builtInTypes, isNumeric, isString, keepsBlanks, type Primitive } from './primitives';

export interface DerivedType extends SimpleType {
  readonly isId?: boolean;
  /** Whether it is a choice of words that no number, date or boolean is spelled as, such as `unbounded`. */
  readonly isKeywords?: boolean;
  /** Whether a facet such as `pattern` or `maxInclusive` rules out some values of its primitive type. */
  readonly hasFacets?: boolean;
  /** `xs:gYear`, the one date that is written as a number is. */
  readonly isYear?: boolean;
}

const FACETS =
  'pattern enumeration minInclusive minExclusive maxInclusive maxExclusive totalDigits fractionDigits assertion'.split(
    ' ',
  );

const atomic = (member: Primitive): DerivedType => ({ members: [member], isList: false });

export const AS_TEXT = atomic('string');

/** Pairs of types that share some spelling and give it different meanings, as booleans and numbers do `1`. */
const AMBIGUOUS = [
  ['boolean', 'number'],
  ['boolean', 'QName'],
  ['duration', 'QName'],
  ['number', 'QName'],
];

/** Whether it takes a member's facets to tell if a value is of that member or of a later one. */
function needsFacets(members: readonly DerivedType[]): boolean {
  const kindsOf = (type: DerivedType): string[] => type.members.map((each) => (isNumeric(each) ? 'number' : each));
  const areAmbiguous = (first: DerivedType, second: DerivedType): boolean =>
    AMBIGUOUS.some(([p, q]) => kindsOf(first).includes(p) && kindsOf(second).includes(q));
  const overlap = (first: DerivedType, later: DerivedType): boolean =>
    areAmbiguous(first, later) || areAmbiguous(later, first);
  const mixesYears = members.some(({ isYear }) => isYear) && members.some((each) => kindsOf(each).includes('number'));
  return (
    mixesYears ||
    members.some((first, at) => first.hasFacets && members.slice(at + 1).some((later) => overlap(first, later)))
  );
}

/**
 * Facets are not checked here. So in a union of `xs:int` with a string type, `042` might be either, and stays text.
 * Beside a choice of keywords it can only be the number. Nor is a number rounded that might be no float.
 */
function unionOf(members: readonly DerivedType[]): DerivedType {
  const all = members.flatMap((member) => member.members);
  const others = members.filter(({ isKeywords }) => !isKeywords);
  const values = [...new Set(others.flatMap((member) => member.members))];
  const isOpen = (member: Primitive): boolean =>
    isString(member) || /Binary/.test(member) || (/float|double/.test(member) && values.filter(isNumeric).length > 1);
  const isClear = !values.some(isOpen) && !others.some(({ isList }) => isList) && !needsFacets(others);
  if (values.length > 0 && isClear) {
    const [hasFacets, isYear] = [others.some((each) => each.hasFacets), others.some((each) => each.isYear)];
    return { members: values, isList: false, hasFacets, isYear };
  }
  return all.length === 0 || all.some(keepsBlanks) ? AS_TEXT : atomic('token');
}

export class SimpleTypes {
  readonly builtIn = builtInTypes();
  private readonly known = new Map<string, DerivedType>();

  constructor(private readonly definitions: Definitions) {}

  /** The type that an attribute of a definition names, or else the one inside it. */
  of(owner: Definition, attribute: string): DerivedType {
    const [name] = owner.references(attribute);
    return name ? this.named(name, owner) : this.defined(owner.part('simpleType'));
  }

  ofBuiltIn(name: string): DerivedType | undefined {
    const primitive = uriOf(name) === XSD_URI ? this.builtIn.get(localOf(name)) : undefined;
    return primitive && { ...atomic(primitive), isId: localOf(name) === 'ID', isYear: localOf(name) === 'gYear' };
  }

  private named(name: string, from: Definition): DerivedType {
    return this.ofBuiltIn(name) ?? this.defined(this.definitions.find('type', name, from));
  }

  defined(type: Definition | undefined): DerivedType {
    const step = type?.kind === 'simpleType' ? type.part('restriction', 'list', 'union') : undefined;
    if (!type || !step) return AS_TEXT;
    return cached(this.known, type.id, () => this.definitions.within(type, () => this.derived(step)));
  }

  private derived(step: Definition): DerivedType {
    if (step.kind === 'restriction') return this.restricted(this.of(step, 'base'), step);
    if (step.kind === 'list') {
      const { members } = this.of(step, 'itemType');
      return members.some(isString) ? atomic('token') : { members, isList: true };
    }
    const named = step.references('memberTypes').map((name) => this.named(name, step));
    return unionOf([...named, ...step.parts('simpleType').map((member) => this.defined(member))]);
  }

  /** Of the facets, only `whiteSpace` changes which values are equal, and only for strings. */
  restricted(base: DerivedType, restriction: Definition): DerivedType {
    const [member] = base.members;
    if (!isString(member)) return restriction.parts(...FACETS).length > 0 ? { ...base, hasFacets: true } : base;
    const facet = restriction.part('whiteSpace')?.word('value');
    const own =
      facet === 'collapse' ? 'token' : facet === 'replace' && member === 'string' ? 'normalizedString' : member;
    const words = restriction.parts('enumeration').map((each) => each.word('value') ?? '');
    const isKeywords = words.length > 0 && !words.some((word) => /\d|^(true|false|[+-]?INF|NaN)$/.test(word));
    return { ...base, members: [own], isKeywords: base.isKeywords || isKeywords };
  }
}

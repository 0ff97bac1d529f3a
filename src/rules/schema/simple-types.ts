// Follows a simple type through its restrictions, lists and unions to the way that its values compare.
import { cached } from '../../util/collections';
import type { Definition, Definitions } from './definitions';
import { localOf, uriOf, XSD_URI, type SimpleType } from './model';
import { builtInTypes, isNumeric, isString, keepsBlanks, type Primitive } from './primitives';

export interface DerivedType extends SimpleType {
  readonly isId?: boolean;
  /** Whether the type enumerates words such as `unbounded`, none of which looks like a number, date or boolean. */
  readonly isKeywords?: boolean;
  /** Whether a facet such as `pattern` or `maxInclusive` rules out some values of its primitive type. */
  readonly hasFacets?: boolean;
  /** Whether the type is `xs:gYear`, the only date type whose values look like numbers. */
  readonly isYear?: boolean;
}

const FACETS =
  'pattern enumeration minInclusive minExclusive maxInclusive maxExclusive totalDigits fractionDigits assertion'.split(
    ' ',
  );

const atomic = (member: Primitive): DerivedType => ({ members: [member], isList: false });

export const AS_TEXT = atomic('string');

/** Pairs of types that give the same text different meanings. For example, `1` is both a boolean and a number. */
const AMBIGUOUS = [
  ['boolean', 'number'],
  ['boolean', 'QName'],
  ['duration', 'QName'],
  ['number', 'QName'],
];

/** Whether we would have to check facets to tell which member of a union a value belongs to. */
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
 * Decides how the values of a union are compared. Facets such as `pattern` can decide which member a value belongs to.
 * We do not check them, so an ambiguous union is compared as text. In a union of `xs:int` and a string type, `042`
 * might be either. But in a union of `xs:int` and keywords, it can only be the number. A union of a float and another
 * numeric type is text too, since only floats may be rounded.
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

  /** Returns the type named in an attribute of `owner`, such as `base`, or else the `simpleType` nested in `owner`. */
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

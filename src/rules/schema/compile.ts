// Turns schema documents into a `Schema`. A type is numbered when it is first met and filled in later, so types may
// contain each other.
import { cached } from '../../util/collections';
import { XSI_URI } from '../../xml/names';
import { expressionFault } from '../../xml/xpath/selector';
import { attributesOf, contentModelOf, wildcardOf } from './content-models';
import { Definitions, type Definition } from './definitions';
import type { SchemaDocument } from './documents';
import {
  ANY_TYPE,
  expandedName,
  TEXT,
  UNDESCRIBED,
  XSD_URI,
  type AttributeUse,
  type Child,
  type Constraint,
  type ElementDeclaration,
  type ElementType,
  type Schema,
  type SimpleType,
} from './model';
import { AS_TEXT, SimpleTypes, type DerivedType } from './simple-types';

const NOTHING: ElementType = {
  content: 'open',
  value: TEXT,
  isUnordered: false,
  children: new Map(),
  wildcards: [],
  particles: [],
  attributes: new Map(),
  attributeWildcards: [],
};

/**
 * Returns the `xpath` of a selector or field without its prefixes. Matching by local name is close enough, because keys
 * never affect whether documents are equal.
 */
const withoutPrefixes = (part: Definition | undefined): string =>
  (part?.word('xpath') ?? '').replace(/(?<![\w:])[^\s/@|:]+:(?!:)/g, '');

function constraintsOf(element: Definition): Constraint[] {
  return element.parts('key', 'unique').flatMap((constraint) => {
    const selector = withoutPrefixes(constraint.part('selector'));
    const fields = constraint.parts('field').map(withoutPrefixes);
    const isSound = fields.length > 0 && [selector, ...fields].every((path) => !expressionFault(path));
    return isSound ? { selector, key: fields.join(',') } : [];
  });
}

class Compiler {
  readonly simpleTypes: SimpleType[] = [];
  readonly types: ElementType[] = [];
  readonly typesByName = new Map<string, number>();
  hasKeys = false;
  private readonly simple: SimpleTypes;
  private readonly simpleNumbers = new Map<string, number>();
  private readonly typeNumbers = new Map<string, number>();
  /**
   * Both maps are keyed by type number. `pending` has the complex types still to be compiled. `values` has the simple
   * type of the text, for types with simple content.
   */
  private readonly pending = new Map<number, Definition>();
  private readonly values = new Map<number, DerivedType>();
  private readonly declarations = new Map<string, ElementDeclaration>();

  constructor(private readonly definitions: Definitions) {
    this.simple = new SimpleTypes(definitions);
    this.numberOf(AS_TEXT);
    const anything = [{ uris: [], except: true, skips: false }];
    this.types[UNDESCRIBED] = NOTHING;
    this.types[ANY_TYPE] = { ...NOTHING, wildcards: anything, attributeWildcards: anything };
    this.typesByName.set(expandedName({ local: 'anyType', uri: XSD_URI }), ANY_TYPE);
    for (const local of this.simple.builtIn.keys()) {
      const name = expandedName({ local, uri: XSD_URI });
      this.typesByName.set(name, this.holding(this.simple.ofBuiltIn(name)!));
    }
    for (const [name, type] of definitions.all('type')) this.typesByName.set(name, this.typeOf(type));
  }

  /** Compiles all pending complex types. Compiling one may add more, which the same loop picks up. */
  finish(): void {
    for (const number of this.pending.keys()) this.filled(number);
  }

  numberOf({ members, isList }: SimpleType): number {
    return cached(this.simpleNumbers, `${members} ${isList}`, () => this.simpleTypes.push({ members, isList }) - 1);
  }

  /** Adds a type for elements that hold just a simple value, and returns its number. */
  private holding(value: DerivedType): number {
    this.values.set(this.types.length, value);
    return this.types.push({ ...NOTHING, content: 'simple', value: this.numberOf(value) }) - 1;
  }

  private typeOf(type: Definition): number {
    return cached(this.typeNumbers, type.id, () => {
      if (type.kind === 'simpleType') return this.holding(this.simple.defined(type));
      this.pending.set(this.types.length, type);
      return this.types.push(NOTHING) - 1;
    });
  }

  private typeNamed(name: string, from: Definition): number {
    if (name.endsWith(` ${XSD_URI}`) && this.typesByName.has(name)) return this.typesByName.get(name)!;
    const type = this.definitions.find('type', name, from);
    return type ? this.typeOf(type) : UNDESCRIBED;
  }

  private filled(number: number): ElementType {
    const type = this.pending.get(number);
    if (type) this.types[number] = this.definitions.within(type, () => this.complexType(type, number));
    this.pending.delete(number);
    return this.types[number];
  }

  private complexType(type: Definition, number: number): ElementType {
    const content = type.part('simpleContent', 'complexContent');
    const step = content?.part('extension', 'restriction') ?? type;
    const [baseName] = step.references('base');
    const baseNumber = baseName ? this.typeNamed(baseName, step) : UNDESCRIBED;
    const base = this.filled(baseNumber);
    // A restriction lists all its content itself, so it inherits only the attributes of its base.
    const inherited = step.kind === 'extension' ? base : { ...NOTHING, attributes: base.attributes };
    const attributes = this.attributes(step, inherited);
    const model = contentModelOf(step, this.definitions);
    const isEmpty = model.elements.length + model.wildcards.length === 0;

    if (content?.kind === 'simpleContent' || (isEmpty && inherited.content === 'simple')) {
      const own = step.part('simpleType');
      const value = own ? this.simple.defined(own) : (this.values.get(baseNumber) ?? AS_TEXT);
      this.values.set(number, this.simple.restricted(value, step));
      return { ...NOTHING, ...attributes, content: 'simple', value: this.numberOf(this.values.get(number)!) };
    }
    const children = new Map(inherited.children);
    for (const [element, times] of model.elements) {
      const [name, child] = this.child(element) ?? [];
      if (name && child) children.set(name, { ...child, most: times + (children.get(name)?.most ?? 0) });
    }
    const isMixed =
      inherited.content === 'mixed' || ['true', '1'].includes(content?.word('mixed') ?? type.word('mixed') ?? '');
    const isOpen = step.kind === 'extension' && base.content === 'open';
    const addsToNothing = !isOpen && inherited.children.size + inherited.wildcards.length === 0;
    const isAll = isEmpty ? inherited.isUnordered : model.isAll && (addsToNothing || inherited.isUnordered);
    return {
      ...attributes,
      content: isMixed ? 'mixed' : isOpen ? 'open' : 'elements',
      value: TEXT,
      isUnordered: isAll && !isMixed && [...children.values()].every(({ most }) => most <= 1),
      children,
      wildcards: [...inherited.wildcards, ...model.wildcards],
      particles: [...inherited.particles, ...model.particles],
    };
  }

  private attributes(owner: Definition, base: ElementType): Pick<ElementType, 'attributes' | 'attributeWildcards'> {
    const [attributes, attributeWildcards] = [new Map(base.attributes), [...base.attributeWildcards]];
    for (const use of attributesOf(owner, this.definitions)) {
      const [reference] = use.references('ref');
      const declaration = (reference && this.definitions.find('attribute', reference, use)) || use;
      if (use.kind === 'anyAttribute') attributeWildcards.push(wildcardOf(use));
      else if (use.word('use') === 'prohibited') attributes.delete(reference ?? use.name);
      else attributes.set(reference ?? use.name, this.attribute(declaration, use));
    }
    return { attributes, attributeWildcards };
  }

  attribute(declaration: Definition, use = declaration): AttributeUse {
    const value = this.simple.of(declaration, 'type');
    const [fallback] = [use, declaration].flatMap((each) => each.attribute('default') ?? each.attribute('fixed') ?? []);
    // A default that is a QName is not used, as it relies on the schema's prefixes, which a document may not have.
    const mayBeAbsent = use.word('use') !== 'required' && !value.members.includes('QName');
    this.hasKeys ||= value.isId ?? false;
    return { value: this.numberOf(value), fallback: mayBeAbsent ? fallback : undefined, isId: value.isId ?? false };
  }

  private child(element: Definition): [name: string, child: Omit<Child, 'most'>] | undefined {
    const [reference] = element.references('ref');
    const declared = reference ? this.definitions.find('element', reference, element) : element;
    return declared && [reference ?? element.name, { declaration: this.element(declared), isGlobal: !!reference }];
  }

  element(element: Definition): ElementDeclaration {
    return cached(this.declarations, element.id, () => {
      const names = element.references('substitutionGroup');
      const heads = this.definitions.within(element, () =>
        names.flatMap((name) => this.definitions.find('element', name, element) ?? []).map((at) => this.element(at)),
      );
      const [[name], own] = [element.references('type'), element.part('simpleType', 'complexType')];
      const implied = names.length > 0 ? (heads[0]?.type ?? UNDESCRIBED) : ANY_TYPE;
      const stated = name ? this.typeNamed(name, element) : own ? this.typeOf(own) : implied;
      // In XML Schema 1.1, `xs:alternative` picks a type by an XPath test. We do not run it, so the type is unknown.
      const type = element.part('alternative') ? UNDESCRIBED : stated;
      const [constraints, isId] = [constraintsOf(element), this.values.get(type)?.isId ?? false];
      this.hasKeys ||= isId || constraints.length > 0;
      const hasDefault = (element.attribute('default') ?? element.attribute('fixed') ?? '') !== '';
      return { type, isId, hasDefault, constraints, heads: [...names, ...heads.flatMap((head) => head.heads)] };
    });
  }
}

export function compile(documents: readonly SchemaDocument[]): Schema {
  const definitions = new Definitions(documents);
  const compiler = new Compiler(definitions);
  const elements = new Map([...definitions.all('element')].map(([name, each]) => [name, compiler.element(each)]));
  // An attribute's default applies only where a type declares the attribute, not where a wildcard matches it.
  const byWildcard = (each: Definition): AttributeUse => ({ ...compiler.attribute(each), fallback: undefined });
  const attributes = new Map([...definitions.all('attribute')].map(([name, each]) => [name, byWildcard(each)]));
  const nil = { value: compiler.numberOf({ members: ['boolean'], isList: false }), fallback: 'false', isId: false };
  attributes.set(expandedName({ local: 'nil', uri: XSI_URI }), nil);
  compiler.finish();
  const { simpleTypes, types, typesByName, hasKeys } = compiler;
  return { simpleTypes, types, typesByName, elements, attributes, hasKeys };
}

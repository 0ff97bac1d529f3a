// Finds the type of each element of a document, from the root down. Nothing is validated: what does not fit the schema
// is passed over, with all that is in it.
import { cached } from '../../util/collections';
import { squeeze } from '../../util/text';
import { isXsiType, XSI_URI } from '../../xml/names';
import { DOCUMENT, type Tree } from '../../xml/tree';
import { resolveName } from '../types/qname';
import { declaredAmong, type Leaf } from './attribution';
import {
  ANY_TYPE,
  expandedName,
  localOf,
  SOAP_URIS,
  UNDESCRIBED,
  type AttributeUse,
  type ElementDeclaration,
  type ElementType,
  type Schema,
  type Wildcard,
} from './model';

const plain = (type: number): ElementDeclaration => ({
  type,
  isId: false,
  hasDefault: false,
  constraints: [],
  heads: [],
});
const [UNKNOWN, UNDECLARED] = [plain(UNDESCRIBED), plain(ANY_TYPE)];

const emptyList = <Item>(): Item[] => [];

/** What a type declares about its child elements with one particular name. */
interface Slot {
  readonly declaration: ElementDeclaration;
  /** The name under which the type declares them, which may be the head of their substitution group. */
  readonly declaredAs?: string;
  /** Whether a wildcard could match these children too. */
  readonly isContested?: boolean;
}

export type Visitor = (element: number, type: ElementType, declaration: ElementDeclaration) => void;

export class Assessor {
  /** These two caches are indexed by type, and then by name id. */
  private readonly slots = new Map<ElementType, Slot[]>();
  private readonly uses = new Map<ElementType, (AttributeUse | null)[]>();
  private readonly hasXsiTypes: boolean;

  /**
   * Nodes for which `isIgnored` is true are skipped, even an `xsi:type`. With `byLocalNames`, namespaces are ignored.
   */
  constructor(
    private readonly schema: Schema,
    private readonly tree: Tree,
    private readonly isIgnored: (node: number) => boolean,
    private readonly byLocalNames: boolean,
  ) {
    this.hasXsiTypes = tree.names.some(isXsiType);
  }

  /** Calls back with each element that the schema describes, a parent before its children. */
  walk(visit: Visitor): void {
    const { tree, schema } = this;
    const [parents, types] = [[] as number[], [] as ElementType[]];
    const enter = (element: number, declaration: ElementDeclaration): void => {
      const type = schema.types[this.typeOf(element, declaration)];
      if (type === schema.types[UNDESCRIBED]) return;
      visit(element, type, declaration);
      if (type.content === 'simple') return;
      parents.push(element);
      types.push(type);
    };
    for (const root of tree.children(DOCUMENT)) if (this.counts(root)) enter(root, this.rootDeclaration(root));
    for (let parent = parents.pop(); parent !== undefined; parent = parents.pop()) {
      const type = types.pop()!;
      const slots = cached(this.slots, type, emptyList<Slot>);
      let declared: Set<number> | undefined;
      for (let child = tree.firstChild(parent), end = tree.after(parent); child < end; child = tree.after(child)) {
        if (!this.counts(child)) continue;
        const slot = (slots[tree.nameId(child)] ??= this.slotOf(type, child));
        if (slot.isContested && !(declared ??= this.declaredChildren(parent, type)).has(child)) continue;
        if (slot.declaration !== UNKNOWN) enter(child, slot.declaration);
      }
    }
  }

  /**
   * Whether an element's children may be in any order. Its type must be an `xs:all`, every child must be declared in
   * it, and no child may occur twice.
   */
  isUnordered(element: number, type: ElementType): boolean {
    if (!type.isUnordered) return false;
    const names = this.elementsIn(element).map((child) => this.slotAt(type, child).declaredAs);
    return !names.includes(undefined) && new Set(names).size === names.length;
  }

  /** Returns what an element's type declares about one of its attributes, or null if it declares nothing. */
  attribute(type: ElementType, attribute: number): AttributeUse | null {
    const { tree, schema } = this;
    const uses = cached(this.uses, type, emptyList<AttributeUse | null>);
    const nameId = tree.nameId(attribute);
    if (uses[nameId] === undefined) {
      const name = tree.name(attribute);
      const isGlobal = name.uri === XSI_URI || this.looksUp(type.attributeWildcards, name.uri);
      uses[nameId] = this.find(type.attributes, name) ?? ((isGlobal && this.find(schema.attributes, name)) || null);
    }
    return uses[nameId];
  }

  private elementsIn(parent: number): number[] {
    return this.tree.children(parent).filter((child) => this.counts(child));
  }

  private slotAt(type: ElementType, child: number): Slot {
    return (cached(this.slots, type, emptyList<Slot>)[this.tree.nameId(child)] ??= this.slotOf(type, child));
  }

  private declaredChildren(parent: number, type: ElementType): Set<number> {
    const takes = (leaf: Leaf, child: number): boolean =>
      leaf.kind === 'element'
        ? leaf.name === this.slotAt(type, child).declaredAs
        : this.taking([leaf.wildcard], this.tree.name(child).uri).length > 0;
    return declaredAmong(this.elementsIn(parent), type.particles, takes);
  }

  private counts(node: number): boolean {
    return this.tree.isElement(node) && !this.isIgnored(node);
  }

  private find<Entry>(entries: ReadonlyMap<string, Entry>, name: { local: string; uri: string }): Entry | undefined {
    if (!this.byLocalNames) return entries.get(expandedName(name));
    const namesakes = [...entries].filter(([each]) => localOf(each) === name.local);
    return namesakes.length === 1 ? namesakes[0][1] : undefined;
  }

  private taking(wildcards: readonly Wildcard[], uri: string): Wildcard[] {
    return wildcards.filter(({ uris, except }) => this.byLocalNames || uris.includes(uri) !== except);
  }

  /** Whether the wildcards accept names in this namespace, and say to look up their global declarations. */
  private looksUp(wildcards: readonly Wildcard[], uri: string): boolean {
    const taking = this.taking(wildcards, uri);
    return taking.length > 0 && !taking.some(({ skips }) => skips);
  }

  private rootDeclaration(root: number): ElementDeclaration {
    const name = this.tree.name(root);
    const isEnvelope = name.local === 'Envelope' && (this.byLocalNames || SOAP_URIS.includes(name.uri));
    return this.find(this.schema.elements, name) ?? (isEnvelope ? UNDECLARED : UNKNOWN);
  }

  private slotOf({ children, wildcards }: ElementType, element: number): Slot {
    const name = this.tree.name(element);
    const global = this.find(this.schema.elements, name);
    const own = this.find(children, name);
    const child = own ?? global?.heads.map((head) => children.get(head)).find((head) => head?.isGlobal);
    if (!child) return { declaration: this.looksUp(wildcards, name.uri) ? (global ?? UNDECLARED) : UNKNOWN };
    const [declaredAs] = [...children].find(([, each]) => each === child)!;
    const isContested = this.taking(wildcards, name.uri).length > 0;
    return { declaration: own?.declaration ?? global!, declaredAs, isContested };
  }

  private typeOf(element: number, declaration: ElementDeclaration): number {
    const { tree } = this;
    for (let at = element + 1, end = this.hasXsiTypes ? tree.firstChild(element) : at; at < end; at++) {
      if (!isXsiType(tree.name(at)) || this.isIgnored(at)) continue;
      const name = resolveName(tree, at, squeeze(tree.value(at)));
      return (name && this.find(this.schema.typesByName, name)) ?? UNDESCRIBED;
    }
    return declaration.type;
  }
}

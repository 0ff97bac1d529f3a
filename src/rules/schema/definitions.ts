// Collects the named definitions of a set of schema documents, and resolves references to them.
import type { XmlError } from '../../util/error';
import { squeeze } from '../../util/text';
import { splitName } from '../../xml/names';
import { INCLUSIONS, isXsd, partsOf, type SchemaDocument } from './documents';
import { expandedName, localOf, uriOf, XSD_URI } from './model';

/** Names are unique only within a symbol space, so an element and a type can have the same name. */
export type SymbolSpace = 'element' | 'attribute' | 'type' | 'group' | 'attributeGroup';

const SPACES = new Map<string, SymbolSpace>([
  ['element', 'element'],
  ['attribute', 'attribute'],
  ['simpleType', 'type'],
  ['complexType', 'type'],
  ['group', 'group'],
  ['attributeGroup', 'attributeGroup'],
]);

/** An element of a schema document. */
export class Definition {
  constructor(
    readonly document: SchemaDocument,
    readonly node: number,
    /** Inside a redefinition, the definition that it replaces. */
    readonly original?: Definition,
  ) {}

  /** The element's local name, such as `complexType`. */
  get kind(): string {
    return this.document.tree.name(this.node).local;
  }

  /** An identifier that is the same for every `Definition` object that wraps this element. */
  get id(): string {
    return `${this.node} ${this.document.uri} ${this.document.tree.source.name}`;
  }

  attribute(name: string): string | undefined {
    return this.document.tree.attributeValue(this.node, name);
  }

  /** Returns an attribute's value with its whitespace trimmed and collapsed. */
  word(name: string): string | undefined {
    const value = this.attribute(name);
    return value && squeeze(value);
  }

  parts(...kinds: string[]): Definition[] {
    return partsOf(this.document.tree, this.node, kinds).map((at) => new Definition(this.document, at, this.original));
  }

  part(...kinds: string[]): Definition | undefined {
    return this.parts(...kinds)[0];
  }

  /** The name that it declares. A local element or attribute has no namespace, unless its form is `qualified`. */
  get name(): string {
    const { tree, root, uri } = this.document;
    const isLocal = tree.parent(this.node) !== root && ['element', 'attribute'].includes(this.kind);
    const form = isLocal ? (this.word('form') ?? tree.attributeValue(root, `${this.kind}FormDefault`)) : 'qualified';
    const own = this.attribute('targetNamespace') ?? (form?.trim() === 'qualified' ? uri : '');
    return expandedName({ local: this.word('name') ?? '', uri: own });
  }

  /** The names in an attribute such as `type` or `memberTypes`. */
  references(attribute: string): string[] {
    const { tree, root, uri: target } = this.document;
    return (this.attribute(attribute)?.match(/\S+/g) ?? []).map((qname) => {
      const [prefix, local] = splitName(qname);
      const uri = tree.scope(this.node).uriOf(prefix);
      if (uri === undefined) throw this.error(`the prefix of ${qname} is not declared`, `Add xmlns:${prefix}="…".`);
      // A document without a target namespace takes that of the one that includes it, in its references too.
      return expandedName({ local, uri: uri || (tree.attributeValue(root, 'targetNamespace') ? '' : target) });
    });
  }

  error(cause: string, wayOut = 'Correct the schema.'): XmlError {
    return this.document.tree.error('invalid-option', this.node, cause, wayOut);
  }
}

export class Definitions {
  private readonly spaces = new Map([...SPACES.values()].map((space) => [space, new Map<string, Definition>()]));
  private readonly uris: ReadonlySet<string>;
  private readonly working = new Set<string>();

  constructor(documents: readonly SchemaDocument[]) {
    this.uris = new Set(documents.map(({ uri }) => uri));
    for (const document of documents) {
      this.define(document, document.root);
      for (const node of partsOf(document.tree, document.root, INCLUSIONS)) this.define(document, node);
    }
  }

  private define(document: SchemaDocument, parent: number): void {
    const { tree, root } = document;
    for (const node of tree.children(parent)) {
      const space = isXsd(tree, node) ? SPACES.get(tree.name(node).local) : undefined;
      if (!space) continue;
      const definition = new Definition(document, node);
      const name = expandedName({ local: definition.word('name') ?? '', uri: document.uri });
      const earlier = this.all(space).get(name);
      if (earlier && parent === root) {
        if (earlier.document.tree.markup(earlier.node) === tree.markup(node)) continue;
        const cause = `the ${space} ${localOf(name)} is defined in ${earlier.document.tree.source.name} too`;
        throw definition.error(
          cause,
          'Schemas add up: those of a config, its overrides and the flags. Give only one of the two for a file.',
        );
      }
      this.spaces.get(space)!.set(name, earlier ? new Definition(document, node, earlier) : definition);
    }
  }

  all(space: SymbolSpace): ReadonlyMap<string, Definition> {
    return this.spaces.get(space)!;
  }

  /**
   * Looks up a definition. Returns undefined if no schema was given for the name's namespace, which leaves that part of
   * a document undescribed. Throws if the namespace is known but the name is not.
   */
  find(space: SymbolSpace, name: string, from: Definition): Definition | undefined {
    const { original } = from;
    // Inside `xs:redefine`, a definition that refers to its own name means the original that it replaces. The exception
    // is the type of an element or attribute declared inside it, which means the new definition.
    const buildsOn = original && SPACES.get(original.kind) === space && !['element', 'attribute'].includes(from.kind);
    const found = buildsOn && original.name === name ? original : this.all(space).get(name);
    if (found || !(this.uris.has(uriOf(name)) || (space === 'type' && uriOf(name) === XSD_URI))) return found;
    const wayOut = 'Check its spelling and prefix, or give the file that defines it as a further schema.';
    throw from.error(`the ${space} ${localOf(name)} is not defined`, wayOut);
  }

  /** Runs `work` for a definition, and throws if the definition turns out to depend on itself. */
  within<Result>(definition: Definition, work: () => Result): Result {
    const { id } = definition;
    if (this.working.has(id)) throw definition.error(`this ${definition.kind} is defined by way of itself`);
    this.working.add(id);
    const result = work();
    this.working.delete(id);
    return result;
  }
}

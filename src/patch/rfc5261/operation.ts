import { isAttributeKind } from '../../kernel/kinds';
import type { XmlPatchErrorName } from '../../util/error';
import { isBlank } from '../../util/text';
import {
  declarationName,
  declaredPrefix,
  isNCName,
  isQName,
  makeName,
  splitName,
  XML_URI,
  XMLNS_URI,
} from '../../xml/names';
import { isPrologKind, Kind, type Tree } from '../../xml/tree';
import { Evaluator } from '../../xml/xpath/evaluate';
import type { Step } from '../../xml/xpath/parse';
import { prefixesIn } from '../../xml/xpath/syntax';
import { patchError } from './format';
import { LiveNode } from './live';
import type { LiveModel } from './live-model';
import { respell, respelled, usersOf } from './prefixes';
import { parseSelector } from './selector-syntax';

export interface Target {
  readonly document: LiveNode;
  readonly model: LiveModel;
  readonly fragment: boolean;
}

const ATTRIBUTES: Record<string, readonly string[]> = {
  add: ['sel', 'pos', 'type'],
  replace: ['sel'],
  remove: ['sel', 'ws'],
};

const isWhitespace = (node: LiveNode | undefined): node is LiveNode =>
  node?.kind === Kind.Text && isBlank(node.stringValue());

/** One `add`, `replace` or `remove`. Section numbers are those of RFC 5261. */
export class Operation {
  constructor(
    private readonly patch: Tree,
    private readonly element: number,
    private readonly target: Target,
  ) {}

  run(): void {
    const { patch, element } = this;
    const { local, uri } = patch.name(element);
    if (!Object.hasOwn(ATTRIBUTES, local)) this.fail('invalid-patch-directive', 'there is no such operation');
    if (uri !== patch.name(patch.root()).uri)
      this.fail('invalid-patch-directive', "an operation must be in the namespace of the patch's root");
    for (const name of patch.attributes(element).map((node) => patch.name(node))) {
      if (name.uri === '' && !ATTRIBUTES[local].includes(name.local)) {
        this.fail('invalid-diff-format', `it has no attribute ${name.local} in RFC 5261`);
      }
    }
    this[local as 'add' | 'replace' | 'remove'](this.select());
  }

  private fail(name: XmlPatchErrorName, cause: string): never {
    throw patchError(this.patch, this.element, name, cause);
  }

  private choice(name: string, allowed: readonly string[]): string | undefined {
    const value = this.patch.attributeValue(this.element, name);
    if (value === undefined || allowed.includes(value)) return value;
    return this.fail('invalid-attribute-value', `${name} must be one of ${allowed.join(', ')}`);
  }

  private uriOf(prefix: string): string {
    const uri = this.patch.scope(this.element).uriOf(prefix);
    return uri ?? this.fail('invalid-namespace-prefix', `the patch does not declare the prefix ${prefix}`);
  }

  /**
   * Returns the one node that `sel` selects (4.1 and 4.2). An element name without a prefix is in the patch's default
   * namespace.
   */
  private select(): LiveNode {
    const selector =
      this.patch.attributeValue(this.element, 'sel') ??
      this.fail('invalid-diff-format', 'the sel attribute is missing');
    if (/^\/?id\(/.test(selector)) this.fail('unsupported-id-function', "id() is not supported; write //*[@id='…']");
    const path =
      parseSelector(selector) ?? this.fail('invalid-attribute-value', `${selector} is not a selector of RFC 5261`);
    for (const prefix of prefixesIn(selector)) this.uriOf(prefix);
    const resolve = ({ prefix, local, axis }: Step): string | undefined => {
      if (prefix) return prefix === 'xmlns' ? XMLNS_URI : this.uriOf(prefix);
      return local === '*' ? undefined : axis === 'attribute' ? '' : this.uriOf('');
    };
    const nodes = new Evaluator(this.target.model, resolve).select(path, [this.target.document]);
    if (nodes.length !== 1) {
      const loosely = new Evaluator(this.target.model, () => undefined).select(path, [this.target.document]);
      const hint =
        nodes.length === 0 && loosely.length > 0
          ? ", whose names are in another namespace. Declare the source's in the patch"
          : '';
      this.fail('unlocated-node', `${selector} selects ${nodes.length || 'no'} nodes in the source${hint}`);
    }
    if (isPrologKind(nodes[0].kind))
      this.fail('invalid-xml-prolog-operation', 'it cannot change this part of the prolog');
    return nodes[0];
  }

  private content(): LiveNode[] {
    return LiveNode.from(this.patch, this.patch.children(this.element));
  }

  private text(): string {
    if (this.content().some((node) => node.kind !== Kind.Text))
      this.fail('invalid-node-types', 'only text can be the new value');
    return this.patch.stringValue(this.element);
  }

  private isOutsideRoot(parent: LiveNode | undefined): boolean {
    return parent === this.target.document && !this.target.fragment;
  }

  private put(parent: LiveNode, previous: LiveNode | undefined, next: LiveNode | undefined, nodes: LiveNode[]): void {
    const { model } = this.target;
    const changed = nodes.flatMap((node) => (node.kind === Kind.Element ? respell(node, parent) : []));
    model.splice(parent, previous, next, nodes);
    for (const element of changed) model.touch(element);
  }

  /** 4.3, the add element. */
  private add(node: LiveNode): void {
    const pos = this.choice('pos', ['before', 'after', 'prepend']);
    const type = this.patch.attributeValue(this.element, 'type');
    if (type !== undefined) return this.addAttribute(node, type);
    const beside = pos === 'before' || pos === 'after';
    if (beside ? !node.parent || isAttributeKind(node.kind) : node.kind > Kind.Element) {
      this.fail('invalid-node-types', `nothing can be added ${beside ? 'beside' : 'inside'} the selected node`);
    }
    const parent = beside ? node.parent! : node;
    let content = this.content();
    if (this.isOutsideRoot(parent)) {
      content = content.filter((added) => !isWhitespace(added));
      if (content.some(({ kind }) => kind === Kind.Element || kind === Kind.Text)) {
        this.fail('invalid-root-element-operation', 'only comments and instructions may stand beside the root element');
      }
    }
    let previous = pos === 'before' ? node.previous : pos === 'after' ? node : pos ? undefined : node.last;
    if (!previous && parent.first?.kind === Kind.Declaration) previous = parent.first;
    this.put(parent, previous, previous ? previous.next : parent.first, content);
  }

  private addAttribute(element: LiveNode, type: string): void {
    const [, axis, qname] = /^(@|namespace::)(.*)$/s.exec(type) ?? [];
    const [prefix, local] = splitName(qname ?? '');
    if (!(axis === '@' ? isQName(qname) : axis && isNCName(qname)) || (prefix || local) === 'xmlns') {
      this.fail('invalid-attribute-value', 'type must be @name or namespace::prefix');
    }
    if (element.kind !== Kind.Element) this.fail('invalid-node-types', 'only an element has attributes');
    const added = new LiveNode(element.tree, undefined, axis === '@' ? Kind.Attribute : Kind.Namespace);
    added.parent = element;
    added.name =
      axis === '@'
        ? respelled(makeName(prefix, local, prefix && this.uriOf(prefix)), element.scope(), element.name, true)
        : declarationName(local);
    if (element.attributes.some(({ name }) => name.local === local && name.uri === added.name.uri)) {
      this.fail('invalid-attribute-value', `the element has ${added.name.qname} already`);
    }
    element.attributes.push(added);
    this.setValue(added);
  }

  private setValue(attribute: LiveNode): void {
    const value = (attribute.value = this.text());
    if (attribute.kind === Kind.Namespace) {
      const prefix = declaredPrefix(attribute.name);
      if (prefix === '' || value === '' || value === XMLNS_URI || (value === XML_URI) !== (prefix === 'xml')) {
        this.fail('invalid-namespace-uri', 'the prefix cannot be bound to this namespace');
      }
      this.rebind(prefix, attribute.parent!, value);
    }
    this.target.model.touch(attribute.parent!);
  }

  /** 4.4.3: when a declaration changes, the names that use its prefix move to the new namespace. */
  private rebind(prefix: string, element: LiveNode, uri: string | undefined): void {
    const { model } = this.target;
    for (const user of usersOf(prefix, element)) {
      if (user.name.uri === uri) continue;
      if (uri === undefined) this.fail('invalid-namespace-prefix', `${user.name.qname} still needs the declaration`);
      user.name = makeName(prefix, user.name.local, uri);
      model.touch(user.kind === Kind.Element ? user : user.parent!);
      model.forget();
    }
  }

  /** 4.4, the replace element. */
  private replace(node: LiveNode): void {
    if (isAttributeKind(node.kind)) return this.setValue(node);
    // Whitespace around the new node is only the patch's own indentation.
    const content = this.content().filter((added) => node.kind === Kind.Text || !isWhitespace(added));
    if (content.some(({ kind }) => kind !== node.kind) || (node.kind !== Kind.Text && content.length !== 1)) {
      this.fail('invalid-node-types', 'it must hold one node, of the same type as the one that it replaces');
    }
    this.put(node.parent!, node.previous, node.next, content);
  }

  /** 4.5, the remove element. */
  private remove(node: LiveNode): void {
    const { parent } = node;
    const ws = this.choice('ws', ['before', 'after', 'both']);
    if (!parent || (node.kind === Kind.Element && this.isOutsideRoot(parent))) {
      this.fail('invalid-root-element-operation', 'the root element cannot be removed');
    }
    if (ws && (node.kind === Kind.Text || isAttributeKind(node.kind))) {
      this.fail('invalid-patch-directive', 'ws applies only to elements, comments and instructions');
    }
    if (isAttributeKind(node.kind)) {
      parent.attributes.splice(parent.attributes.indexOf(node), 1);
      if (node.kind === Kind.Namespace) {
        const prefix = declaredPrefix(node.name);
        if (prefix === '') this.fail('invalid-namespace-prefix', 'the default namespace cannot be removed');
        this.rebind(prefix, parent, parent.parent!.scope().uriOf(prefix));
      }
      return this.target.model.touch(parent);
    }
    const beyond = (side: 'before' | 'after', way: 'previous' | 'next'): LiveNode | undefined => {
      const neighbour = node[way];
      if (ws !== side && ws !== 'both') return neighbour;
      return isWhitespace(neighbour)
        ? neighbour[way]
        : this.fail('invalid-whitespace-directive', `there is no whitespace ${side} the node`);
    };
    this.put(parent, beyond('before', 'previous'), beyond('after', 'next'), []);
  }
}

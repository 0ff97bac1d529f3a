import { attributeMarkup } from '../../xml/markup';
import { declarationName, type Name } from '../../xml/names';
import { Scope } from '../../xml/scope';
import { PatchBody } from '../patch-body';
import { spellName, spellSelector, type Prefixer, type TargetPath } from './selectors';

export interface OperationParts {
  readonly pos?: string;
  readonly ws?: string;
  /** The name of a new attribute, or `namespace::` and a new prefix. */
  readonly type?: Name | string;
  readonly content?: string;
  /** The bindings that the content's names need. */
  readonly bindings?: ReadonlyMap<string, string>;
}

/** Writes operations. Each gets the namespace declarations that it needs and the patch's root does not have. */
export class OperationList {
  readonly body = new PatchBody();
  private readonly scope: Scope;

  constructor(
    private readonly prefix: string,
    rootBindings: ReadonlyMap<string, string>,
  ) {
    this.scope = Scope.root().extend(rootBindings);
  }

  push(name: 'add' | 'replace' | 'remove', selector: TargetPath | undefined, parts: OperationParts = {}): void {
    const { pos, ws, type, content = '' } = parts;
    const bindings = new Map(parts.bindings);
    if (typeof type === 'object' && type.prefix) bindings.set(type.prefix, type.uri);
    const prefixOf: Prefixer = (uri, preferred, isAttribute) => {
      if (uri === '' && isAttribute) return '';
      const scope = this.scope.extend(new Map(bindings));
      if (scope.uriOf(preferred) === uri) return preferred;
      const known = scope.prefixesOf(uri).find((prefix) => prefix !== '' || !isAttribute);
      if (known !== undefined || uri === '') return known;
      const fresh = scope.unusedPrefix(preferred || 'ns');
      bindings.set(fresh === this.prefix ? scope.unusedPrefix(`${fresh}_`) : fresh, uri);
      return prefixOf(uri, preferred, isAttribute);
    };
    const sel = spellSelector(selector, prefixOf);
    const given = { sel, pos, ws, type: typeof type === 'object' ? `@${spellName(type, prefixOf, true)}` : type };
    const attributes = Object.entries(given).map(([key, value]) => (value ? attributeMarkup(key, value) : ''));
    for (const [prefix, uri] of bindings) {
      if (this.scope.uriOf(prefix) !== uri) attributes.push(attributeMarkup(declarationName(prefix).qname, uri));
    }
    const tag = `${this.prefix}:${name}`;
    this.body.write(`\n  <${tag}${attributes.join('')}${content ? `>${content}</${tag}>` : '/>'}`);
  }
}

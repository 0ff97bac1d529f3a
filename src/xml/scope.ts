import { XML_URI } from './names';

const NO_PREFIXES: ReadonlySet<string> = new Set();

/**
 * The namespace bindings in force at one place. It is immutable; an element without declarations shares its parent's.
 */
export class Scope {
  private flat?: Map<string, string>;
  /** The scope that this one was last found equal to. Siblings ask the same question one after another. */
  private twin?: Scope;
  /** The scope that this one was last found to differ from, and the prefixes in which they differ. */
  private stranger?: { readonly scope: Scope; readonly prefixes: ReadonlySet<string> };
  /** The last result of `extend`, so that siblings with the same declarations share one scope. */
  private latest?: Scope;

  private constructor(
    private readonly parent: Scope | undefined,
    private readonly own: ReadonlyMap<string, string>,
  ) {}

  /** The bindings outside the root element. Each document needs its own, since a scope remembers its last extension. */
  static root(): Scope {
    return new Scope(undefined, new Map(Object.entries({ '': '', xml: XML_URI })));
  }

  extend(declared: ReadonlyMap<string, string>): Scope {
    if (declared.size === 0) return this;
    if (!this.latest || !sameInOrder(this.latest.own, declared)) this.latest = new Scope(this, declared);
    return this.latest;
  }

  uriOf(prefix: string): string | undefined {
    let uri = this.own.get(prefix);
    for (let scope = this.parent; uri === undefined && scope; scope = scope.parent) uri = scope.own.get(prefix);
    return uri;
  }

  /** Every binding, with '' for the default namespace. */
  bindings(): ReadonlyMap<string, string> {
    if (!this.flat) {
      this.flat = new Map(this.own);
      for (let scope = this.parent; scope; scope = scope.parent) {
        for (const [prefix, uri] of scope.own) if (!this.flat.has(prefix)) this.flat.set(prefix, uri);
      }
    }
    return this.flat;
  }

  /** The prefixes bound to `uri`, sorted, so with '' first if it is the default namespace. */
  prefixesOf(uri: string): string[] {
    return [...this.bindings()].flatMap(([prefix, bound]) => (bound === uri ? [prefix] : [])).sort();
  }

  /** A prefix that is not bound here: `stem`, or `stem` and a number. */
  unusedPrefix(stem: string): string {
    let prefix = stem;
    for (let n = 1; this.uriOf(prefix) !== undefined; n++) prefix = `${stem}${n}`;
    return prefix;
  }

  equals(other: Scope): boolean {
    return this.differences(other).size === 0;
  }

  /** The prefixes that this scope and `other` bind differently. */
  differences(other: Scope): ReadonlySet<string> {
    if (other === this.stranger?.scope) return this.stranger.prefixes;
    if (other === this || other === this.twin || Scope.declaredAlike(this, other)) return NO_PREFIXES;
    const [own, theirs] = [this.bindings(), other.bindings()];
    const prefixes = new Set(
      [...own.keys(), ...theirs.keys()].filter((prefix) => own.get(prefix) !== theirs.get(prefix)),
    );
    if (prefixes.size === 0) this.twin = other;
    else this.stranger = { scope: other, prefixes };
    return prefixes;
  }

  /**
   * Whether both scopes were built by the same chain of declarations. Most equal scopes are, and it is quick to check.
   */
  private static declaredAlike(first: Scope, second: Scope): boolean {
    const pairs: [Scope, Scope][] = [];
    for (let p: Scope | undefined = first, q: Scope | undefined = second; p && q; p = p.parent, q = q.parent) {
      if (p === q || p.twin === q) return Scope.pair(pairs);
      if (!sameBindings(p.own, q.own)) return false;
      pairs.push([p, q]);
      if (!p.parent && !q.parent) return Scope.pair(pairs);
    }
    return false;
  }

  private static pair(equal: readonly [Scope, Scope][]): true {
    for (const [scope, twin] of equal) scope.twin = twin;
    return true;
  }
}

function sameInOrder(first: ReadonlyMap<string, string>, second: ReadonlyMap<string, string>): boolean {
  if (first === second) return true;
  const prefixes = second.keys();
  for (const prefix of first.keys()) if (prefix !== prefixes.next().value) return false;
  return sameBindings(first, second);
}

function sameBindings(first: ReadonlyMap<string, string>, second: ReadonlyMap<string, string>): boolean {
  if (first.size !== second.size) return false;
  for (const [prefix, uri] of first) if (second.get(prefix) !== uri) return false;
  return true;
}

import { XML_URI } from './names';

/** The namespace bindings in force at one place. A scope never changes; one without declarations is its parent. */
export class Scope {
  static readonly ROOT = new Scope(
    undefined,
    new Map([
      ['', ''],
      ['xml', XML_URI],
    ]),
  );

  private flat?: Map<string, string>;
  /** The scope that this one was last found equal to. Siblings ask the same question one after another. */
  private twin?: Scope;

  private constructor(
    private readonly parent: Scope | undefined,
    private readonly own: ReadonlyMap<string, string>,
  ) {}

  extend(declared: ReadonlyMap<string, string>): Scope {
    return declared.size === 0 ? this : new Scope(this, declared);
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
    if (this === other || this.twin === other) return true;
    const mine = this.bindings();
    const theirs = other.bindings();
    if (mine.size !== theirs.size) return false;
    for (const [prefix, uri] of mine) if (theirs.get(prefix) !== uri) return false;
    this.twin = other;
    return true;
  }
}

import { sameBytes, type Span } from '../util/bytes';
import { Scope } from './scope';
import type { Tree } from './tree';

/**
 * Scopes are not cached for elements of up to this many nodes. They are quick to recompute, and would fill the heap.
 */
const SMALL = 64;
const MOST_REMEMBERED = 1_000_000;

const NOTHING: ReadonlyMap<string, string> = new Map();

/** Works out the namespace bindings at each element of a tree. */
export class ScopeIndex {
  private readonly outermost = Scope.root();
  private readonly known = new Map<number, Scope>();
  /**
   * The root element's scope, which holds for all nodes in `[root, rootEnd)`. That range is the whole root element if
   * no other element declares a namespace, as in most documents. Otherwise it is empty.
   */
  private readonly ofRoot: Scope;
  private readonly root: number;
  private readonly rootEnd: number;
  /** The text of the declarations that were parsed last, into `lastDeclared`. Records often repeat the same ones. */
  private readonly lastWritten: Span;
  private lastDeclared = NOTHING;

  constructor(private readonly tree: Tree) {
    this.root = tree.root();
    this.ofRoot = this.outermost.extend(tree.declarations(this.root));
    this.rootEnd = tree.data.lastDeclaration < tree.firstChild(this.root) ? tree.after(this.root) : this.root;
    this.lastWritten = { bytes: tree.bytes, view: tree.view, start: 0, end: 0 };
  }

  inside(node: number): Scope {
    if (node >= this.root && node < this.rootEnd) return this.ofRoot;
    const { tree, known } = this;
    const unknown = [];
    for (; node > 0 && !known.has(node); node = tree.parent(node)) unknown.push(node);
    let scope = known.get(node) ?? this.outermost;
    if (known.size > MOST_REMEMBERED) known.clear();
    for (let i = unknown.length - 1; i >= 0; i--) {
      const element = unknown[i];
      scope = element === this.root ? this.ofRoot : scope.extend(this.declaredOn(element));
      // In very deep nesting, cache only the innermost levels, so that the cache does not overflow again at once.
      if (tree.after(element) - element > SMALL && i < MOST_REMEMBERED / 2) known.set(element, scope);
    }
    return scope;
  }

  private declaredOn(element: number): ReadonlyMap<string, string> {
    const { tree, lastWritten } = this;
    const written = tree.declarationsSpan(element);
    if (written.start === written.end) return NOTHING;
    if (!sameBytes(written, lastWritten)) {
      [lastWritten.start, lastWritten.end] = [written.start, written.end];
      this.lastDeclared = tree.declarations(element);
    }
    return this.lastDeclared;
  }
}

import { cached, IntList, lastWhere } from '../../util/collections';
import { Flag, Kind, type Tree } from '../tree';

/** A list of up to this many siblings is counted again for each step. A longer list gets an index. */
const SHORT_LIST = 64;

/** What a step selects: nodes of a kind, with a local name, in a namespace or, without `uri`, in any. */
export interface NodeTest {
  readonly kind: Kind;
  readonly local: string;
  readonly uri?: string;
}

/** The test that selects nodes of the same kind, local name and namespace as this node. */
export function testFor(tree: Tree, node: number): Required<NodeTest> {
  const { local, uri } = tree.name(node);
  return tree.isText(node) ? { kind: Kind.Text, local: '', uri: '' } : { kind: tree.kind(node), local, uri };
}

/** Returns `text()`, `comment()` or `processing-instruction('p')`, or undefined for a node that is selected by name. */
export function kindTest({ kind, local }: NodeTest): string | undefined {
  if (kind === Kind.Instruction) return `processing-instruction('${local}')`;
  return kind === Kind.Text ? 'text()' : kind === Kind.Comment ? 'comment()' : undefined;
}

const countBefore = (nodes: ArrayLike<number>, node: number): number =>
  lastWhere(nodes.length, (at) => nodes[at] < node) + 1;

/** A node's position as a predicate: `[3]` if two of the `siblings` come before it. */
export const positionAmong = (siblings: ArrayLike<number>, node: number): string =>
  `[${countBefore(siblings, node) + 1}]`;

/** Finds the siblings that a step selects, for the code that writes paths. Adjacent pieces of text are one node. */
export class SiblingIndex {
  private readonly longLists = new Map<number, Map<string, IntList>>();
  private readonly inNamespace = new Map<string, Int32Array>();

  /** The long list of siblings that `placeOf` used last. `place` is the position that it found there. */
  private recent = { parent: -1, test: -1, nodes: new Int32Array(0) as Int32Array };
  private place = 0;

  constructor(private readonly tree: Tree) {}

  /**
   * Returns a node's position, from 1, among the siblings with its kind and local name, or 0 if it is the only one.
   * With `inNamespace`, only siblings in the same namespace count.
   */
  placeOf(node: number, inNamespace: boolean): number {
    const { tree } = this;
    const parent = tree.parent(node);
    const isText = tree.isText(node);
    const kind = tree.kind(node);
    const { local, uri } = tree.name(node);
    const test = isText ? 0 : 2 * (tree.nameId(node) * (Flag.KindMask + 1) + kind) + Number(inNamespace);
    if (this.recent.parent !== parent || this.recent.test !== test) {
      const end = tree.after(parent);
      let at = parent + 1;
      let count = 0;
      let place = 0;
      for (let seen = 0, afterText = false; at < end && seen < SHORT_LIST; at = tree.after(at), seen++) {
        const name = tree.name(at);
        const fits = isText
          ? tree.isText(at) && !afterText
          : tree.kind(at) === kind && name.local === local && (!inNamespace || name.uri === uri);
        if (fits) count++;
        if (fits && at < node) place++;
        afterText = tree.isText(at);
      }
      if (at >= end) return count === 1 ? 0 : place + 1;
      this.recent = {
        parent,
        test,
        nodes: this.select(parent, { ...testFor(tree, node), ...(!inNamespace && { uri: undefined }) }),
      };
    }
    const { nodes } = this.recent;
    if (nodes.length === 1) return 0;
    // Changes usually come in document order or its reverse, so try the last position and its neighbours first.
    const { place } = this;
    if (place < nodes.length && nodes[place] === node) this.place++;
    else if (place > 1 && nodes[place - 2] === node) this.place--;
    else if (place === 0 || place > nodes.length || nodes[place - 1] !== node)
      this.place = countBefore(nodes, node) + 1;
    return this.place;
  }

  select(parent: number, { kind, local, uri }: NodeTest): Int32Array {
    const { tree } = this;
    const hasUri = (node: number): boolean => uri === undefined || tree.name(node).uri === uri;
    if (!this.longLists.has(parent)) {
      const found = new IntList();
      let seen = 0;
      this.each(parent, (node) => {
        const named =
          kind === Kind.Text ? tree.isText(node) : tree.kind(node) === kind && tree.name(node).local === local;
        if (named && hasUri(node)) found.push(node);
        return ++seen <= SHORT_LIST;
      });
      if (seen <= SHORT_LIST) return found.view();
    }
    const all =
      cached(this.longLists, parent, () => this.group(parent))
        .get(`${kind} ${local}`)
        ?.view() ?? new Int32Array(0);
    return uri === undefined
      ? all
      : cached(this.inNamespace, `${parent} ${kind} ${local} ${uri}`, () => all.filter(hasUri));
  }

  /** Visits the attributes and children of `parent` until `visit` returns false. */
  private each(parent: number, visit: (node: number) => boolean): void {
    const { tree } = this;
    for (let at = parent + 1, end = tree.after(parent), afterText = false; at < end; at = tree.after(at)) {
      if (!(afterText && tree.isText(at)) && !visit(at)) return;
      afterText = tree.isText(at);
    }
  }

  private group(parent: number): Map<string, IntList> {
    const { tree } = this;
    const groups = new Map<string, IntList>();
    const groupOf = ({ kind, local }: NodeTest): IntList => cached(groups, `${kind} ${local}`, () => new IntList());
    const byName: IntList[] = [];
    this.each(parent, (node) => {
      (byName[tree.nameId(node) * (Flag.KindMask + 1) + tree.kind(node)] ??= groupOf(testFor(tree, node))).push(node);
      return true;
    });
    return groups;
  }
}

import { cached } from '../../util/collections';
import type { Name } from '../../xml/names';
import { Kind } from '../../xml/tree';
import { fixedPosition, type Accepts, type Evaluator, type Model } from '../../xml/xpath/evaluate';
import type { Path, Step } from '../../xml/xpath/parse';
import type { Nodes } from '../../xml/xpath/values';
import type { LiveNode } from './live';

/** The children found so far for a step such as `item[3]`, in order. `reached` is the last child that was examined. */
interface PositionIndex {
  readonly members: LiveNode[];
  reached: LiveNode | undefined;
}

/** For a step such as `item[@id='7']`, maps each value of `@id` to the children that have it or once had it. */
interface KeyIndex {
  readonly holders: Map<string, Set<LiveNode>>;
  /** The children that must be indexed before the next look-up, because they are new or may have changed. */
  stale: LiveNode[];
}

/**
 * Lets XPath selectors run on the document while it is being patched. It keeps indexes of children up to date, so that
 * many operations on one long list take linear time.
 */
export class LiveModel implements Model<LiveNode> {
  private readonly positions = new Map<LiveNode, Map<string, PositionIndex>>();
  private readonly keys = new Map<LiveNode, Map<string, KeyIndex>>();

  constructor(readonly document: LiveNode) {}

  kind = (node: LiveNode): Kind => node.kind;
  name = (node: LiveNode): Name => node.name;
  parent = (node: LiveNode): LiveNode => node.parent!;
  stringValue = (node: LiveNode): string => node.stringValue();

  nextElements(nodes: Nodes<LiveNode>): LiveNode[] {
    const found = [...nodes].flatMap(({ next }) => {
      while (next && next.kind !== Kind.Element) next = next.next;
      return next ?? [];
    });
    return [...new Set(found)];
  }

  along(nodes: Nodes<LiveNode>, { deep, axis }: Step, accepts: Accepts<LiveNode>): LiveNode[] {
    const found = [];
    for (const node of deep ? new Set([...nodes].flatMap((top) => [...top.subtree()])) : nodes) {
      if (axis !== 'child') found.push(...node.attributes.filter(accepts));
      else for (let child = node.first; child; child = child.next) if (accepts(child)) found.push(child);
    }
    return found;
  }

  lookUp(
    parent: LiveNode,
    step: Step,
    accepts: Accepts<LiveNode>,
    evaluator: Evaluator<LiveNode>,
  ): LiveNode[] | undefined {
    const [predicate, ...others] = step.predicates;
    if (step.deep || step.axis !== 'child' || !predicate) return undefined;
    const identify = (path: Path): string =>
      JSON.stringify(path.map((each) => [each.axis, each.type, each.local, evaluator.resolve(each)]));
    const position = fixedPosition(predicate, Infinity);
    if (position !== undefined && position < Infinity) {
      const positions = cached(this.positions, parent, () => new Map<string, PositionIndex>());
      const index = cached(positions, identify([step]), () => ({ members: [], reached: undefined }));
      let child = index.reached ? index.reached.next : parent.first;
      for (; child && index.members.length < position; child = child.next) {
        if (accepts((index.reached = child))) index.members.push(child);
      }
      return position > 0 ? index.members.slice(position - 1, position) : [];
    }
    // The key index does not keep document order, so it cannot be used if a positional predicate follows.
    if (predicate.test.op !== '=' || others.some((other) => other.positional)) return undefined;
    const [left, right] = predicate.test.parts;
    if (left.op !== 'path' || right.op !== 'constant') return undefined;
    const [operand, value] = [left.steps, String(right.value)];
    if (operand.some((each) => each.deep || each.predicates.length > 0)) return undefined;
    const indexes = cached(this.keys, parent, () => new Map<string, KeyIndex>());
    const index = cached(indexes, identify([step, ...operand]), () => ({
      holders: new Map(),
      stale: this.along([parent], step, accepts),
    }));
    for (const child of index.stale.splice(0)) {
      for (const held of evaluator.select(operand, [child]))
        cached(index.holders, held.stringValue(), () => new Set()).add(child);
    }
    const holds = (child: LiveNode): boolean =>
      child.parent === parent && accepts(child) && evaluator.holds(predicate, child);
    return [...(index.holders.get(value) ?? [])].filter(holds);
  }

  /** Notes that something in a node has changed. */
  touch(node: LiveNode): void {
    for (let at: LiveNode | undefined = node; at; at = at.parent) {
      at.edited = true;
      if (at.parent) for (const index of this.keys.get(at.parent)?.values() ?? []) index.stale.push(at);
    }
  }

  /** Drops all indexes. Call this when names may have changed anywhere in the document. */
  forget(): void {
    this.positions.clear();
    this.keys.clear();
  }

  /**
   * Replaces the children between `previous` and `next` with `nodes`. An undefined `previous` or `next` means the start
   * or the end of the list. Texts that become adjacent are merged.
   */
  splice(
    parent: LiveNode,
    previous: LiveNode | undefined,
    next: LiveNode | undefined,
    nodes: readonly LiveNode[],
  ): void {
    const order = previous?.order ?? -1;
    let before = previous;
    while (before && before.order === order) before = before.previous;
    for (const index of this.positions.get(parent)?.values() ?? []) {
      while (index.members.length > 0 && index.members.at(-1)!.order >= order) index.members.pop();
      if (index.reached && index.reached.order >= order) index.reached = before;
    }
    for (let old = previous ? previous.next : parent.first; old !== next; old = old!.next) parent.unlink(old!);
    for (const node of nodes) {
      node.order = order;
      if (node.pieces && previous?.pieces) previous.pieces = previous.pieces.concat(node.pieces);
      else parent.link(node, previous);
      if (!node.parent) continue;
      previous = node;
      if (node.kind === Kind.Element) for (const index of this.keys.get(parent)?.values() ?? []) index.stale.push(node);
    }
    if (previous?.pieces && next?.pieces) {
      previous.pieces = previous.pieces.concat(next.pieces);
      parent.unlink(next);
    }
    this.touch(parent);
  }
}

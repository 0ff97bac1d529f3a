// The fast path of normalizing. Most nodes are plain. A value is plain if no rule selects it. An element is plain if
// what stands between its child nodes is either all text or all indentation. This file marks and hashes plain nodes
// exactly as compare/normalize.ts would, and leaves the other nodes to it.
import { decode } from './decode';
import { hashBytes, hashNamed, mix } from './hash';
import { closingBytes, Flag, isAttributeKind, Kind, Mark } from './kinds';
import { Bytes, Int, Ints, View, viewOf } from './machine';
import { Nodes } from './nodes';

export class PlainNodes {
  private readonly view: View;
  private readonly decodedView: View;

  /**
   * `text`, `nodes`, `marks`, `hashes` and `isLeft` hold one batch of nodes at a time. `isLeft` is set to 1 for each
   * node that is left to compare/normalize.ts. `decoded` is a scratch buffer as long as `text`. `nameHashes` and
   * `isSpecial` are indexed by name; an attribute with a special name may hold a QName, so it is not plain.
   */
  constructor(
    private readonly text: Bytes,
    private readonly decoded: Bytes,
    private readonly nodes: Nodes,
    private readonly marks: Bytes,
    private readonly hashes: Ints,
    private readonly isLeft: Bytes,
    private readonly nameHashes: Ints,
    private readonly isSpecial: Bytes,
    private readonly isUnordered: boolean,
    /** A bit mask: nodes of kind `k` are ignored if bit `k` is set. */
    private readonly ignoredKinds: Int,
  ) {
    this.view = viewOf(text);
    this.decodedView = viewOf(decoded);
  }

  /** Hashes the batch backwards, so that children are done before their parent. `text` must start at its first node. */
  hash(count: Int): void {
    const types = this.nodes.types;
    const marks = this.marks;
    const hashes = this.hashes;
    const isLeft = this.isLeft;
    for (let node = count - 1; node >= 0; node--) {
      const kind = types[node] & Flag.KindMask;
      let isDone = true;
      hashes[node] = 0;
      if (marks[node] !== 0) isDone = (marks[node] & Mark.Ignored) !== 0;
      else if (kind === Kind.Element) isDone = this.element(node, count);
      else if (kind === Kind.Text) hashes[node] = this.hashOfValue(node, kind);
      else if (kind !== Kind.Blank) isDone = this.otherLeaf(node, kind);
      isLeft[node] = isDone ? 0 : 1;
    }
  }

  private otherLeaf(node: Int, kind: Kind): boolean {
    const nameId = this.nodes.nameIds[node];
    if (!isAttributeKind(kind) && kind !== Kind.Comment && kind !== Kind.Instruction) return false;
    if ((this.nodes.types[node] & Flag.Redundant) !== 0 || ((this.ignoredKinds >> kind) & 1) !== 0)
      this.marks[node] = Mark.Hidden | Mark.Ignored;
    else if (this.isSpecial[nameId] !== 0) return false;
    else this.hashes[node] = hashNamed(this.nameHashes[nameId], kind, this.hashOfValue(node, kind));
    return true;
  }

  private hashOfValue(node: Int, kind: Kind): Int {
    const nodes = this.nodes;
    const offset = nodes.starts[node] - nodes.starts[0];
    const start = offset + nodes.reaches[node];
    const end = offset + nodes.lengths[node] - closingBytes(kind);
    if ((nodes.types[node] & Flag.Escaped) === 0) return hashBytes(this.view, start, end, Kind.Text);
    const view = this.decodedView;
    return hashBytes(view, 0, decode(this.view, start, end, kind, this.decoded, view, 0), Kind.Text);
  }

  private element(node: Int, count: Int): boolean {
    const nodes = this.nodes;
    const types = nodes.types;
    const marks = this.marks;
    const hashes = this.hashes;
    const isLeft = this.isLeft;
    const end = node + nodes.reaches[node];
    if (end > count || (types[node] & Flag.Preserved) !== 0) return false;
    let attributes = 0;
    let child = node + 1;
    for (; child < end && isAttributeKind(types[child] & Flag.KindMask); child++) {
      if (isLeft[child] !== 0) return false;
      attributes = (attributes + hashes[child]) | 0;
    }
    const first = child;
    let hash = mix(this.nameHashes[nodes.nameIds[node]], attributes);
    let swappable = 0;
    let seen = 0;
    while (child < end && isLeft[child] === 0) {
      const kind = types[child] & Flag.KindMask;
      if (kind === Kind.Blank) {
        const byte = this.text[nodes.starts[child] - nodes.starts[0]];
        if (marks[child] !== 0 || first + 1 === end || (byte !== 0x0a && byte !== 0x0d)) break;
        marks[child++] = Mark.Hidden;
        seen |= Mark.Hidden;
        continue;
      }
      if (kind === Kind.Text) {
        if (marks[child] !== 0) break;
        seen |= Mark.HasText;
      } else if (kind === Kind.CData || kind === Kind.Reference) break;
      if ((marks[child] & Mark.Hidden) !== 0) seen |= Mark.Hidden;
      else if (this.isUnordered && kind !== Kind.Text) swappable = (swappable + hashes[child]) | 0;
      else {
        hash = mix(hash, (hashes[child] + mix(swappable, 1)) | 0);
        swappable = 0;
      }
      child += kind === Kind.Element ? nodes.reaches[child] : 1;
    }
    if (child < end || seen === (Mark.Hidden | Mark.HasText)) {
      this.unmarkBlanks(first, child);
      return false;
    }
    hashes[node] = mix(hash, swappable);
    marks[node] = (seen & Mark.HasText) | (this.isUnordered ? Mark.Unordered : 0);
    return true;
  }

  private unmarkBlanks(first: Int, end: Int): void {
    const nodes = this.nodes;
    for (let child = first; child < end;) {
      const kind = nodes.types[child] & Flag.KindMask;
      if (kind === Kind.Blank) this.marks[child] = 0;
      child += kind === Kind.Element ? nodes.reaches[child] : 1;
    }
  }
}

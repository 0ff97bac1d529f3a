import { Mark, NormalTree } from '../compare/normal-tree';
import { allBlanksCount, gapBefore } from '../compare/whitespace';
import { leafLike, runOf, shallowDraft, type Draft, type ElementDraft } from '../patch/edit/draft';
import { call, run, type Task } from '../util/recursion';
import { DOCUMENT, isPrologKind, isTextKind } from '../xml/tree';
import { attributeDrafts, choose, mergeAttributes, type Field, type Triple } from './attributes';
import { withCommentsAtSubjects } from './clashes/comments';
import { withoutDoubledFields } from './clashes/fields';
import { isConflict } from './decisions';
import {
  breakBefore,
  breakBeforeEndTag,
  hasTheirTags,
  holdsMoreThanGaps,
  isOnLines,
  isUntouched,
  keepSpacesHarmless,
  theirGap,
  theirIndent,
  withBlankLines,
} from './layout';
import { ChildOrder } from './order';
import { ParentResolver } from './parents';
import { settlePassages } from './passages';
import type { Side } from './side';
import type { Sides } from './sides';
import { mergedMarkup } from './texts';

/** The merged document as an edit of ours, with every conflict settled. */
export const assemble = (sides: Sides): ElementDraft => run(new Assembler(sides).element(DOCUMENT, true));

class Assembler {
  private readonly parents: ParentResolver;
  private readonly documents: readonly NormalTree[];

  constructor(private readonly sides: Sides) {
    this.parents = new ParentResolver(sides);
    this.documents = [sides.base, sides.ours.normal, sides.theirs.normal];
  }

  *element(id: number, inPlace: boolean): Task<ElementDraft> {
    const { sides, parents, documents } = this;
    const { ours, theirs, trees } = sides;
    const [x, y, z] = sides.nodesOf(id);
    const nodes = x === undefined || y === undefined || z === undefined ? undefined : [x, y, z];
    const draft = y === undefined ? shallowDraft(theirs.tree, z!, false) : shallowDraft(ours.tree, y, inPlace);
    const fields = y === undefined || z === undefined ? undefined : mergeAttributes(sides, [x, y, z]);
    if (fields && id !== DOCUMENT) {
      if (choose(sides, 'rename', [x, y!, z!]) === theirs) draft.name = theirs.tree.name(z!);
      if (nodes && hasTheirTags(trees, nodes)) draft.tags = { tree: theirs.tree, origin: z! };
      draft.attributes = attributeDrafts(sides, draft.tags ? theirs : ours, [x, y!, z!], fields);
    }
    const ordered = withoutDoubledFields(sides, id, new ChildOrder(sides, parents, id).merged());
    const { ids: all, pinned } = settlePassages(sides, parents, id, withCommentsAtSubjects(sides, ordered));
    const preserved = [ours, theirs].some((side) => side.tree.preservesSpace(side.node(id) ?? DOCUMENT));
    const ids = nodes && !preserved ? this.withoutIndentation(all, nodes) : all;
    const holdsText = preserved || ids.some((child) => this.holderOf(child).tree.isText(this.nodeOf(child)));
    const exact = allBlanksCount(sides.base.settings, id, holdsText);
    // If whitespace was text in ours but is not in the result, it must not stay behind as if it were indentation. The
    // children are then laid out anew.
    const relaid = !exact && y !== undefined && holdsMoreThanGaps(ours.normal, y);
    const sharesGaps = !exact && nodes?.every((node, at) => isOnLines(documents[at], node));
    const indent = sharesGaps ? theirIndent(trees, nodes!) : undefined;
    let reached = 0;
    for (const child of ids) {
      const own = ours.node(child);
      const stays =
        own !== undefined &&
        y !== undefined &&
        ours.tree.parent(own) === y &&
        own > reached &&
        !this.isMovedByThem(child);
      if (stays) reached = own;
      const gaps = sides.nodesOf(child).map((node, at) => breakBefore(documents[at], node));
      const isOldHere =
        sharesGaps && sides.isBase(child) && theirs.parent(child) === id && trees[0].parent(child) === id;
      let gap: string | undefined;
      if (exact) gap = '';
      else if (relaid || y === undefined) gap = theirs.node(child) === undefined ? gaps[1] : gaps[2];
      else if (!stays) gap = indent === undefined ? withBlankLines(gaps[2], draft) : gaps[2] || undefined;
      else if (isOldHere) gap = theirGap(gaps);
      // If theirs has re-indented this list, a child that has no gap from theirs gets the new indentation too.
      const shifts = gap === undefined && indent !== undefined && (gaps[1] !== '' || !stays);
      if (shifts) gap = (gaps[1] || '\n').replace(/[ \t]*$/, indent);
      const drafts = pinned.has(child)
        ? this.asWritten(pinned.get(child)!, child, stays)
        : yield* call(this.child(child, stays && !(shifts && !sides.isBase(child))));
      // A node of theirs that replaces one of ours keeps the whitespace that ours had before it.
      if (stays && drafts[0]?.tree === theirs.tree && gapBefore(ours.tree, own) !== undefined)
        gap ??= ours.tree.value(gapBefore(ours.tree, own)!);
      else if (stays && drafts[0]?.tree === theirs.tree) gap ??= '';
      for (const each of drafts) this.append(draft, Object.assign(each, { gap }), id);
    }
    if (exact || relaid) draft.endGap = exact || draft.children.length === 0 ? '' : breakBeforeEndTag(theirs.normal, z);
    else if (y !== undefined) keepSpacesHarmless(draft);
    if (sharesGaps && draft.children.length > 0 && theirs.normal.children(z!).length > 0)
      draft.endGap = theirGap(nodes!.map((node, at) => breakBeforeEndTag(documents[at], node)));
    if (id === DOCUMENT) this.addProlog(draft, fields!, exact);
    return draft;
  }

  private holderOf(id: number): Side {
    return this.sides.ours.node(id) === undefined ? this.sides.theirs : this.sides.ours;
  }

  private nodeOf(id: number): number {
    return this.holderOf(id).node(id)!;
  }

  /**
   * Once one side has removed all text from an element, the line breaks that the other side added are only indentation.
   * Returns `ids` without those line breaks.
   */
  private withoutIndentation(ids: number[], nodes: readonly number[]): number[] {
    const [base, ...others] = this.documents.map((normal, at) => normal.has(nodes[at], Mark.HasText));
    if (!base || others.every(Boolean) || this.sides.base.settings.strict) return ids;
    const texts = new Set(ids.filter((id) => this.holderOf(id).tree.isText(this.nodeOf(id))));
    const isLineBreak = (id: number): boolean =>
      /^[ \t\n]*\n[ \t]*$/.test(this.holderOf(id).normal.value(this.nodeOf(id)));
    return texts.size < ids.length && [...texts].every(isLineBreak) ? ids.filter((id) => !texts.has(id)) : ids;
  }

  private isMovedByThem(id: number): boolean {
    const { ours, theirs } = this.sides;
    return this.sides.isBase(id) && theirs.hasMoved(id) && !ours.hasMoved(id);
  }

  /** Appends a child to a draft. If it directly follows the previous run of copied nodes in ours, extends that run. */
  private append({ children, tree }: ElementDraft, draft: Draft, parent: number): void {
    const last = children.at(-1);
    const plain =
      draft.type === 'run' && draft.inPlace && draft.gap === undefined && last?.type === 'run' && last.inPlace;
    if (plain && parent !== DOCUMENT && tree.after(last.last) === (gapBefore(tree, draft.origin) ?? draft.origin))
      last.last = draft.last;
    else children.push(draft);
  }

  private asWritten(side: Side, id: number, inPlace: boolean): Draft[] {
    const node = side.node(id)!;
    const isOurs = side === this.sides.ours;
    const pieces = side.tree.isText(node) ? side.normal.pieces(node) : [node];
    return pieces.map((piece) => ({ ...runOf(side.tree, piece, inPlace && isOurs), verbatim: !isOurs }));
  }

  /**
   * Whether an element may not be safe to copy as written: it contains a namespace declaration that is redundant on its
   * own side, but the other side has different bindings in scope there.
   */
  private repeatsChangedBinding(side: Side, id: number): boolean {
    const [{ tree, normal }, other] = [side, this.sides.other(side)];
    const [own, foreign] = [side.node(id)!, other.node(id)!];
    if (!tree.isElement(own) || tree.scope(tree.parent(own)).equals(other.tree.scope(other.tree.parent(foreign))))
      return false;
    for (let node = own + 1, end = tree.after(own); node < end; node++) if (normal.has(node, Mark.Ignored)) return true;
    return false;
  }

  /**
   * The side whose version of a node can be copied whole, because the other side has no change of its own to it.
   * Undefined if the two versions have to be merged.
   */
  private wholeFrom(id: number, [x, y, z]: Triple): Side | undefined {
    const { ours, theirs, equality, base } = this.sides;
    const isSame = theirs.isUnchanged(id) || equality.same(y, z);
    if (x === undefined) return isSame ? ours : undefined;
    if (!base.tree.isText(x)) {
      if (theirs.isUnchanged(id) && isUntouched(base.tree, x, theirs, z)) return ours;
      if (ours.isUnchanged(id) && isUntouched(base.tree, x, ours, y)) return theirs;
    }
    // An element that theirs has only reformatted is not copied whole from ours, so that its new formatting is merged
    // too.
    return isSame && !(base.tree.isElement(x) && theirs.isUnchanged(id)) ? ours : undefined;
  }

  private *child(id: number, inPlace: boolean): Task<Draft[]> {
    const { sides, parents } = this;
    const { ours, theirs } = sides;
    const [x, y, z] = sides.nodesOf(id);
    const isShared = x !== undefined && y !== undefined && z !== undefined;
    const outcome = isShared && !sides.equality.same(y, z) ? sides.decideOnShared(x) : 'merge';
    const winner = isConflict(outcome)
      ? sides.conflict('change', [x, y, z], outcome === 'certain conflict')
      : parents.overruled.get(id);
    // If the key has changed, these may be two different records. Keep each one whole within the conflict markers, so
    // that the user can keep both.
    if (isConflict(outcome) && [ours, theirs].some((side) => side.evidence.hasNewKey(x!)))
      for (const side of [ours, theirs]) sides.keepWhole(side, side.node(id)!);
    if (winner && !parents.holdingMoves.has(id)) return this.asWritten(winner, id, inPlace);
    if (parents.isEntangled(id)) {
      const draft = yield* call(this.element(id, inPlace));
      // Drop a new wrapper if conflicts have taken away everything that it wrapped.
      const emptied = x === undefined && draft.children.length === 0 && !sides.isClean;
      return emptied ? [] : [draft];
    }
    if (y === undefined || z === undefined) return this.asWritten(this.holderOf(id), id, inPlace);
    const whole = sides.takenWhole.get(id) ?? this.wholeFrom(id, [x, y, z]);
    if (whole && !this.repeatsChangedBinding(whole, id)) return this.asWritten(whole, id, inPlace);
    if (ours.tree.isElement(y)) return [yield* call(this.element(id, inPlace))];
    const place = { tree: ours.tree, origin: y, inPlace };
    const markup =
      isShared && !ours.isUnchanged(id) ? mergedMarkup(this.documents, [x, y, z], sides.areProse(y, z)) : undefined;
    if (markup !== undefined) return [{ ...leafLike(ours.tree, y), markup, ...place }];
    const value = choose(sides, 'change', [x, y, z]);
    if (isTextKind(ours.tree.kind(y))) return this.asWritten(value, id, inPlace);
    const name = choose(sides, 'rename', [x, y, z]);
    const leaf = value === ours ? leafLike(ours.tree, y) : leafLike(theirs.tree, z);
    return [{ ...leaf, name: name.tree.name(name === ours ? y : z).qname, ...place }];
  }

  private addProlog(document: ElementDraft, fields: readonly Field[], exact: boolean): void {
    const { ours } = this.sides;
    const { children } = document;
    for (const { origin, value } of fields) {
      const { tree } = value.side;
      const inPlace = origin !== undefined;
      const draft: Draft =
        value.side === ours
          ? runOf(tree, value.node, true)
          : { ...leafLike(tree, value.node), tree: ours.tree, origin, inPlace };
      const isBefore = (child: Draft): boolean =>
        child.tree === ours.tree && child.inPlace && child.origin! < (origin ?? 0);
      const follows = (child: Draft): boolean =>
        isBefore(child) ||
        (child.type !== 'element' && isPrologKind(child.type === 'leaf' ? child.kind : child.tree.kind(child.origin)));
      children.splice(children.findLastIndex(follows) + 1, 0, { ...draft, gap: exact ? '' : undefined });
    }
  }
}

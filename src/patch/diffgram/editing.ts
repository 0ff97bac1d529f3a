import { cached } from '../../util/collections';
import type { Name } from '../../xml/names';
import { runOf, type AttributeDraft, type Draft, type ElementDraft } from '../edit/draft';
import type { Numbering } from './numbering';

const expanded = ({ uri, local }: Name): string => `${local} ${uri}`;

/**
 * One element while XDL's operations edit it: its attributes, its children, and the cursor where new children go. XDL's
 * addresses refer to the unedited source, so it is enough to record the edits. RFC 5261 differs: it addresses the
 * edited document, and so needs a `LiveNode` for each child.
 */
export class Editing {
  /** The replacement for each edited child of the source. The value is undefined for a removed child. */
  private readonly replaced = new Map<number, Draft | undefined>();
  /** The drafts that are inserted after each child of the source. The key 0 means before the first child. */
  private readonly inserted = new Map<number, Draft[]>();
  private readonly appended: Draft[] = [];
  private list: Draft[] = [];
  private index = 0;
  private readonly byOrigin = new Map<number, number>();
  private readonly byName = new Map<string, number>();
  private readonly attributes: (AttributeDraft | undefined)[] = [];

  /** With `keepsChildren`, the draft starts with its origin's children; else it starts empty. */
  constructor(
    readonly draft: ElementDraft,
    readonly keepsChildren: boolean,
  ) {
    for (const attribute of draft.attributes) this.setAttribute(attribute);
    this.moveCursorTo(0);
  }

  /**
   * Sets an attribute. It replaces the source attribute that it was made from (its `origin`), or else the attribute of
   * the same name. If there is neither, it is appended.
   */
  setAttribute(attribute: AttributeDraft): void {
    const own = attribute.origin === undefined ? undefined : this.byOrigin.get(attribute.origin);
    const namesake = this.byName.get(expanded(attribute.name));
    const stale =
      namesake === undefined ||
      expanded(this.attributes[namesake]?.name ?? this.draft.name) !== expanded(attribute.name);
    const place = own ?? (stale || !this.attributes[namesake] ? this.attributes.length : namesake);
    const replaced = own === undefined ? this.attributes[place] : undefined;
    // An operation that later removes the replaced attribute must not take the new one with it.
    if (replaced?.origin !== undefined) this.byOrigin.delete(replaced.origin);
    else if (attribute.origin !== undefined) this.byOrigin.set(attribute.origin, place);
    this.attributes[place] = { origin: replaced?.origin, ...attribute };
    this.byName.set(expanded(attribute.name), place);
  }

  removeAttribute(origin: number): void {
    const place = this.byOrigin.get(origin);
    if (place !== undefined) this.attributes[place] = undefined;
  }

  /** Puts the cursor after a child of the source, or with 0 before the first. */
  moveCursorTo(child: number): void {
    this.list = cached(this.inserted, child, () => []);
    this.index = 0;
  }

  moveCursorToEnd(): void {
    this.list = this.appended;
    this.index = this.appended.length;
  }

  insert(draft: Draft): void {
    this.list.splice(this.index++, 0, draft);
  }

  replace(child: number, draft: Draft | undefined): void {
    this.replaced.set(child, draft);
  }

  isRemoved(child: number): boolean {
    return this.replaced.has(child) && this.replaced.get(child) === undefined;
  }

  replacementOf(child: number): Draft | undefined {
    return this.replaced.get(child);
  }

  /** Writes the recorded edits into the draft, and returns it. */
  finish(numbering: Numbering): ElementDraft {
    const { draft } = this;
    const children = [...this.inserted.get(0)!];
    if (this.keepsChildren) {
      const nodes = numbering.children(draft.origin!);
      const touched = Int32Array.from(new Set([...this.replaced.keys(), ...this.inserted.keys()])).sort();
      let next = 0;
      for (const node of touched.subarray(1)) {
        const at = numbering.numberOf(node) - 1;
        if (at > next) children.push(runOf(draft.tree, nodes[next], true, nodes[at - 1]));
        if (!this.isRemoved(node)) children.push(this.replaced.get(node) ?? runOf(draft.tree, node, true));
        for (const added of this.inserted.get(node) ?? []) children.push(added);
        next = at + 1;
      }
      if (next < nodes.length) children.push(runOf(draft.tree, nodes[next], true, nodes[nodes.length - 1]));
    }
    draft.children = children.concat(this.appended);
    draft.attributes = this.attributes.filter((attribute) => attribute !== undefined);
    return draft;
  }
}

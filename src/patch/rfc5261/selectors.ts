import { hashString } from '../../kernel/hash';
import { cached, HashIndex, IntList } from '../../util/collections';
import type { Name } from '../../xml/names';
import type { Tree } from '../../xml/tree';
import { kindTest, positionAmong, SiblingIndex, testFor } from '../../xml/xpath/siblings';
import { literal } from '../../xml/xpath/syntax';

/**
 * Returns the prefix that an operation should use for a namespace. Returns undefined for an element in no namespace
 * while a default namespace is in force, since no prefix can express that.
 */
export type Prefixer = (uri: string, preferred: string, isAttribute: boolean) => string | undefined;

/**
 * A selector, as a linked list from its last step to its first. It is spelled anew for each operation, because the
 * operation's content decides the prefixes.
 */
export interface TargetPath {
  readonly parent?: TargetPath;
  readonly step: (prefixOf: Prefixer) => string;
}

export function spellSelector(last: TargetPath | undefined, prefixOf: Prefixer): string {
  const steps = [];
  for (let selector = last; selector; selector = selector.parent) steps.push(selector.step(prefixOf));
  // Section 4.1 asks for relative paths. The one exception is `/`, which we need to add to an empty fragment.
  return steps.reverse().join('/') || '/';
}

export const attributeStep =
  (name: Name): TargetPath['step'] =>
  (prefixOf) =>
    `@${spellName(name, prefixOf, true)}`;

export function spellName({ uri, prefix, local }: Name, prefixOf: Prefixer, isAttribute: boolean): string | undefined {
  const chosen = prefixOf(uri, prefix, isAttribute);
  return chosen === undefined ? undefined : chosen ? `${chosen}:${local}` : local;
}

/** The schema in section 8 of the RFC allows no line break in a selector, not even as a reference. */
const keyLiteral = (value: string): string | undefined => (/[\r\n]/.test(value) ? undefined : literal(value));

/**
 * Writes the selector steps for the children of one element, in the source or the target. The paths in reports cannot
 * be reused: in a selector a name means one namespace, and a position counts the siblings present when the operation
 * runs.
 */
export class StepWriter {
  private readonly siblings: SiblingIndex;
  private readonly holders = new Map<string, { fields: Int32Array; byValue: HashIndex }>();
  private elements?: number[];

  constructor(
    private readonly tree: Tree,
    private readonly parent: number,
  ) {
    this.siblings = new SiblingIndex(tree);
  }

  /**
   * Finds up to two children that have the same name as `node` and the same value in the key `field`. Two are enough to
   * tell whether the key is unique. `node` and `field` belong to the tree of `other`.
   */
  holdersOf(other: StepWriter, node: number, field: number): readonly number[] {
    const { tree } = this;
    const [test, fieldTest] = [testFor(other.tree, node), testFor(other.tree, field)];
    const { fields, byValue } = cached(this.holders, JSON.stringify([test, fieldTest]), () => {
      const found = new IntList();
      for (const sibling of this.siblings.select(this.parent, test))
        for (const held of this.siblings.select(sibling, fieldTest)) found.push(held);
      const fields = found.view();
      return { fields, byValue: new HashIndex(fields.map((held) => hashString(tree.stringValue(held)))) };
    });
    const value = other.tree.stringValue(field);
    const holders = [];
    for (let at = byValue.first(hashString(value)); at >= 0 && holders.length < 2; at = byValue.next(at))
      if (tree.stringValue(fields[at]) === value) holders.push(tree.parent(fields[at]));
    return holders;
  }

  isAlone(node: number): boolean {
    return this.siblings.select(this.parent, testFor(this.tree, node)).length === 1;
  }

  /**
   * The step that selects a node: by its key `field` if possible, and otherwise by position unless it is `alone`. The
   * siblings from `absent` up to the node have not been added yet, so the position does not count them.
   */
  step(node: number, field: number | undefined, alone: boolean, absent = node): TargetPath['step'] {
    const { tree, parent } = this;
    const place = alone ? '' : positionAmong(this.siblings.select(parent, testFor(tree, node)), absent);
    return (prefixOf) => {
      const test = kindTest(testFor(tree, node)) ?? spellName(tree.name(node), prefixOf, false);
      if (test === undefined)
        return `*${positionAmong((this.elements ??= tree.children(parent).filter((child) => tree.isElement(child))), absent)}`;
      const value = field === undefined ? undefined : keyLiteral(tree.stringValue(field));
      const isAttribute = field !== undefined && !tree.isElement(field);
      const key = value && spellName(tree.name(field!), prefixOf, isAttribute);
      return key ? `${test}[${isAttribute ? '@' : ''}${key}=${value}]` : test + place;
    };
  }
}

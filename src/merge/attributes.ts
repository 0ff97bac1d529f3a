// Three-way choices of names and values, and with them the merge of a start tag's attributes.
import { Mark } from '../compare/normal-tree';
import { pairAttributes, sameValue, type AttributePair } from '../diff/match/attributes';
import type { AttributeDraft } from '../patch/edit/draft';
import { groupBy } from '../util/collections';
import { declaredPrefix } from '../xml/names';
import { isPrologKind } from '../xml/tree';
import type { Side } from './side';
import type { Sides } from './sides';

export type Triple = readonly [x: number | undefined, y: number, z: number];

/**
 * The side whose name or value a node gets. That is ours, unless only theirs has changed it or theirs wins a conflict.
 */
export function choose(sides: Sides, aspect: 'rename' | 'change', [x, y, z]: Triple): Side {
  const { ours, theirs } = sides;
  const kept = ({ matching }: Side, node: number): boolean =>
    x !== undefined && (aspect === 'rename' ? matching.equality.sameName(x, node) : sameValue(matching, x, node));
  if (kept(theirs, z)) return ours;
  if (kept(ours, y)) return theirs;
  if (aspect === 'rename' ? sides.equality.sameName(y, z) : sides.sameValue(y, z)) return ours;
  return sides.conflict(x === undefined ? 'add' : aspect, [x, y, z]);
}

/** A node of one side. */
export interface Pick {
  readonly side: Side;
  readonly node: number;
}

/** An attribute of the result, or its XML declaration or DOCTYPE. */
export interface Field {
  /** The node in ours whose place this field takes, if there is one. */
  readonly origin?: number;
  readonly name: Pick;
  readonly value: Pick;
}

export function mergeAttributes(sides: Sides, [x, y, z]: Triple): Field[] {
  const { ours, theirs } = sides;
  const whole = (side: Side, node: number): Field => ({
    origin: side === ours ? node : undefined,
    name: { side, node },
    value: { side, node },
  });
  const both = (nodes: Triple): Field => {
    const pick = (side: Side): Pick => ({ side, node: nodes[side === ours ? 1 : 2] });
    // A renamed attribute is recognized only by its value, which is a guess. So if one side renames it and the value is
    // edited too, that is a conflict.
    const isRenamed = (side: Side): boolean =>
      side.tree.name(pick(side).node).local !== sides.base.tree.name(nodes[0]!).local;
    const isEdited = (side: Side): boolean => !sameValue(side.matching, nodes[0]!, pick(side).node);
    const isGuess = isRenamed(ours) !== isRenamed(theirs) && (isEdited(ours) || isEdited(theirs));
    const winner = isGuess ? sides.conflict('change', nodes) : undefined;
    return {
      origin: nodes[1],
      name: pick(winner ?? choose(sides, 'rename', nodes)),
      value: pick(winner ?? choose(sides, 'change', nodes)),
    };
  };
  const pairsOf = (side: Side, node: number): AttributePair[] =>
    x === undefined
      ? side.normal.attributes(node).map((attribute) => [undefined, attribute] as const)
      : pairAttributes(side.matching, x, node);
  const [inOurs, inTheirs] = [pairsOf(ours, y), pairsOf(theirs, z)];
  const partners = new Map<number | undefined, number | undefined>(inTheirs);
  const fields: Field[] = [];
  for (const [old, mine] of inOurs) {
    const other = old === undefined ? undefined : partners.get(old);
    const [keeper, kept] = mine === undefined ? [theirs, other] : [ours, mine];
    if (mine !== undefined && other !== undefined) fields.push(both([old, mine, other]));
    else if (old === undefined) fields.push(whole(ours, mine!));
    else if (
      kept !== undefined &&
      !(keeper.matching.equality.sameName(old, kept) && sameValue(keeper.matching, old, kept))
    ) {
      if (keeper === sides.conflict('remove', [old, mine, other])) fields.push(whole(keeper, kept));
    }
  }
  for (const [old, added] of inTheirs) if (old === undefined) fields.push(whole(theirs, added));

  const nameOf = ({ name: { side, node } }: Field): string | number =>
    isPrologKind(side.tree.kind(node)) ? side.tree.kind(node) : side.tree.name(node).qname;
  return [...groupBy(fields, nameOf).values()].map(([first, second]) => {
    if (!second) return first;
    const [mine, other] = first.name.side === ours ? [first, second] : [second, first];
    const same = mine.value.side.normal.value(mine.value.node) === other.value.side.normal.value(other.value.node);
    if (
      same ||
      (mine.value.side === ours && other.value.side === theirs && sides.sameValue(mine.value.node, other.value.node))
    )
      return mine;
    const winner = sides.conflict('add', [undefined, mine.name.node, other.name.node]);
    return winner === ours ? mine : { ...other, origin: mine.origin };
  });
}

/**
 * The drafts for the merged attributes, in the order of the start tag in `model`. A redundant namespace declaration in
 * that tag is kept if the other side has the same binding in scope.
 */
export function attributeDrafts(
  sides: Sides,
  model: Side,
  [, y, z]: Triple,
  fields: readonly Field[],
): AttributeDraft[] {
  const [element, counterpart] = model === sides.ours ? [y, z] : [z, y];
  const written = model.tree.attributes(element);
  const drafts: AttributeDraft[] = fields.map(({ origin: inOurs, name: pick, value: { side, node } }) => {
    const { tree } = side;
    const name = pick.side.tree.name(pick.node);
    const origin = model === sides.ours ? inOurs : written.find((each) => model.tree.name(each).qname === name.qname);
    if (side === model && node === origin) return { origin, name };
    return { origin, name, value: tree.value(node), markup: tree.slice(tree.valueStart(node), tree.valueEnd(node)) };
  });
  for (const origin of written) {
    const name = model.tree.name(origin);
    const repeats =
      model.normal.has(origin, Mark.Ignored) &&
      sides.other(model).tree.scope(counterpart).uriOf(declaredPrefix(name)) === model.tree.value(origin);
    if (repeats && !drafts.some((draft) => draft.name.qname === name.qname)) drafts.push({ origin, name });
  }
  return drafts.sort((p, q) => (p.origin ?? model.tree.size) - (q.origin ?? model.tree.size));
}

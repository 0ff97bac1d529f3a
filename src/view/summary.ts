// Names what a hunk changes, for its heading: `changed price; added product 'p3'`.
import { isOnlyWhitespace, type Change } from '../diff/changes/change';
import { VERBS } from '../diff/changes/wording';
import { isAttributeKind } from '../kernel/kinds';
import { groupBy } from '../util/collections';
import { DOCUMENT } from '../xml/tree';
import type { Scene } from './scene';
import { visible } from './visible';

/** More changes or names than these are quicker read in the rows. */
const [MOST_CHANGES, MOST_NAMES] = [30, 5];

/** An edit of a text is a change of its element, even if it has added or removed a whole piece of the text. */
const verbOf = ({ kind, node }: Change): string => (node === 'text' ? VERBS.change : VERBS[kind]);

/** What a reader calls the node of a change, in a hunk that goes by the element `place` of the second document. */
function subjectOf(scene: Scene, change: Change, place: number): string {
  const [tree, node] = scene.nodeOf(change);
  const nameOf = (each: number): string => visible(tree.name(each).qname);
  if (tree.isElement(node)) {
    const key = change.kind === 'rename' ? undefined : scene.headingsOf(change).keyOf(node);
    return key ? `${nameOf(node)} '${key}'` : nameOf(node);
  }
  const isAttribute = isAttributeKind(tree.kind(node));
  const [parent, record] = [scene.parentOf(change), scene.recordOf(change)];
  if (parent === DOCUMENT || !(isAttribute || tree.isText(node))) return change.node;
  const own = isAttribute ? `@${nameOf(node)}` : 'text';
  const holder = nameOf(tree.parent(node));
  const key = record === place ? undefined : scene.headings.keyOf(record);
  const name = parent === (key ? record : place) ? own : isAttribute ? `${holder}/${own}` : holder;
  return key ? `${name} of '${key}'` : name;
}

/** The summary of some changes, or undefined if they are too many. */
export function summaryOf(scene: Scene, changes: readonly Change[], place: number): string | undefined {
  if (changes.length > MOST_CHANGES) return undefined;
  const named = changes.filter((change) => !isOnlyWhitespace(change));
  if (named.length === 0) return 'changed whitespace';
  const lists = [...groupBy(named, verbOf)].map(([verb, own]) => {
    const names = [...groupBy(own, (change) => subjectOf(scene, change, place))].map(([name, same]) =>
      same.length > 1 && !name.startsWith('text') ? `${same.length} × ${name}` : name,
    );
    return { verb, names };
  });
  if (lists.flatMap(({ names }) => names).length > MOST_NAMES) return undefined;
  return lists.map(({ verb, names }) => `${verb} ${names.join(', ')}`).join('; ');
}

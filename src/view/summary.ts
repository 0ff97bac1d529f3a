// Names what a hunk changes, for its heading: `changed price; added product 'p3'`, or `version: 1.2 → 1.3`.
import { isOnlyWhitespace, type Change } from '../diff/changes/change';
import { VERBS } from '../diff/changes/wording';
import { isAttributeKind } from '../kernel/kinds';
import { groupBy } from '../util/collections';
import { DOCUMENT } from '../xml/tree';
import type { Scene } from './scene';
import { visible } from './visible';

/** With more changes or names than this, the rows are quicker to read than a summary. */
const [MOST_CHANGES, MOST_NAMES] = [30, 5];
/**
 * For one or two changes, the summary also shows the values, if each has at most three words and this many characters.
 */
const SHORT_VALUE = 30;

/** An edit of a text is a change of its element, even if it has added or removed a whole piece of the text. */
const verbOf = ({ kind, node }: Change): string => (node === 'text' ? VERBS.change : VERBS[kind]);

/** What a reader calls the node of a change. `place` is the element of the second document that the heading names. */
function subjectOf(scene: Scene, change: Change, place: number, withKey = true): string {
  const [tree, node] = scene.nodeOf(change);
  const nameOf = (each: number): string => visible(tree.name(each).qname);
  if (tree.isElement(node)) {
    const key = change.kind === 'rename' || !withKey ? undefined : scene.headingsOf(change).keyOf(node);
    return key ? `${nameOf(node)} '${key}'` : nameOf(node);
  }
  const isAttribute = isAttributeKind(tree.kind(node));
  const [parent, record] = [scene.parentOf(change), scene.recordOf(change)];
  if (parent === DOCUMENT || !(isAttribute || tree.isText(node))) return change.node;
  const own = isAttribute ? `@${nameOf(node)}` : 'text';
  const holder = nameOf(tree.parent(node));
  const key = record === place || !withKey ? undefined : scene.headings.keyOf(record);
  const name = parent === (key ? record : place) ? own : isAttribute ? `${holder}/${own}` : holder;
  return !key ? name : name === 'text' ? `${holder} '${key}'` : `${name} of '${key}'`;
}

const isOfShortValue = ({ kind, node, before, after }: Change): boolean =>
  kind === 'change' &&
  node !== 'comment' &&
  [before!.value!, after!.value!].every((value) => value.length <= SHORT_VALUE && /^\S+( \S+){0,2}$/.test(value));

/** The summaries of some changes, the fullest first. There are none if the changes are too many. */
export function summariesOf(scene: Scene, changes: readonly Change[], place: number): string[] {
  if (changes.length > MOST_CHANGES) return [];
  const named = changes.filter((change) => !isOnlyWhitespace(change));
  if (named.length === 0) return ['changed whitespace'];
  const byNames = [true, false].flatMap((withKey) => {
    const lists = [...groupBy(named, verbOf)].map(([verb, own]) => {
      const bySubject = groupBy(own, (change) => subjectOf(scene, change, place, withKey));
      const names = [...bySubject].map(([name, same]) => {
        // The edits of one text count as one.
        const count = new Set(same.map((change) => (change.node === 'text' ? scene.parentOf(change) : change))).size;
        return count > 1 ? `${count} × ${name}` : name;
      });
      return { verb, names };
    });
    const isShort = lists.flatMap(({ names }) => names).length <= MOST_NAMES;
    return isShort ? lists.map(({ verb, names }) => `${verb} ${names.join(', ')}`).join('; ') : [];
  });
  if (named.length > 2 || !named.every(isOfShortValue)) return byNames;
  const withValues = (change: Change): string =>
    `${subjectOf(scene, change, place)}: ${visible(change.before!.value!)} → ${visible(change.after!.value!)}`;
  return [named.map(withValues).join('; '), ...byNames];
}

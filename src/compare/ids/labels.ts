// Each generated id gets a number, called its label. Ids and references to them are compared by label, not by text.
import type { GeneratedIds } from '../../rules/rule-index';
import { pathsOf } from '../../rules/traits';
import { cached } from '../../util/collections';
import { isShared, zeroedInts } from '../../util/memory';
import { squeeze } from '../../util/text';
import { DOCUMENT } from '../../xml/tree';
import { Mark, type NormalTree } from '../normal-tree';

const URL_REFERENCE = /(url\([ \t\r\n]*["']?#)([^ \t\r\n"')]+)/gi;
const WORD = /(#?)([^ \t\r\n]+)/g;
/**
 * Matches a value that looks like CSS. There only `url(#x)` refers to an id, because a bare word is a keyword and
 * `#abc` is a colour.
 */
const LOOKS_LIKE_CSS = /url\(|:[ \t\r\n#]|;/i;

/** Collects the ids in the nodes that count, with all labels still 0. Undefined if there is no `ids` rule. */
export function findIds(normal: NormalTree): GeneratedIds | undefined {
  const { tree, rules, settings } = normal;
  if (pathsOf(settings, 'ids').length === 0) return undefined;
  const [indexes, nodes] = [new Map<string, number>(), [] as number[]];
  const wholeValues = zeroedInts(tree.size, isShared(tree.bytes));
  const { model } = rules.selector;
  for (let node = DOCUMENT; node < tree.size; node = normal.has(node, Mark.Ignored) ? tree.after(node) : node + 1) {
    if (!rules.holds('ids', node) || normal.has(node, Mark.Ignored) || !model.isNode(node)) continue;
    const id = squeeze(model.stringValue(node));
    if (id === '') continue;
    const index = cached(indexes, id, () => nodes.push(node) - 1);
    if (!tree.isText(node) || tree.next(node) === undefined) wholeValues[node] = index + 1;
  }
  return { indexes, wholeValues, nodes: Int32Array.from(nodes), labels: new Int32Array(nodes.length) };
}

/** Replaces each id that a value defines or refers to with `by(index)`. References to unknown ids stay as they are. */
export function replaceIds({ rules }: NormalTree, node: number, text: string, by: (index: number) => string): string {
  const indexes = rules.selections.ids?.indexes;
  const isOneWord = !/[ \t\r\n#]/.test(text);
  const whole = indexes?.get(isOneWord ? text : squeeze(text));
  if (whole !== undefined) return by(whole);
  if (!indexes || isOneWord || rules.holds('ids', node)) return text;
  return text.replace(LOOKS_LIKE_CSS.test(text) ? URL_REFERENCE : WORD, (found, before, id) =>
    indexes.has(id) ? before + by(indexes.get(id)!) : found,
  );
}

/** Returns the text with each id replaced by a marker that holds its label, such as `\0#7;` for label 7. */
export const withLabels = (normal: NormalTree, node: number, text: string): string =>
  replaceIds(normal, node, text, (index) => `\0#${normal.rules.selections.ids!.labels[index]};`);

/** The label of the id that is a node's whole value, or undefined. */
export function wholeLabel(normal: NormalTree, node: number): number | undefined {
  const { ids } = normal.rules.selections;
  return ids?.wholeValues[node] ? ids.labels[ids.wholeValues[node] - 1] : undefined;
}

/** Whether a node is an id or a reference. */
export const holdsIds = ({ rules }: NormalTree, node: number): boolean =>
  rules.holds('ids', node) || rules.holds('idRefs', node);

// A schema may hold alternatives for the versions of XML Schema, marked by attributes such as `vc:minVersion`. We take
// those for 1.0, as the validator does. See https://www.w3.org/TR/xmlschema11-1/#cip
import { splitName } from '../../xml/names';
import type { Tree } from '../../xml/tree';

const VERSIONING_URI = 'http://www.w3.org/2007/XMLSchema-versioning';

/** The built-in types and facets that XML Schema 1.0 lacks. */
const NEWER =
  /^(anyAtomicType|dateTimeStamp|(dayTime|yearMonth)Duration|error|precisionDecimal|assertion|explicitTimezone)$/;
const areAvailable = (names: string): boolean => !names.split(/\s+/).some((name) => NEWER.test(splitName(name)[1]));

const CONDITIONS = new Map<string, (value: string) => boolean>([
  ['minVersion', (version) => Number(version) <= 1],
  ['maxVersion', (version) => Number(version) > 1],
  ['typeAvailable', areAvailable],
  ['facetAvailable', areAvailable],
  ['typeUnavailable', (names) => !areAvailable(names)],
  ['facetUnavailable', (names) => !areAvailable(names)],
]);

export const hasVersions = (tree: Tree): boolean => tree.names.some(({ uri }) => uri === VERSIONING_URI);

const conditionsOf = (tree: Tree, node: number): number[] =>
  tree.isElement(node) ? tree.attributes(node).filter((each) => tree.name(each).uri === VERSIONING_URI) : [];

/** Whether an element's `vc:` attributes, if it has any, allow it under XML Schema 1.0. */
export const isForVersion1 = (tree: Tree, node: number): boolean =>
  conditionsOf(tree, node).every((each) => CONDITIONS.get(tree.name(each).local)?.(tree.value(each)) ?? true);

/**
 * Whether an element is for another version of XML Schema and has a sibling that replaces it for 1.0. An element
 * without a replacement is kept, since it still says something about the documents.
 */
export function givesWay(tree: Tree, node: number): boolean {
  if (isForVersion1(tree, node)) return false;
  const name = tree.attributeValue(node, 'name');
  const standsIn = (sibling: number): boolean =>
    conditionsOf(tree, sibling).length > 0 &&
    isForVersion1(tree, sibling) &&
    tree.attributeValue(sibling, 'name') === name;
  return tree.children(tree.parent(node)).some(standsIn);
}

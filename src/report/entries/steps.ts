// Takes apart the paths of changes, with the tokens of XPath. A copy of a diff has only those paths, and no nodes.
import { splitOutside } from '../../xml/xpath/tokens';

/** Each with its slash. The way through a plist's key to its value is one level of the tree, and so one step here. */
export function stepsOf(path: string): string[] {
  const steps: string[] = [];
  for (const step of splitOutside(path, '/').slice(1))
    steps.push(`${step.startsWith('following-sibling::') ? steps.pop() : ''}/${step}`);
  return steps;
}

/** The path that the same node of every record has: `/list/item/@size` for `/list/item[@id='7']/@size`. */
export const withoutPredicates = (path: string): string =>
  path.includes('[')
    ? splitOutside(path, '/')
        .map((step) => step.split('[', 1)[0] + (step.includes('[') ? step.slice(step.lastIndexOf(']') + 1) : ''))
        .join('/')
    : path;

/** How many steps some paths share at their start. */
export function sharedSteps(paths: readonly (readonly string[])[]): number {
  const [first] = paths;
  const differing = first.findIndex((step, at) => paths.some((steps) => steps[at] !== step));
  return differing < 0 ? first.length : differing;
}

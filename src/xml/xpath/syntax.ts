// Helpers that let the rest of the code inspect the text of a path without running it.
import { OutsideSubset, parseExpression, type Expression, type Path, type Step } from './parse';

export { literal, prefixesIn, splitOutside } from './tokens';

function pathsOf(expression: Expression): (Path | undefined)[] {
  if (expression.op === '|') return expression.parts.flatMap(pathsOf);
  return [expression.op === 'path' && typeof expression.from === 'string' ? expression.steps : undefined];
}

/** Parses a path, or a union of paths, into the steps of each. Returns undefined for any other expression. */
function parsePaths(text: string): Path[] | undefined {
  const expression = parseExpression(text);
  const paths = expression instanceof OutsideSubset ? [undefined] : pathsOf(expression);
  return paths.every((path) => path !== undefined) ? paths : undefined;
}

/** Whether a step stays within the node that it starts from. */
export const staysWithin = ({ axis }: Step): boolean =>
  axis === 'child' || axis === 'attribute' || axis === 'namespace' || axis === 'self';

/**
 * Whether an expression selects by local names alone, as `//a/@b` does. Any other expression may select different nodes
 * in two documents that are otherwise equal, or before and after an edit elsewhere.
 */
export function goesByNames(expression: string): boolean {
  const isPlain = (step: Step): boolean =>
    staysWithin(step) && step.predicates.length === 0 && (step.prefix === '' || step.prefix === 'xmlns');
  return parsePaths(expression)?.every((path) => path.every(isPlain)) ?? false;
}

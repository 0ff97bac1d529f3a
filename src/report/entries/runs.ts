// Siblings that came or went together, as one finding. A title for each would double the length of the report.
import { Mark } from '../../compare/normal-tree';
import type { Diff } from '../../diff/diff';
import { mainPlace, VERBS, type Finding } from './entry';

/** Whether the second finding adds, or removes, the very next sibling after that of the first. */
function continues(diff: Diff, first: Finding, second: Finding): boolean {
  const isMarkup = ({ changes: [{ node }] }: Finding): boolean => node === 'element' || node === 'comment';
  if (
    first.verb !== second.verb ||
    ![VERBS.add, VERBS.remove].includes(first.verb) ||
    !isMarkup(first) ||
    !isMarkup(second)
  )
    return false;
  const normal = first.verb === VERBS.add ? diff.b : diff.a;
  const [node, wanted] = [first, second].map(({ changes }) => diff.nodeAt(mainPlace(changes[0])));
  let next = normal.tree.next(node);
  while (next !== undefined && normal.has(next, Mark.Hidden)) next = normal.tree.next(next);
  return next === wanted;
}

function joined(run: readonly Finding[]): Finding {
  return {
    ...run[0],
    suffix: run.length > 1 ? ` and the next${run.length > 2 ? ` ${run.length - 1}` : ''}` : run[0].suffix,
    changes: run.flatMap(({ changes }) => changes),
    body(context) {
      const bodies = run.map((finding) => finding.body(context));
      return { ...bodies[0], rows: bodies.flatMap(({ rows }) => rows) };
    },
  };
}

export function joinRuns(diff: Diff, findings: readonly Finding[]): Finding[] {
  const runs: Finding[][] = [];
  findings.forEach((finding, at) => {
    if (at === 0 || !continues(diff, findings[at - 1], finding)) runs.push([]);
    runs.at(-1)!.push(finding);
  });
  return runs.map(joined);
}

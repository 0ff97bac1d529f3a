// From the list of changes to the entries of a report. Changes that a reader sees as one become one finding, findings
// that repeat become one entry, and the findings in one element get one heading.
import type { Change } from '../../diff/changes/change';
import { DOCUMENT } from '../../xml/tree';
import { visible } from '../visible';
import { findCommented } from './comments';
import { mainPlace, type Entry, type Finding } from './entry';
import { findingOf, type Subject } from './findings';
import { entriesByPart } from './parts';
import { findPassages } from './passages';
import { repeatEntry, repeatsAmong } from './repeats';
import { joinRuns } from './runs';
import { sharedSteps, stepsOf } from './steps';

/** Lines of context, unless the reader asks for another number. */
export const CONTEXT = 3;

/** In the order of their first changes. */
function findingsOf(subject: Subject, changes: readonly Change[]): Finding[] {
  const covered = new Map<Change, Finding>();
  const cover = (findings: readonly Finding[]): void =>
    findings.forEach((finding) => finding.changes.forEach((change) => covered.set(change, finding)));
  if (subject.matching) cover(findPassages(subject, changes));
  cover(
    findCommented(
      subject,
      changes.filter((change) => !covered.has(change)),
    ),
  );
  return [...new Set(changes.map((change) => covered.get(change) ?? findingOf(subject, change)))];
}

/**
 * Names the element that a finding belongs to: `item[2]` for `item[2]/@size`, for a new `item[2]/note`, for the value of
 * a field such as `item[2]/price/text()`, and for its own move or new name.
 */
function ownerOf(subject: Subject, { path, changes: [change] }: Finding): string {
  const steps = stepsOf(path);
  const place = mainPlace(change);
  const isOwn = change.node === 'element' && (change.kind === 'move' || change.kind === 'rename') && path.endsWith(']');
  const isField = /^\/(@|text\(\))/.test(steps.at(-1)!) && steps.length > 2 && !steps.at(-2)!.endsWith(']');
  const depth = steps.length - (isOwn ? 0 : isField ? 2 : 1);
  const owner = steps.slice(0, depth).join('');
  if (!subject.matching || !owner) return owner;
  // A position may mean one element in the first document, and another in the second.
  const { tree } = place === change.before ? subject.a : subject.b;
  let node = subject.nodeAt(place);
  for (let up = stepsOf(place.path).length - depth; up > 0 && node !== DOCUMENT; up--) node = tree.parent(node);
  return `${place === change.before ? node : subject.matching.inA(node)}${owner}`;
}

/** An entry with its path written from the element at `base`. */
function entryOf(finding: Finding, context: number, base = ''): Entry {
  const { verb, path, suffix = '', changes } = finding;
  const target = base && suffix.startsWith(` to ${base}/`) ? ` to ${suffix.slice(` to ${base}/`.length)}` : suffix;
  const { remark = '', ...body } = finding.body(context);
  const name = base ? path.slice(base.length + 1) || 'itself' : path;
  return { title: visible(`${verb} ${name}${target}${remark}`), changes, ...body };
}

function headed(subject: Subject, own: readonly Finding[], context: number): Entry {
  const findings = subject.matching ? joinRuns(subject, own) : own;
  if (findings.length === 1) return entryOf(findings[0], context);
  const steps = findings.map(({ path }) => stepsOf(path));
  const shared = steps[0].slice(0, sharedSteps(steps));
  // What was removed and then added under the same path is not in itself.
  const base = shared.slice(0, steps.every(({ length }) => length === shared.length) ? -1 : undefined).join('');
  const members = findings.map((finding) => entryOf(finding, context, base));
  const lines = [0, 1].map((side) => members.find((member) => member.lines[side])?.lines[side]);
  return {
    title: visible(`in ${base || '/'}`),
    changes: members.flatMap(({ changes }) => changes),
    lines,
    rows: [],
    notes: [],
    members,
  };
}

function* entriesFor(
  subject: Subject,
  findings: readonly Finding[],
  context: number,
  mostMembers: number,
): Generator<Entry> {
  const repeats = repeatsAmong(findings);
  let [pending, owner]: [Finding[], string] = [[], ''];
  for (const finding of findings) {
    const group = repeats.get(finding);
    if (group && group[0] !== finding) continue;
    const next = group ? '' : ownerOf(subject, finding);
    if (pending.length > 0 && (!next || next !== owner || pending.length === mostMembers)) {
      yield headed(subject, pending, context);
      pending = [];
    }
    if (group) yield repeatEntry(group, context);
    else pending.push(finding);
    owner = next;
  }
  if (pending.length > 0) yield headed(subject, pending, context);
}

/** The entries are laid out as they are asked for. */
export function entriesOf(subject: Subject, context: number, mostMembers = Infinity): Generator<Entry> {
  function* entriesIn(document: Subject): Generator<Entry> {
    for (const changes of document.matching ? document.batches() : [document.changes])
      yield* entriesFor(document, findingsOf(document, changes), context, mostMembers);
  }
  if (subject.matching || subject.changes[0]?.part === undefined) return entriesIn(subject);
  return entriesByPart(subject, context, entriesIn);
}

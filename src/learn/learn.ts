// Learns rules from several runs of one program. Whatever differs between the runs is noise.
//
//   observe (what varies) → lessons (the narrowest rule for it) → compare again under those rules
import type { Diff } from '../diff/diff';
import { compareNamed, type AnyDiff } from '../pair/compare';
import type { Options, Settings } from '../rules/options';
import { mergeOptions } from '../rules/resolve';
import { groupBy } from '../util/collections';
import type { NamedInput } from '../xml/read/input';
import { lessonsFrom, type Lesson } from './lessons';
import { observe } from './observe';

/** One rule can bring other noise to light, as when records pair up only once their ids may differ. */
const MOST_ROUNDS = 3;

export const optionsFrom = (lessons: readonly Lesson[]): Options =>
  mergeOptions(...lessons.map(({ options }) => options));

/** The diffs from the first run to each run that differs from it. */
export const differences = ([first, ...others]: readonly NamedInput[], settings: Settings): [NamedInput, AnyDiff][] =>
  others.flatMap((run): [NamedInput, AnyDiff][] => {
    const compared = compareNamed([first, run], settings);
    return compared.equal ? [] : [[run, compared.diff]];
  });

/** The diffs of each document. A package has one for each of its XML parts that differs. */
function byDocument(diffs: readonly AnyDiff[]): Diff[][] {
  const named = diffs.flatMap((diff): [string, Diff][] => (diff.matching ? [['', diff]] : [...diff.parts]));
  // Under the office preset, a part of the first run may be prepared differently for each run that it is compared with.
  const groups = groupBy(named, ([part, diff]) => `${diff.a.tree.size} ${part}`);
  return [...groups.values()].map((group) => group.map(([, diff]) => diff));
}

/** `settingsWith` adds the rules learned so far to those that apply already. */
export function learn(runs: readonly NamedInput[], settingsWith: (learned: Options) => Settings): Lesson[] {
  const lessons = new Map<string, Lesson>();
  for (let round = 0, known = -1; round < MOST_ROUNDS && lessons.size > known; round++) {
    known = lessons.size;
    const diffs = differences(runs, settingsWith(optionsFrom([...lessons.values()]))).map(([, diff]) => diff);
    for (const lesson of byDocument(diffs).flatMap((each) => lessonsFrom(observe(each)))) {
      const key = JSON.stringify(lesson.options);
      if (!lessons.has(key)) lessons.set(key, lesson);
    }
  }
  return [...lessons.values()];
}

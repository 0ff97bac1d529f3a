// Turns what has varied in one document into rules, each with its reason.
import { recognize } from '../rules/formats/index';
import type { Options } from '../rules/options';
import { groupBy } from '../util/collections';
import { plural, shorten } from '../util/text';
import { Kind } from '../xml/tree';
import { idsAmong, type Field } from './ids';
import type { Observations } from './observe';
import { Targets } from './paths';
import { isDuration, remedyFor, type Remedy } from './values';

export interface Lesson {
  /** The rule for one path. */
  readonly options: Options;
  /** How many values or lists it is for, what was seen, and an example. It is not yet safe to print. */
  readonly reason: string;
}

const LONGEST_EXAMPLE = 45;

class Teacher {
  private readonly targets: Targets;

  constructor(private readonly observed: Observations) {
    this.targets = new Targets(observed);
  }

  private nameOf = ([value]: Field): string => this.observed.normal.tree.name(this.targets.of(value)).local;

  /** "3 values hold a time, such as "09:30:11" and "09:41:52"" */
  private reasonFor(values: Field, what: string): string {
    const samples = this.observed.varied.get(values[0])!;
    const pair = [samples[0], samples.find((sample) => sample !== samples[0])!];
    let start = 0;
    while (start < pair[0].length && pair[0][start] === pair[1][start]) start++;
    const cut = pair.some(({ length }) => length > LONGEST_EXAMPLE) ? Math.max(0, start - LONGEST_EXAMPLE / 2) : 0;
    const [first, other] = pair.map((sample) =>
      JSON.stringify(shorten((cut ? '…' : '') + sample.slice(cut), LONGEST_EXAMPLE)),
    );
    return `${what} in ${plural(values.length, 'value')}, such as ${first} and ${other}`;
  }

  /** Paths for some values of one field, each with its values. With `isBroad`, the whole field gets the rule. */
  private pathsFor(values: Field, isBroad: boolean): [string, Field][] {
    const byTarget = groupBy(values, (value) => this.targets.of(value));
    const targets = [...byTarget.keys()];
    const others = isBroad ? [] : this.targets.alike(targets[0]).filter((target) => !byTarget.has(target));
    return [...this.targets.pathsFor(targets, others)].map(([path, own]) => [
      path,
      own.flatMap((target) => byTarget.get(target)!),
    ]);
  }

  order(): Lesson[] {
    const { normal, shuffled } = this.observed;
    const reasonFor = (lists: readonly number[]): string =>
      `the order differs in ${plural(lists.length, 'list')}, such as that on line ${normal.tree.source.position(normal.tree.start(lists[0])).line}`;
    // In any order, the values of a plist could swap their keys unnoticed.
    if (shuffled.size > 0 && recognize(normal.tree) === 'plist')
      return [{ options: { preset: 'plist' }, reason: reasonFor([...shuffled]) }];
    return [...groupBy(shuffled, (list) => this.targets.generalPathOf(list)).values()].flatMap((lists) => {
      const kept = this.targets
        .alike(lists[0])
        .filter((list) => !shuffled.has(list) && normal.children(list).length > 1);
      return [...this.targets.pathsFor(lists, kept)].map(([path, own]) => ({
        options: { unordered: [path] },
        reason: reasonFor(own),
      }));
    });
  }

  /** The rule for some values that have one path, and remedies of one kind. */
  private lessonFor(path: string, values: Field, remedies: readonly Remedy[]): Lesson {
    const { normal } = this.observed;
    const [remedy] = remedies;
    const lesson = (options: Options, what: string): Lesson => ({ options, reason: this.reasonFor(values, what) });
    if (remedy.option === 'as') return lesson({ as: { [path]: remedy.type } }, 'the spelling differs');
    if (remedy.option === 'ignore')
      return lesson(
        { ignore: [normal.tree.isText(values[0]) ? `${path}/text()` : path] },
        'no pattern fits what differs',
      );
    if (remedy.option === 'mask') {
      const shapes = remedies.flatMap((each) => (each.option === 'mask' ? each.shapes : []));
      // A value has only one mask, so this one must take in the one that it has already.
      const earlier = values.flatMap((value) => (normal.rules.valueAt('mask', value) as string | undefined) ?? []);
      const patterns = new Set([
        ...earlier,
        ...shapes.map(({ pattern }) => pattern).sort((p, q) => q.length - p.length),
      ]);
      const names = new Set(shapes.map(({ name }) => name));
      return lesson({ mask: { [path]: [...patterns].join('|') } }, `${[...names].join(' or ')} varies`);
    }
    const amounts = remedies.flatMap((each) => ('amount' in each ? each : []));
    const amount = amounts.reduce((most, each) => Math.max(most, each.amount), 0);
    const needsType = amounts.some(({ isList }) => isList) && !normal.rules.holds('as', values[0]);
    return lesson(
      { ...(needsType && { as: { [path]: 'numbers' } }), [remedy.option]: { [path]: amount } },
      'the rounding differs',
    );
  }

  private ofField(field: Field): Lesson[] {
    const { normal, varied } = this.observed;
    const name = this.nameOf(field);
    const kind = normal.kind(field[0]);
    const remedyOf = (value: number): Remedy =>
      kind === Kind.Instruction ? { option: 'ignore' } : remedyFor(varied.get(value)!, name, kind === Kind.Comment);
    const remedies = new Map(field.map((value) => [value, remedyOf(value)]));
    const sortOf = (remedy: Remedy): string => (remedy.option === 'as' ? remedy.type : remedy.option);
    return [...groupBy(field, (value) => sortOf(remedies.get(value)!)).values()].flatMap((values) => {
      const remedy = remedies.get(values[0])!;
      // A type or a tolerance still reports a real edit, and two runs often agree on a duration by chance.
      const isBroad =
        remedy.option === 'mask'
          ? isDuration(name) &&
            values.length === field.length &&
            remedy.shapes.every((shape) => /number|duration/.test(shape.name))
          : remedy.option !== 'ignore';
      return this.pathsFor(values, isBroad).map(([path, own]) =>
        this.lessonFor(
          path,
          own,
          own.map((value) => remedies.get(value)!),
        ),
      );
    });
  }

  values(): Lesson[] {
    const { observed, targets } = this;
    const values = [...observed.varied.keys()].sort((p, q) => p - q);
    const fields = [...groupBy(values, (value) => targets.generalPathOf(targets.of(value))).values()];
    const { ids, references } = idsAmong(fields, observed, this.nameOf);
    return fields.flatMap((field): Lesson[] => {
      if (references.includes(field))
        return this.pathsFor(field, true).map(([path]) => ({
          options: { idRefs: [path] },
          reason: this.reasonFor(field, 'a reference follows its id'),
        }));
      if (!ids.includes(field)) return this.ofField(field);
      // When ids are dealt out anew, a few keep their old names by chance.
      const isMost = 2 * field.length > targets.alike(targets.of(field[0])).length;
      return this.pathsFor(field, isMost).map(([path, own]) => ({
        options: { ids: [path] },
        reason: this.reasonFor(own, 'an id is renamed'),
      }));
    });
  }
}

export function lessonsFrom(observed: Observations): Lesson[] {
  const teacher = new Teacher(observed);
  return [...teacher.order(), ...teacher.values()];
}

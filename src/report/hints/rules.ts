// Suggests a rule for a path at which all changes are of one harmless sort.
import type { Change } from '../../diff/changes/change';
import { withoutPredicates } from '../../diff/changes/wording';
import type { Diff } from '../../diff/diff';
import { anyRule } from '../../rules/traits';
import type { ValueType } from '../../rules/types/index';
import { cached } from '../../util/collections';
import { spellDateTime } from '../../util/date-time';
import { isNumber, isWithin } from '../../util/decimal';
import { compareCodePoints, grouped, plural, squeeze } from '../../util/text';
import type { Hint } from './spelling';

type Pair = readonly [before: string, after: string];

/** With fewer records, it may be chance that all of them changed. */
const FEWEST_RECORDS = 3;
/** A difference up to this size, both absolute and relative, is taken for a rounding error. */
const NOISE = 1e-6;

/** The names and the values of what a program makes up anew on each run: times, line numbers and random ids. */
const VOLATILE_NAME = /\b(time|timestamp|ts|at|line|created|updated|modified|generated|elapsed|guid|uuid)$/;
const VOLATILE_VALUE = /^(\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d.*|\{?[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\}?)$/i;

/**
 * Whether a value may be compared as a number. Versions may not, since `1.10` is not `1.1`. Neither may codes such as
 * `007` or `+49`, whose first characters count.
 */
const isQuantity = (value: string, name: string): boolean =>
  isNumber(value) && !/^(0\d|\+)/.test(value) && !/version|release|revision/.test(name);

const sorted = (value: string): string => value.split(' ').sort(compareCodePoints).join(' ');

/** Whether two values, in a node of some name, are surely two ways to write one value of a type. */
const SAME_AS: Partial<Record<ValueType, (pair: Pair, name: string) => boolean>> = {
  number: (pair, name) => pair.every((value) => isQuantity(value, name)) && isWithin(...pair, 0),
  boolean: (pair) => /^(0 false|1 true)$/.test(sorted(pair.join(' '))),
  dateTime: ([before, after]) => (spellDateTime(before) ?? '') === spellDateTime(after),
  tokens: ([before, after], name) => /\b(class|rel)$/.test(name) && sorted(before) === sorted(after),
};

const TOLERANCES = [1e-12, 1e-9, NOISE];

/** Tracks which explanations still fit all the changes seen at one path: spelling, rounding, or a generated value. */
class Suspicion {
  private count = 0;
  private readonly name: string;
  private types: ValueType[];
  private tolerances = TOLERANCES;
  private isVolatile = true;

  constructor(
    private readonly diff: Diff,
    private readonly path: string,
  ) {
    this.name = path
      .slice(path.lastIndexOf('/') + 1)
      .replace(/([a-z])([A-Z])|_/g, '$1 $2')
      .toLowerCase();
    // A schema already says which values have a type, so suggest no types if there is one.
    this.types = anyRule(diff.a.settings, 'describesFormat') ? [] : (Object.keys(SAME_AS) as ValueType[]);
  }

  get isOpen(): boolean {
    return this.types.length > 0 || this.tolerances.length > 0 || this.isVolatile;
  }

  see({ before, after }: Change): void {
    if (!this.isOpen) return;
    const { name } = this;
    const pair: Pair = [squeeze(before!.value!), squeeze(after!.value!)];
    const differs = pair[0] !== pair[1];
    const isNoise =
      differs &&
      pair.every((value) => isQuantity(value, name)) &&
      isWithin(...pair, NOISE * Math.min(1, Math.abs(Number(pair[0])) || 0));
    this.count++;
    this.types = this.types.filter((type) => differs && SAME_AS[type]!(pair, name));
    this.tolerances = this.tolerances.filter((tolerance) => isNoise && isWithin(...pair, tolerance));
    this.isVolatile &&= differs && (VOLATILE_NAME.test(name) || pair.every((value) => VOLATILE_VALUE.test(value)));
  }

  hint(): Hint | undefined {
    const { path, count } = this;
    const [[type], [tolerance], values] = [this.types, this.tolerances, plural(count, 'value')];
    if (type) return { text: `Only the spelling differs in ${values}`, options: { as: { [path]: type } } };
    if (tolerance)
      return { text: `Only the rounding differs in ${values}`, options: { tolerance: { [path]: tolerance } } };
    if (!this.isVolatile || count < FEWEST_RECORDS || this.diff.a.rules.selector.nodes(path).length !== count)
      return undefined;
    return {
      text: `One value changes in all ${grouped(count)} records. If it is generated`,
      options: { ignore: [path] },
    };
  }
}

/** The path for a rule about a changed value, or '' if there is none. */
function pathOf({ kind, node, before, after }: Change): string {
  if (kind !== 'change' || (node !== 'text' && node !== 'attribute')) return '';
  const path = withoutPredicates(before!.path);
  // A step with a star means nothing without its predicate.
  return path === withoutPredicates(after!.path) && !path.includes('*') ? path.replace(/\/text\(\)$/, '') : '';
}

export function valueHints(diff: Diff): Hint[] {
  const suspicions = new Map<string, Suspicion>();
  for (const batch of diff.batches()) {
    for (const change of batch) {
      const path = pathOf(change);
      if (path) cached(suspicions, path, () => new Suspicion(diff, path)).see(change);
    }
    // Stop once no path can get a hint. The remaining changes would take long to list, and are probably similar.
    if (![...suspicions.values()].some(({ isOpen }) => isOpen)) break;
  }
  return [...suspicions.values()].flatMap((suspicion) => suspicion.hint() ?? []);
}

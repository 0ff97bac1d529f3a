// Chooses the narrowest rule under which the samples of one value are equal.
import type { ValueType } from '../rules/types/index';
import { spellDateTime } from '../util/date-time';
import { isNumber, isWithin } from '../util/decimal';
import { compareCodePoints, squeeze } from '../util/text';
import { shapesOf, type Shape } from './shapes';

export type Remedy =
  | { readonly option: 'as'; readonly type: ValueType }
  /** With `isList`, the value is a list of numbers, and needs that type too. */
  | { readonly option: 'tolerance' | 'relativeTolerance'; readonly amount: number; readonly isList: boolean }
  | { readonly option: 'mask'; readonly shapes: readonly Shape[] }
  | { readonly option: 'ignore' };

const NUMBERS = /[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/g;
/** Numbers that differ by more than this, as it is or as a share of their size, differ by more than rounding. */
const [MOST_ROUNDING, MOST_SHARE] = [0.01, 0.001];
/** A tolerance is at least this, which is some thousand times the error of one operation on doubles near 1. */
const LEAST_TOLERANCE = 1e-12;

/** Whether a node's name says that it holds how long something took. Two runs often agree on that by chance. */
export const isDuration = (name: string): boolean =>
  /(?:time|duration|elapsed|took|ms|millis|seconds|secs|rtt)$/i.test(name);

/** In a version, `1.10` is not `1.1`. In a code such as `007` or `+49`, the first characters count. */
const isQuantity = (value: string, name: string): boolean =>
  isNumber(value) && !/^(0\d|\+)/.test(value) && !/version|release|revision/i.test(name);

const sorted = (value: string): string => value.split(' ').sort(compareCodePoints).join(' ');

/** Whether two values, in a node of some name, are two ways to write one value of a type. */
const SAME_AS: Partial<Record<ValueType, (first: string, other: string, name: string) => boolean>> = {
  number: (first, other, name) => isQuantity(first, name) && isQuantity(other, name) && isWithin(first, other, 0),
  boolean: (first, other) => /^(0 false|1 true)$/.test(sorted(`${first} ${other}`)),
  dateTime: (first, other) => (spellDateTime(first) ?? '') === spellDateTime(other),
  tokens: (first, other) => sorted(first) === sorted(other),
};

/** The next power of ten that leaves room for `factor` times a difference. */
export const roomFor = (difference: number, factor = 10): number =>
  Math.max(LEAST_TOLERANCE, Number(`1e${Math.ceil(Math.log10(factor * difference || LEAST_TOLERANCE))}`));

function toleranceFor(samples: readonly string[], name: string): Remedy | undefined {
  const isList = !samples.every((sample) => isQuantity(sample, name));
  const [first, ...others] = samples.map((sample) => sample.match(NUMBERS) ?? []);
  const hasOneForm = new Set(samples.map((sample) => sample.replace(NUMBERS, '0'))).size === 1;
  if (!hasOneForm || (isList && first.length < 2) || (isList && /[:T]\d/.test(samples[0]))) return undefined;
  let [most, mostShare] = [0, 0];
  for (const numbers of others) {
    for (const [at, text] of numbers.entries()) {
      const [x, y] = [Number(first[at]), Number(text)];
      const difference = Math.abs(x - y);
      most = Math.max(most, difference);
      if (difference > LEAST_TOLERANCE)
        mostShare = Math.max(mostShare, difference / Math.max(Math.abs(x), Math.abs(y)));
    }
  }
  if (most <= MOST_ROUNDING && mostShare <= MOST_SHARE) return { option: 'tolerance', amount: roomFor(most), isList };
  const isRounded = mostShare < LEAST_TOLERANCE && samples.some((sample) => /[.eE]/.test(sample));
  return isRounded ? { option: 'relativeTolerance', amount: roomFor(mostShare), isList } : undefined;
}

/** `name` is that of the attribute, or of the element that holds the text. Only a mask works on a comment. */
export function remedyFor(samples: readonly string[], name: string, isComment: boolean): Remedy {
  const values = samples.map(squeeze);
  const [first] = values;
  if (!isComment && new Set(values).size > 1) {
    const isSame = (type: ValueType): boolean =>
      values.every((other) => other === first || SAME_AS[type]!(first, other, name));
    const type = (Object.keys(SAME_AS) as ValueType[]).find(isSame);
    if (type) return { option: 'as', type };
    const tolerance = isDuration(name) ? undefined : toleranceFor(values, name);
    if (tolerance) return tolerance;
  }
  const shapes = shapesOf(samples);
  return shapes ? { option: 'mask', shapes } : { option: 'ignore' };
}

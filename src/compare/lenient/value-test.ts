import { classOf } from '../../util/class-of';
import { isNumber } from '../../util/decimal';
import { refusal } from '../../util/error';
import type { Hole } from '../../xml/read/template';

/** A common interface for a RegExp, a predicate or an asymmetric matcher. */
export interface ValueTest {
  /** The name that reports show for the test. */
  readonly name: string;
  accepts(value: string): boolean;
}

/** The test runner's helpers. Some matchers, such as Bun's, can only be run and printed by their own runner. */
export interface MatcherHost {
  equals?(value: unknown, matcher: unknown): boolean;
  readonly utils?: { printExpected(value: unknown): string };
}

interface AsymmetricMatcher {
  asymmetricMatch?(value: unknown): unknown;
  toAsymmetricMatcher?(): string;
  getExpectedType?(): string;
}

/** Converts the result of a user's function to a boolean. Throws for a Promise, which would always count as true. */
export function verdictOf(answer: unknown, who: string): boolean {
  if (typeof Object(answer).then !== 'function') return Boolean(answer);
  throw refusal('invalid-input', `${who} returned a Promise. It must decide at once, so leave out async.`);
}

const BOOLEANS = new Map(Object.entries({ true: true, 1: true, false: false, 0: false }));

/**
 * Converts the value for a matcher that expects a number or a boolean, or returns undefined if it is not one. Any other
 * matcher gets the string.
 */
function typed(value: string, type: string | undefined): unknown {
  if (type === 'number') return isNumber(value) ? Number(value) : undefined;
  return type === 'boolean' ? BOOLEANS.get(value.trim()) : value;
}

function matcherTest(matcher: AsymmetricMatcher, host: MatcherHost): ValueTest {
  if (!matcher.asymmetricMatch && !host.equals) {
    const cause = "only this runner's own expect can run its asymmetric matchers";
    throw refusal('invalid-input', `${cause}. Use toEqualXml, or a RegExp or predicate in their place.`);
  }
  const printed = host.utils?.printExpected(matcher) ?? matcher.toAsymmetricMatcher?.() ?? String(matcher);
  // eslint-disable-next-line no-control-regex -- the runner's colours
  const name = printed.replace(/\x1b\[[\d;]*m/g, '');
  const type = matcher.getExpectedType?.() ?? /^(?:Any<)?(Number|Boolean)/.exec(name)?.[1].toLowerCase();
  const accepts = (text: string): boolean => {
    const value = typed(text, type);
    if (value === undefined) return false;
    return matcher.asymmetricMatch ? verdictOf(matcher.asymmetricMatch(value), name) : host.equals!(value, matcher);
  };
  return { name, accepts };
}

export function valueTest(hole: Hole, host: MatcherHost = {}): ValueTest {
  // This uses `search`, because with the flag g, `test` would continue from the previous match.
  if (classOf(hole) === 'RegExp') return { name: String(hole), accepts: (value) => value.search(hole as RegExp) >= 0 };
  if (typeof hole !== 'function' || 'asymmetricMatch' in hole) return matcherTest(hole, host);
  const name = hole.name || String(hole);
  return { name, accepts: (value) => verdictOf(hole(value), `the predicate ${name}`) };
}

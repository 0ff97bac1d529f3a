import { NO_COLORS, type Palette } from '../report/palette';
import type { Comparison, Sides } from './comparison';

type Counter = number | { increment(testId: string): void };

/** What a runner gives a matcher as `this`. Playwright's `equals` only throws, so it is the last resort. */
export interface MatcherContext {
  readonly isNot?: boolean;
  readonly promise?: string;
  readonly testPath?: string;
  readonly currentTestName?: string;
  /** Jest sets this in `test.failing`. */
  readonly testFailing?: boolean;
  equals?(a: unknown, b: unknown): boolean;
  /** Chai does not provide `utils`. */
  readonly utils?: {
    matcherHint(name: string, received?: string, expected?: string, options?: object): string;
    printExpected(value: unknown): string;
    printReceived(value: unknown): string;
    EXPECTED_COLOR?(text: string): string;
    RECEIVED_COLOR?(text: string): string;
  };
}

/** Neither Jest nor Vitest has a public way to ask for the snapshot mode, and other runners have no way at all. */
export interface SnapshotContext extends MatcherContext {
  readonly snapshotState?: Record<'added' | 'updated', Counter> & {
    readonly _updateSnapshot?: string;
    readonly snapshotUpdateState?: string;
  };
}

export interface MatcherResult extends Partial<Sides> {
  readonly pass: boolean;
  message(): string;
}

/** Bun's colours throw unless they are called as methods of `utils`. */
export const runnerPalette = ({ utils }: MatcherContext): Palette => ({
  ...NO_COLORS,
  red: (text) => utils?.EXPECTED_COLOR?.(text) ?? text,
  green: (text) => utils?.RECEIVED_COLOR?.(text) ?? text,
});

export function headline({ utils, isNot, promise }: MatcherContext, name: string, argument: string): string {
  return utils ? `${utils.matcherHint(name, 'received', argument, { isNot, promise })}\n\n` : '';
}

/**
 * Builds a matcher's result. `word` turns the comparison's report into the message. The message and the two sides are
 * computed only if the runner asks for them.
 */
export function resultOf(
  context: MatcherContext,
  comparison: Comparison,
  word: (report: string) => string,
  excerpts?: readonly string[],
): MatcherResult {
  const message = (): string => word(comparison.explain(runnerPalette(context), excerpts));
  if (comparison.equal || context.isNot) return { pass: comparison.equal, message };
  return {
    pass: false,
    message,
    get actual(): string | undefined {
      return comparison.sides?.actual;
    },
    get expected(): string | undefined {
      return comparison.sides?.expected;
    },
  };
}

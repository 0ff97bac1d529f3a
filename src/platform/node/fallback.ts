// Some code falls back on a slower or clumsier method that is still correct when its usual method fails. Each fallback
// exists for a known cause. If it ran for any other reason it would hide a bug, so this project's tests throw instead.

/** Call this before falling back for an unknown reason. It throws in our tests, and does nothing for users. */
export function unexplainedFallback(what: string, cause?: unknown): void {
  if (process.env.XMLDIFF_EXPLAIN_FALLBACKS) throw new Error(`${what}, for no known reason.`, { cause });
}

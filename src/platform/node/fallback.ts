// Where a quick or neat way fails, some code takes a slower or clumsier one that is still right. Each such fallback
// is there for a known cause. Without that cause it would hide a bug, so this project's tests make it an error.

/** Call this before a fallback whose known cause is absent. For users it does nothing, and the fallback goes ahead. */
export function unexplainedFallback(what: string, cause?: unknown): void {
  if (process.env.XMLDIFF_EXPLAIN_FALLBACKS) throw new Error(`${what}, for no known reason.`, { cause });
}

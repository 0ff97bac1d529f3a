/**
 * Compiles a user's regular expression with the flag g, and also with u unless the pattern is only valid without it.
 */
export function compilePattern(source: string): RegExp {
  try {
    return new RegExp(source, 'gu');
  } catch (error) {
    // Without the flag u, a misspelt \p{…} would be read as plain letters.
    if (/\\p\{/i.test(source)) throw error;
    return new RegExp(source, 'g');
  }
}

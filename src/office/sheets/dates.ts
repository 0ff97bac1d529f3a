// A worksheet stores a date as a number of days (ECMA-376 part 1, 18.17.4). Reports show the date beside the number.

/** The ids of the built-in number formats that show a date (18.8.30). */
const BUILT_IN_DATES = [14, 15, 16, 17, 22];

/**
 * Whether a number format shows a date. `code` is given for a custom format, which is a date if it has a `d` or a `y`
 * outside quoted text, brackets and escapes.
 */
export const isDateFormat = (id: number, code?: string): boolean =>
  code === undefined ? BUILT_IN_DATES.includes(id) : /[dy]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ''));

const SECONDS_IN_A_DAY = 86_400;
/** The day number of 1 January 1970 in the 1900 date system, and in the 1904 date system. */
const [EPOCH_1900, EPOCH_1904] = [25_569, 24_107];
/**
 * The day numbers that we show as dates. Programs disagree before March 1900, and the last day is in the year 9999 in
 * both date systems.
 */
const [FIRST_DAY, LAST_DAY] = [61, 2_957_003];

/** `2024-01-02` or `2024-01-02 09:30:00`. Undefined for a value that is no date. */
export function dateOf(value: string, from1904: boolean): string | undefined {
  const days = Number(value);
  if (!(days >= FIRST_DAY && days <= LAST_DAY)) return undefined;
  const seconds = Math.round((days - (from1904 ? EPOCH_1904 : EPOCH_1900)) * SECONDS_IN_A_DAY);
  return new Date(1000 * seconds)
    .toISOString()
    .replace('T', ' ')
    .replace(/( 00:00:00)?\.000Z$/, '');
}

// A worksheet stores a date as a number of days (ECMA-376 part 1, 18.17.4). Reports show the date beside the number.

/** 18.8.30. */
const BUILT_IN_DATES = [14, 15, 16, 17, 22];

/** `code` is that of a format of the workbook's own. Its quoted text, brackets and escapes say nothing of dates. */
export const isDateFormat = (id: number, code?: string): boolean =>
  code === undefined ? BUILT_IN_DATES.includes(id) : /[dy]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ''));

const SECONDS_IN_A_DAY = 86_400;
/** The number of 1 January 1970 where days count from 1900, and where they count from 1904. */
const [EPOCH_1900, EPOCH_1904] = [25_569, 24_107];
/** Before March 1900, programs disagree on the day. The last is in the year 9999 by either count. */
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

const DATE_TIME =
  /^(\d{4}|[1-9]\d{4,11})(-\d\d-\d\d)T(\d\d):([0-5]\d):([0-5]\d)(?:\.(\d+))?(Z|[+-](?:0\d|1[0-4]):[0-5]\d)?$/;

/** The calendar repeats every 400 years, so any year can be mapped to an equivalent one that `Date` can handle. */
const CYCLE = 400;

/** The canonical form of an XML Schema dateTime, in UTC if it has a zone. Undefined if the text is not a dateTime. */
export function spellDateTime(text: string): string | undefined {
  const found = DATE_TIME.exec(text);
  if (!found) return undefined;
  const [, year, monthAndDay, hours, minutes, seconds, digits = '', zone] = found;
  const nearYear = 5 * CYCLE + (Number(year) % CYCLE);
  const day = nearYear + monthAndDay;
  const fraction = /^\d*[1-9]/.exec(digits)?.[0];
  // `Date` accepts 30 February and rolls it over into March, so check below that the day is unchanged.
  const midnight = new Date(`${day}T00:00:00Z`);
  const time = new Date(`${day}T${hours}:${minutes}:${seconds}${zone ?? 'Z'}`);
  if (Number.isNaN(time.getTime()) || !midnight.toISOString().startsWith(day) || (hours === '24' && fraction))
    return undefined;
  const trueYear = Number(year) + time.getUTCFullYear() - nearYear;
  const spelledYear = (trueYear < 0 ? '-' : '') + String(Math.abs(trueYear)).padStart(4, '0');
  return `${spelledYear}${time.toISOString().slice(4, -5)}${fraction ? `.${fraction}` : ''}${zone ? 'Z' : ''}`;
}

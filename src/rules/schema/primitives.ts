// The built-in simple types, and the one spelling of each value. These spellings are part of the normal form, which is
// stored. See XML Schema Part 2: Datatypes, https://www.w3.org/TR/xmlschema-2/
import type { Span } from '../../util/bytes';
import { spellDateTime } from '../../util/date-time';
import { nearestFloat, spellNumber } from '../../util/decimal';
import { squeeze } from '../../util/text';
import { base64 } from '../types/base64';
import { qname } from '../types/qname';
import { boolean } from '../types/simple';
import type { Surroundings, TypeDefinition } from '../types/type';
import type { SimpleType } from './model';

const ZONE = '(Z|[+-]\\d\\d:\\d\\d)?';
const TIME = new RegExp(`^(\\d\\d:\\d\\d:\\d\\d(?:\\.\\d+)?)${ZONE}$`);
/** A date, or a part of one such as `2026-03` or `--03-01`. */
const DATE = new RegExp(`^(-{0,3}\\d+(?:-\\d\\d){0,2})${ZONE}$`);
const DURATION =
  /^(-?)P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(?=\.?\d)(\d*)(\.\d*)?S)?)?$/;
const ANY_DAY = '2000-01-02T';

/**
 * Returns the spelling function for a decimal type. `spellNumber` uses an exponent for a number with very many zeros,
 * but decimal types do not allow one, so that number is left as written.
 */
function decimal(pattern: RegExp): (text: string) => string | undefined {
  return (text) => {
    const spelled = pattern.test(text) ? spellNumber(text) : undefined;
    return spelled?.includes('e') ? text : spelled;
  };
}

/**
 * Returns the spelling function for `float` or `double`. Values are rounded to the nearest binary number, so as a float
 * `0.1` equals `0.100000001`.
 */
function binary(isSingle: boolean): (text: string) => string | undefined {
  return (text) => {
    const exact = spellNumber(text);
    if (exact === undefined) return /^(\+?INF|-INF|NaN)$/.test(text) ? text.replace('+', '') : undefined;
    const value = isSingle ? nearestFloat(text) : Number(text);
    if (!Number.isFinite(value)) return exact;
    // Use the first precision from six digits up that reads back as the same float. Nine digits are always enough.
    for (let digits = 6; isSingle && digits <= 9; digits++) {
      const short = value.toPrecision(digits);
      if (nearestFloat(short) === value) return String(Number(short));
    }
    return String(value);
  };
}

/**
 * Spells a time in UTC. If that would cross midnight, the time keeps its zone, because XML Schema 1.0 and 1.1 disagree
 * on such times.
 */
function time(text: string): string | undefined {
  const [, clock, zone = ''] = TIME.exec(text) ?? [];
  const local = clock && spellDateTime(ANY_DAY + clock)?.slice(ANY_DAY.length);
  const instant = local && spellDateTime(ANY_DAY + local + zone);
  return instant && (instant.startsWith(ANY_DAY) ? instant.slice(ANY_DAY.length) : local + zone);
}

function date(text: string): string | undefined {
  const [, day, zone = ''] = DATE.exec(text) ?? [];
  return day && day + zone.replace(/^.00:00$/, 'Z');
}

/** A duration is a number of months and a number of seconds: `P1Y` equals `P12M`, but `P1M` does not equal `P30D`. */
function duration(text: string): string | undefined {
  const found = DURATION.exec(text);
  if (!found) return undefined;
  const [years, months, days, hours, minutes, seconds] = found.slice(2, 8).map((digits = '0') => BigInt(digits));
  const fraction = /^\.\d*[1-9]/.exec(found[8] ?? '')?.[0] ?? '';
  const spelled = `P${12n * years + months}MT${((24n * days + hours) * 60n + minutes) * 60n + seconds}${fraction}S`;
  return spelled === 'P0MT0S' ? spelled : found[1] + spelled;
}

/** The spelling function of each type. All but the first two are passed the value with its whitespace collapsed. */
const PRIMITIVES = {
  string: (text) => text,
  normalizedString: (text) => text.replace(/[\t\r\n]/g, ' '),
  token: (text) => text,
  integer: decimal(/^[+-]?\d+$/),
  decimal: decimal(/^[+-]?[\d.]+$/),
  float: binary(true),
  double: binary(false),
  boolean: boolean.spell,
  dateTime: spellDateTime,
  time,
  date,
  duration,
  hexBinary: (text) => (text.length % 2 === 0 && !/[^\da-f]/i.test(text) ? text.toUpperCase() : undefined),
  base64Binary: base64.spell,
  QName: qname.spell,
} satisfies Record<string, TypeDefinition['spell']>;

export type Primitive = keyof typeof PRIMITIVES;

/** The other built-in types, listed under the primitive that they are compared as. */
const DERIVED: Partial<Record<Primitive, string>> = {
  string: 'anySimpleType anyAtomicType',
  token: 'language Name NCName NMTOKEN NMTOKENS ID IDREF IDREFS ENTITY ENTITIES anyURI',
  integer: `long int short byte unsignedLong unsignedInt unsignedShort unsignedByte
    positiveInteger negativeInteger nonPositiveInteger nonNegativeInteger`,
  dateTime: 'dateTimeStamp',
  date: 'gYearMonth gYear gMonthDay gMonth gDay',
  duration: 'yearMonthDuration dayTimeDuration',
  QName: 'NOTATION',
};

/** Each built-in simple type by its local name. */
export function builtInTypes(): Map<string, Primitive> {
  const primitives = Object.keys(PRIMITIVES) as Primitive[];
  return new Map(
    primitives.flatMap((each) => [each, ...(DERIVED[each]?.split(/\s+/) ?? [])].map((name) => [name, each] as const)),
  );
}

export const keepsBlanks = (member: Primitive): boolean => member === 'string' || member === 'normalizedString';
export const isString = (member: Primitive): boolean => keepsBlanks(member) || member === 'token';
export const isNumeric = (member: Primitive): boolean => /^(integer|decimal|float|double)$/.test(member);

/**
 * Returns the canonical text of a value of a simple type. A value that is not valid for the type is returned as it is,
 * except that the type's rule for whitespace is applied.
 */
export function spellSimple({ members, isList }: SimpleType, text: string, surroundings: Surroundings): string {
  if (keepsBlanks(members[0])) return PRIMITIVES[members[0]](text, surroundings)!;
  const spell = (item: string): string => {
    for (const member of members) {
      const spelled = PRIMITIVES[member](item, surroundings);
      if (spelled !== undefined) return spelled;
    }
    return item;
  };
  const collapsed = /[ \t\r\n]/.test(text) ? squeeze(text) : text;
  return isList ? collapsed.split(' ').map(spell).join(' ') : spell(collapsed);
}

/** A quick test on the bytes of a string, which is true only if `spellSimple` would leave it as it is. */
export function isSpelledString({ members }: SimpleType, { bytes, start, end }: Span): boolean {
  const collapses = members[0] === 'token';
  if (!collapses && members[0] !== 'normalizedString') return false;
  for (let at = start; at < end; at++) {
    if (bytes[at] > 0x20) continue;
    if (bytes[at] < 0x20 || (collapses && (at === start || at === end - 1 || bytes[at - 1] === 0x20))) return false;
  }
  return true;
}

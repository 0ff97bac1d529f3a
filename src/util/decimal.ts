// Exact decimal numbers, as XML Schema writes decimals and doubles.

/** `digits` times ten to the `exponent`. The digits have no zero at either end, and may have a minus. Zero is ''. */
interface Decimal {
  readonly digits: string;
  readonly exponent: number;
}

const NUMBER = /^[ \t\r\n]*(?:\+|(-))?(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,9}))?[ \t\r\n]*$/;

/** A number inside other text. */
export const NUMBER_PATTERN = /[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,9}(?!\d))?/.source;
/** Most numbers are written as `spellDecimal` would. */
const SPELLED = /^(?:0|-?[1-9]\d{0,20}|-?(?:0|[1-9]\d{0,20})\.\d{0,20}[1-9])$/;

/** Up to this many zeros are written out. */
const MOST_ZEROS = 30;
/** Numbers whose scales are further apart are not subtracted, which bounds the work. */
const WIDEST_SCALE = 10_000;

export const isNumber = (text: string): boolean => NUMBER.test(text);

function parseDecimal(text: string): Decimal | undefined {
  const found = NUMBER.exec(text);
  if (!found) return undefined;
  const [, sign = '', whole, fraction = '', power = '0'] = found;
  const all = (whole + fraction).replace(/^0+/, '');
  let end = all.length;
  while (all[end - 1] === '0') end--;
  if (end === 0) return { digits: '', exponent: 0 };
  return { digits: sign + all.slice(0, end), exponent: Number(power) - fraction.length + all.length - end };
}

function spellDecimal({ digits, exponent }: Decimal): string {
  const [, sign, figures] = /^(-?)(.*)$/.exec(digits || '0')!;
  if (exponent > MOST_ZEROS || -exponent - figures.length > MOST_ZEROS) return `${digits}e${exponent}`;
  if (exponent >= 0) return sign + figures + '0'.repeat(exponent);
  const padded = figures.padStart(1 - exponent, '0');
  return `${sign}${padded.slice(0, exponent)}.${padded.slice(exponent)}`;
}

/** The one spelling of a number, or undefined for any other text. */
export function spellNumber(text: string): string | undefined {
  if (SPELLED.test(text)) return text;
  const decimal = parseDecimal(text);
  return decimal && spellDecimal(decimal);
}

/**
 * The float that is nearest to a number. `Math.fround(Number(text))` rounds twice, which can go wrong where the double
 * lies just halfway between two floats. Then the digits decide.
 */
export function nearestFloat(text: string): number {
  const double = Number(text);
  const rounded = Math.fround(double);
  const other = 2 * double - rounded;
  if (other === rounded || !Number.isFinite(other) || Math.fround(other) !== other) return rounded;
  const { digits, exponent } = parseDecimal(text)!;
  // The point halfway between two floats is a whole multiple of 2 to the -150.
  const [up, down] = [exponent, -exponent].map((power) => 10n ** BigInt(Math.max(power, 0)));
  const excess = BigInt(digits) * up * 2n ** 150n - BigInt(double * 2 ** 150) * down;
  return excess === 0n ? rounded : excess > 0n ? Math.max(rounded, other) : Math.min(rounded, other);
}

const magnitude = (value: bigint): bigint => (value < 0 ? -value : value);

/**
 * Whether two texts are numbers no further apart than the tolerance, which if `relative` is a share of the larger
 * magnitude. Floats decide only where they cannot be wrong.
 */
export function isWithin(first: string, second: string, tolerance: number, relative = false): boolean {
  if (!isNumber(first) || !isNumber(second)) return false;
  const [x, y] = [Number(first), Number(second)];
  const reach = relative ? tolerance * Math.max(Math.abs(x), Math.abs(y)) : tolerance;
  const margin = Math.abs(x - y) - reach;
  if (Math.abs(margin) > 1e-12 * (Math.abs(x) + Math.abs(y) + reach) + 1e-300) return margin < 0;
  const [left, right, limit] = [first, second, String(tolerance)].map((text) => parseDecimal(text)!);
  const decimals = relative ? [left, right] : [left, right, limit];
  const scale = Math.min(...decimals.map(({ exponent }) => exponent));
  if (decimals.some(({ exponent }) => exponent - scale > WIDEST_SCALE))
    return spellDecimal(left) === spellDecimal(right);
  const [p, q, most] = decimals.map(({ digits, exponent }) => BigInt(digits) * 10n ** BigInt(exponent - scale));
  if (!relative) return magnitude(p - q) <= most;
  const [up, down] = [limit.exponent, -limit.exponent].map((power) => 10n ** BigInt(Math.max(power, 0)));
  return [p, q].some((each) => magnitude(p - q) * down <= magnitude(each) * BigInt(limit.digits) * up);
}

// Exact decimal numbers, as XML Schema writes decimals and doubles.

/** The number `digits` × 10^`exponent`. `digits` may start with a minus, has no zero at either end, and is '' for 0. */
interface Decimal {
  readonly digits: string;
  readonly exponent: number;
}

const NUMBER = /^[ \t\r\n]*(?:\+|(-))?(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,9}))?[ \t\r\n]*$/;

/** A number inside other text. */
export const NUMBER_PATTERN = /[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,9}(?!\d))?/.source;
/** Matches numbers that are already in the form that `spellDecimal` gives, as most are. */
const SPELLED = /^(?:0|-?[1-9]\d{0,20}|-?(?:0|[1-9]\d{0,20})\.\d{0,20}[1-9])$/;

/** A number that would need more zeros than this is written with an exponent. */
const MOST_ZEROS = 30;
/** Numbers whose exponents differ by more than this are only tested for equality, as subtracting would be too slow. */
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

/** The canonical form of a number, such as `1.5` for `+01.50`. Undefined if the text is not a number. */
export function spellNumber(text: string): string | undefined {
  if (SPELLED.test(text)) return text;
  const decimal = parseDecimal(text);
  return decimal && spellDecimal(decimal);
}

/**
 * Returns the 32-bit float that is nearest to a decimal number. `Math.fround(Number(text))` rounds twice, which can go
 * wrong if the double lies exactly halfway between two floats. In that case the exact digits decide.
 */
export function nearestFloat(text: string): number {
  const double = Number(text);
  const rounded = Math.fround(double);
  const other = 2 * double - rounded;
  if (other === rounded || !Number.isFinite(other) || Math.fround(other) !== other) return rounded;
  const { digits, exponent } = parseDecimal(text)!;
  // The point halfway between two floats is a whole multiple of 2 to the -150. Scaling by 2 to the 150 therefore makes
  // it an integer, which BigInt can compare exactly with the digits.
  const [up, down] = [exponent, -exponent].map((power) => 10n ** BigInt(Math.max(power, 0)));
  const excess = BigInt(digits) * up * 2n ** 150n - BigInt(double * 2 ** 150) * down;
  return excess === 0n ? rounded : excess > 0n ? Math.max(rounded, other) : Math.min(rounded, other);
}

const magnitude = (value: bigint): bigint => (value < 0 ? -value : value);

/**
 * Whether both texts are numbers that differ by at most `tolerance`. With `relative`, the tolerance is a fraction of
 * the larger magnitude. Floating point decides the clear cases, and exact arithmetic the close ones.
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

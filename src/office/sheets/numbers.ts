// A cell's number is a double, which each program spells in its own way: Excel writes 1.1 as 1.1000000000000001.
/** Most numbers are small integers, which are already in their shortest spelling. */
const SMALL_INTEGER = /^[1-9]\d{0,14}$/;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** The shortest spelling of the same double. Any other text stays as it is. */
export const shortestNumber = (text: string): string =>
  SMALL_INTEGER.test(text) || !DECIMAL.test(text) || !Number.isFinite(Number(text)) ? text : String(Number(text));

const DECIMAL_TEXT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** The most characters of one number or bigint, by default. The time to convert one grows faster than its length. */
export const MAX_NUMBER_LENGTH = 100_000;

/** Whether a number can be written bare: any reader gets it back, and this one does not take it for a bigint. */
export function isOrdinaryNumber(value: number): boolean {
  const magnitude = Math.abs(value);
  if (magnitude < 2 ** 53) return value !== 0 || 1 / value > 0;
  return magnitude >= 1e21 && magnitude !== Infinity;
}

/** A number's text, with the sign of a negative zero. */
export function numberText(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

/** The number that decimal text, `NaN` or `Infinity` spells, or undefined for any other text. */
export function parseNumber(text: string): number | undefined {
  return DECIMAL_TEXT.test(text) || /^(?:NaN|[+-]?Infinity)$/.test(text) ? Number(text) : undefined;
}

/** Whether text is an integer in decimal digits. */
export function isIntegerText(text: string): boolean {
  return /^[+-]?\d+$/.test(text);
}

/** Like {@link parseNumber}, but undefined if the text has digits that a number cannot hold. */
export function parseExactNumber(text: string): number | undefined {
  const value = parseNumber(text);
  if (value === undefined || !DECIMAL_TEXT.test(text)) return value;
  if (!Number.isFinite(value)) return undefined;
  if (significantDigits(String(value)) === significantDigits(text)) return value;
  return isIntegerText(text) && BigInt(value) === BigInt(text) ? value : undefined;
}

function significantDigits(text: string): string {
  const digits = text.split(/e/i)[0].replace(/\D/g, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end).replace(/^0+/, '');
}

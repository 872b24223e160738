// Numbers of 16 digits and more, as measurements and coordinates have. The engine's own conversions cost a call and a
// string for each. These work with pairs of doubles, and turn down the rare number that they cannot be sure of.

/** All that a double holds exactly. */
export const POWERS_OF_TEN = /* @__PURE__ */ Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** Far more than the error of any sum below, in units of the last digit. */
const DOUBT = 1e-6;

/** What the rounded product of two numbers lacks, exactly. Each is split in halves, whose products are not rounded. */
function errorOfProduct(first: number, second: number): number {
  const firstSpread = (2 ** 27 + 1) * first;
  const secondSpread = (2 ** 27 + 1) * second;
  const firstHigh = firstSpread - (firstSpread - first);
  const secondHigh = secondSpread - (secondSpread - second);
  const firstLow = first - firstHigh;
  const secondLow = second - secondHigh;
  return firstHigh * secondHigh - first * second + firstHigh * secondLow + firstLow * secondHigh + firstLow * secondLow;
}

/**
 * The number nearest to `(head * 10 ** tailDigits + tail) / 10 ** decimals`, or NaN if that is in doubt. `head` has at
 * most 15 digits.
 */
export function numberOfDigits(head: number, tail: number, tailDigits: number, decimals: number): number {
  if (tailDigits > 4 || decimals >= POWERS_OF_TEN.length) return Number.NaN;
  const scale = POWERS_OF_TEN[tailDigits];
  const divisor = POWERS_OF_TEN[decimals];
  const quotient = (head * scale) / divisor;
  const roughRest = head * scale - quotient * divisor;
  const rest = roughRest - errorOfProduct(quotient, divisor) + errorOfProduct(head, scale) + tail;
  const margin = quotient * 2 ** -53 * DOUBT;
  const nearest = quotient + (rest / divisor - margin);
  return nearest === quotient + (rest / divisor + margin) ? nearest : Number.NaN;
}

/** The first 9 and the last 8 of the 17 digits that {@link findShortestDigits} has found last. */
export const DIGITS = /* @__PURE__ */ new Int32Array(2);

/**
 * Finds the digits that `String` gives a number from 1e-6 to 1e15, and fills them up with zeros. Returns how many of
 * them come after the point, or 0 if they are in doubt.
 */
export function findShortestDigits(value: number): number {
  const decimals = 16 - Math.floor(Math.log10(value));
  const spread = value * (2 ** 52 + 1);
  const powerOfTwo = spread - (1 - 2 ** -53) * spread;
  // The gap below a power of two is smaller than that above.
  if (decimals < 2 || decimals >= POWERS_OF_TEN.length || powerOfTwo === value) return 0;
  const scale = POWERS_OF_TEN[decimals];
  const high = Math.floor((value * scale) / 1e8);
  const exactLow = value * scale - high * 1e8 + errorOfProduct(value, scale);
  // Whatever lies nearer than this reads back as the value. It is below 12, so at most one multiple of 100 does.
  const reach = powerOfTwo * 2 ** -53 * scale;
  for (let unit = 100; unit >= 1; unit /= 10) {
    const low = unit * Math.round(exactLow / unit);
    const distance = Math.abs(low - exactLow);
    if (distance > reach + DOUBT) continue;
    if (distance > Math.min(reach, unit / 2) - DOUBT || low < 0 || low >= 1e8 || high < 1e8 || high >= 1e9) return 0;
    DIGITS[0] = high;
    DIGITS[1] = low;
    return decimals;
  }
  return 0;
}

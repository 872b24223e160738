import fc from 'fast-check';
import { toJson, toObjects } from 'json-io-ts';
import { expect, it } from 'vitest';
import { findShortestDigits, numberOfDigits } from '../../src/base/long-decimals.js';
import { runs } from '../properties/graphs.js';

/** The number that lies so many places away among all doubles. */
function neighbour(value, places) {
  const bits = new BigInt64Array(Float64Array.of(value).buffer);
  bits[0] += BigInt(places);
  return new Float64Array(bits.buffer)[0];
}

const exponents = fc.integer({ min: -7, max: 15 });
const anyDigits = fc.tuple(fc.noBias(fc.integer({ min: 2 ** 50, max: 2 ** 53 - 1 })), exponents);
const ordinary = anyDigits.map(([digits, exponent]) => (digits / 2 ** 53) * 10 ** exponent);
const landmarks = fc.oneof(
  exponents.map((exponent) => 10 ** exponent),
  exponents.map((exponent) => 8 ** exponent),
  ordinary.map(Math.fround),
  fc.tuple(ordinary, fc.integer({ min: 1, max: 16 })).map(([value, digits]) => Number(value.toPrecision(digits))),
);
const values = fc.oneof(
  ordinary,
  fc.tuple(landmarks, fc.integer({ min: -3, max: 3 })).map(([value, places]) => neighbour(value, places)),
);

it('writes the digits that String gives', () => {
  fc.assert(
    fc.property(fc.array(values, { minLength: 101 }), (some) => {
      const list = [...some, ...some.map((value) => -value)];
      expect(toJson(new Set([list]))).toBe(`{"@type":"Set","@items":[${JSON.stringify(list)}]}`);
    }),
    runs(200),
  );
});

it('reads the number that Number gives, also next to the middle between two', () => {
  const exactly = (value) => BigInt(value.toFixed(90).replace('.', ''));
  const texts = fc.tuple(values, fc.integer({ min: 16, max: 20 }), fc.nat(1)).map(([value, length, above]) => {
    const decimals = Math.max(1, length - 1 - Math.floor(Math.log10(value)));
    const middle = (exactly(value) + exactly(neighbour(value, 1))) / 2n / 10n ** BigInt(90 - decimals);
    const digits = String(middle + BigInt(above)).padStart(decimals + 1, '0');
    return `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
  });
  fc.assert(
    fc.property(fc.array(texts, { minLength: 50 }), (some) => {
      expect(toObjects(`{"@id":1,"@items":[${some}]}`)).toEqual(some.map(Number));
    }),
    runs(200),
  );
});

it('is sure of ordinary numbers, and not of a tie', () => {
  expect([findShortestDigits(Math.PI), numberOfDigits(314159265358979, 3, 1, 15)]).toEqual([16, Math.PI]);
  expect([findShortestDigits(2 ** -10), numberOfDigits(450359962737049, 65, 2, 1)]).toEqual([0, Number.NaN]);
});

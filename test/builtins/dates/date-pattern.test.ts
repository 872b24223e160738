import fc from 'fast-check';
import { expect, test } from 'vitest';
import { datePattern } from '../../../src/builtins/dates/date-pattern.js';

const FULL = "yyyy-MM-dd'T'HH:mm:ss.SSSXXX";
const failure = (code, words) => expect.objectContaining({ code, message: expect.stringContaining(words) });

test.each([
  [FULL, '0987-03-04T05:06:07.008Z', '0987-03-04T05:06:07.008Z'],
  ['dd.MM.yyyy', '04.03.0987', '0987-03-04T00:00:00.000Z'],
  ['yyyyMMddHHmmss', '09870304050607', '0987-03-04T05:06:07.000Z'],
  ["HH 'o''clock' (mm'')", "05 o'clock (06')", '1970-01-01T05:06:00.000Z'],
  ['yyyy年MM月 [*] 📅', '0987年03月 [*] 📅', '0987-03-01T00:00:00.000Z'],
])('%s writes %s and reads it as %s', (pattern, text, instant) => {
  expect(datePattern(pattern).format(new Date('0987-03-04T05:06:07.008Z'))).toBe(text);
  expect(datePattern(pattern).parse(text).toISOString()).toBe(instant);
});

test('XXX reads an offset', () => {
  expect(datePattern(FULL).parse('2024-01-01T00:00:00.000+05:30').toISOString()).toBe('2023-12-31T18:30:00.000Z');
});

test('the full pattern agrees with toISOString', () => {
  const format = datePattern(FULL);
  const dates = fc.date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  const property = fc.property(dates, (date) => {
    expect([format.format(date), format.parse(date.toISOString())]).toEqual([date.toISOString(), date]);
  });
  fc.assert(property, { seed: 13, numRuns: 1000 });
});

test.each([
  ['YYYY-MM-dd', 'found "YYYY"'],
  ['yy', 'found "yy"'],
  ['yyyy-MM-ddTHH', 'found "T"'],
  ['HH:MM dd.MM', 'MM twice'],
  ["yyyy 'at", 'not closed'],
  ["'today'", 'none of them'],
  ['', 'none of them'],
])('refuses the pattern %j', (pattern, words) => {
  expect(() => datePattern(pattern)).toThrow(failure('INVALID_ARGUMENT', words));
});

test.each(['30.02.2024', '01x02x2024', '1.2.2024', '01.02.2024 '])('refuses to read %j', (text) => {
  expect(() => datePattern('dd.MM.yyyy').parse(text)).toThrow(failure('TYPE_MISMATCH', text));
});

test.each([
  ['+010000-01-01T00:00Z', 'found 10000'],
  ['-000001-01-01T00:00Z', 'found -1'],
  ['nonsense', 'invalid Date'],
])('refuses to write %s', (instant, words) => {
  expect(() => datePattern('yyyy').format(new Date(instant))).toThrow(failure('UNSUPPORTED_VALUE', words));
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ISO_DATE_FORMAT, parseIsoTime } from '../../../src/builtins/dates/iso-date.js';

test.each([
  ['2024-02-29', '2024-02-29T00:00:00.000Z'],
  ['0050-01-01', '0050-01-01T00:00:00.000Z'],
  ['0000-02-29', '0000-02-29T00:00:00.000Z'],
  ['2024-03-01T10:20', '2024-03-01T10:20:00.000Z'],
  ['2024-03-01T10:20:30.5', '2024-03-01T10:20:30.500Z'],
  ['2024-03-01T10:20:30,123000000Z', '2024-03-01T10:20:30.123Z'],
  ['2024-03-01T00:20+01:00', '2024-02-29T23:20:00.000Z'],
  ['2024-03-01T10:20:30-0330', '2024-03-01T13:50:30.000Z'],
  ['2024-03-01T10:20:30+01', '2024-03-01T09:20:30.000Z'],
  ['2024-03-01T10:20:30+01:00[Europe/Paris]', '2024-03-01T09:20:30.000Z'],
  ['+275760-09-13T01:00+01:00', '+275760-09-13T00:00:00.000Z'],
  ['-271821-04-19T23:00-01:00', '-271821-04-20T00:00:00.000Z'],
])('%s is %s', (text, instant) => {
  expect(new Date(parseIsoTime(text)).toISOString()).toBe(instant);
});

test.each([
  ...['', '2024', '2024-3-1', ' 2024-03-01', '2024-03-01\n', '2024-03-01Z', '2024-03-01  10:20', 'March 1, 2024'],
  ...['2023-02-29', '1900-02-29', '2024-04-31', '2024-13-01', '2024-00-10', '2024-01-00', '-000000-01-01'],
  ...['T', 'T10', 'T24:00', 'T10:60', 'T10:20:60', 'T10:20:30.', 'T10:20:30.1234Z'].map((time) => `2024-03-01${time}`),
  ...['+24:00', '+01:60', '+1', '[Europe/Paris]', 'Z[]'].map((zone) => `2024-03-01T10:20${zone}`),
  '+275760-09-13T00:00:00.001Z',
])('%j is no date', (text) => {
  expect(parseIsoTime(text)).toBeNaN();
  expect(ISO_DATE_FORMAT.parse(text).getTime()).toBeNaN();
});

test('every Date comes back exactly', () => {
  const property = fc.property(fc.date({ noInvalidDate: true }), (date) => {
    expect(ISO_DATE_FORMAT.parse(ISO_DATE_FORMAT.format(date))).toEqual(date);
  });
  fc.assert(property, { seed: 11, numRuns: 3000 });
});

test('takes a space between the date and the time', () => {
  expect(parseIsoTime('2024-03-01 10:20:30.5+01:00')).toEqual(Date.parse('2024-03-01T09:20:30.500Z'));
});

test('reads a date alike with a T, which is read in place, and with a space, which is not', () => {
  const twoDigits = (number) => String(number).padStart(2, '0');
  for (const year of ['0000', '0050', '1000', '1900', '2000', '2023', '2024', '9999']) {
    for (let count = 0; count < 14 * 33; count++) {
      const day = `${year}-${twoDigits(count % 14)}-${twoDigits(count % 33)}`;
      expect(parseIsoTime(day)).toEqual(parseIsoTime(`${day} 00:00`));
      for (const time of [
        '23:59:59.999Z',
        '24:00:00Z',
        '10:00:60Z',
        '00:00:00+19:59',
        '12:30:00.001-00:30',
        '10:60:00Z',
        '01:02:03+24:00',
        '01:02:03.456+01:60',
      ]) {
        expect(parseIsoTime(`${day}T${time}`)).toEqual(parseIsoTime(`${day} ${time}`));
      }
    }
  }
});

test('knows the same days as the engine, through a whole cycle of leap years', () => {
  const days = Array.from({ length: 146_100 }, (_, day) => new Date((day - 60_000) * 86_400_123).toISOString());
  expect(days.filter((text) => parseIsoTime(text) !== Date.parse(text))).toEqual([]);
});

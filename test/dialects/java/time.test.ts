import { ClassRegistry, type Fields, ReadOptionsBuilder, toJson, toObjects, WriteOptionsBuilder } from 'json-io-ts';
import { expect, test } from 'vitest';
import { expectRefused, typed } from './reading.js';

const DATE = '"year":2024,"month":2,"day":29';
const TIME = '"hour":7,"minute":5,"second":0,"nano":120000000';
const DATE_TIME = `"date":{${DATE}},"time":{${TIME}}`;
const MOMENT = `"dateTime":{${DATE_TIME}},"offset":{"@id":1,"totalSeconds":-12600}`;

test.each([
  ['Instant', 'instant', '2024-02-29T07:05:00.000000001Z'],
  ['Duration', 'duration', 'PT-1H-0.5S'],
  ['Period', 'period', 'P1Y-2D'],
  ['LocalDate', 'localDate', '+12024-02-29'],
  ['LocalTime', 'localTime', '07:05'],
  ['LocalDateTime', 'localDateTime', '2024-02-29T07:05:00'],
  ['OffsetTime', 'offsetTime', '07:05:00Z'],
  ['OffsetDateTime', 'offsetDateTime', '2024-02-29T07:05:00-03:30'],
  ['ZonedDateTime', 'zonedDateTime', '2024-02-29T07:05:00-05:00[Etc/GMT+5]'],
  ['Year', 'year', '2024'],
  ['YearMonth', 'yearMonth', '2024-02'],
  ['MonthDay', 'monthDay', '--02-29'],
  ['ZoneOffset', 'zoneOffset', '+05:45'],
  ['ZoneId', 'zone', 'America/Port-au-Prince'],
  ['SqlDate', 'sqlDate', '2024-02-29'],
  ['Timestamp', 'timestamp', '2024-02-29T07:05:00.123456Z'],
  ['GregorianCalendar', 'calendar', '2024-02-29T07:05:00Z[UTC]'],
])('reads the text of %s under "%s" and under "value"', (type, key, text) => {
  expect(toObjects(typed(type, `"${key}":"${text}"`))).toBe(text);
  expect(toObjects(typed(type, `"value":"${text}"`))).toBe(text);
  expectRefused(typed(type, `"${key}":""`), /expected the text of/);
});

test.each([
  ['java.time.Instant', '"seconds":-1,"nanos":120000000', '1969-12-31T23:59:59.120Z'],
  ['java.time.Instant', '"seconds":0,"nanos":0', '1970-01-01T00:00:00Z'],
  ['java.time.Instant', '"seconds":253402300800,"nanos":1000', '+10000-01-01T00:00:00.000001Z'],
  ['java.time.Duration', '"seconds":0,"nanos":0', 'PT0S'],
  ['java.time.Duration', '"seconds":180000,"nanos":0', 'PT50H'],
  ['java.time.Duration', '"seconds":-61,"nanos":750000000', 'PT-1M-0.25S'],
  ['java.time.Period', '"years":0,"months":0,"days":0', 'P0D'],
  ['java.time.Period', '"years":1,"months":0,"days":-3', 'P1Y-3D'],
  ['java.time.LocalDate', '"year":-44,"month":3,"day":15', '-0044-03-15'],
  ['java.time.LocalTime', TIME, '07:05:00.12'],
  ['java.time.LocalDateTime', DATE_TIME, '2024-02-29T07:05:00.12'],
  ['java.time.OffsetTime', `"time":{${TIME}},"offset":{"totalSeconds":0}`, '07:05:00.12Z'],
  ['java.time.OffsetDateTime', MOMENT, '2024-02-29T07:05:00.12-03:30'],
  ['java.time.ZonedDateTime', `${MOMENT},"zone":{"@ref":1}`, '2024-02-29T07:05:00.12-03:30'],
  [
    'java.time.ZonedDateTime',
    `${MOMENT},"zone":${typed('java.time.ZoneRegion', '"id":"America/St_Johns"')}`,
    '2024-02-29T07:05:00.12-03:30[America/St_Johns]',
  ],
  ['java.time.Year', '"year":2024', '2024'],
  ['java.time.YearMonth', '"year":2024,"month":2', '2024-02'],
  ['java.time.MonthDay', '"month":2,"day":29', '--02-29'],
  ['java.time.ZoneOffset', '"totalSeconds":561', '+00:09:21'],
  ['java.sql.Date', '"value":86400000', '1970-01-02'],
  ['SqlDate', '"value":82800000', '1970-01-01T23:00:00Z'],
  ['java.sql.Time', '"value":1500', '1970-01-01T00:00:01.500Z'],
  ['java.sql.Timestamp', '"time":"1000","nanos":"5"', '1970-01-01T00:00:01.000000005Z'],
  [
    'Calendar',
    '"time":"2024-02-29T07:05:00.120-0330","zone":"Canada/Newfoundland"',
    '2024-02-29T07:05:00.12-03:30[Canada/Newfoundland]',
  ],
  ['java.util.GregorianCalendar', '"time":"2024-02-29T07:05:00.000+0000","zone":"UTC"', '2024-02-29T07:05:00Z[UTC]'],
])('reads the older form of %s with %s', (type, members, text) => {
  expect(toObjects(typed(type, members))).toBe(text);
});

test.each([
  ['Instant', '', /found none/],
  ['Instant', '"seconds":1', /under "nanos" but found undefined/],
  ['Instant', '"seconds":31556889864403199,"nanos":0', /within 100,000,000 days/],
  ['Instant', '"seconds":1,"nanos":0,"era":1', /an Instant has no field "era"/],
  ['LocalDate', '"year":2023,"month":2,"day":29', /from 1 to 28 under "day"/],
  ['LocalDate', '"value":19782', /text of a LocalDate but found 19782/],
  ['LocalDateTime', `"date":null,"time":{${TIME}}`, /an object under "date"/],
  ['LocalDateTime', `"date":"today","time":{${TIME}}`, /text of a LocalDateTime/],
  ['Timestamp', '"time":"1500","nanos":"0"', /whole seconds/],
  ['Timestamp', '"time":"-1000","nanos":"500000000"', /before 1970/],
  ['Calendar', '"time":"2024-02-29","zone":"UTC"', /a time such as/],
  ['Calendar', '"time":"1500-01-01T00:00:00.000+0000","zone":"UTC"', /Julian/],
  ['Calendar', '"time":"2024-02-29T07:05:00.000+0000"', /name of a time zone/],
])('refuses %s with %s', (type, members, message) => {
  expectRefused(typed(type, members), message);
});

test.each(['Date', 'date', 'java.util.Date'])('reads a Date named %s', (type) => {
  for (const members of ['"value":5', '"date":5', '"date":"1970-01-01T00:00:00.005Z"']) {
    expect(toObjects(typed(type, members))).toEqual(new Date(5));
  }
});

test('a time becomes a declared Date, unless it is finer than that', () => {
  expect(toObjects(typed('Instant', '"instant":"1970-01-01T00:00:00.005Z"'), null, Date)).toEqual(new Date(5));
  expectRefused(typed('Instant', '"seconds":0,"nanos":1'), /expected a Date/, undefined, Date);
});

test("4.30's Timestamp and Calendar are known by their keys in a declared field", () => {
  expect(toObjects('{"time":"1000","nanos":"5000000"}', null, String)).toBe('1970-01-01T00:00:01.005Z');
  expect(toObjects('{"time":"1000","nanos":"5000000"}', null, Date)).toEqual(new Date(1005));
  expect(toObjects('{"time":"2024-02-29T07:05:00.000+0000","zone":"UTC"}', null, String)).toMatch(/Z\[UTC\]$/);
  // An Instant and a Duration have the same fields.
  expectRefused('{"seconds":1,"nanos":0}', /expected a string/, undefined, String);
});

class Span {
  constructor(readonly text: unknown) {}
}

test('a factory gets the text, whatever the form', () => {
  const factory = ({ value }: Fields) => new Span(value);
  const registry = new ClassRegistry();
  registry.registerClass(Span, { name: 'java.time.Duration', factory });
  const registered = new ReadOptionsBuilder().registry(registry);
  const coerced = new ReadOptionsBuilder().coerceClass('java.time.Duration', Span).addClassFactory(Span, factory);
  for (const options of [registered.build(), coerced.build()]) {
    for (const json of [
      typed('Duration', '"duration":"PT1S"'),
      typed('Duration', '"value":"PT1S"'),
      typed('java.time.Duration', '"seconds":1,"nanos":0'),
    ]) {
      expect(toObjects(json, options)).toStrictEqual(new Span('PT1S'));
    }
  }
});

test("a class that only shares a name and fields with one of Java's keeps those fields", () => {
  class YearMonth {
    constructor(
      readonly year: unknown,
      readonly month: unknown,
    ) {}
  }
  const registry = new ClassRegistry();
  registry.registerClass(YearMonth, { factory: ({ year, month }) => new YearMonth(year, month) });
  const json = toJson(new YearMonth(2024, 2), new WriteOptionsBuilder().registry(registry).build());
  expect(toObjects(json, new ReadOptionsBuilder().registry(registry).build())).toStrictEqual(new YearMonth(2024, 2));
});

test.each([
  [
    'java.util.GregorianCalendar',
    '"calendar":"2020-02-03T04:05:06.007[Europe/Oslo]"',
    '2020-02-03T04:05:06.007[Europe/Oslo]',
  ],
  ['ZonedDateTime', '"value":"2020-02-03T04:05[Europe/Oslo]"', '2020-02-03T04:05[Europe/Oslo]'],
  ['Duration', '"duration":90500', 'PT1M30.5S'],
  ['Duration', '"value":-1', 'PT-0.001S'],
  ['Duration', '"duration":25200.000002', 'PT7H0.000002S'],
  ['Duration', '"duration":"-90.5"', 'PT-1M-30.5S'],
  ['Duration', '"duration":"90"', 'PT1M30S'],
  ['LocalDate', '"value":1680652800000', '2023-04-05'],
  ['Instant', '"value":1700000000123', '2023-11-14T22:13:20.123Z'],
  ['Timestamp', '"value":1700000000123', '2023-11-14T22:13:20.123Z'],
  ['MonthDay', '"value":"11-14"', '--11-14'],
  ['LocalDate', '"value":"2023/1/4"', '2023-01-04'],
  ['LocalDate', '"value":"11/4/2023 15:00"', '2023-11-04'],
  ['SqlDate', '"value":"2023/11/14"', '2023-11-14'],
  ['LocalDateTime', '"value":"2023/12/25 15:00"', '2023-12-25T15:00'],
  ['Instant', '"value":"2023/11/14 01:02:03Z"', '2023-11-14T01:02:03Z'],
  ['Timestamp', '"value":"12/24/1996"', '1996-12-24T00:00'],
  ['java.util.Date', '"value":"2023/11/14T01:02:03.5+02:00"', new Date(1699916523500)],
])('reads the older %s %s', (type, members, value) => {
  expect(toObjects(typed(type, members))).toEqual(value);
});

test('reads an older Calendar or LocalDate without a type in a declared field', () => {
  const calendar = '1965-12-17T14:30:16.257[America/Los_Angeles]';
  expect(toObjects(`{"calendar":"${calendar}"}`, null, String)).toBe(calendar);
  expect(toObjects('{"localDate":"2014-06-13"}', null, String)).toBe('2014-06-13');
});

test.each([
  ['a day that depends on the zone', typed('LocalDate', '"value":1680645600000'), Object],
  ['a day before its month', typed('LocalDate', '"value":"14/11/2023"'), Object],
  ['slashes without a year', typed('LocalDate', '"value":"11/14"'), Object],
  ['slashes before no time', typed('LocalDateTime', '"value":"2023/11/14 noon"'), Object],
  ['a time without an offset as a Date', typed('Calendar', '"calendar":"2020-02-03T04:05[Europe/Oslo]"'), Date],
])('refuses %s', (_name, json, type) => {
  expectRefused(json, /expected/, undefined, type);
});

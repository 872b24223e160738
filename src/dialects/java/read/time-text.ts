import { isObject } from '../../../base/properties.js';
import { malformed } from '../../../base/unplaced-error.js';
import { isTime } from '../../../builtins/types/date.js';
import type { Fields, ReadOptions } from '../../../contracts/specs-and-options.js';
import { signedOf } from './scalars.js';

const BILLION = 1_000_000_000;

function part(fields: Fields, key: string, lowest: number, highest: number): number {
  const value = fields[key];
  if (typeof value === 'number' && Number.isInteger(value) && value >= lowest && value <= highest) return value;
  throw malformed(`an integer from ${lowest} to ${highest} under "${key}"`, value);
}

function padded(value: number, width = 2): string {
  return String(value).padStart(width, '0');
}

function fraction(nanos: number, surplusZeros = /0+$/): string {
  return nanos === 0 ? '' : `.${padded(nanos, 9).replace(surplusZeros, '')}`;
}

/** A value inside another, which is still its fields unless the document gave it a type. */
function nestedText(value: unknown, key: string, textOf: (fields: Fields) => string): string {
  if (typeof value === 'string') return value;
  if (isObject(value)) return textOf(value as Fields);
  throw malformed(`an object under "${key}"`, value);
}

function isoYear(fields: Fields): string {
  const year = part(fields, 'year', 1 - BILLION, BILLION - 1);
  return (year < 0 ? '-' : year > 9999 ? '+' : '') + padded(Math.abs(year), 4);
}

function monthAndDay(fields: Fields, year: number): string {
  const month = part(fields, 'month', 1, 12);
  // The calendar repeats every 400 years, and day 0 is the last of the month before.
  const lastDay = new Date(Date.UTC(2000 + (year % 400), month, 0)).getUTCDate();
  return `${padded(month)}-${padded(part(fields, 'day', 1, lastDay))}`;
}

/** `2023-11` */
export function yearMonthText(fields: Fields): string {
  return `${isoYear(fields)}-${padded(part(fields, 'month', 1, 12))}`;
}

/** `--11-14` */
export function monthDayText(fields: Fields): string {
  return `--${monthAndDay(fields, 2000)}`;
}

/** `2023-11-14` */
export function dateText(fields: Fields): string {
  return `${isoYear(fields)}-${monthAndDay(fields, fields.year as number)}`;
}

/** `22:13:20.123` */
export function timeText(fields: Fields): string {
  const clock = [part(fields, 'hour', 0, 23), part(fields, 'minute', 0, 59), part(fields, 'second', 0, 59)];
  return clock.map((value) => padded(value)).join(':') + fraction(part(fields, 'nano', 0, BILLION - 1));
}

/** `2023-11-14T22:13:20.123` */
export function dateTimeText({ date, time }: Fields): string {
  return `${nestedText(date, 'date', dateText)}T${nestedText(time, 'time', timeText)}`;
}

/** `+01:00` or `Z` */
export function offsetText(fields: Fields): string {
  const total = part(fields, 'totalSeconds', -18 * 3600, 18 * 3600);
  if (total === 0) return 'Z';
  const clock = new Date(Math.abs(total) * 1000).toISOString().slice(11, total % 60 === 0 ? 16 : 19);
  return (total < 0 ? '-' : '+') + clock;
}

/** `22:13:20+01:00` */
export function offsetTimeText({ time, offset }: Fields): string {
  return nestedText(time, 'time', timeText) + nestedText(offset, 'offset', offsetText);
}

/** `2023-11-14T22:13:20+01:00` */
export function offsetDateTimeText({ dateTime, offset }: Fields): string {
  return nestedText(dateTime, 'dateTime', dateTimeText) + nestedText(offset, 'offset', offsetText);
}

/** `2023-11-14T22:13:20+01:00[Europe/Paris]`, without the brackets if the zone is only an offset. */
export function zonedDateTimeText(fields: Fields): string {
  const zone = nestedText(fields.zone, 'zone', offsetText);
  return offsetDateTimeText(fields) + (/^(?:Z$|[+-])/.test(zone) ? '' : `[${zone}]`);
}

/** `2023-11-14T22:13:20.123Z`, from the milliseconds since 1970. `nanos` replaces their fraction of a second. */
export function instantText(millis: unknown, nanos?: number): string {
  if (!isTime(millis)) throw malformed('a time within 100,000,000 days of 1970', millis);
  const date = new Date(millis);
  const day = dateText({ year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() });
  const clock = date.toISOString().slice(-13, -5);
  return `${day}T${clock}${fraction(nanos ?? date.getUTCMilliseconds() * 1e6, /(?:000)+$/)}Z`;
}

/** An Instant's text, from its seconds and nanoseconds. */
export function epochSecondsText(fields: Fields, options: ReadOptions): string {
  return instantText(Number(signedOf(fields.seconds, 64, options)) * 1000, part(fields, 'nanos', 0, BILLION - 1));
}

/** A Timestamp's text, from its whole seconds in milliseconds and its nanoseconds. Both come as strings. */
export function timestampText(fields: Fields, options: ReadOptions): string {
  const millis = Number(signedOf(fields.time, 64, options));
  const nanos = part({ nanos: Number(signedOf(fields.nanos, 64, options)) }, 'nanos', 0, BILLION - 1);
  if (millis % 1000 !== 0) throw malformed('whole seconds, in milliseconds, under "time"', fields.time);
  if (millis < 0 && nanos >= 1e6) {
    const remedy = 'The document does not say which way its seconds were rounded. Write it with json-io 4.103.';
    throw malformed('a Timestamp before 1970 to have no milliseconds', fields.nanos, remedy);
  }
  return instantText(millis, nanos);
}

/** A Calendar's text, from `2023-11-14T17:13:20.123-0500` and the name of its zone. */
export function calendarText({ time, zone }: Fields): string {
  const match =
    typeof time === 'string' ? /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)\.(\d{3})([+-]\d\d)(\d\d)$/.exec(time) : null;
  if (match === null) throw malformed('a time such as "2023-11-14T17:13:20.123-0500" under "time"', time);
  const [, local, millis, hours, minutes] = match;
  if (local < '1582-10-15') {
    throw malformed('a day of the Gregorian calendar', time, 'Earlier days are Julian in Java.');
  }
  if (typeof zone !== 'string' || zone === '') throw malformed('the name of a time zone under "zone"', zone);
  const offset = Number(hours + minutes) === 0 ? 'Z' : `${hours}:${minutes}`;
  return `${local}${fraction(Number(millis) * 1e6)}${offset}[${zone}]`;
}

/** `PT1M30.5S`. Each part of a negative duration has the sign. */
export function durationText(fields: Fields, options: ReadOptions): string {
  const nanos = BigInt(part(fields, 'nanos', 0, BILLION - 1));
  return textOfNanos(signedOf(fields.seconds, 64, options) * BigInt(BILLION) + nanos);
}

/** The text of a Duration that is a number. Java takes an integer for milliseconds, and a fraction or text for seconds. */
export function durationOfNumber(value: unknown): unknown {
  if (Number.isSafeInteger(value)) return textOfNanos(BigInt(value as number) * 1_000_000n);
  const decimal = typeof value === 'number' || typeof value === 'string' ? String(value) : '';
  const [, seconds, fraction = ''] = /^(-?\d{1,18})(?:\.(\d{1,9}))?$/.exec(decimal) ?? [];
  return seconds === undefined ? value : textOfNanos(BigInt(seconds + fraction.padEnd(9, '0')));
}

function textOfNanos(total: bigint): string {
  const second = BigInt(BILLION);
  const sign = total < 0n ? '-' : '';
  const size = total < 0n ? -total : total;
  const seconds = size / second;
  const amounts = {
    H: seconds / 3600n,
    M: (seconds / 60n) % 60n,
    S: `${seconds % 60n}${fraction(Number(size % second))}`,
  };
  return `PT${withUnits(amounts, sign) || '0S'}`;
}

/** `P1Y2M3D` */
export function periodText(fields: Fields): string {
  const [Y, M, D] = ['years', 'months', 'days'].map((key) => part(fields, key, -(2 ** 31), 2 ** 31 - 1));
  return `P${withUnits({ Y, M, D }, '') || '0D'}`;
}

function withUnits(amounts: Record<string, bigint | number | string>, sign: string): string {
  return Object.entries(amounts)
    .map(([unit, amount]) => (String(amount) === '0' ? '' : `${sign}${amount}${unit}`))
    .join('');
}

/** `2023-12-25T15:00` for `2023/12/25 15:00` or `12/25/2023 15:00`, which Java reads too. Undefined for other text. */
export function isoOfSlashed(text: unknown): string | undefined {
  const match = typeof text === 'string' && /^(?:(\d{4})\/)?(\d\d?)\/(\d\d?)(?:\/(\d{4}))?(?:[T ](.+))?$/.exec(text);
  if (!match || !match[1] === !match[4]) return undefined;
  const [, leadingYear, month, day, year = leadingYear, time = '00:00'] = match;
  return `${dateText({ year: Number(year), month: Number(month), day: Number(day) })}T${time}`;
}

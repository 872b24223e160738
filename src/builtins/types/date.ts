import { RealDate } from '../../base/platform.js';
import { callUser, malformed } from '../../base/unplaced-error.js';
import type { ReadOptions, WriteOptions } from '../../contracts/specs-and-options.js';
import { callBase, constructAs, type ValueType } from '../builtin.js';
import { parseIsoTime } from '../dates/iso-date.js';

const LATEST_TIME = 8.64e15;

/** What is written for a Date: its milliseconds or its text, and null if it is invalid. */
export function datePayload(date: Date, { dateTimeFormat }: WriteOptions): number | string | null {
  const time = date.constructor === RealDate ? date.getTime() : callBase<number>(RealDate, 'getTime', date);
  if (Number.isNaN(time)) return null;
  if (dateTimeFormat === undefined) return time;
  const text = callUser('dateTimeFormat', () => dateTimeFormat.format(new Date(time)));
  if (typeof text !== 'string') throw malformed('dateTimeFormat to give a string', text);
  return text;
}

/** Whether a payload is the milliseconds of a valid Date. */
export function isTime(value: unknown): value is number {
  return Number.isInteger(value) && Math.abs(value as number) <= LATEST_TIME;
}

function timeOf(value: unknown, { dateTimeFormat, truncateDates }: ReadOptions): number {
  if (value === null) return Number.NaN;
  if (isTime(value)) return value;
  if (typeof value !== 'string') throw malformed('a date', value, 'A date is whole milliseconds or ISO 8601 text.');
  let cause: unknown;
  try {
    const time = dateTimeFormat?.parse(value).getTime();
    if (isTime(time)) return time;
  } catch (thrown) {
    // ISO text stays readable beside a custom format, so that documents survive a change of options.
    cause = thrown;
  }
  const time = parseIsoTime(value, truncateDates);
  if (!Number.isNaN(time)) return time;
  const remedy = isTime(parseIsoTime(value, true))
    ? 'It is finer than a millisecond. To cut it off there, read with truncateDates().'
    : 'Text must be ISO 8601. For any other, set dateTimeFormat().';
  throw malformed('a date', value, remedy, cause);
}

/** Date. */
export function dateType(): ValueType {
  return {
    form: 'value',
    name: 'Date',
    class: RealDate,
    needs: ['value'],
    write: (date: Date, options) => ({ value: datePayload(date, options) }),
    // Under a fake clock, only its own dates are sure to pass `instanceof Date`.
    create: ({ value }, target, options) =>
      target === RealDate ? new Date(timeOf(value, options)) : constructAs(RealDate, [timeOf(value, options)], target),
  };
}

/** The digits of a date and time as text gives them. What is missing comes from 1970-01-01T00:00:00.000Z. */
export type DateParts = Readonly<
  Partial<Record<'year' | 'month' | 'day' | 'hour' | 'minute' | 'second' | 'millisecond' | 'offset', string>>
>;

/** From the first of March in the year 0 to the first of January 1970. */
const DAYS_BEFORE_EPOCH = 719_468;

/** Milliseconds ahead of UTC, for `Z`, `+01`, `+0100` or `+01:00`. NaN if no clock shows them. */
export function offsetOf(offset: string): number {
  const hours = Number(offset.slice(1, 3));
  const minutes = offset.length > 3 ? Number(offset.slice(-2)) : 0;
  return hours > 23 || minutes > 59 ? Number.NaN : (offset[0] === '-' ? -60_000 : 60_000) * (hours * 60 + minutes);
}

/** The days from 1970 to the first of a month, of which January is 1. The year counts from March, so leap days end it. */
function daysBefore(calendarYear: number, month: number): number {
  const year = month > 2 ? calendarYear : calendarYear - 1;
  const centuries = Math.floor(year / 100);
  const leapDays = (year >> 2) - centuries + (centuries >> 2);
  // From March on, every five months have 153 days.
  return 365 * year + leapDays + (((153 * ((month + 9) % 12) + 2) / 5) | 0) - DAYS_BEFORE_EPOCH;
}

/** The milliseconds from 1970 to a second in UTC, or NaN if the calendar or the clock has none such. */
export function timeAt(year: number, month: number, day: number, hour: number, minute: number, second: number): number {
  const days = daysBefore(year, month) + day - 1;
  const isDay = month >= 1 && month <= 12 && day >= 1 && (day <= 28 || days < daysBefore(year, month + 1));
  if (!isDay || hour > 23 || minute > 59 || second > 59) return Number.NaN;
  return days * 86_400_000 + ((hour * 60 + minute) * 60 + second) * 1000;
}

/** The instant that the parts name, or undefined if the calendar, the clock or the range of Date has none such. */
export function dateFromParts(parts: DateParts): Date | undefined {
  const { year = 1970, month = 1, day = 1, hour = 0, minute = 0, second = 0, millisecond = 0, offset = 'Z' } = parts;
  const local = timeAt(+year, +month, +day, +hour, +minute, +second) + +millisecond;
  const date = new Date(local - offsetOf(offset));
  return Number.isNaN(date.getTime()) ? undefined : date;
}

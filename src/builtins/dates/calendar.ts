/** The digits of a date and time as text gives them. What is missing comes from 1970-01-01T00:00:00.000Z. */
export type DateParts = Readonly<
  Partial<Record<'year' | 'month' | 'day' | 'hour' | 'minute' | 'second' | 'millisecond' | 'offset', string>>
>;

const CYCLE_YEARS = 400;
const CYCLE_MILLISECONDS = 146_097 * 86_400_000;

/** Minutes ahead of UTC, for `Z`, `+01`, `+0100` or `+01:00`. NaN if no clock shows them. */
function offsetMinutes(offset: string): number {
  const hours = Number(offset.slice(1, 3));
  const minutes = offset.length > 3 ? Number(offset.slice(-2)) : 0;
  return hours > 23 || minutes > 59 ? Number.NaN : (offset[0] === '-' ? -1 : 1) * (hours * 60 + minutes);
}

/** The instant that the parts name, or undefined if the calendar, the clock or the range of Date has none such. */
export function dateFromParts(parts: DateParts): Date | undefined {
  const year = Number(parts.year ?? 1970);
  const month = Number(parts.month ?? 1) - 1;
  const day = Number(parts.day ?? 1);
  const hour = Number(parts.hour ?? 0);
  const minute = Number(parts.minute ?? 0);
  const second = Number(parts.second ?? 0);
  if (hour > 23 || minute > 59 || second > 59) return undefined;

  // The calendar repeats every 400 years. Date.UTC would take the year 50 for 1950, and fail near the ends of its range.
  const cycles = Math.floor((year - 2000) / CYCLE_YEARS);
  const midnight = new Date(Date.UTC(year - cycles * CYCLE_YEARS, month, day));
  if (midnight.getUTCMonth() !== month) return undefined;

  const seconds = (hour * 60 + minute - offsetMinutes(parts.offset ?? 'Z')) * 60 + second;
  const time = midnight.getTime() + seconds * 1000 + Number(parts.millisecond ?? 0);
  const date = new Date(time + cycles * CYCLE_MILLISECONDS);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

import { sharedState } from '../../base/shared-state.js';
import type { DateFormat } from '../../contracts/specs-and-options.js';
import { dateFromParts } from './calendar.js';

const ISO_DATE =
  /^(\d{4}|(?!-0{6})[+-]\d{6})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d{1,3})0*)?)?(?:(Z|[+-]\d\d(?::?\d\d)?)(?:\[[\w+\-./:]+\])?)?)?$/;

/**
 * Reads an ISO 8601 date, or date and time, as UTC unless it has an offset. A space may stand for the `T`, as databases
 * write it. Gives undefined for other text, for an impossible date, and for a time finer than a millisecond.
 */
export function parseIsoDate(text: string): Date | undefined {
  const match = ISO_DATE.exec(text);
  if (match === null) return undefined;
  const [, year, month, day, hour, minute, second, fraction, offset] = match;
  return dateFromParts({ year, month, day, hour, minute, second, millisecond: fraction?.padEnd(3, '0'), offset });
}

/** ISO 8601 with milliseconds and `Z`. The ESM and CommonJS copies have the same object, so `===` recognises it. */
export const ISO_DATE_FORMAT: DateFormat = /* @__PURE__ */ sharedState('iso-date-format', () =>
  Object.freeze({
    format: (date: Date): string => date.toISOString(),
    parse: (text: string): Date => parseIsoDate(text) ?? new Date(Number.NaN),
  }),
);

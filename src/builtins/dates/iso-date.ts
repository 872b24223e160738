import { sharedState } from '../../base/shared-state.js';
import type { DateFormat } from '../../contracts/specs-and-options.js';
import { dateFromParts } from './calendar.js';

const ISO_DATE =
  /^(\d{4}|(?!-0{6})[+-]\d{6})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:(Z|[+-]\d\d(?::?\d\d)?)(?:\[[\w+\-./:]+\])?)?)?$/;
/** The forms that every engine must read alike, on the days that every month has. */
const SAFE_FOR_ENGINE =
  /^[1-9]\d{3}-(?:0[1-9]|1[0-2])-(?!00|29)[0-2]\d(?:T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{3})?(?:Z|[+-][01]\d:[0-5]\d))?$/;

/**
 * Reads an ISO 8601 date, or date and time, as UTC unless it has an offset. A space may stand for the `T`, as databases
 * write it. Gives undefined for other text, for an impossible date, and for a time finer than a millisecond,
 * unless that is to be cut off.
 */
export function parseIsoDate(text: string, truncates = false): Date | undefined {
  if (SAFE_FOR_ENGINE.test(text)) return new Date(text);
  const match = ISO_DATE.exec(text);
  if (match === null) return undefined;
  const [, year, month, day, hour, minute, second, fraction, offset] = match;
  if (!truncates && fraction !== undefined && /[1-9]/.test(fraction.slice(3))) return undefined;
  const millisecond = fraction?.slice(0, 3).padEnd(3, '0');
  return dateFromParts({ year, month, day, hour, minute, second, millisecond, offset });
}

/** ISO 8601 with milliseconds and `Z`. The ESM and CommonJS copies have the same object, so `===` recognises it. */
export const ISO_DATE_FORMAT: DateFormat = /* @__PURE__ */ sharedState('iso-date-format', () =>
  Object.freeze({
    format: (date: Date): string => date.toISOString(),
    parse: (text: string): Date => parseIsoDate(text) ?? new Date(Number.NaN),
  }),
);

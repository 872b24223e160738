import { sharedState } from '../../base/shared-state.js';
import type { DateFormat } from '../../contracts/specs-and-options.js';
import { dateFromParts, offsetOf, timeAt } from './calendar.js';

const ISO_DATE =
  /^(\d{4}|(?!-0{6})[+-]\d{6})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:(Z|[+-]\d\d(?::?\d\d)?)(?:\[[\w+\-./:]+\])?)?)?$/;
/** The forms that most programs write. Each part has a fixed place, so it is read without being cut out. */
const COMMON_FORM = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\d(?:\.\d{3})?(?:Z|[+-]\d\d:\d\d))?$/;
const ZERO = 0x30;

function twoDigitsAt(text: string, index: number): number {
  return 10 * text.charCodeAt(index) + text.charCodeAt(index + 1) - 11 * ZERO;
}

function timeInCommonForm(text: string): number {
  const year = 100 * twoDigitsAt(text, 0) + twoDigitsAt(text, 2);
  const month = twoDigitsAt(text, 5);
  const day = twoDigitsAt(text, 8);
  if (text.length === 10) return timeAt(year, month, day, 0, 0, 0);
  let time = timeAt(year, month, day, twoDigitsAt(text, 11), twoDigitsAt(text, 14), twoDigitsAt(text, 17));
  if (text[19] === '.') time += 10 * twoDigitsAt(text, 20) + text.charCodeAt(22) - ZERO;
  return text[text.length - 1] === 'Z' ? time : time - offsetOf(text.slice(-6));
}

/**
 * The milliseconds of an ISO 8601 date, or date and time, as UTC unless it has an offset. A space may stand for the
 * `T`, as databases write it. Gives NaN for other text, for an impossible date, and for a time finer than a
 * millisecond, unless that is to be cut off.
 */
export function parseIsoTime(text: string, truncates = false): number {
  if (COMMON_FORM.test(text)) return timeInCommonForm(text);
  const match = ISO_DATE.exec(text);
  if (match === null) return Number.NaN;
  const [, year, month, day, hour, minute, second, fraction, offset] = match;
  if (!truncates && fraction !== undefined && /[1-9]/.test(fraction.slice(3))) return Number.NaN;
  const millisecond = fraction?.slice(0, 3).padEnd(3, '0');
  return dateFromParts({ year, month, day, hour, minute, second, millisecond, offset })?.getTime() ?? Number.NaN;
}

/** ISO 8601 with milliseconds and `Z`. The ESM and CommonJS copies have the same object, so `===` recognises it. */
export const ISO_DATE_FORMAT: DateFormat = /* @__PURE__ */ sharedState('iso-date-format', () =>
  Object.freeze({
    format: (date: Date): string => date.toISOString(),
    parse: (text: string): Date => new Date(parseIsoTime(text)),
  }),
);

import type { ValueType } from '../../../builtins/builtin.js';
import { type Form, textLike, typeWithForms, under } from './forms.js';
import {
  calendarText,
  dateText,
  dateTimeText,
  durationOfNumber,
  durationText,
  epochSecondsText,
  instantText,
  isoOfSlashed,
  monthDayText,
  offsetDateTimeText,
  offsetText,
  offsetTimeText,
  periodText,
  timestampText,
  timeText,
  yearMonthText,
  zonedDateTimeText,
} from './time-text.js';

const YEAR = '[+-]?\\d{4,10}';
const DAY = `${YEAR}-\\d\\d-\\d\\d`;
const CLOCK = '\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?';
const OFFSET = '(?:Z|[+-]\\d\\d:\\d\\d(?::\\d\\d)?)';
const ZONE = '[\\w+-][\\w/:.~+-]*';
const MOMENT = `${DAY}T${CLOCK}${OFFSET}`;
const ZONED_MOMENT = `${DAY}T${CLOCK}(?:${OFFSET}|${OFFSET}?\\[${ZONE}\\])`;

/** Turns a value that stands where a type's ISO text may into that text, and leaves any other value as it is. */
type Respeller = (value: unknown) => unknown;

const asItIs: Respeller = (value) => value;

/** 4.30 has the text under `value`, and 4.103 under a key named after the type. 4.14 has the JDK's private fields. */
function timeType(name: string, key: string, syntax: string, older: Form[] = [], respell = asItIs): ValueType {
  const checked = textLike(new RegExp(`^(?:${syntax})$`), name);
  const checkedSlashed = textLike(new RegExp(`^${DAY}T${CLOCK}${OFFSET}?$`), name);
  const read = (value: unknown): string => {
    const iso = syntax.startsWith(DAY) ? isoOfSlashed(value) : undefined;
    if (iso === undefined) return checked(respell(value));
    // Such text seldom has an offset, and then gets none here.
    return syntax.startsWith(`${DAY}T`) ? checkedSlashed(iso) : checkedSlashed(iso).slice(0, 10);
  };
  const checkedForms = older.map(
    ({ keys, read: compose }): Form => ({
      keys,
      read: (payload, options) => checked(compose(payload, options)),
    }),
  );
  return typeWithForms(name, under('value', read), under(key, read), ...checkedForms);
}

function fields(keys: string, read: Form['read']): Form[] {
  return [{ keys: keys.split(' '), read }];
}

function ofNumber(textOf: (value: number) => string): Respeller {
  return (value) => (typeof value === 'number' ? textOf(value) : value);
}

/** Which day any other time falls on depends on the writer's zone, so the instant is all that is known. */
function dayOrInstantText(millis: number): string {
  return instantText(millis).replace('T00:00:00Z', '');
}

/** 4.30 leaves out the two leading hyphens. */
function withHyphens(value: unknown): unknown {
  return typeof value === 'string' ? value.replace(/^(?=\d\d-\d\d$)/, '--') : value;
}

/** The types of `java.time` and `java.sql`, calendars and time zones, which are read as ISO 8601 text. */
export function timeTypes(): ValueType[] {
  const [day, instant] = [dayOrInstantText, (millis: number) => instantText(millis)].map(ofNumber);
  const midnight: Respeller = (value) => ((value as number) % 86_400_000 === 0 ? day(value) : value);
  const calendarForms = [...fields('time zone', calendarText), ...fields('calendar time zone', (all) => all.calendar)];
  const timestampForms = [...fields('time nanos', timestampText), ...fields('timestamp time', (all) => all.timestamp)];
  const durationFields = fields('seconds nanos', durationText);
  const zoneFields = fields('id', ({ id }) => id);
  return [
    timeType('Instant', 'instant', MOMENT, fields('seconds nanos', epochSecondsText), instant),
    timeType('Duration', 'duration', 'PT(?:-?\\d+(?:\\.\\d+)?[HMS]){1,3}', durationFields, durationOfNumber),
    timeType('Period', 'period', 'P(?:-?\\d+[YMD]){1,3}', fields('years months days', periodText)),
    timeType('LocalDate', 'localDate', DAY, fields('year month day', dateText), midnight),
    timeType('LocalTime', 'localTime', CLOCK, fields('hour minute second nano', timeText)),
    timeType('LocalDateTime', 'localDateTime', `${DAY}T${CLOCK}`, fields('date time', dateTimeText)),
    timeType('OffsetTime', 'offsetTime', CLOCK + OFFSET, fields('time offset', offsetTimeText)),
    timeType('OffsetDateTime', 'offsetDateTime', MOMENT, fields('dateTime offset', offsetDateTimeText)),
    timeType('ZonedDateTime', 'zonedDateTime', ZONED_MOMENT, fields('dateTime offset zone', zonedDateTimeText)),
    timeType('Year', 'year', '[+-]?\\d{1,9}', [], ofNumber(String)),
    timeType('YearMonth', 'yearMonth', `${YEAR}-\\d\\d`, fields('year month', yearMonthText)),
    timeType('MonthDay', 'monthDay', '--\\d\\d-\\d\\d', fields('month day', monthDayText), withHyphens),
    timeType('ZoneOffset', 'zoneOffset', OFFSET, fields('totalSeconds', offsetText)),
    ...['ZoneId', 'ZoneRegion', 'TimeZone', 'ZoneInfo'].map((name) => timeType(name, 'zone', ZONE, zoneFields)),
    timeType('SqlDate', 'sqlDate', `${DAY}(?:T${CLOCK}${OFFSET}?)?`, [], day),
    timeType('java.sql.Time', 'date', `${CLOCK}|${MOMENT}`, [], instant),
    timeType('Timestamp', 'timestamp', MOMENT, timestampForms, instant),
    ...['Calendar', 'GregorianCalendar'].map((name) => timeType(name, 'calendar', ZONED_MOMENT, calendarForms)),
  ];
}

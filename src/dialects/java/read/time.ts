import type { ValueType } from '../../../builtins/builtin.js';
import { type Form, javaType, textLike, under } from './forms.js';
import {
  calendarText,
  dateText,
  dateTimeText,
  durationText,
  epochSecondsText,
  instantText,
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
const ZONED_MOMENT = `${MOMENT}(?:\\[${ZONE}\\])?`;

/** The text of a number that stands where text may, if the type has such a form. */
type NumberReader = (value: number) => string;

/** 4.30 has the text under `value`, and 4.103 under a key named after the type. 4.14 has the JDK's private fields. */
function timeType(name: string, key: string, syntax: string, older: Form[] = [], ofNumber?: NumberReader): ValueType {
  const checked = textLike(new RegExp(`^(?:${syntax})$`), name);
  const read = (value: unknown): string => checked(typeof value === 'number' && ofNumber ? ofNumber(value) : value);
  const checkedForms = older.map(
    ({ keys, read: compose }): Form => ({
      keys,
      read: (payload, options) => checked(compose(payload, options)),
    }),
  );
  return javaType(name, under('value', read), under(key, read), ...checkedForms);
}

function fields(keys: string, read: Form['read']): Form[] {
  return [{ keys: keys.split(' '), read }];
}

/** Which day any other time falls on depends on the writer's zone, so the instant is all that is known. */
function sqlDateText(millis: number): string {
  return instantText(millis).replace('T00:00:00Z', '');
}

/** The types of `java.time` and `java.sql`, calendars and time zones, which are read as ISO 8601 text. */
export function timeTypes(): ValueType[] {
  const calendarFields = fields('time zone', calendarText);
  const zoneFields = fields('id', ({ id }) => id);
  return [
    timeType('Instant', 'instant', MOMENT, fields('seconds nanos', epochSecondsText)),
    timeType('Duration', 'duration', 'PT(?:-?\\d+(?:\\.\\d+)?[HMS]){1,3}', fields('seconds nanos', durationText)),
    timeType('Period', 'period', 'P(?:-?\\d+[YMD]){1,3}', fields('years months days', periodText)),
    timeType('LocalDate', 'localDate', DAY, fields('year month day', dateText)),
    timeType('LocalTime', 'localTime', CLOCK, fields('hour minute second nano', timeText)),
    timeType('LocalDateTime', 'localDateTime', `${DAY}T${CLOCK}`, fields('date time', dateTimeText)),
    timeType('OffsetTime', 'offsetTime', CLOCK + OFFSET, fields('time offset', offsetTimeText)),
    timeType('OffsetDateTime', 'offsetDateTime', MOMENT, fields('dateTime offset', offsetDateTimeText)),
    timeType('ZonedDateTime', 'zonedDateTime', ZONED_MOMENT, fields('dateTime offset zone', zonedDateTimeText)),
    timeType('Year', 'year', '[+-]?\\d{1,9}', [], String),
    timeType('YearMonth', 'yearMonth', `${YEAR}-\\d\\d`, fields('year month', yearMonthText)),
    timeType('MonthDay', 'monthDay', '--\\d\\d-\\d\\d', fields('month day', monthDayText)),
    timeType('ZoneOffset', 'zoneOffset', OFFSET, fields('totalSeconds', offsetText)),
    ...['ZoneId', 'ZoneRegion', 'TimeZone', 'ZoneInfo'].map((name) => timeType(name, 'zone', ZONE, zoneFields)),
    timeType('SqlDate', 'sqlDate', `${DAY}(?:T${CLOCK}${OFFSET}?)?`, [], sqlDateText),
    timeType('java.sql.Time', 'date', `${CLOCK}|${MOMENT}`, [], instantText),
    timeType('Timestamp', 'timestamp', MOMENT, fields('time nanos', timestampText)),
    ...['Calendar', 'GregorianCalendar'].map((name) => timeType(name, 'calendar', ZONED_MOMENT, calendarFields)),
  ];
}

import { mismatch, UnplacedError } from '../../base/unplaced-error.js';
import { ITEMS } from '../../builtins/builtin.js';
import type { Class } from '../../contracts/class.js';
import type { Fields, ReadOptions } from '../../contracts/specs-and-options.js';
import type { WriteContext } from '../../write/model/model.js';
import { noJavaForm } from './write/refusals.js';

const ZONED = /^(.+?)(Z|[+-]\d\d:\d\d(?::\d\d)?)?\[(.+)\]$/;
const DAY_MILLIS = 86_400_000;

/** The members that 4.30 and 4.103 both read as a scalar of a class. Each looks at its own keys where they differ. */
export function membersFor(name: string, scalar: unknown): Fields {
  const isBare = typeof scalar === 'boolean' || (Number.isFinite(scalar) && !name.startsWith('java.math.'));
  const value = isBare ? scalar : String(scalar);
  if (name === '[C') return { [ITEMS]: [value] };
  if (typeof scalar !== 'string') return { value };
  if (name === 'java.sql.Timestamp') return { timestamp: value, time: value };
  const [, local, offset = '', zone] = (/^java\.util\.\w*Calendar$/.test(name) && ZONED.exec(scalar)) || [];
  return zone === undefined ? { value } : { calendar: value, time: local + offset, zone };
}

/** By how many milliseconds a zone's clocks are ahead of UTC at an instant. */
function offsetAt(timeZone: string, time: number): number {
  const text = new Date(time).toLocaleString('en', { timeZone, timeZoneName: 'longOffset' });
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT([+-])(\d+):(\d+)(?::(\d+))?/.exec(text) ?? [];
  return (sign === '-' ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/** Whether a time is the second of two that a zone's clocks show alike. Java ignores the offset, and takes the first. */
function isRepeatedTime(text: string): boolean {
  const [, local, offset, zone] = ZONED.exec(text) ?? [];
  if (offset === undefined) return false;
  const time = Date.parse(local + offset);
  try {
    const earlierOffset = offsetAt(zone, time - DAY_MILLIS);
    const setBack = earlierOffset - offsetAt(zone, time);
    return setBack > 0 && offsetAt(zone, time - setBack) === earlierOffset;
  } catch {
    // Java also has zones of a fixed offset, such as GMT+02:00, which JavaScript does not know.
    return false;
  }
}

/** Refuses a scalar that Java would not read as that very value of a class. This library's reader knows the classes. */
export function checkScalar(name: string, scalar: unknown, { names, options }: WriteContext): void {
  const type = names.find(name);
  const { value = scalar } = membersFor(name, scalar);
  const misfit = (): Error =>
    mismatch(`a value of Java's ${name}`, scalar, 'Correct the value, or the class that javaType() names.');
  if (
    /^(?:float|java\.lang\.Float)$/.test(name) &&
    Number.isFinite(scalar) &&
    !Number.isFinite(Math.fround(scalar as number))
  ) {
    throw misfit();
  }
  if (typeof type !== 'object' || !('create' in type) || name === '[C') return;
  try {
    type.create({ value }, type.class as Class, { maxNumberLength: options.maxNumberLength } as ReadOptions);
  } catch (thrown) {
    throw thrown instanceof UnplacedError && thrown.code === 'MALFORMED_DOCUMENT' ? misfit() : thrown;
  }
  if (/(?:ZonedDateTime|Calendar)$/.test(name) && isRepeatedTime(scalar as string)) {
    const remedy = 'Java would take it for the earlier of the two. Use an Instant or an OffsetDateTime.';
    throw noJavaForm('a time in the hour that is repeated when the clocks go back', remedy);
  }
}

import { isIntegerText, parseExactNumber } from '../../base/numbers.js';
import { RealDate } from '../../base/platform.js';
import { limitExceeded, mismatch, UnplacedError } from '../../base/unplaced-error.js';
import { parseIsoTime } from '../../builtins/dates/iso-date.js';
import { isTime } from '../../builtins/types/date.js';
import { bigIntOf } from '../../builtins/types/primitives.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import type { Class } from '../../contracts/class.js';
import type { ReadOptions } from '../../contracts/specs-and-options.js';
import { constructFromScalar } from '../construct/begin-construction.js';
import type { ReadContext, ReadPlan } from '../model/plans.js';
import type { Reader } from '../model/reader.js';
import { constantFor } from './enums.js';

function toPrimitive(options: ReadOptions, value: unknown, kind: TypeConstraint['kind']): unknown {
  const isInteger = typeof value === 'bigint' || Number.isSafeInteger(value);
  if (kind === 'string') return isInteger ? (Object.is(value, -0) ? '-0' : String(value)) : undefined;
  if (kind === 'boolean') return value === 'true' ? true : value === 'false' ? false : undefined;
  if (kind === 'symbol') return typeof value === 'string' ? Symbol.for(value) : undefined;
  if (kind === 'bigint') {
    return isInteger || (typeof value === 'string' && isIntegerText(value)) ? bigIntOf(value, options) : undefined;
  }
  if (typeof value !== 'string' && typeof value !== 'bigint') return undefined;
  const text = String(value);
  if (text.length > options.maxNumberLength) {
    throw limitExceeded('maxNumberLength', options.maxNumberLength);
  }
  return parseExactNumber(text);
}

/** Whether a type can be made from the `value` that a wrapper would have held. */
function takesScalar({ base, factory, info }: ReadPlan): boolean {
  if (factory === undefined) return base.form === 'value' && base.needs.includes('value');
  if (factory.needs !== undefined) return factory.needs.includes('value');
  return info === undefined || info.fields.size === 0 || info.fields.has('value');
}

function fromScalar(reader: Reader, value: unknown, declared: ReadPlan, expected: TypeConstraint): unknown {
  const plan = declared.forLoneValue();
  if (!takesScalar(plan)) throw mismatch(expected.description, value);
  try {
    return constructFromScalar(reader, plan, value);
  } catch (thrown) {
    // Without a wrapper, it is the declaration that the value fails to meet.
    if (!(thrown instanceof UnplacedError) || thrown.code !== 'MALFORMED_DOCUMENT') throw thrown;
    throw mismatch(expected.description, value, thrown.remedy, thrown.cause);
  }
}

/** A scalar as a constant, a Date or another primitive, which takes no reader. Undefined for any other type. */
export function simpleConversion(
  { options, hasPlainDates }: ReadContext,
  value: unknown,
  expected: TypeConstraint,
): unknown {
  const { kind } = expected;
  if (kind === 'enum')
    return constantFor(value, expected, expected.keepsWrappers || expected.enum?.writesValues === true);
  if (kind !== 'object') return kind === 'named' ? undefined : toPrimitive(options, value, kind);
  if (expected.class !== RealDate || !hasPlainDates) return undefined;
  const time = typeof value === 'string' ? parseIsoTime(value) : value;
  return isTime(time) ? new Date(time) : undefined;
}

/** A scalar as its declared type, where that loses nothing. */
export function convertScalar(reader: Reader, value: unknown, expected: TypeConstraint): unknown {
  const { kind } = expected;
  if (expected.custom !== undefined) return reader.session.convert(value, expected, reader);
  if (value === null || value === undefined || kind === 'any' || kind === typeof value) return value;
  const converted = simpleConversion(reader.context, value, expected);
  if (converted !== undefined || kind === 'enum') return converted;
  if (kind === 'object') return fromScalar(reader, value, reader.context.planOf(expected.class as Class), expected);
  if (kind === 'named') {
    // Scalars in an array of a type that is unknown here, such as Number[], say enough by themselves.
    const binding = reader.context.bindingNamed(expected.description);
    if (binding?.plan !== undefined) return fromScalar(reader, value, binding.plan, expected);
    return binding?.expected === undefined ? value : constantFor(value, binding.expected, false);
  }
  throw mismatch(expected.description, value);
}

/** An object's key as the declared key of a Map. */
export function convertKey(reader: Reader, key: string, expected: TypeConstraint | undefined): unknown {
  if (expected === undefined || expected.kind === 'any') return key;
  const isMilliseconds =
    expected.class === RealDate && isIntegerText(key) && reader.options.dateTimeFormat === undefined;
  return convertScalar(reader, isMilliseconds ? Number(key) : key, expected);
}

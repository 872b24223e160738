import { malformed } from '../../../base/unplaced-error.js';
import { ITEMS, type ValueType } from '../../../builtins/builtin.js';
import { bigIntOf, numberOf } from '../../../builtins/types/primitives.js';
import type { ReadOptions } from '../../../contracts/specs-and-options.js';
import { type Form, typeWithForms, under, type ValueCheck } from './forms.js';

/** The signed integer of so many bits that a payload spells, bare or as text. */
export function signedOf(value: unknown, bits: number, options: ReadOptions): bigint {
  const integer = bigIntOf(value, options);
  if (BigInt.asIntN(bits, integer) !== integer) throw malformed(`a signed integer of ${bits} bits`, value);
  return integer;
}

/** Gives a number or a bigint, by the same rule as for bare digits. */
function integers(bits: number): ValueCheck {
  return (value, options) => {
    const integer = signedOf(value, bits, options);
    const { integerType } = options;
    const isNumber = integerType === 'auto' ? Number.isSafeInteger(Number(integer)) : integerType === 'number';
    return isNumber ? Number(integer) : integer;
  };
}

function characterOf(value: unknown): string {
  if (typeof value !== 'string' || value.length !== 1) throw malformed('a string of one character', value);
  return value;
}

function charactersOf(items: unknown): string {
  const stray = Array.isArray(items) ? items.find((item) => typeof item !== 'string') : items;
  if (!Array.isArray(items) || stray !== undefined) throw malformed('the text of a char[] in an array', stray);
  return items.join('');
}

function flagOf(value: unknown, key: string): boolean {
  if (typeof value !== 'boolean') throw malformed(`true or false under "${key}"`, value);
  return value;
}

/** 4.103 says `present`, and releases that write the JDK's own fields say `isPresent`. */
function optionalType(name: string, read: ValueCheck): ValueType {
  const flagged = (key: string): Form => ({
    keys: [key, 'value'],
    read({ [key]: isPresent, value }, options) {
      if (!flagOf(isPresent, key)) return null;
      if (value === undefined || value === null) throw malformed('the "value" that is said to be present', value);
      return read(value, options);
    },
  });
  const plain = under('value', (value, options) => (value === null ? null : read(value, options)));
  return typeWithForms(name, plain, flagged('present'), flagged('isPresent'));
}

/** Boxed primitives, atomics and Optionals, each of which is read as the value in it, and `char[]`. */
export function scalarTypes(): ValueType[] {
  const holder = (name: string, read: ValueCheck): ValueType => typeWithForms(name, under('value', read));
  const anything: ValueCheck = (value) => value;
  return [
    holder('Byte', integers(8)),
    holder('Short', integers(16)),
    holder('Integer', integers(32)),
    holder('Long', integers(64)),
    holder('Character', characterOf),
    typeWithForms('char[]', under(ITEMS, charactersOf)),
    holder('AtomicBoolean', (value) => flagOf(value, 'value')),
    holder('AtomicInteger', integers(32)),
    holder('AtomicLong', integers(64)),
    holder('java.util.concurrent.atomic.AtomicReference', anything),
    optionalType('Optional', anything),
    optionalType('OptionalInt', integers(32)),
    optionalType('OptionalLong', integers(64)),
    optionalType('OptionalDouble', numberOf),
  ];
}

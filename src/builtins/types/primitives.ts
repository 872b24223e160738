import { isIntegerText, parseNumber } from '../../base/numbers.js';
import { isObject } from '../../base/properties.js';
import { limitExceeded, malformed } from '../../base/unplaced-error.js';
import type { Class } from '../../contracts/class.js';
import type { ReadOptions } from '../../contracts/specs-and-options.js';
import { constructAs, type ValueType } from '../builtin.js';

/** The text that a payload must hold under a key. */
export function textOf(value: unknown, key = 'value'): string {
  if (typeof value !== 'string') throw malformed(`a string under "${key}"`, value);
  return value;
}

/** The number that a payload spells, bare or as text. */
export function numberOf(value: unknown): number {
  const number = typeof value === 'string' ? parseNumber(value) : typeof value === 'bigint' ? Number(value) : value;
  if (typeof number !== 'number') throw malformed('a number or its text', value);
  return number;
}

/** The integer that a payload spells, bare or as text. */
export function bigIntOf(value: unknown, options: ReadOptions): bigint {
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return BigInt(value as bigint | number);
  if (typeof value !== 'string' || !isIntegerText(value)) throw malformed('an integer or its digits', value);
  if (value.length > options.maxNumberLength) throw limitExceeded('maxNumberLength', options.maxNumberLength);
  return BigInt(value);
}

function booleanOf(value: unknown): boolean {
  if (typeof value !== 'boolean') throw malformed('true or false under "value"', value);
  return value;
}

/** A type without a class whose payload is `value` alone. */
function scalarType(name: string, read: (value: unknown, options: ReadOptions) => unknown): ValueType {
  return { form: 'value', name, needs: ['value'], create: ({ value }, _target, options) => read(value, options) };
}

/** The wrappers of primitives. The emitter writes them itself, since they have no identity to trace. */
export function primitiveTypes(): ValueType[] {
  return [
    { form: 'value', name: 'undefined', needs: [], create: () => undefined },
    scalarType('Number', numberOf),
    scalarType('BigInt', bigIntOf),
    scalarType('Boolean', booleanOf),
    scalarType('String', (value) => textOf(value)),
    scalarType('Symbol', (value) => Symbol.for(textOf(value))),
  ];
}

/** The type of a boxed primitive, such as `new Number(1)`. Any of them reads every kind. */
export function boxedType(box: Class<{ valueOf(): unknown }>): ValueType {
  return {
    form: 'value',
    name: 'boxed',
    class: box,
    needs: ['value'],
    write: (value: object) => ({ value: box.prototype.valueOf.call(value) }),
    create({ value }, target) {
      if (value === null || value === undefined || isObject(value)) throw malformed('a primitive to box', value);
      return target === box ? Object(value) : constructAs(box, [value], target);
    },
  };
}

import { realClass } from '../base/platform.js';
import { isDenseArray } from '../base/properties.js';
import { isClass, wrongType, wrongValue } from './checks.js';
import type { Class } from './class.js';

// Each check takes the place for its message, such as `maxDepth()`, and returns the value that passed.

/** Gives the value to keep for an argument or a setting, or throws. */
export type Check<T = unknown> = (place: string, value: unknown) => T;

/** Passes the values that meet a test. */
export function passing<T>(expected: string, test: (value: unknown) => boolean): Check<T> {
  return (place, value) => {
    if (!test(value)) throw wrongValue(expected, place, value);
    return value as T;
  };
}

export const aBoolean = /* @__PURE__ */ passing<boolean>('true or false', (value) => typeof value === 'boolean');
export const aString = /* @__PURE__ */ passing<string>('a string', (value) => typeof value === 'string');
export const aName = /* @__PURE__ */ passing<string>('a name', (value) => typeof value === 'string' && value !== '');
export const aField = /* @__PURE__ */ passing<string>("a field's name", (value) => typeof value === 'string');
export const aLimit = /* @__PURE__ */ passing<number>(
  'a positive integer or Infinity',
  (value) => value === Infinity || (Number.isInteger(value) && (value as number) > 0),
);

/** Passes a class. */
export function aClass(place: string, value: unknown): Class {
  if (!isClass(value)) throw wrongType('a class', place, value);
  return realClass(value);
}

/** Passes a function. */
export function aFunction<T>(place: string, value: T): T {
  if (typeof value !== 'function') throw wrongValue('a function', place, value);
  return value;
}

/** Passes one of a few strings. */
export function oneOf<T extends string>(place: string, value: T, allowed: readonly NoInfer<T>[]): T {
  if (allowed.includes(value)) return value;
  throw wrongValue(allowed.map((text) => `'${text}'`).join(' or '), place, value);
}

/** Passes an array whose items all pass a check, as a frozen copy. */
export function listOf<T>(check: Check<T>): Check<readonly T[]> {
  return (place, value) => {
    if (!isDenseArray(value)) throw wrongValue('an array', place, value);
    return Object.freeze(value.map((item) => check(`each of ${place}`, item)));
  };
}

/** Lists the members of an array or another iterable object. */
export function aList<T>(place: string, values: Iterable<T>): T[] {
  if (typeof values === 'object' && typeof values?.[Symbol.iterator] === 'function') return [...values];
  throw wrongValue('an array or another collection', place, values);
}

/** Lists the entries of a Map or another iterable of pairs. */
export function pairs<K, V>(place: string, entries: Iterable<readonly [K, V]>): (readonly [K, V])[] {
  return aList(place, entries).map((entry) => {
    if (!Array.isArray(entry) || entry.length !== 2) throw wrongValue('a [key, value] pair', place, entry);
    return entry;
  });
}

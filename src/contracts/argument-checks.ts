import { JsonIoError } from '../base/error.js';
import { describeValue } from '../base/wording.js';
import { isClass } from './checks.js';
import type { Class } from './class.js';

// Each check takes the name of the builder's method, for its message, and returns the value that passed.

/** The error for an argument that a builder's method cannot take. */
export function wrongArgument(method: string, expected: string, found: unknown): JsonIoError {
  return new JsonIoError('INVALID_ARGUMENT', `expected ${expected} for ${method}() but found ${describeValue(found)}`);
}

/** Passes a class. */
export function aClass(method: string, value: unknown): Class {
  if (!isClass(value)) throw wrongArgument(method, 'a class', value);
  return value;
}

/** Passes a function. */
export function aFunction<T>(method: string, value: T): T {
  if (typeof value !== 'function') throw wrongArgument(method, 'a function', value);
  return value;
}

/** Passes true and false. */
export function aBoolean(method: string, value: unknown): boolean {
  if (typeof value !== 'boolean') throw wrongArgument(method, 'true or false', value);
  return value;
}

/** Passes a string that is not empty. */
export function aName(method: string, value: unknown): string {
  if (typeof value !== 'string' || value === '') throw wrongArgument(method, 'a name', value);
  return value;
}

/** Passes a field's name, which may be any string. */
export function aField(method: string, value: unknown): string {
  if (typeof value !== 'string') throw wrongArgument(method, "a field's name", value);
  return value;
}

/** Passes a positive integer, or Infinity for no limit. */
export function aLimit(method: string, value: number): number {
  if (value === Number.POSITIVE_INFINITY || (Number.isInteger(value) && value > 0)) return value;
  throw wrongArgument(method, 'a positive integer or Infinity', value);
}

/** Passes one of a few strings. */
export function oneOf<T extends string>(method: string, value: T, allowed: readonly NoInfer<T>[]): T {
  if (allowed.includes(value)) return value;
  throw wrongArgument(method, allowed.map((text) => `'${text}'`).join(' or '), value);
}

/** Lists the members of an array or another iterable object. */
export function aList<T>(method: string, values: Iterable<T>): T[] {
  if (typeof values === 'object' && typeof values?.[Symbol.iterator] === 'function') return [...values];
  throw wrongArgument(method, 'an array or another collection', values);
}

/** Lists the entries of a Map or another iterable of pairs. */
export function pairs<K, V>(method: string, entries: Iterable<readonly [K, V]>): (readonly [K, V])[] {
  return aList(method, entries).map((entry) => {
    if (!Array.isArray(entry) || entry.length !== 2) throw wrongArgument(method, 'a [key, value] pair', entry);
    return entry;
  });
}

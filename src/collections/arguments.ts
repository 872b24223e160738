import { JsonIoError } from '../base/error.js';

/** The error for an argument of the wrong kind. */
export function wrongArgument(expected: string, found: unknown): JsonIoError {
  const kind = typeof found === 'object' ? (Array.isArray(found) ? 'an array' : 'an object') : `a ${typeof found}`;
  return new JsonIoError('INVALID_ARGUMENT', `expected ${expected} but found ${found == null ? found : kind}`);
}

/** Refuses what cannot be called. */
export function checkCallback(callback: unknown): void {
  if (typeof callback !== 'function') throw wrongArgument('a function', callback);
}

/** Refuses what cannot be iterated. */
export function iterable<T>(values: Iterable<T>): Iterable<T> {
  if (typeof values?.[Symbol.iterator] !== 'function') throw wrongArgument('an iterable, such as an array,', values);
  return values;
}

/** Lists `[key, value]` pairs, all of them checked before any is used. */
export function pairsIn<K, V>(entries: Iterable<readonly [K, V]>): (readonly [K, V])[] {
  return Array.from(iterable(entries), (entry) => {
    if (typeof entry !== 'object' || entry === null) throw wrongArgument('a [key, value] pair', entry);
    return [entry[0], entry[1]];
  });
}

/** Whether a value presents itself as a Map or a Set, as proxies and those of other realms do too. */
export function presentsAs(kind: 'Map' | 'Set', value: unknown): boolean {
  return value instanceof (kind === 'Map' ? Map : Set) || Object.prototype.toString.call(value) === `[object ${kind}]`;
}

import { JsonIoError } from '../base/error.js';

const MUTATORS = ['add', 'set', 'delete', 'clear', 'getOrInsert', 'getOrInsertComputed'];

function refuseChange(): never {
  throw new JsonIoError(
    'INVALID_ARGUMENT',
    'options cannot be changed. Pass them to a new builder and change the copy.',
  );
}

/** Freezing alone leaves the entries of a Map or a Set open to change. */
function lock<T extends object>(collection: T): T {
  for (const name of MUTATORS) if (name in collection) Object.defineProperty(collection, name, { value: refuseChange });
  return Object.freeze(collection);
}

/** A Map that refuses changes. Of two entries with one key, the later wins. */
export function frozenMap<K, V>(entries: Iterable<readonly [K, V]> = []): ReadonlyMap<K, V> {
  return lock(new Map(entries));
}

/** A Set that refuses changes. */
export function frozenSet<T>(values: Iterable<T> = []): ReadonlySet<T> {
  return lock(new Set(values));
}

/** A frozen copy of a map with one entry added or replaced. */
export function withEntry<K, V>(map: ReadonlyMap<K, V> | undefined, key: K, value: V): ReadonlyMap<K, V> {
  return frozenMap([...(map ?? []), [key, value]]);
}

/** A frozen copy of a map without one key. */
export function withoutEntry<K, V>(map: ReadonlyMap<K, V>, key: K): ReadonlyMap<K, V> {
  return frozenMap([...map].filter(([held]) => held !== key));
}

/** A frozen copy of a set with more members. */
export function withMembers<T>(set: ReadonlySet<T> | undefined, members: readonly T[]): ReadonlySet<T> {
  return frozenSet([...(set ?? []), ...members]);
}

/** A frozen copy of a map of sets, with more members under one key. */
export function withMembersAt<K, T>(
  map: ReadonlyMap<K, ReadonlySet<T>>,
  key: K,
  members: readonly T[],
): ReadonlyMap<K, ReadonlySet<T>> {
  return withEntry(map, key, withMembers(map.get(key), members));
}

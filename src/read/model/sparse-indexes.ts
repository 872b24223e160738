import { defineData, isIndexKey, MAX_ARRAY_LENGTH } from '../../base/properties.js';

/** V8 gives an object room for every index up to its highest, so `{"1001":3}` would cost 12 kB. */
const MOST_SLOTS_PER_INDEX = 8;
const FREE_SLOTS = 16;

/** Whether an object with these keys would be mostly empty room. */
export function areSparseIndexes(keys: readonly string[]): boolean {
  const indexes = keys.filter(isIndexKey);
  return indexes.some((key) => Number(key) > FREE_SLOTS + MOST_SLOTS_PER_INDEX * indexes.length);
}

/** Makes an object's cost follow its entries. One that has once had a very large index stays a dictionary. */
export function keepIndexesSparse<T extends object>(object: T): T {
  const key = String(MAX_ARRAY_LENGTH - 1);
  if (Object.isExtensible(object) && !Object.hasOwn(object, key)) {
    defineData(object, key, 0);
    Reflect.deleteProperty(object, key);
  }
  return object;
}

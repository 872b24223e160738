/** Sets an own data property, whatever the prototype holds under that key. */
export function defineData(target: object, key: string, value: unknown, enumerable = true): void {
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}

/** `target[key] = value`. V8 leaves its fast path for a computed key `next`, the usual name for a link in a chain. */
export function assign(target: object, key: string, value: unknown): void {
  if (key === 'next') (target as { next: unknown }).next = value;
  else (target as Record<string, unknown>)[key] = value;
}

/** The descriptor that `key` has on an object or the nearest of its prototypes, and the object that has it. */
export function findProperty(start: object | null, key: string): (PropertyDescriptor & { owner: object }) | undefined {
  for (let owner = start; owner !== null; owner = Object.getPrototypeOf(owner)) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, key);
    if (descriptor !== undefined) return { ...descriptor, owner };
  }
  return undefined;
}

/** One more than the highest index that an array can have. */
export const MAX_ARRAY_LENGTH = 2 ** 32 - 1;

/** Whether a key is one that objects list first, in numeric order. */
export function isIndexKey(key: string): boolean {
  return key.charCodeAt(0) <= 0x39 && /^(?:0|[1-9]\d{0,9})$/.test(key) && Number(key) < MAX_ARRAY_LENGTH;
}

/** Whether an array is sparse. Such an array can be billions long at no cost, so it must never be iterated. */
export function hasHoles(array: readonly unknown[]): boolean {
  const { length } = array;
  if (length < 1024 && !array.includes(undefined)) return false;
  for (let index = 0; index < length; index++) if (!(index in array)) return true;
  return false;
}

/** The indexes at which a sparse array has entries. */
export function indexesOf(array: readonly unknown[]): number[] {
  return Object.keys(array).filter(isIndexKey).map(Number);
}

/** Whether a value is an array without holes. */
export function isDenseArray(value: unknown): value is unknown[] {
  return Array.isArray(value) && !hasHoles(value);
}

/** Whether an object has this realm's `Object.prototype`, or no prototype. */
export function isPlainObject(value: object): value is Record<string, unknown> {
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** Whether a value is an object, not counting functions. */
export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

import { RealDate } from '../base/platform.js';
import { isObject, isPlainObject } from '../base/properties.js';

/** The members of a plain object or a collection by key, or undefined for an object of any other class. */
function membersOf(value: object): Map<unknown, unknown> | undefined {
  if (value instanceof Map || value instanceof Set) return new Map([...value.entries()].flat().entries());
  if (value instanceof RealDate) return new Map([[0, value.getTime()]]);
  if (Array.isArray(value)) return new Map([...Object.entries(value), ['length', value.length]]);
  return isPlainObject(value) ? new Map(Object.entries(value)) : undefined;
}

/**
 * Whether two values hold the same data. Instances of other classes than the collections and Date must be one and the
 * same, unless `instancesMatch`, when being of one class is enough.
 */
export function isSameData(first: unknown, second: unknown, instancesMatch = false): boolean {
  const compared = new Map<object, Set<object>>();
  const pending = [[first, second]];
  for (const [one, other] of pending) {
    if (Object.is(one, other)) continue;
    if (!isObject(one) || !isObject(other) || one.constructor !== other.constructor) return false;
    const partners = compared.get(one) ?? new Set();
    if (partners.has(other)) continue;
    compared.set(one, partners.add(other));
    const [members, others] = [membersOf(one), membersOf(other)];
    if (members === undefined && others === undefined && instancesMatch) continue;
    if (members === undefined || members.size !== others?.size) return false;
    for (const [key, member] of members) {
      if (!others.has(key)) return false;
      pending.push([member, others.get(key)]);
    }
  }
  return true;
}

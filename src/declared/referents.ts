import { deriveFromReferent } from '../read/construct/derivation.js';
import type { Reader } from '../read/model/reader.js';
import type { TypeCode } from './type-code.js';

/** The handling of references for a type that makes its value from another. It makes one value from each referent. */
export function following(
  make: (referent: unknown, reader: Reader) => unknown,
): Pick<TypeCode, 'follow' | 'fromReferent'> {
  const made = new WeakMap<object, Map<unknown, unknown>>();
  const fromReferent = (referent: unknown, reader: Reader): unknown => {
    const results = made.get(reader.session) ?? new Map<unknown, unknown>();
    if (!results.has(referent)) made.set(reader.session, results.set(referent, make(referent, reader)));
    return results.get(referent);
  };
  return {
    fromReferent,
    follow: (reader, slot, referent, expected) =>
      deriveFromReferent(reader, slot, referent, expected, (value) => fromReferent(value, reader)),
  };
}

import { hasHoles, indexesOf, isIndexKey } from '../../base/properties.js';
import { UnplacedError } from '../../base/unplaced-error.js';
import { ITEMS, KEYS, VALUES } from '../../builtins/builtin.js';
import type { Describer, TraceInProgress, WritePlan } from '../model/model.js';
import { listThrough } from './collections.js';
import { fieldLister, keepsField } from './field-rules.js';
import { composer, wrapperLayout } from './members.js';

/** A longer list of scalars is neither copied nor searched for named properties. */
export const MOST_COPIED = 1 << 16;
/** Listing the keys of a longer array makes a string for each index, which costs more than listing its values. */
const MOST_CACHED_INDEXES = 100;

/** Whether a list is so long, and needs so little of the tracer, that it is written from where it is. */
export function staysInPlace(list: unknown[]): boolean {
  if (list.length <= MOST_COPIED) return false;
  for (let index = 0; index < list.length; index++) {
    // Unlike an index, `at` never leads V8 to box the numbers of the user's array for good.
    const value = list.at(index);
    if (typeof value === 'object' ? value !== null : typeof value === 'function' || typeof value === 'symbol') {
      return false;
    }
  }
  return true;
}

/** False if an array without holes is sure to have no enumerable properties but its elements. */
export function mayHaveNamedKeys(array: unknown[]): boolean {
  try {
    const { length } = array;
    return (length <= MOST_CACHED_INDEXES ? Object.keys(array) : Object.values(array)).length !== length;
  } catch {
    // A getter among them has thrown.
    return true;
  }
}

/** Passes a real array. */
export function checkedArray(object: object): unknown[] {
  if (Array.isArray(object)) return object;
  throw new UnplacedError('UNSUPPORTED_VALUE', 'cannot write an object that only poses as an array');
}

/** The elements of an array. For a plain one, that is the array itself. */
export function elementsOf(plan: WritePlan, array: unknown[]): unknown[] {
  return plan.isBuiltin ? array : listThrough(plan, array, 'values');
}

/** An array is its elements, and its named properties if it has any. */
export function describeArray(plan: WritePlan): Describer {
  const { context, isBuiltin } = plan;
  const { lossless } = context.options;
  const bare = wrapperLayout(plan, ITEMS);
  const compose = composer(plan);
  const composeTyped = composer(plan, { tag: plan.tag ?? context.tagNamed('Array'), keepsType: true });
  const fieldsOf = fieldLister(plan);

  const canWrite = (array: object, key: string, tracer: TraceInProgress): boolean => {
    try {
      return tracer.canWrite(Reflect.get(array, key));
    } catch {
      return false;
    }
  };
  const fieldsAmong = (keys: string[], array: object, tracer: TraceInProgress): string[] => {
    if (!isBuiltin) return keys;
    // Libraries hang methods and handles on the arrays that they return, and those have never stopped a write.
    return keys.filter(
      (key) => context.hasOwnForms && keepsField(plan, key) && (lossless || canWrite(array, key, tracer)),
    );
  };
  const isWorthListing = (array: unknown[]): boolean =>
    context.hasOwnForms && (lossless || !staysInPlace(array)) && (fieldsOf !== Object.keys || mayHaveNamedKeys(array));

  return (entry, tracer: TraceInProgress | undefined) => {
    const array = checkedArray(entry.object);
    const isSparse = hasHoles(array);
    if (!isBuiltin || isSparse || isWorthListing(array)) {
      if (tracer === undefined) return;
      const ownKeys = fieldsOf(array);
      const namedKeys = ownKeys.filter((key) => !isIndexKey(key));
      const keys = fieldsAmong(namedKeys, array, tracer);
      if (isSparse) {
        const indexes = namedKeys.length === 0 && fieldsOf === Object.keys ? ownKeys.map(Number) : indexesOf(array);
        const entries = { [KEYS]: indexes, [VALUES]: indexes.map((index) => array[index]) };
        return composeTyped(entry, { length: array.length }, keys, entries);
      }
      if (!isBuiltin) return compose(entry, {}, keys, { [ITEMS]: elementsOf(plan, array) });
      if (keys.length > 0) return composeTyped(entry, {}, keys, { [ITEMS]: array });
    }
    entry.layout = bare;
    entry.content = array;
  };
}

import { MAX_ARRAY_LENGTH } from '../../base/properties.js';
import { malformed } from '../../base/unplaced-error.js';
import type { ValueType } from '../../builtins/builtin.js';
import { allocateTypedArray } from '../../builtins/types/binary.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import type { Class } from '../../contracts/class.js';
import { FOR_MIGRATION } from '../model/constraints.js';
import { BARE_ARRAY } from '../model/key-roles.js';
import type { KeyRoles } from '../model/plans.js';
import type { Reader } from '../model/reader.js';
import { keepIndexesSparse } from '../model/sparse-indexes.js';
import { twoListsAt } from './lists.js';

/** It grows as arrays are cut from it, up to a megabyte or two. */
const ZEROS: unknown[] = [];
const MOST_ZEROS_KEPT = 1 << 17;
/** The gaps in an array of up to this length cost less than a dictionary. */
const LONGEST_WITH_GAPS = 32;

/**
 * An array with room for just so many elements and no holes. `concat` would be very slow in a program that has ever
 * used `Symbol.isConcatSpreadable`.
 */
export function placeholders(length: number): unknown[] {
  const zeros = length > MOST_ZEROS_KEPT ? [] : ZEROS;
  while (zeros.length < length) zeros.push(0);
  return zeros.slice(0, length);
}

/** An ordinary array from a bare one. */
export function plainArray(reader: Reader, slot: number, element: TypeConstraint | undefined): unknown[] {
  const array = placeholders(reader.tape.payloads[slot]);
  reader.fill(fillArray, slot, BARE_ARRAY, array, undefined, element);
  return array;
}

/** Fills an array from a list. */
export function fillArray(
  reader: Reader,
  slot: number,
  array: unknown[],
  _how: undefined,
  element: TypeConstraint | undefined,
): void {
  const { tape } = reader;
  for (let member = slot + 1, index = 0; member < tape.ends[slot]; member = tape.ends[member], index++) {
    const value = reader.read(member, element);
    if (reader.isDeferred(value)) reader.backPatches.keep(array, index, value, element === FOR_MIGRATION);
    else array[index] = value;
  }
}

/** Fills a sparse array from its `length`, `@keys` and `@values`. */
export function fillSparse(
  reader: Reader,
  slot: number,
  array: unknown[],
  roles: KeyRoles,
  element: TypeConstraint | undefined,
): void {
  const { tape } = reader;
  reader.slot = slot;
  const [keys, values] = twoListsAt(reader, slot, roles);
  const lengthIndex = roles.indexOf('length');
  const length = lengthIndex < 0 ? undefined : reader.peek(reader.memberAt(slot, lengthIndex));
  if (!isIntegerBelow(length, MAX_ARRAY_LENGTH + 1)) throw malformed('the length of an array', length);
  setSparseLength(array, length);
  for (
    let key = keys + 1, member = values + 1;
    key < tape.ends[keys];
    key = tape.ends[key], member = tape.ends[member]
  ) {
    reader.slot = key;
    const index = reader.peek(key);
    if (!isIntegerBelow(index, length) || index in array) throw malformed(`a new index below ${length}`, index);
    const value = reader.read(member, element);
    if (reader.isDeferred(value)) reader.backPatches.keep(array, index, value, element === FOR_MIGRATION);
    else array[index] = value;
  }
}

/** An array that has once had a very large index stays a dictionary, whose cost follows its entries. */
export function setSparseLength(array: unknown[], length: number): void {
  (length > LONGEST_WITH_GAPS ? keepIndexesSparse(array) : array).length = length;
}

function isIntegerBelow(value: unknown, limit: number): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) < limit;
}

/** Makes a typed array from a list of numbers. */
export function readTypedArray(reader: Reader, list: number, type: ValueType, target: Class): object {
  const length = reader.tape.payloads[list];
  const array = allocateTypedArray(type, length, target);
  const element = type.element as NonNullable<ValueType['element']>;
  // Every element before a container is a scalar in one slot, and a container is refused.
  for (let index = 0; index < length; index++) {
    reader.slot = list + 1 + index;
    array[index] = element(reader.peek(reader.slot), reader.options);
  }
  return array;
}

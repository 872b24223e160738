import { MAX_ARRAY_LENGTH } from '../../base/properties.js';
import { malformed } from '../../base/unplaced-error.js';
import type { ValueType } from '../../builtins/builtin.js';
import { allocateTypedArray } from '../../builtins/types/binary.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import type { Class } from '../../contracts/class.js';
import { BARE, type Header } from '../model/header.js';
import type { Resolver } from '../run/graph-builder.js';
import { twoListsAt } from './lists.js';

const BLOCK_LENGTH = 1 << 12;
/** Well within the arguments that a call can have. */
const MOST_BLOCKS = 1 << 13;
const PLACEHOLDERS: unknown[] = /* @__PURE__ */ Array.from({ length: BLOCK_LENGTH }, () => 0);

/** An array with room for just so many elements and no holes. One that grows is copied again and again. */
function placeholders(length: number): unknown[] {
  if (length <= BLOCK_LENGTH) return PLACEHOLDERS.slice(0, length);
  const blocks = new Array(Math.min(Math.floor(length / BLOCK_LENGTH), MOST_BLOCKS - 1)).fill(PLACEHOLDERS);
  return PLACEHOLDERS.slice(0, length % BLOCK_LENGTH).concat(...blocks);
}

/** An ordinary array from a bare one. */
export function plainArray(resolver: Resolver, slot: number, element: TypeConstraint | undefined): unknown[] {
  const array = placeholders(resolver.tape.payloads[slot]);
  resolver.fill(fillArray, slot, BARE, array, undefined, element);
  return array;
}

/** Fills an array from a list. */
export function fillArray(
  resolver: Resolver,
  slot: number,
  array: unknown[],
  _how: undefined,
  element: TypeConstraint | undefined,
): void {
  const { tape } = resolver;
  for (let member = slot + 1, index = 0; member < tape.ends[slot]; member = tape.ends[member], index++) {
    const value = resolver.read(member, element);
    if (resolver.isCell(value)) resolver.holes.keep(array, index, value);
    else array[index] = value;
  }
}

/** Fills a sparse array from its `length`, `@keys` and `@values`. */
export function fillSparse(
  resolver: Resolver,
  slot: number,
  array: unknown[],
  header: Header,
  element: TypeConstraint | undefined,
): void {
  const { tape } = resolver;
  resolver.slot = slot;
  const [keys, values] = twoListsAt(resolver, slot, header);
  const lengthIndex = header.indexOf('length');
  const length = lengthIndex < 0 ? undefined : resolver.peek(resolver.memberAt(slot, lengthIndex));
  if (!isIntegerBelow(length, MAX_ARRAY_LENGTH + 1)) throw malformed('the length of an array', length);
  // An array that has once been very long stays a dictionary, whose cost follows its entries.
  array.length = MAX_ARRAY_LENGTH;
  array.length = length;
  for (
    let key = keys + 1, member = values + 1;
    key < tape.ends[keys];
    key = tape.ends[key], member = tape.ends[member]
  ) {
    resolver.slot = key;
    const index = resolver.peek(key);
    if (!isIntegerBelow(index, length) || index in array) throw malformed(`a new index below ${length}`, index);
    const value = resolver.read(member, element);
    if (resolver.isCell(value)) resolver.holes.keep(array, index, value);
    else array[index] = value;
  }
}

function isIntegerBelow(value: unknown, limit: number): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) < limit;
}

/** Makes a typed array from a list of numbers. */
export function readTypedArray(resolver: Resolver, list: number, type: ValueType, target: Class): object {
  const length = resolver.tape.payloads[list];
  const array = allocateTypedArray(type, length, target);
  const element = type.element as NonNullable<ValueType['element']>;
  // Every element before a container is a scalar in one slot, and a container is refused.
  for (let index = 0; index < length; index++) {
    resolver.slot = list + 1 + index;
    array[index] = element(resolver.peek(resolver.slot), resolver.options);
  }
  return array;
}

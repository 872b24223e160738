import { isObject } from '../base/properties.js';
import type { ContentCheck } from '../classes/content-check.js';
import { keepingWrappers, type TypeConstraint } from '../classes/type-constraint.js';
import { OBJECT } from '../parse/tape.js';
import type { KeyRoles } from '../read/model/plans.js';
import type { Reader } from '../read/model/reader.js';
import { whenMade } from './type-code.js';

/** The roles of an object's keys, or undefined if the slot holds anything else. */
export function rolesIn(reader: Reader, slot: number): KeyRoles | undefined {
  return reader.tape.kinds[slot] === OBJECT ? reader.rolesAt(slot) : undefined;
}

/** The `@type` of the object in a slot, if it has one. */
export function typeNameIn(reader: Reader, slot: number): unknown {
  const index = rolesIn(reader, slot)?.type ?? -1;
  return index < 0 ? undefined : reader.peek(reader.memberAt(slot, index));
}

/** Whether a slot holds `null` or `undefined`. */
export function isAbsent(reader: Reader, slot: number): boolean {
  return (reader.peek(slot) ?? null) === null || typeNameIn(reader, slot) === 'undefined';
}

/** A type inside another, as it holds at the place of the outer one. */
export function inside(outer: TypeConstraint, inner: TypeConstraint | undefined): TypeConstraint | undefined {
  return outer.keepsWrappers ? keepingWrappers(inner) : inner;
}

/** Returns a value that has been read. Should a migration or a factory convert it to its type again, it stays itself. */
export function keepIdentity(reader: Reader, value: unknown, expected: TypeConstraint): unknown {
  return whenMade(value, (made) => reader.session.noteResult(made, expected));
}

/** The shared objects that one type has read, which a reference of that type need not check again. */
export class ReadObjects {
  private readonly objects = new WeakSet<object>();

  /** Notes the value that a slot has been read as, and returns it. */
  note(reader: Reader, slot: number, value: unknown, expected: TypeConstraint): unknown {
    keepIdentity(reader, value, expected);
    if ((rolesIn(reader, slot)?.id ?? -1) < 0) return value;
    return whenMade(value, (made) => isObject(made) && this.objects.add(made));
  }

  vouchesFor(value: unknown, contents: ContentCheck): boolean {
    return contents.isReading && this.objects.has(value as object);
  }
}

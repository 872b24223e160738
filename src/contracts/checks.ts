import { JsonIoError } from '../base/error.js';
import { isObject } from '../base/properties.js';
import { describeValue } from '../base/wording.js';
import type { Class } from './class.js';

/** What to do when a class is not there yet. */
export const IMPORT_CYCLE =
  'An import cycle leaves a class undefined until its module has run: name it inside fields: () => ({ … }) or @field(() => …), or break the cycle.';

/** Whether a value can have instances, which an arrow function cannot. */
export function isClass(value: unknown): value is Class {
  return typeof value === 'function' && isObject(value.prototype);
}

/** Whether a class is written with `class`, or is built in. Unlike a plain function's, its prototype is fixed. */
export function hasFixedPrototype(type: Class): boolean {
  return Object.getOwnPropertyDescriptor(type, 'prototype')?.writable === false;
}

/** Whether a value keeps its content in properties, unlike an array, a Map or a Promise. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return isObject(value) && !(Symbol.iterator in value) && !(value instanceof Promise);
}

/** The error for a registration or a declaration that cannot be used. */
export function invalid(message: string): JsonIoError {
  return new JsonIoError('INVALID_ARGUMENT', message);
}

/** The error for a value of the wrong kind. */
export function wrongValue(expected: string, place: string, found: unknown, remedy?: string): JsonIoError {
  const what = isClass(found) && hasFixedPrototype(found) ? `the class ${classLabel(found)}` : describeValue(found);
  return invalid(`expected ${expected} for ${place} but found ${what}${remedy === undefined ? '' : `. ${remedy}`}`);
}

/** The error for a value that should have been a class or another type. */
export function wrongType(expected: string, place: string, found: unknown): JsonIoError {
  return wrongValue(expected, place, found, found === undefined ? IMPORT_CYCLE : undefined);
}

/** A class's own name, if it has one. The engine calls an anonymous default export `default`. */
export function ownNameOf({ name }: { readonly name?: unknown }): string | undefined {
  return typeof name === 'string' && name !== '' && name !== 'default' ? name : undefined;
}

/** Names a class in a message. */
export function classLabel(type: { readonly name?: unknown }): string {
  return ownNameOf(type) ?? '(anonymous)';
}

/** Refuses the arguments after those that a function takes. What `forEach` and `map` add to a callback's is none. */
export function refuseSurplus(place: string, surplus: readonly unknown[], remedy = 'Leave it out.'): void {
  const [key, collection] = surplus;
  if (Array.isArray(collection) ? typeof key === 'number' : (collection as Set<unknown>)?.has?.(key)) return;
  const found = surplus.find((value) => value !== undefined);
  if (found !== undefined) throw wrongValue('no further argument', place, found, remedy);
}

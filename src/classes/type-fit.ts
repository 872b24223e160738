import type { PathStep } from '../base/path.js';
import { isObject } from '../base/properties.js';
import { mismatch } from '../base/unplaced-error.js';
import { isClass } from '../contracts/checks.js';
import type { Class } from '../contracts/class.js';
import type { FieldSpec } from '../contracts/specs-and-options.js';
import type { EnumInfo } from '../contracts/type-info.js';
import { descendsFrom, type Lineage, lineageOf } from './lineage.js';
import { isOneClass } from './registry/replacements.js';
import type { TypeConstraint } from './type-constraint.js';

/** Whether the objects of a lineage fit a declared class. `Object` declares a record, which only plain objects fit. */
export function lineageFits(lineage: Lineage, declared: Class): boolean {
  if (declared !== Object) return descendsFrom(lineage, declared);
  return lineage.prototypes.length === 0 && lineage.base.form === 'object';
}

/** Whether a value is of its declared type, in any realm, without regard to what it holds. */
export function isOfType(value: unknown, { kind, class: declared, enum: info }: TypeConstraint): boolean {
  if (info !== undefined) return info.texts.has(value) || isReloadedConstant(value, info);
  if (!isObject(value) || declared === undefined) return kind === typeof value;
  const prototype = Object.getPrototypeOf(value);
  if (prototype === declared.prototype || (declared !== Object && value instanceof declared)) return true;
  return lineageFits(lineageOf(prototype), declared);
}

/** @optional */
function isReloadedConstant(value: unknown, { source }: EnumInfo): boolean {
  if (!isObject(value) || !isClass(source) || value instanceof source) return false;
  return isOneClass(Object.getPrototypeOf(value), source.prototype as object);
}

/** Refuses `null` for a field that is not nullable, and `undefined` too if the field is required. @optional */
export function checkNullable({ nullable, required }: FieldSpec, value: unknown, steps: PathStep[] = []): void {
  if (nullable !== false || !(value === null || (value === undefined && required))) return;
  throw mismatch('a value, since the field is not nullable,', value).prefixed(steps);
}

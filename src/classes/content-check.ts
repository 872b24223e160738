import type { PathStep } from '../base/path.js';
import { isIndexKey, isObject } from '../base/properties.js';
import { mismatch, UnplacedError } from '../base/unplaced-error.js';
import { KEYS, VALUES } from '../builtins/builtin.js';
import { isJsonObject } from '../builtins/json-object.js';
import { isConstraint, type TypeConstraint } from './type-constraint.js';
import { isOfType } from './type-fit.js';

/**
 * Holds what is in a shared collection to the types that a field declares for it, where that field has only a
 * reference. Each collection is gone through once for each declaration, however many fields refer to it.
 */
export class ContentCheck {
  private readonly checked = new Map<TypeConstraint, Set<object>>();

  check(collection: unknown, expected: TypeConstraint): void {
    const { key, element } = expected;
    if ((key === undefined && element === undefined) || !isObject(collection) || isJsonObject(collection)) return;
    const checked = this.checked.get(expected) ?? new Set();
    if (checked.has(collection)) return;
    this.checked.set(expected, checked.add(collection));
    if (Array.isArray(collection) || expected.class === Object) {
      const isArray = Array.isArray(collection);
      for (const [name, value] of Object.entries(collection)) {
        if (!isArray || isIndexKey(name)) this.checkMember(value, element, [isArray ? Number(name) : name]);
      }
    } else if (expected.class === Set) {
      for (const [index, value] of [...(collection as Set<unknown>)].entries()) {
        this.checkMember(value, element, [index]);
      }
    } else {
      for (const [index, entry] of [...(collection as Map<unknown, unknown>)].entries()) {
        this.checkMember(entry[0], key, [KEYS, index]);
        this.checkMember(entry[1], element, typeof entry[0] === 'string' ? [entry[0]] : [VALUES, index]);
      }
    }
  }

  private checkMember(value: unknown, expected: TypeConstraint | undefined, steps: PathStep[]): void {
    if (!isConstraint(expected) || value === null || value === undefined || isJsonObject(value)) return;
    if (!isOfType(value, expected)) throw mismatch(expected.description, value).prefixed(steps);
    try {
      this.check(value, expected);
    } catch (thrown) {
      throw thrown instanceof UnplacedError ? thrown.prefixed(steps) : thrown;
    }
  }
}

import type { PathStep } from '../base/path.js';
import { isIndexKey, isObject } from '../base/properties.js';
import { mismatch, UnplacedError } from '../base/unplaced-error.js';
import { KEYS, VALUES } from '../builtins/builtin.js';
import { isJsonObject } from '../builtins/json-object.js';
import { isConstraint, type TypeConstraint } from './type-constraint.js';
import { isOfType } from './type-fit.js';

interface Pending {
  readonly value: unknown;
  readonly expected: TypeConstraint;
  readonly steps: readonly PathStep[];
  readonly parent: Pending | undefined;
}

/** A custom type that judges its values itself. */
export interface SelfChecking {
  /** Whether it is asked about `null` and `undefined`, which fit any other type. */
  readonly judgesAbsence?: true;
  /** Refuses a value, or adds its members to the check. `isReferredTo` is false for one that is only a member. */
  check(value: unknown, contents: ContentCheck, isReferredTo: boolean): void;
}

/**
 * Holds a shared object, with what is in it, to the type of a place that has only a reference to it. Each object is gone
 * through once for each declaration, however many places refer to it.
 */
export class ContentCheck {
  /** Whether the values come from a document, and not from the user. */
  readonly isReading: boolean;
  private readonly checked = new Map<object, Set<object>>();
  private pending: Pending[] = [];
  private current: Pending | undefined = undefined;

  constructor(isReading = true) {
    this.isReading = isReading;
  }

  check(value: unknown, expected: TypeConstraint): void {
    this.pending = [];
    this.current = undefined;
    this.add(value, expected, []);
    for (const each of this.pending) {
      this.current = each;
      try {
        this.checkOne(each.value, each.expected);
      } catch (thrown) {
        const reversed: (readonly PathStep[])[] = [];
        for (let at: Pending | undefined = each; at !== undefined; at = at.parent) reversed.push(at.steps);
        throw thrown instanceof UnplacedError ? thrown.prefixed(reversed.reverse().flat()) : thrown;
      }
    }
  }

  /** Adds a member of the value that is being checked. */
  add(value: unknown, expected: TypeConstraint | undefined, steps: readonly PathStep[]): void {
    if (!isConstraint(expected) || isJsonObject(value)) return;
    if ((value ?? null) === null && !(expected.custom as SelfChecking | undefined)?.judgesAbsence) return;
    if (isObject(value) && (expected.kind === 'custom' || expected.key || expected.element)) {
      const checked = this.checked.get(expected.custom ?? expected) ?? new Set();
      if (checked.has(value)) return;
      this.checked.set(expected.custom ?? expected, checked.add(value));
    } else if (expected.kind !== 'custom' && isOfType(value, expected)) return;
    this.pending.push({ value, expected, steps, parent: this.current });
  }

  private checkOne(value: unknown, expected: TypeConstraint): void {
    const { key, element } = expected;
    if (expected.kind === 'custom')
      (expected.custom as SelfChecking).check(value, this, this.current?.parent === undefined);
    else if (!isOfType(value, expected)) throw mismatch(expected.description, value);
    else if (Array.isArray(value) || expected.class === Object) {
      const isArray = Array.isArray(value);
      for (const [name, member] of Object.entries(value as object)) {
        if (!isArray || isIndexKey(name)) this.add(member, element, [isArray ? Number(name) : name]);
      }
    } else if (expected.class === Set) {
      for (const [index, member] of [...(value as Set<unknown>)].entries()) this.add(member, element, [index]);
    } else {
      for (const [index, entry] of [...(value as Map<unknown, unknown>)].entries()) {
        this.add(entry[0], key, [KEYS, index]);
        this.add(entry[1], element, typeof entry[0] === 'string' ? [entry[0]] : [VALUES, index]);
      }
    }
  }
}

import { currentRevision } from '../base/shared-state.js';
import type { SelfChecking } from '../classes/content-check.js';
import { type CustomCode, defineCustomType, expectation, type TypeConstraint } from '../classes/type-constraint.js';
import type { Class } from '../contracts/class.js';
import type { CustomType } from '../contracts/declared-types.js';
import type { Registry } from '../contracts/specs-and-options.js';
import { Deferred } from '../read/model/deferred.js';
import type { CustomReading, Reader } from '../read/model/reader.js';
import type { CustomWriting, WriteContext, WritePlan } from '../write/model/model.js';

/** A key that a union adds to an object, and the tags that it may hold there. The first is the default. */
export interface Tag {
  readonly key: string;
  readonly texts: readonly string[];
}

/** A value on its way to the text, and what is known of its place. */
export interface Placed {
  value: unknown;
  expected: TypeConstraint | undefined;
  readonly tags: Tag[];
  /** Whether a converter gave the value. */
  isWire: boolean;
  /** How the object is taken apart, if not as its class would be. */
  plan?: WritePlan;
  /** The type of each element, if they differ. */
  elements?: readonly (TypeConstraint | undefined)[];
}

/** All that one of the types in this folder does, in both directions. */
export interface TypeCode extends CustomCode, CustomReading, SelfChecking {
  /** For messages. */
  readonly description: string;
  /** The class of its values, if they have one. */
  readonly class?: Class;
  /** Whether a value may be written as another. */
  readonly converts?: boolean;
  /** Like `read`, for an object that the tags under these keys have shown to be of this type. */
  readTagged?(reader: Reader, slot: number, expected: TypeConstraint, keys: readonly string[]): unknown;
  /** What an object that was defined under another type comes to under this one, if not itself. */
  fromReferent?(referent: unknown, reader: Reader): unknown;
  /** Moves a value one step towards its text, to a type that has less to say. Refuses one that does not fit. */
  narrow(placed: Placed, context: WriteContext): void;
}

/** The code of a constraint that is one of this folder's. */
export function codeOf(expected: TypeConstraint | undefined): TypeCode | undefined {
  return expected?.kind === 'custom' ? (expected.custom as TypeCode) : undefined;
}

/** Defines a kind of type. Each type has one constraint for each registry, so that it can hold itself. */
export function defineType<Parts extends object>(
  madeBy: string,
  writing: CustomWriting,
  codeFor: (type: Parts, registry: Registry) => TypeCode,
): <T>(parts: Parts) => CustomType<T> {
  const known = new WeakMap<Parts, WeakMap<Registry, [revision: number, TypeConstraint]>>();
  return defineCustomType<Parts>(madeBy, (type, registry) => {
    const byRegistry = known.get(type) ?? new WeakMap<Registry, [number, TypeConstraint]>();
    known.set(type, byRegistry);
    if (byRegistry.get(registry)?.[0] !== currentRevision()) {
      const custom = Object.assign(codeFor(type, registry), writing);
      const constraint = expectation('custom', custom.description, { class: custom.class, custom });
      byRegistry.set(registry, [currentRevision(), constraint]);
    }
    return byRegistry.get(registry)?.[1] as TypeConstraint;
  });
}

/** Calls back with a value that has been read, once it exists. */
export function whenMade(value: unknown, use: (made: unknown) => void): unknown {
  if (value instanceof Deferred) value.whenSettled(use);
  else use(value);
  return value;
}

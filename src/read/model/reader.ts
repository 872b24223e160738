import type { TypeConstraint } from '../../classes/type-constraint.js';
import type { Type } from '../../contracts/declared-types.js';
import type { ReadOptions } from '../../contracts/specs-and-options.js';
import type { Tape } from '../../parse/tape.js';
import type { BackPatches } from './back-patches.js';
import type { Deferred } from './deferred.js';
import type { PendingConstructions } from './pending-constructions.js';
import type { Binding, KeyRoles, ReadContext, ReadPlan } from './plans.js';

/** Reads the members of the container at `slot` into `target`. `how` and `expected` are whatever the filler needs. */
export type Filler<Target, How> = (
  reader: Reader,
  slot: number,
  target: Target,
  how: How,
  expected: TypeConstraint | undefined,
) => void;

/** What the code for each kind of value can ask of the graph that is being built from a tape. */
export interface Reader {
  readonly session: ReadSession;
  readonly context: ReadContext;
  readonly options: ReadOptions;
  readonly tape: Tape;
  /** Present when the tape holds values that are read already, and are being converted. */
  readonly reconverter: ValueSource | undefined;
  readonly references: References;
  readonly backPatches: BackPatches;
  readonly constructions: PendingConstructions;
  /** The slot being worked on, which is where an error is reported. */
  slot: number;
  /** Whether any {@link Deferred} has been made. */
  hasDeferreds: boolean;
  /** The value of a slot: a container that may be still to fill, or a {@link Deferred} if it does not exist yet. */
  read(slot: number, expected: TypeConstraint | undefined): unknown;
  /** A scalar as it is written; for a container, an empty one of its kind. */
  peek(slot: number): unknown;
  isDeferred(value: unknown): value is Deferred;
  rolesAt(slot: number): KeyRoles;
  /** The slot of a container's member. */
  memberAt(slot: number, index: number): number;
  /** Whether a container has nothing nested in it, and so can be read at once without recursion. */
  isFlat(slot: number, roles: KeyRoles): boolean;
  /** Fills a container: now if it is flat, or else in its turn. */
  fill<Target, How>(
    fill: Filler<Target, How>,
    slot: number,
    roles: KeyRoles,
    target: Target,
    how: How,
    expected?: TypeConstraint,
  ): void;
  /** Fills all containers that wait their turn. */
  drain(): void;
  /** An object's key as the declared key of a Map. */
  convertKey(key: string, expected: TypeConstraint | undefined): unknown;
}

/** One read of one document, with the conversions that its migrations and factories ask for along the way. */
export interface ReadSession {
  readonly isCopy: boolean;
  /** Notes a value that had an `@id`, and so was written as if nothing were declared. */
  noteSpelledOut(value: unknown): void;
  /** What a value that is read already must be converted to, in view of how it was written. */
  expectationFor(value: unknown, expected: TypeConstraint): TypeConstraint;
  /** Queues a class's `afterRead` hooks for an instance. */
  afterRead(plan: ReadPlan, instance: unknown, slot: number, from: Reader): void;
  /** What a type name stands for, or undefined if an object of that type is to be a JsonObject. */
  bindingNamed(name: string, expected: TypeConstraint | undefined, roles?: KeyRoles): Binding | undefined;
  /** A type that the user's code passes in. */
  expectedOf(type: Type): TypeConstraint | undefined;
  /** Turns a value that is read already into a declared type. `step` leads to it from the object being built. */
  convert(
    value: unknown,
    expected: TypeConstraint | undefined,
    from: Reader,
    step?: string | (() => string | undefined),
  ): unknown;
}

/** The `@id`s of one document and the `@ref`s to them. */
export interface References {
  /** The id under the key of that index, in the object at `slot`. */
  idAt(slot: number, index: number): number;
  /** Whether a definition in a dropped field has been read after all, because something refers to it. */
  wasRevived(slot: number): boolean;
  define(id: number, value: unknown, slot: number): void;
  /** The value of an id, or a {@link Deferred} for it, for the reference at `slot`. */
  follow(id: number, slot: number, expected: TypeConstraint | undefined): unknown;
  /** The slot that the object at `slot` refers to, if it is a reference. */
  targetOf(slot: number): number | undefined;
}

/** Puts values that are read already on a tape. */
export interface ValueSource {
  expansionOf(slot: number): number | undefined;
  convert(reader: Reader, origin: number, value: object, expected: TypeConstraint): unknown;
  /** Lays out an array that is only syntax, such as a `[key, value]` pair, and returns its slot. */
  expandList(reader: Reader, origin: number): number;
}

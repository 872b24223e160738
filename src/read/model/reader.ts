import type { TypeConstraint } from '../../classes/type-constraint.js';
import type { Type } from '../../contracts/declared-types.js';
import type { Fields, ReadOptions } from '../../contracts/specs-and-options.js';
import type { Tape } from '../../parse/tape.js';
import type { BackPatches } from './back-patches.js';
import type { Deferred } from './deferred.js';
import type { PendingConstructions } from './pending-constructions.js';
import type { Binding, KeyRoles, ReadContext, ReadPlan } from './plans.js';
import type { Id } from './reference-rules.js';

/** The source of an object that the user's code gave, and that is never copied for the sake of its numbers. */
export const NO_SOURCE = -1;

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
  /** Those of the whole session. */
  readonly backPatches: BackPatches;
  readonly constructions: PendingConstructions;
  /** The slot being worked on, which is where an error is reported. */
  slot: number;
  /** The slot and the name of the last field that was read and is not simply assigned. */
  fieldSlot: number;
  fieldName: string;
  /** Whether any {@link Deferred} has been made. */
  hasDeferreds: boolean;
  /** The value of a slot: a container that may be still to fill, or a {@link Deferred} if it does not exist yet. */
  read(slot: number, expected: TypeConstraint | undefined): unknown;
  /** Like {@link read}, for a {@link CustomReading} that hands its slot on to another type. Its `@id` is seen to. */
  readContent(slot: number, expected: TypeConstraint | undefined): unknown;
  /** The number or the bigint in a slot, as the document spells it. */
  textOfNumber(slot: number): string;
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
  /** Notes the slot that a container is read from, if the spelling of its numbers may be asked for later. */
  noteSource(container: unknown, slot: number): void;
  /** Fills all containers that wait their turn. */
  drain(): void;
  /** An object's key as the declared key of a Map. */
  convertKey(key: string, expected: TypeConstraint | undefined): unknown;
}

/** One read of one document, with the conversions that its migrations and factories ask for along the way. */
export interface ReadSession {
  readonly isCopy: boolean;
  /** The reader of the document itself. */
  readonly document: Reader;
  readonly backPatches: BackPatches;
  /** Queues a class's `afterRead` hooks for an instance. */
  afterRead(plan: ReadPlan, instance: unknown, slot: number, from: Reader): void;
  /** What a type name stands for, or undefined if an object of that type is to be a JsonObject. */
  bindingNamed(name: string, expected: TypeConstraint | undefined, roles?: KeyRoles): Binding | undefined;
  /** A type that the user's code passes in. */
  expectedOf(type: Type): TypeConstraint | undefined;
  /** Turns a value that is read already into a declared type, or reads it as undeclared. The value stays as it is. */
  convert(value: unknown, expected: TypeConstraint | undefined, from: Reader, request?: ConversionRequest): unknown;
  /** What settles when the containers among some values, and those in them, are complete. Undefined if all are. */
  completionOf(values: readonly unknown[]): Deferred | undefined;
  /** Notes that a custom type gave this value, which is then not converted to that type again. */
  noteResult(value: unknown, expected: TypeConstraint): void;
}

/** On whose behalf a value is converted. */
export interface ConversionRequest {
  /** The field that a migration gave it in. */
  readonly migratedField?: string;
  /** The factory that asks, and the fields that this was given. */
  readonly factory?: { readonly plan: ReadPlan; readonly fields: Fields };
}

/** How a custom type is read. It is the `custom` of its {@link TypeConstraint}, and serves text and values alike. */
export interface CustomReading {
  /** The declared type. Conversions to it share their results, whichever constraint was made from it. */
  readonly type: object;
  /** Reads any slot but a reference. The slot's `@id` then stands for the result, which may be a {@link Deferred}. */
  read(reader: Reader, slot: number, expected: TypeConstraint): unknown;
  /** What the reference at `slot` gives, where `referent` may be deferred. Default: that, once it is checked. */
  follow?(reader: Reader, slot: number, referent: unknown, expected: TypeConstraint): unknown;
  /** Whether a value that is read already may stand as it is. Default: it is read. */
  fits?(value: unknown): boolean;
}

/** The code that an expectation brings for reading, if it brings any. */
export function customReadingOf(expected: TypeConstraint | undefined): CustomReading | undefined {
  return expected?.custom as CustomReading | undefined;
}

/** The `@id`s of one document and the `@ref`s to them. */
export interface References {
  /** Whether any object has an `@id`. */
  readonly hasDefinitions: boolean;
  /** The id under the key of that index, in the object at `slot`. */
  idAt(slot: number, index: number): Id;
  /** Whether a definition is read on behalf of a reference to it, earlier or later, and so counts as one here. */
  isReadOutOfTurn(slot: number, id: Id, lacksType: boolean): boolean;
  define(id: Id, value: unknown, slot: number): void;
  /** The value of an id, or a {@link Deferred} for it, for the reference at `slot`. */
  follow(id: Id, slot: number, expected: TypeConstraint | undefined): unknown;
  /** The slot that the object at `slot` refers to, if it is a reference. */
  targetOf(slot: number): number | undefined;
  /** The slot that defines an object, if that has an `@id`. */
  definitionOf(value: object): number | undefined;
}

/** Puts values that are read already on a tape. */
export interface ValueSource {
  /** Where the container in a slot was laid out, if it was. */
  expansionOf(slot: number): number | undefined;
  /** Lays out an array that is only syntax, such as a `[key, value]` pair, and returns its slot. */
  expandList(origin: number): number;
  /** Migrates the object that is laid out at `slot`, and returns the slot of the result. */
  migrate(slot: number, roles: KeyRoles, plan: ReadPlan, fromVersion: number): number;
  /** The container of the document that the value in a slot was read from. */
  sourceOf(slot: number): number;
}

/** Reads the value of a field, which may be of a type that only a field of this name can have. */
export function readField(reader: Reader, slot: number, name: string, expected: TypeConstraint | undefined): unknown {
  reader.fieldSlot = slot;
  reader.fieldName = name;
  return reader.read(slot, expected);
}

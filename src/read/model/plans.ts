// What is worked out once for a set of options. These refer to each other by nature, so they share a file.
import type { UnplacedError } from '../../base/unplaced-error.js';
import type { Builtin, ValueType } from '../../builtins/builtin.js';
import type { DocumentKey } from '../../builtins/json-object.js';
import type { Lineage } from '../../classes/lineage.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import type { NamedType, TypeNames } from '../../classes/type-names.js';
import type { Class } from '../../contracts/class.js';
import type { Type } from '../../contracts/declared-types.js';
import type { ClassFactory, FieldSpec, ReadOptions } from '../../contracts/specs-and-options.js';
import type { ClassInfo } from '../../contracts/type-info.js';
import type { Shape, ShapeTable } from '../../parse/shape.js';

/** Why objects with certain keys cannot be read, and the index of the key to blame, if there is one. */
export interface Fault {
  readonly refusal: UnplacedError;
  readonly index: number | undefined;
}

/** What the keys of a shape mean. The properties named after meta keys are their indexes, or -1. */
export interface KeyRoles {
  readonly keys: readonly DocumentKey[];
  readonly id: number;
  readonly ref: number;
  readonly type: number;
  readonly version: number;
  readonly enum: number;
  readonly mapKeys: number;
  /** `@items` or `@values`. */
  readonly items: number;
  /** The indexes of duplicate keys that do not count. */
  readonly superseded: ReadonlySet<number> | undefined;
  readonly fault: Fault | undefined;
  /** Objects of one shape are mostly of one type, so what that came to last time is remembered here. */
  lastName: unknown;
  lastBinding: Binding | undefined;
  lastLayout: FieldLayout | undefined;
  /** The data keys, and `@version`, which is data to an object that has no class. */
  dataNames(): string[];
  /** The index of the key of that name that counts, or -1. */
  indexOf(key: string): number;
}

/** What becomes of the value under one key. */
export interface Field {
  /**
   * `skip` leaves it unread. `assign` and `define` make it own data, through `set` if there is one, and `call` hands it to `set`. It is `needed` to
   * make the instance, or `late` for what completes the instance afterwards.
   */
  readonly use: 'skip' | 'assign' | 'define' | 'call' | 'needed' | 'late';
  readonly name: string;
  readonly expected: TypeConstraint | undefined;
  /** Its spec, if that says that it is not nullable. */
  readonly notNull: FieldSpec | undefined;
  readonly set: ((instance: object, value: unknown) => void) | undefined;
}

/** What becomes of each key, for one type and one shape. */
export interface FieldLayout {
  readonly plan: ReadPlan;
  readonly roles: KeyRoles;
  /** One for each key of the shape. */
  readonly fields: readonly Field[];
  /** For a type that is made from a payload, the form that these keys are in. */
  readonly valueType: ValueType | undefined;
  /** Whether the object's lists, or for a Map its keys, are the entries of a collection. */
  readonly hasEntries: boolean;
  /** For a Map that a factory makes: whether its keys are entries, unless the factory turns out to take them. */
  readonly mayHoldEntries: boolean;
  /** Whether any key is read as a field. */
  readonly hasFields: boolean;
  /** Whether the instance can be made at once and filled in any order, since no code of the user's is involved. */
  readonly isDirect: boolean;
  /** Whether such an object needs nothing but its fields: no entries, no hook, and no look at its version. */
  readonly isOrdinary: boolean;
  /** Whether this is a built-in value that is made from its last key, `value`, alone, or from nothing. */
  readonly isPlainValue: boolean;
  /** Whether some fields are named by integers that lie far apart. */
  readonly hasSparseIndexes: boolean;
  readonly fault: Fault | undefined;
}

/** How the instances of one type are made. */
export interface ReadPlan {
  readonly context: ReadContext;
  readonly lineage: Lineage;
  readonly base: Builtin;
  /** The class whose constructor and methods keep the state of the base type. */
  readonly baseClass: Class | undefined;
  /** Absent for primitives and for foreign value types. */
  readonly class: Class | undefined;
  readonly name: string;
  /** Absent for a built-in type. */
  readonly info: ClassInfo | undefined;
  readonly factory: ClassFactory<unknown> | undefined;
  /** Whether the factory is an ancestor's, and so may make the wrong class. */
  readonly inheritsFactory: boolean;
  /** Whether a spec gives the class a writer, its own or an ancestor's. */
  readonly hasWriter: boolean;
  /** Whether this is a subclass of Map or Set with a `set` or an `add` of its own. */
  readonly hasOwnAdder: boolean;
  /** Whether this is a plain object, each of whose keys becomes own data since no option has a say. */
  readonly keepsAllFields: boolean;
  /** Whether this is a class whose fields are declared, or spelled by an option. */
  readonly hasFieldRules: boolean;
  /** Makes an instance that is still to be filled. Not for a type with a factory or a payload. */
  readonly allocate: () => object;
  /** The plan for an object that is a lone `value`, as an ancestor's writer from the options may have made it. */
  forLoneValue(): ReadPlan;
  /** What becomes of each key. A raw layout hands them all to a migration as they are. */
  layoutFor(roles: KeyRoles, isRaw?: boolean): FieldLayout;
}

/** What a type name comes to. */
export interface Binding {
  /** Absent for an enum. */
  readonly plan: ReadPlan | undefined;
  /** For an enum, its constants; for a foreign collection, its elements. */
  readonly expected: TypeConstraint | undefined;
  /** The foreign type that the user's class takes the place of, and whose text its factory can be given. */
  readonly foreignPlan: ReadPlan | undefined;
  /** Whether the name means a built-in type only through an alias, so that a declared class would outrank it. */
  readonly isForeignName: boolean;
}

/** What one set of options makes of each type and shape, kept from one read to the next. */
export interface ReadContext {
  readonly options: ReadOptions;
  readonly names: TypeNames;
  readonly shapes: ShapeTable;
  readonly parseOptions: ReadOptions & { readonly keepNumberText: boolean };
  /** Whether the way in which a number was written can matter after it has been read. */
  readonly tracksNumbers: boolean;
  readonly allowsNativeParse: boolean;
  /** Whether no option has a say in how a Date is read. */
  readonly hasPlainDates: boolean;
  readonly objectPlan: ReadPlan;
  readonly arrayPlan: ReadPlan;
  readonly setPlan: ReadPlan;
  readonly mapPlan: ReadPlan;
  readonly datePlan: ReadPlan;
  /** The keys of the wrapper that a scalar stands for. */
  readonly loneValue: KeyRoles;
  planOf(type: Class | Builtin): ReadPlan;
  expectedOf(type: Type): TypeConstraint | undefined;
  rolesOf(shape: Shape): KeyRoles;
  /**
   * The shape of an object that is read already. Its keys are data, but for a `@version` that no class has taken.
   * The fields of a collection are followed by the keys of its lists.
   */
  shapeOfValues(names: readonly string[], collection?: Builtin['form']): Shape;
  /** The form of a type that a payload with these keys is in. */
  formOf(type: ValueType, keys: readonly string[]): ValueType;
  /** The name under which the value of a type key is looked up, if it is one. */
  typeNameOf(value: unknown): string | undefined;
  /** What a name stands for, if the options know it. A denied name is refused. */
  bindingNamed(name: string): Binding | undefined;
  bindingOf(type: NamedType, name?: string): Binding;
  /** Refuses a type if any of its names is denied. */
  checkAllowed(names: readonly unknown[]): void;
}

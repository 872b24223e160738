import type { Class, EnumSource, Infer, Type } from './declared-types.js';
import type { ReadOptions } from './read-options.js';
import type { WriteOptions } from './write-options.js';

/** An object's fields by name. */
export type Fields = Record<string, unknown>;

/** What a custom writer can ask about the write in progress. */
export interface WriterContext {
  readonly options: WriteOptions;
  /** The value given to `addCustomOption`. */
  getCustomOption(key: string): unknown;
}

/** Gives what to write for an instance: its fields, or a scalar that goes under `value`. */
export type ClassWriter<T> = (value: T, context: WriterContext) => Record<string, unknown> | string | number | boolean;

/** What a factory can ask of the read in progress. */
export interface Resolver {
  readonly options: ReadOptions;
  /** The class being built: a subclass, when it inherits the factory together with a writer. */
  readonly targetClass: Class;
  /** The value given to `addCustomOption`. */
  getCustomOption(key: string): unknown;
  /** Turns nested ordinary JSON into a type, through that type's own factory. */
  convert<T extends Type>(value: unknown, type: T): Infer<T>;
}

/** Builds the instances of a class from their fields. */
export interface ClassFactory<T> {
  /** The fields that `newInstance` reads. Default: all. */
  readonly needs?: readonly string[];
  newInstance(fields: Fields, resolver: Resolver): T;
  /** Takes the fields outside `needs`. Default: assign them. */
  populate?(instance: T, fields: Fields): void;
}

/** A factory, or its `newInstance` alone. */
export type FactoryLike<T> = ClassFactory<T> | ClassFactory<T>['newInstance'];

/** How one field is written and read. */
export interface FieldSpec {
  readonly type?: Type;
  /** The key in the document. Default: the field's name, after any naming strategy. */
  readonly name?: string;
  /** Other keys that are read as this field. */
  readonly alternateNames?: readonly string[];
  /** A document without this field is refused. */
  readonly required?: boolean;
  /** The field is neither written nor read. */
  readonly ignore?: boolean;
}

/** How a class is written and read. */
export interface ClassSpec<T> {
  /** The `@type`. Default: the class's own name, which a minifier may change. */
  readonly name?: string;
  /** Names under which older documents know the class. */
  readonly formerNames?: readonly string[];
  /** Declared fields. A function, so that classes can refer to each other. */
  readonly fields?: () => Readonly<Record<string, Type | FieldSpec>>;
  /** Call the constructor without arguments and then fill the instance. Default: no constructor runs. */
  readonly construct?: boolean;
  /** With `construct`: `#private` fields may go back to their initial values. */
  readonly privateState?: 'reset';
  readonly writer?: ClassWriter<T>;
  readonly factory?: FactoryLike<T>;
  /** Written as `@version`. A document without one is version 1. */
  readonly version?: number;
  /** Brings the fields of an older version, under their keys in the document, up to the current one. */
  readonly migrate?: (fields: Fields, fromVersion: number) => Fields;
  /** Runs for each instance once the whole graph is linked. */
  readonly afterRead?: (instance: T) => void;
  /** Take the name over from another class, as hot reloading needs. */
  readonly replace?: boolean;
}

/** How an enum is written and read. */
export interface EnumSpec {
  /** The `@type`. Default: the name of the class, if the enum is one. */
  readonly name?: string;
  /** The text in the document, for constants where that is not their own name. */
  readonly names?: Readonly<Record<string, string>>;
  /** The constant that unknown text is read as. Default: unknown text is refused. */
  readonly fallback?: string;
  /** Take the name over from another type, as hot reloading needs. */
  readonly replace?: boolean;
}

/** A declared field, from a spec or a decorator. */
export interface FieldInfo extends FieldSpec {
  /** Present for a decorated `#private` field. */
  readonly isPrivate?: true;
  /** How to reach a decorated `#private` field, or a decorated accessor. */
  readonly access?: { get(instance: object): unknown; set(instance: object, value: unknown): void };
}

/** What the specs and decorators of a class and its ancestors add up to. */
export interface ClassInfo {
  /** The name that the class is registered or decorated with. Not inherited. */
  readonly name: string | undefined;
  /** By property name, ancestors' first. A `#private` field is listed without its `#`. */
  readonly fields: ReadonlyMap<string, FieldInfo>;
  readonly construct: boolean;
  /** Whether instances have `#private` members, and if so whether the specs and decorators answer for them all. */
  readonly privateMembers: 'none' | 'handled' | 'unhandled';
  /** From the nearest class that declares a version; 1 if none does. */
  readonly version: number;
  readonly migrate: ClassSpec<unknown>['migrate'];
  /** Every hook in the chain, ancestors' first. */
  readonly afterRead: readonly ((instance: unknown) => void)[];
}

/** An enum's constants and their text in documents. */
export interface EnumInfo {
  readonly source: EnumSource;
  readonly name: string | undefined;
  /** Constants by their text in documents. */
  readonly constants: ReadonlyMap<string, unknown>;
  /** The text of each constant; the first, where several names have one value. */
  readonly texts: ReadonlyMap<unknown, string>;
  readonly fallback: { readonly constant: unknown } | undefined;
}

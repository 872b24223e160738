import type { Class } from '../contracts/class.js';
import type { Fields, ReadOptions, WriteOptions } from '../contracts/specs-and-options.js';

/** The key under which a payload holds the document's `@items`, however those were spelled. */
export const ITEMS = '@items';
/** The keys under which a payload holds a Map's two lists, and by which paths name them. */
export const KEYS = '@keys';
export const VALUES = '@values';

/** A type whose members are written one by one, and which exists before they do. */
export interface ContainerType {
  readonly form: 'object' | 'array' | 'set' | 'map';
  readonly name: string;
  readonly class: Class;
}

/** A type that is written as a few named values, its payload, and made again from them. */
export interface ValueType {
  readonly form: 'value';
  readonly name: string;
  /** Absent for primitives, and for foreign types, which are only read. */
  readonly class?: Class;
  /** The payload keys that `create` reads. */
  readonly needs: readonly string[];
  /** The payload keys that `fill` reads. A cycle may run through these. */
  readonly late?: readonly string[];
  /** The payload keys whose value may be a reference. Default: the `late` ones. The others are copied from. */
  readonly shared?: readonly string[];
  /** For a type that stands for something about its holder: the names of the only fields that can have it. */
  readonly fieldNames?: RegExp;
  /** Keys that are accepted and dropped. */
  readonly dropped?: readonly string[];
  /** Whether other keys are the instance's own fields. They always are for a subclass. */
  readonly hasFields?: boolean;
  write?(value: never, options: WriteOptions): Fields;
  /** In place of `write`, for a payload that is properties of the instance: those before its own fields, and after. */
  keysOf?(value: never, options: WriteOptions): [first: string[], last: string[]];
  /** `target` is the class to make: this type's own, or a subclass. */
  create(payload: Fields, target: Class, options: ReadOptions): unknown;
  fill?(instance: never, payload: Fields): void;
  /** Another form of this type, if an object's keys show that it is in that one. */
  variantFor?(keys: readonly string[]): ValueType | undefined;
  /** For typed arrays: turns an element of `@items` into one of the array, or refuses it. */
  element?(item: unknown, options: ReadOptions): number | bigint;
}

/** A type that documents can name without the user registering it. */
export type Builtin = ContainerType | ValueType;

/** Makes a `target` that has the internal state of a `base`, without running any constructor of the user's. */
export function constructAs<T>(base: Class<T>, args: unknown[], target: Class): T {
  return Reflect.construct(base, args, target);
}

/** Calls a built-in type's own method, past any override. A proxy has only the method that it presents. */
export function callBase<T>(base: Class, method: string, object: object): T {
  const invoke = (holder: unknown): T => (holder as Record<string, () => T>)[method].call(object);
  try {
    return invoke(base.prototype);
  } catch {
    return invoke(object);
  }
}

/** A global that some runtimes lack. */
export function globalNamed<T = Class>(name: string): T | undefined {
  return (globalThis as Record<string, unknown>)[name] as T | undefined;
}

import type { Builtin, ValueType } from './builtin.js';

/** A collection whose type name also says what it holds. */
export interface ForeignCollection {
  readonly type: Builtin;
  /** The type name of its elements, if they have one. */
  readonly elementName: string | undefined;
  /** The same for the keys of a Map. */
  readonly keyName?: string;
}

/** The types of another platform that documents may name, and that platform's forms of the built-in types. */
export interface ForeignTypes {
  /** What a message calls any one of them. */
  readonly description: string;
  /** The type that has this alias. */
  typeNamed(alias: string): Builtin | undefined;
  /** The type of an object without `@type`, if it has exactly the keys that only that type has. */
  typeWithKeys(keys: readonly string[]): Builtin | undefined;
  /** What a name stands for that is made from the name of an element type. */
  collectionNamed(name: string): ForeignCollection | undefined;
  /** The name of the enum that a constant with this type name would belong to. */
  enumNameIn(name: string): string;
  /** The form that a built-in type has under a foreign name for it. */
  variantNamed?(type: Builtin, name: string): Builtin;
  /** Another form of a built-in type, if a payload's keys show that it is in that one. A list has the key `@items`. */
  variantOf(type: ValueType, keys: readonly string[]): ValueType | undefined;
}

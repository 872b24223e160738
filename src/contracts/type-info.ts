import type { EnumSource } from './declared-types.js';
import type { ClassSpec, FieldSpec } from './specs-and-options.js';

/** A declared field, from a spec or a decorator. */
export interface FieldInfo extends FieldSpec {
  /** Present for a decorated `#private` field. */
  readonly isPrivate?: true;
  /** Present for a hidden field that `registerClassesOf` found, and that the user has not declared. */
  readonly isFound?: true;
  /** How to reach a decorated `#private` field, or a decorated accessor. */
  readonly access?: { get(instance: object): unknown; set(instance: object, value: unknown): void };
}

/** What the specs and decorators of a class and its ancestors add up to. */
export interface ClassInfo {
  /** The name that the class is registered or decorated with. Not inherited. */
  readonly name: string | undefined;
  /** By property name, ancestors' first. A `#private` field is listed without its `#`. */
  readonly fields: ReadonlyMap<string, FieldInfo>;
  /** Whether `registerClassesOf` has met the class, and so has named its symbols after their text. */
  readonly isSampled?: boolean;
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
  readonly writesValues: boolean;
  readonly fallback: { readonly constant: unknown } | undefined;
}

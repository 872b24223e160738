import { isClass, isRecord, refuseSurplus, wrongType } from './checks.js';
import type { Class } from './class.js';

/** A TypeScript enum, an `as const` object, or a class whose constants are static instances. */
export type EnumSource = object;

/** An array of one type. See {@link arrayOf}. */
export interface ArrayType<T = unknown> {
  readonly kind: 'array';
  readonly element: Type;
  /** For inference only; never present. */
  readonly instance?: T;
}

/** A Set of one type. See {@link setOf}. */
export interface SetType<T = unknown> {
  readonly kind: 'set';
  readonly element: Type;
  readonly instance?: T;
}

/** A Map with typed keys and values. See {@link mapOf}. */
export interface MapType<T = unknown> {
  readonly kind: 'map';
  readonly key: Type;
  readonly element: Type;
  readonly mapClass: Class;
  readonly instance?: T;
}

/** A plain object whose values are of one type. See {@link recordOf}. */
export interface RecordType<T = unknown> {
  readonly kind: 'record';
  readonly element: Type;
  readonly instance?: T;
}

/** The constants of an enum. See {@link enumOf}. */
export interface EnumType<T = unknown> {
  readonly kind: 'enum';
  readonly source: EnumSource;
  readonly instance?: T;
}

/** A type that brings code of its own, such as `unionOf` gives. Its other properties are internal. */
export interface CustomType<T = unknown> {
  readonly kind: 'custom';
  /** The function that made it. */
  readonly madeBy: string;
  readonly instance?: T;
}

/** What a field or a root can be declared as. `Object` stands for any value. */
export type Type = Class | ArrayType | SetType | MapType | RecordType | EnumType | CustomType;

/** The TypeScript type of the values that a declared type stands for. */
export type Infer<T> = T extends StringConstructor
  ? string
  : T extends NumberConstructor
    ? number
    : T extends BooleanConstructor
      ? boolean
      : T extends BigIntConstructor
        ? bigint
        : T extends SymbolConstructor
          ? symbol
          : T extends ObjectConstructor
            ? unknown
            : T extends Class
              ? InstanceOf<T>
              : T extends { readonly kind: string; readonly instance?: infer Instance }
                ? Instance
                : never;

/** A construct signature is preferred, since `prototype` fills a generic class's parameters with `any`. */
type InstanceOf<C extends Class> = C extends abstract new (
  ...args: never
) => infer Instance
  ? C['prototype'] extends ArrayBufferView
    ? C['prototype']
    : Instance
  : C extends Class<infer Instance>
    ? Instance
    : never;

/** A type as an argument. If it is a function without parameters, `Returned` is inferred as its result. */
export type Given<T, Returned> = T & (Type | (() => Returned));

/** Asks for one more argument where `() => Person` was given for `Person`, so that the call does not compile. */
export type NotLazy<Returned> = unknown extends Returned
  ? []
  : [Returned] extends [never]
    ? []
    : [Returned] extends [Type]
      ? [passTheTypeItselfAndNotAFunctionThatGivesIt: never]
      : [];

type ConstantOf<E> = E extends Class ? InstanceOf<E> : Exclude<E[keyof E], (...args: never) => unknown>;

/** Whether a value is a class, or what `arrayOf` and its kin give. */
export function isType(value: unknown): value is Type {
  if (typeof value !== 'object' || value === null) return isClass(value);
  const { kind, key, element, mapClass, source, madeBy } = value as Record<string, unknown>;
  if (kind === 'custom') return typeof madeBy === 'string';
  if (kind === 'enum') return isEnumSource(source);
  if (kind === 'map') return isType(key) && isType(element) && isClass(mapClass);
  return (kind === 'array' || kind === 'set' || kind === 'record') && isType(element);
}

/** Passes a declared type. */
export function checkedType(place: string, value: unknown): Type {
  if (isType(value)) return value;
  throw wrongType('a class or a type such as arrayOf(String)', place, value);
}

function isEnumSource(value: unknown): value is EnumSource {
  return isClass(value) || isRecord(value);
}

/** Passes what can hold an enum's constants. */
export function checkedEnumSource(place: string, value: unknown): EnumSource {
  if (isEnumSource(value)) return value;
  throw wrongType('an enum, an object of constants or a class', place, value);
}

/** Declares an array whose elements are of one type. */
export function arrayOf<T extends Type, Returned = never>(
  element: Given<T, Returned>,
  ...surplus: NotLazy<Returned>
): ArrayType<Infer<T>[]> {
  refuseSurplus('arrayOf()', surplus);
  return Object.freeze({ kind: 'array', element: checkedType('arrayOf()', element) });
}

/** Declares a Set whose members are of one type. */
export function setOf<T extends Type, Returned = never>(
  element: Given<T, Returned>,
  ...surplus: NotLazy<Returned>
): SetType<Set<Infer<T>>> {
  refuseSurplus('setOf()', surplus);
  return Object.freeze({ kind: 'set', element: checkedType('setOf()', element) });
}

/** Declares a Map with typed keys and values. */
export function mapOf<K extends Type, V extends Type, Returned = never>(
  key: K,
  value: Given<V, Returned>,
  ...none: NotLazy<Returned>
): MapType<Map<Infer<K>, Infer<V>>>;
/** Declares an instance of a subclass of Map, with typed keys and values. */
export function mapOf<K extends Type, V extends Type, M extends ReadonlyMap<unknown, unknown>>(
  key: K,
  value: V,
  mapClass: Class<M>,
): MapType<Map<Infer<K>, Infer<V>> & M>;
export function mapOf(key: Type, value: Type, ...rest: unknown[]): MapType {
  refuseSurplus('mapOf()', rest.slice(1));
  // An `undefined` that is passed is more likely a class caught in an import cycle than a wish for the default.
  const mapClass = rest.length === 0 ? Map : rest[0];
  if (mapClass !== Map && !(isClass(mapClass) && mapClass.prototype instanceof Map)) {
    throw wrongType('Map or a subclass of it', 'the class of mapOf()', mapClass);
  }
  return Object.freeze({
    kind: 'map',
    key: checkedType('the keys of mapOf()', key),
    element: checkedType('the values of mapOf()', value),
    mapClass: mapClass as Class,
  });
}

/** Declares a plain object whose values are of one type. */
export function recordOf<V extends Type, Returned = never>(
  value: Given<V, Returned>,
  ...surplus: NotLazy<Returned>
): RecordType<Record<string, Infer<V>>> {
  refuseSurplus('recordOf()', surplus, 'Its keys are always strings, so it takes the type of the values alone.');
  return Object.freeze({ kind: 'record', element: checkedType('recordOf()', value) });
}

/** Declares a constant of a TypeScript enum, of an `as const` object, or of a class with static instances. */
export function enumOf<E extends EnumSource>(source: E, ...surplus: []): EnumType<ConstantOf<E>> {
  refuseSurplus('enumOf()', surplus);
  return Object.freeze({ kind: 'enum', source: checkedEnumSource('enumOf()', source) });
}

import { realClass } from '../base/platform.js';
import { withArticle } from '../base/wording.js';
import { invalid } from '../contracts/checks.js';
import type { Class } from '../contracts/class.js';
import type { CustomType, Type } from '../contracts/declared-types.js';
import type { Registry } from '../contracts/specs-and-options.js';
import type { EnumInfo } from '../contracts/type-info.js';
import { enumInfoOf, registeredEnumOf } from './registry/enums.js';

/** What a custom type says of itself to any part of the engine. */
export interface CustomCode {
  /** The types inside it. */
  parts?(): readonly (TypeConstraint | undefined)[];
}

/** A declared type in the one form that the writer and the resolver work with. */
export interface TypeConstraint {
  /** A primitive's `typeof`, or: `any` takes a value as written, and `named` lends a type name to untyped values. */
  readonly kind: 'string' | 'number' | 'boolean' | 'bigint' | 'symbol' | 'object' | 'enum' | 'any' | 'named' | 'custom';
  /** For messages, such as "an Employee". For the kind `named`, the type name. */
  readonly description: string;
  /** For the kind `object`. `Object` stands for a record. */
  readonly class: Class | undefined;
  readonly enum: EnumInfo | undefined;
  readonly key: TypeConstraint | undefined;
  readonly element: TypeConstraint | undefined;
  /** Inside a value with an `@id`, where values must fit but are written as if nothing were declared. */
  readonly keepsWrappers: boolean;
  /** The code that a custom type brings. It is asked first, wherever a value of the type is read. */
  readonly custom: object | undefined;
  /** The class that another platform has here. Only that platform's dialect looks at it. */
  readonly foreign: { readonly name: string } | undefined;
}

const PRIMITIVE_KINDS = new Map<unknown, TypeConstraint['kind']>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [BigInt, 'bigint'],
  [Symbol, 'symbol'],
]);

/** Every expectation has all properties, in one order, so that code which reads them stays monomorphic. */
export function expectation(
  kind: TypeConstraint['kind'],
  description: string,
  parts: Partial<TypeConstraint> = {},
): TypeConstraint {
  const { key, element, keepsWrappers = false } = parts;
  return {
    kind,
    description,
    class: parts.class,
    enum: parts.enum,
    key,
    element,
    keepsWrappers,
    custom: parts.custom,
    foreign: parts.foreign,
  };
}

/** Takes values as the document has them, at every level, whatever `integerType` says. */
export const AS_WRITTEN: TypeConstraint = /* @__PURE__ */ (() => {
  const anything = expectation('any', 'any value');
  return Object.assign(anything, { key: anything, element: anything, keepsWrappers: true });
})();

/** Whether an expectation can turn a value down. */
export function isConstraint(expected: TypeConstraint | undefined): expected is TypeConstraint {
  return expected !== undefined && expected.kind !== 'any' && expected.kind !== 'named';
}

/** Expects one of an enum's constants. */
export function expectedConstant(info: EnumInfo): TypeConstraint {
  return expectation('enum', `a constant of ${info.name ?? 'the enum'}`, { enum: info });
}

type ConstraintMaker<Parts> = (parts: Parts, registry: Registry) => TypeConstraint;

const constraintMakers = /* @__PURE__ */ new Map<string, ConstraintMaker<never>>();

/**
 * Teaches the engine a kind of custom type, and returns the function that makes types of it. Mark the call as pure, so
 * that a bundle has the code only if it uses the type. A type itself is only data, which any copy of the library can use.
 */
export function defineCustomType<Parts extends object>(
  madeBy: string,
  constraintOf: ConstraintMaker<Parts>,
): <T>(parts: Parts) => CustomType<T> {
  constraintMakers.set(madeBy, constraintOf);
  return (parts) => Object.freeze({ kind: 'custom', madeBy, ...parts });
}

/** @optional */
function customConstraint(registry: Registry, type: CustomType): TypeConstraint {
  const constraintOf = constraintMakers.get(type.madeBy);
  if (constraintOf !== undefined) return constraintOf(type as never, registry);
  throw invalid(`this copy of json-io-ts was bundled or released without ${type.madeBy}(). Import it from this copy.`);
}

/** What a declared type expects: nothing for `Object`, which any value fits. */
export function expectedOf(registry: Registry, type: Type | undefined): TypeConstraint | undefined {
  if (type === undefined || type === Object) return undefined;
  if (typeof type === 'function') {
    const primitive = PRIMITIVE_KINDS.get(type);
    if (primitive !== undefined) return expectation(primitive, `a ${primitive}`);
    const info = registeredEnumOf(registry, type);
    if (info !== undefined) return expectedConstant(info);
    const meant = realClass(type);
    return expectation('object', meant === Array ? 'an array' : withArticle(meant.name || 'instance'), {
      class: meant,
    });
  }
  if (type.kind === 'custom') return customConstraint(registry, type);
  if (type.kind === 'enum') return expectedConstant(enumInfoOf(registry, type.source));
  const element = expectedOf(registry, type.element);
  if (type.kind === 'array') return expectation('object', 'an array', { class: Array, element });
  if (type.kind === 'set') return expectation('object', 'a Set', { class: Set, element });
  if (type.kind === 'record') return expectation('object', 'an object', { class: Object, element });
  const key = expectedOf(registry, type.key);
  return expectation('object', withArticle(type.mapClass.name), { class: type.mapClass, key, element });
}

const wrapperKeepingTwins = new WeakMap<TypeConstraint, TypeConstraint>();

/** The same expectation for a value that has an `@id`. */
export function keepingWrappers(expected: TypeConstraint | undefined): TypeConstraint | undefined {
  if (expected === undefined || expected.keepsWrappers) return expected;
  let twin = wrapperKeepingTwins.get(expected);
  if (twin === undefined) {
    const parts = { ...expected, key: keepingWrappers(expected.key), element: keepingWrappers(expected.element) };
    twin = expectation(expected.kind, expected.description, { ...parts, keepsWrappers: true });
    wrapperKeepingTwins.set(expected, twin);
  }
  return twin;
}

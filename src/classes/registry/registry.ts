import { JsonIoError } from '../../base/error.js';
import { sharedCode } from '../../base/optional-code.js';
import { isObject } from '../../base/properties.js';
import { isReservedName } from '../../builtins/reserved-names.js';
import { aClass } from '../../contracts/argument-checks.js';
import {
  classLabel,
  hasFixedPrototype,
  invalid,
  isClass,
  isRecord,
  ownNameOf,
  refuseSurplus,
  wrongValue,
} from '../../contracts/checks.js';
import type { Class } from '../../contracts/class.js';
import { checkedEnumSource, type EnumSource } from '../../contracts/declared-types.js';
import type { ClassSpec, EnumSpec, RegisterOptions, Registry } from '../../contracts/specs-and-options.js';
import { functionText, isBuiltinClass } from '../source-scan/reflect.js';
import { decoratedSpecOf } from './decorator-store.js';
import { describeEnum, enumInfoOf } from './enums.js';
import { addRegistrations, allRegistrations, type Registration, registrationsOf } from './registrations.js';
import { checkComplete, checkedClassSpec, checkedEnumSpec, checkedRegisterOptions } from './spec-checks.js';
import { addValue } from './values.js';

/** The classes and enums that documents may name. A new registry is empty: it does not see the default one. */
export class ClassRegistry {
  constructor() {
    allRegistrations().set(this, { byName: new Map(), bySource: new WeakMap(), byPrototype: new WeakMap() });
  }

  /** Makes a class known, and says how it is written and read. A later spec replaces an earlier one; no spec leaves it. */
  registerClass<T>(type: Class<T>, spec?: ClassSpec<NoInfer<T>>): void;
  /** @optional */
  registerClass(type: Class, spec?: unknown, ...surplus: unknown[]): void {
    refuseSurplus('registerClass()', surplus, 'For several classes, use registerClasses().');
    if (spec === undefined && registrationsOf(this).bySource.has(type)) return;
    addRegistrations(this, [classRegistration(aClass('registerClass()', type), spec)]);
  }

  /** Registers the classes in an array or among a module's exports. Those already registered stay as they are. */
  registerClasses(classes: Iterable<Class> | object, options: RegisterOptions | undefined): void;
  registerClasses(classes: Iterable<Class> | object): void;
  /** @optional */
  registerClasses(classes: object, ...rest: unknown[]): void {
    // `forEach` passes a key and its collection, which are no options.
    const hasOptions = rest.length === 1;
    if (!hasOptions) refuseSurplus('registerClasses()', rest, 'Pass one array of classes.');
    const { prefix = '', replace } = checkedRegisterOptions('registerClasses()', hasOptions ? rest[0] : undefined);
    const { bySource } = registrationsOf(this);
    const added = [...new Set(classesIn(classes))].filter((type) => !bySource.has(type));
    const nameOf = (type: Class): string | undefined =>
      prefix === '' ? undefined : prefix + nameFor(type, decoratedSpecOf(type) ?? {});
    addRegistrations(
      this,
      added.map((type) => classRegistration(type, { name: nameOf(type), replace })),
    );
  }

  /** Makes an enum known: a TypeScript enum, an `as const` object, or a class with static instances. */
  registerEnum(source: EnumSource, spec?: EnumSpec): void;
  /** @optional */
  registerEnum(source: EnumSource, spec?: EnumSpec, ...surplus: unknown[]): void {
    refuseSurplus('registerEnum()', surplus);
    const registration = enumRegistration(checkedEnumSource('registerEnum()', source), spec);
    addRegistrations(this, [registration]);
    const [name] = registration.names;
    if (name === undefined || isClass(source)) return;
    // Nothing about such a constant shows its enum, so where that is not declared it would be written as a copy.
    for (const [text, constant] of enumInfoOf(this, source).constants) {
      if (isObject(constant)) addValue(this, `${name}.${text}`, constant, true);
    }
  }

  // `api/registry.ts` adds the methods below, so that a bundle that registers nothing goes without their code.

  /** Registers every class that is met in a graph, exported or not, with the hidden fields that its instances have. */
  declare readonly registerClassesOf: Registry['registerClassesOf'];

  /** Has a function, a unique symbol or a singleton written by name, and read back as that very value. */
  declare readonly registerValue: Registry['registerValue'];
}

let ownDefault: ClassRegistry | undefined;
let sharedDefault: ClassRegistry | undefined;

/** The registry that is used unless the options name another. All copies of the library share what it holds. */
export function defaultRegistry(): ClassRegistry {
  ownDefault ??= new ClassRegistry();
  if (sharedDefault === undefined) {
    sharedDefault = sharedCode('default-registry', () => ownDefault);
    // The shared registry may be of another release, whose methods know fewer settings.
    if (sharedDefault !== undefined) allRegistrations().set(ownDefault, registrationsOf(sharedDefault));
  }
  return ownDefault;
}

/** Whether a value is a registry, from either copy of the library. */
export function isRegistry(value: unknown): value is ClassRegistry {
  return isObject(value) && allRegistrations().has(value);
}

/** Registers a class in the default registry. See {@link ClassRegistry.registerClass}. */
export function registerClass<T>(...args: [type: Class<T>, spec?: ClassSpec<NoInfer<T>>]): void {
  defaultRegistry().registerClass(...args);
}

/** Registers several classes in the default registry. See {@link ClassRegistry.registerClasses}. */
export function registerClasses(classes: Iterable<Class> | object, options: RegisterOptions | undefined): void;
export function registerClasses(classes: Iterable<Class> | object): void;
export function registerClasses(classes: object, ...rest: unknown[]): void {
  defaultRegistry().registerClasses(classes, ...(rest as []));
}

/** Registers an enum in the default registry. See {@link ClassRegistry.registerEnum}. */
export function registerEnum(...args: [source: EnumSource, spec?: EnumSpec]): void {
  defaultRegistry().registerEnum(...args);
}

function classesIn(classes: unknown): Class[] {
  if (isRecord(classes)) return Object.values(classes).filter(isExportedClass);
  // A CommonJS module may be a function, or a class, that has the other exports as its properties.
  const members = typeof classes === 'function' ? Object.values(classes).filter(isExportedClass) : [];
  if (members.length > 0) return isExportedClass(classes) ? [classes, ...members] : members;
  if (!isObject(classes) || !(Symbol.iterator in classes)) {
    throw wrongValue("an array of classes or a module's exports", 'registerClasses()', classes);
  }
  return [...(classes as Iterable<unknown>)].map((type, index) => aClass(`item ${index} of registerClasses()`, type));
}

/** Any `function` could be a constructor. One is taken for a class if it has methods or a parent, or reads like one. */
function isExportedClass(value: unknown): value is Class {
  if (!isClass(value) || isBuiltinClass(value) || Symbol.toStringTag in value) return false;
  const prototype = value.prototype as object;
  return (
    hasFixedPrototype(value) ||
    Reflect.ownKeys(prototype).some((key) => key !== 'constructor') ||
    Object.getPrototypeOf(Object.getPrototypeOf(prototype) ?? prototype) !== null ||
    (/^\p{Lu}/u.test(value.name) && /\bthis\b/.test(functionText(value)))
  );
}

/** Checks a class and its spec, and gives what a registry holds of them. */
export function classRegistration(type: Class, given: unknown): Registration {
  const classSpec = checkedClassSpec(classLabel(type), given);
  const spec = { ...decoratedSpecOf(type), ...classSpec };
  checkComplete(classLabel(type), spec);
  checkRegistrable(type, spec);
  const names = [nameFor(type, spec), ...(spec.formerNames ?? [])];
  return { source: type, names, replaces: spec.replace === true, classSpec };
}

function enumRegistration(source: EnumSource, given: unknown): Registration {
  const enumSpec = checkedEnumSpec(isClass(source) ? classLabel(source) : 'the enum', given);
  const name = isClass(source) ? nameFor(source, { ...decoratedSpecOf(source), ...enumSpec }) : enumSpec.name;
  // A class may not have made its constants yet, so they are checked when they are first needed.
  if (isClass(source)) checkRegistrable(source, {});
  else describeEnum(source, name, enumSpec);
  return { source, names: name === undefined ? [] : [name], replaces: enumSpec.replace === true, enumSpec };
}

function nameFor(type: Class, spec: { readonly name?: string }): string {
  const name = spec.name ?? ownNameOf(type);
  if (name !== undefined) return name;
  throw new JsonIoError('CLASS_NAME', "cannot register an anonymous class. Give it a name with { name: '…' }.");
}

/** A platform class that the format does not cover, such as `Headers`, can be taught to it. */
function checkRegistrable(type: Class, { writer, factory }: ClassSpec<unknown>): void {
  if (!isBuiltinClass(type)) return;
  const tag = Object.getOwnPropertyDescriptor(type.prototype, Symbol.toStringTag)?.value;
  if (type.name === 'Object' || isReservedName(type.name) || isReservedName(tag)) {
    throw invalid(
      `cannot register the built-in class ${type.name}, which needs no registration. To change its form, use addCustomWrittenClass() and addClassFactory().`,
    );
  }
  if (writer === undefined || factory === undefined) {
    throw invalid(`cannot register the built-in class ${type.name} without a writer and a factory. Give it both.`);
  }
}

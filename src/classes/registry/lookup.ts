import type { Class } from '../../contracts/class.js';
import type { ClassSpec, Registry } from '../../contracts/specs-and-options.js';
import type { EnumInfo } from '../../contracts/type-info.js';
import { constructorOf } from '../source-scan/reflect.js';
import { decoratedSpecOf } from './decorator-store.js';
import { enumInfoOf } from './enums.js';
import { registrationsOf } from './registrations.js';

/** The registered class or enum that has this name, or once had it. */
export function typeNamed(registry: Registry, name: string): Class | EnumInfo | undefined {
  const found = registrationsOf(registry).byName.get(name);
  return found?.enumSpec === undefined ? (found?.source as Class | undefined) : enumInfoOf(registry, found.source);
}

/** The registered class that has this prototype, which need not have a `constructor`. */
export function classWithPrototype(registry: Registry, prototype: object): Class | undefined {
  return registrationsOf(registry).byPrototype.get(prototype);
}

/** A class's own spec, not an inherited one: the registry's, laid over that of `@serializable`. */
export function ownSpecOf(registry: Registry, type: Class): ClassSpec<unknown> | undefined {
  const registered = registrationsOf(registry).bySource.get(type)?.classSpec;
  const decorated = decoratedSpecOf(type);
  return registered && decorated ? { ...decorated, ...registered } : (registered ?? decorated);
}

/** The class that a prototype belongs to: a registered one, or else the one that it names itself. */
export function classOwning(registry: Registry, prototype: object): Class | undefined {
  return classWithPrototype(registry, prototype) ?? constructorOf(prototype);
}

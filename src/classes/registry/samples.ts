import { JsonIoError } from '../../base/error.js';
import { isObject } from '../../base/properties.js';
import { bumpRevision } from '../../base/shared-state.js';
import { quote } from '../../base/wording.js';
import { isReservedName } from '../../builtins/reserved-names.js';
import { ownNameOf } from '../../contracts/checks.js';
import type { Class } from '../../contracts/class.js';
import type { ClassSpec, RegisterOptions, Registry } from '../../contracts/specs-and-options.js';
import type { FieldInfo } from '../../contracts/type-info.js';
import { lineageOf } from '../lineage.js';
import { functionText } from '../source-scan/reflect.js';
import { decoratedSpecOf } from './decorator-store.js';
import { addRegistrations, registrationsOf } from './registrations.js';
import { classRegistration } from './registry.js';
import { addValue } from './values.js';

/** The classes of a sample, each with the properties that its instances hide, and whether those are enumerable. */
export type SampleClasses = Map<Class, Map<string | symbol, boolean>>;

/** A name for a class that has none. It follows from the code alone, and so is the same in every process. */
function fingerprintOf(type: Class): string {
  const textOf = (value: unknown): string =>
    typeof value === 'function' ? functionText(value as Class) : isObject(value) ? '' : String(value);
  let hash = 0x811c9dc5;
  for (const prototype of lineageOf(type.prototype as object).prototypes) {
    for (const key of Reflect.ownKeys(prototype)) {
      const { value, get, set } = Object.getOwnPropertyDescriptor(prototype, key) as PropertyDescriptor;
      const text = [key, value, get, set].map(textOf).join();
      for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
    }
    hash = Math.imul(hash, 0x01000193);
  }
  return `anonymous-${(hash >>> 0).toString(36)}`;
}

/** A polyfill of Temporal keeps its state out of reach, but the standard says how to spell it and read it. */
function specFor(type: Class): ClassSpec<unknown> {
  const label: unknown = Object.getOwnPropertyDescriptor(type.prototype, Symbol.toStringTag)?.value;
  if (typeof label !== 'string' || !label.startsWith('Temporal.')) return {};
  return {
    writer: (value) => (type.prototype as object).toString.call(value),
    factory: ({ value }, resolver) =>
      Object.setPrototypeOf(
        (type as Class & { from(text: string): object }).from(resolver.convert(value, String)),
        resolver.targetClass.prototype as object,
      ),
  };
}

function clash(problem: string, remedy: string): JsonIoError {
  return new JsonIoError('CLASS_NAME', `registerClassesOf() ${problem}. ${remedy}`);
}

function namesFor(registry: Registry, types: Class[], { prefix = '', replace }: RegisterOptions): Map<string, Class> {
  const named = new Map<string, Class>();
  for (const type of types) {
    const name = prefix + (decoratedSpecOf(type)?.name ?? ownNameOf(type) ?? fingerprintOf(type));
    const found = `found a class named ${quote(name)}`;
    if (named.has(name)) {
      const remedy =
        "First register one with registerClass(Class, { name: '…' }), or from a sample of its own with a prefix.";
      throw clash(`found two classes named ${quote(name)}`, remedy);
    }
    if (isReservedName(name)) throw clash(`${found}, as a built-in type is`, "Pass { prefix: 'library.' }.");
    if (!replace && registrationsOf(registry).byName.has(name)) {
      throw clash(`${found}, as another that is registered is`, "Pass { prefix: 'library.' }, or { replace: true }.");
    }
    named.set(name, type);
  }
  return named;
}

/** A symbol goes by its description, since nothing else about it is the same in another process. */
function withFoundFields(
  type: Class,
  known: ReadonlyMap<string, FieldInfo> | undefined,
  hidden: Map<string | symbol, boolean>,
): Map<string, FieldInfo> {
  const fields = new Map(known);
  // A node of postcss remembers a proxy of itself. Plugins would go on to change a copy of that, and not the node.
  if ('toProxy' in (type.prototype as object) && 'proxyOf' in (type.prototype as object))
    fields.set('proxyCache', { ignore: true });
  for (const [key, enumerable] of hidden) {
    const name = String(key);
    const symbol = typeof key === 'symbol' ? key : undefined;
    if (fields.has(name) && fields.get(name)?.symbol !== symbol) {
      const problem = `found two keys named ${quote(name)} on instances of ${type.name}`;
      const remedy = 'Give the class a writer and a factory, or declare each: fields: () => ({ name: { symbol } }).';
      throw new JsonIoError('FIELD_CONFLICT', `registerClassesOf() ${problem}. ${remedy}`);
    }
    fields.set(name, symbol === undefined ? { enumerable } : { enumerable, symbol, name });
  }
  return fields;
}

/** The instances that a class keeps as its constants, such as `Color.RED`, which code compares by identity. */
function constantsOf(type: Class): [string, unknown][] {
  return Object.entries(Object.getOwnPropertyDescriptors(type))
    .filter(([key, { value }]) => /^\p{Lu}/u.test(key) && Object.prototype.isPrototypeOf.call(type.prototype, value))
    .map(([key, { value }]) => [key, value]);
}

/** Registers what was found in a sample: all of it, or nothing if a name cannot be had. */
export function addSampleClasses(registry: Registry, classes: SampleClasses, options: RegisterOptions): void {
  const registrations = registrationsOf(registry);
  registrations.foundFields ??= new WeakMap();
  const { foundFields, bySource } = registrations;
  const fields = [...classes].map(
    ([type, hidden]) => [type, withFoundFields(type, foundFields.get(type), hidden)] as const,
  );
  const added = [...classes.keys()].filter((type) => !bySource.has(type));
  const named = [...namesFor(registry, added, options)];
  addRegistrations(
    registry,
    named.map(([name, type]) => classRegistration(type, { ...specFor(type), name, replace: options.replace })),
  );
  for (const [type, found] of fields) foundFields.set(type, found);
  for (const [name, type] of named) {
    for (const [key, constant] of constantsOf(type)) {
      addValue(registry, `${name}.${key}`, constant, options.replace);
    }
  }
  bumpRevision();
}

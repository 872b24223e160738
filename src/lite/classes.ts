import { JsonIoError } from '../base/error.js';
import { quote } from '../base/wording.js';
import { BUILTINS, type Fields, globalNamed, isBuiltinName, NULL_PROTOTYPE } from './builtins.js';
import { beyondLite } from './failures.js';

/** A class, whatever its constructor takes and even if that is private. */
// biome-ignore lint/complexity/noBannedTypes: no construct signature admits a class with a private constructor
export type Class<T = unknown> = Function & { readonly prototype: T };

/** How a class is written and read. The main entry takes the same spec. */
export interface ClassSpec<T> {
  /** The `@type`. Default: the class's own name, which a minifier may change. */
  readonly name?: string;
  /** Whether the name may be taken from another class, as hot reloading needs. */
  readonly replace?: boolean;
  /** Gives what is written for an instance: its fields, or a scalar that goes under `value`. */
  readonly writer?: (value: T) => Record<string, unknown> | string | number | boolean;
  /** Makes an instance from its fields, which are complete. `targetClass` may be a subclass. */
  readonly factory?: (fields: Fields, resolver: { readonly targetClass: Class }) => T;
}

interface Registration extends ClassSpec<unknown> {
  readonly name: string;
  readonly type: Class;
}

/** How the objects of one prototype are written and read. */
export interface Plan extends Pick<ClassSpec<unknown>, 'writer' | 'factory'> {
  readonly name: string;
  /** The nearest built-in type: `Object` for an ordinary class. */
  readonly base: string;
  /** The user's class, and its prototypes on the way to the base. A built-in type has neither. */
  readonly type?: Class;
  readonly prototypes: object[];
  /** Why an object's fields are not all that it holds, so that only a writer and a factory can carry it. */
  readonly refusal?: JsonIoError;
}

const SETTING_TYPES: Fields = { name: 'string', replace: 'boolean', writer: 'function', factory: 'function' };

/** The names that no class can have: none at all, and those of the built-in types that only the main entry has. */
const RESERVED_NAME =
  /^(|boxed|Boolean|String|Symbol|URLSearchParams|Temporal\..*|(CaseInsensitive|Tracking)(Map|Set)|(Big)?(Int|Uint|Float)\d+(Clamped)?Array|(Array)?Buffer|DataView|DOMException)$/;

/** The use or the declaration of a private member, natively or as a compiler lowers it. */
const PRIVATE_MEMBER =
  /this\.#|(?:[;{}\n]|\*\/)\s*(?:#[^\s\d][^\s;]*?|accessor \S+?) ?[=;}\n]|_(?:class_?)?private_?(?:field|method|add)|\.set\(_?this,/i;

/** Each registration, under its name and under its class's prototype. */
export const registry = new Map<unknown, Registration>();

/** Makes a class known, and says how it is written and read. A later spec replaces an earlier one; no spec leaves it. */
export function registerClass<T>(type: Class<T>, spec?: ClassSpec<NoInfer<T>>): void {
  if (typeof type !== 'function' || !type.prototype || !planOf(type.prototype).prototypes.length) {
    throw new JsonIoError('INVALID_ARGUMENT', 'registerClass() takes a class that is not built in');
  }
  for (const [key, value] of Object.entries(spec ?? {})) {
    if (value !== undefined && typeof value !== SETTING_TYPES[key]) {
      throw beyondLite('INVALID_ARGUMENT', `this setting of a class: ${quote(key)}`);
    }
  }
  const earlier = registry.get(type.prototype);
  if (earlier && !spec) return;
  const name = spec?.name ?? type.name;
  if (
    isBuiltinName(name) ||
    RESERVED_NAME.test(name) ||
    (!spec?.replace && (registry.get(name)?.type ?? type) !== type)
  ) {
    throw new JsonIoError('CLASS_NAME', `the name ${quote(name)} is reserved or taken`);
  }
  if (earlier && registry.get(earlier.name) === earlier) registry.delete(earlier.name);
  const registration = { ...(spec as ClassSpec<unknown>), name, type };
  registry.set(name, registration).set(type.prototype, registration);
}

function classOf(prototype: object): Class | undefined {
  const type = registry.get(prototype)?.type ?? Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  return type?.prototype === prototype ? type : undefined;
}

/** Works out what a prototype's objects are, in any realm. */
export function planOf(start: object | null): Plan {
  const prototypes: object[] = [];
  let base: string | undefined;
  let withWriter: Registration | undefined;
  let refusal: JsonIoError | undefined;
  for (let prototype = start; prototype; prototype = Object.getPrototypeOf(prototype)) {
    const owner = classOf(prototype);
    const source = owner ? Function.prototype.toString.call(owner) : '';
    const isNative = /\{\s*\[native code]\s*}\s*$/.test(source);
    base = BUILTINS.find((name) => globalNamed(name)?.prototype === prototype || (isNative && owner?.name === name));
    if (base) break;
    prototypes.push(prototype);
    if (!withWriter?.writer) withWriter = registry.get(prototype);
    if (!owner) continue;
    // Node writes many of its globals in JavaScript. Unlike a script's own globals, they are not enumerable.
    if (
      isNative ||
      (globalNamed(owner.name) === owner && !Object.getOwnPropertyDescriptor(globalThis, owner.name)?.enumerable)
    ) {
      refusal ??= beyondLite('UNSUPPORTED_VALUE', `the type ${owner.name}`);
    } else if (PRIVATE_MEMBER.test(source)) {
      refusal ??= beyondLite('PRIVATE_STATE', `the private state of ${owner.name} without a writer and a factory`);
    }
  }
  base ??= start ? 'Object' : NULL_PROTOTYPE;
  if (!prototypes.length) return { name: base, base, prototypes };
  if (!/Object|Error/.test(base)) refusal = beyondLite('UNSUPPORTED_VALUE', `a subclass of ${base}`);
  const type = classOf(prototypes[0]);
  if (!type) throw beyondLite('UNSUPPORTED_VALUE', 'an object whose prototype belongs to no class');
  const own = registry.get(start);
  const writer = withWriter?.writer;
  // A writer applies to subclasses, so the factory that undoes it must too.
  const factory = own?.factory ?? (writer && withWriter?.factory);
  return { name: own?.name ?? type.name, base, type, prototypes, refusal, writer, factory };
}

/** Refuses keys that cannot simply become an instance's own data. */
export function checkKeys({ name, prototypes, writer }: Plan, keys: string[]): void {
  for (const key of keys) {
    for (const prototype of prototypes) {
      const found = key !== 'constructor' && Object.getOwnPropertyDescriptor(prototype, key);
      if (found && (typeof found.value === 'function' || 'get' in found)) {
        throw beyondLite('FIELD_CONFLICT', `the key ${quote(key)}, which hides a member of ${name}`);
      }
    }
  }
  if (writer && `${keys}` === 'value') throw beyondLite('FIELD_CONFLICT', `the scalar of ${name} without a factory`);
}

import { currentRevision } from '../../base/shared-state.js';
import { quote } from '../../base/wording.js';
import { invalid, isClass, ownNameOf } from '../../contracts/checks.js';
import type { Class } from '../../contracts/class.js';
import type { EnumSource } from '../../contracts/declared-types.js';
import type { EnumSpec, Registry } from '../../contracts/specs-and-options.js';
import type { EnumInfo } from '../../contracts/type-info.js';
import { type Registration, registrationsOf } from './registrations.js';

const described = /* @__PURE__ */ new WeakMap<Registration | EnumSource, { revision: number; info: EnumInfo }>();

/** An enum's constants, with the texts and the fallback that it is registered with, if it is. @optional */
export function enumInfoOf(registry: Registry, source: EnumSource): EnumInfo {
  const registration = registrationsOf(registry).bySource.get(source);
  const revision = currentRevision();
  const known = described.get(registration ?? source);
  if (known?.revision === revision) return known.info;
  const name = registration?.names[0] ?? (isClass(source) ? ownNameOf(source) : undefined);
  const info = describeEnum(source, name, registration?.enumSpec ?? {});
  described.set(registration ?? source, { revision, info });
  return info;
}

/** The constants of a class, if it is registered as an enum. */
export function registeredEnumOf(registry: Registry, type: Class): EnumInfo | undefined {
  return registrationsOf(registry).bySource.get(type)?.enumSpec && enumInfoOf(registry, type);
}

/** Finds an enum's constants, and checks a spec against them. */
export function describeEnum(source: EnumSource, name: string | undefined, spec: EnumSpec): EnumInfo {
  const owner = name === undefined ? 'the enum' : `the enum ${name}`;
  const members = new Map(isClass(source) ? staticInstancesOf(source) : membersOf(source));
  if (members.size === 0) {
    const where = isClass(source) ? 'static properties that hold instances of the class' : 'its properties';
    throw invalid(`${owner} has no constants. They are expected as ${where}.`);
  }
  const constantNamed = (member: string, setting: string): unknown => {
    if (members.has(member)) return members.get(member);
    const example = quote([...members.keys()][0]);
    throw invalid(
      `${owner} has no constant ${quote(member)}. In ${setting}, use a constant's own name, such as ${example}.`,
    );
  };
  const renamed = new Map(Object.entries(spec.names ?? {}));
  for (const member of renamed.keys()) constantNamed(member, 'names');

  const constants = new Map<string, unknown>();
  const texts = new Map<unknown, string>();
  for (const [member, constant] of members) {
    const text = renamed.get(member) ?? member;
    if (constants.has(text) && !Object.is(constants.get(text), constant)) {
      throw invalid(`two constants of ${owner} have the text ${quote(text)}. Give each its own in names.`);
    }
    constants.set(text, constant);
    if (!texts.has(constant)) texts.set(constant, text);
  }
  const fallback = spec.fallback === undefined ? undefined : { constant: constantNamed(spec.fallback, 'fallback') };
  const writesValues = spec.writeAs === 'value';
  if (writesValues && ![...texts.keys()].every((value) => typeof value === 'string' || Number.isFinite(value))) {
    throw invalid(`${owner} has a constant that is neither a string nor a number. Leave writeAs out.`);
  }
  return { source, name, constants, texts, writesValues, fallback };
}

function staticInstancesOf(type: Class): [string, unknown][] {
  return Object.entries(Object.getOwnPropertyDescriptors(type))
    .filter(([, { value }]) => Object.prototype.isPrototypeOf.call(type.prototype, value))
    .map(([name, { value }]) => [name, value]);
}

/** TypeScript also maps each number back to its name, and a namespace may add functions to an enum. */
function membersOf(source: EnumSource): [string, unknown][] {
  const isReverse = (key: string, value: unknown): boolean => {
    const number: unknown = typeof value === 'string' ? Reflect.get(source, value) : undefined;
    return typeof number === 'number' && String(number) === key;
  };
  return Object.entries(source).filter(([key, value]) => typeof value !== 'function' && !isReverse(key, value));
}

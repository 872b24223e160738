import { formatPath, type PathStep } from '../base/path.js';
import { defineData, isIndexKey, isObject } from '../base/properties.js';
import { malformed, type UnplacedError } from '../base/unplaced-error.js';
import type { Fields } from '../contracts/specs-and-options.js';
import { isCounterText, JSOG_HINT } from '../dialects/hints.js';
import { documentKeyOf, keyRolesOf } from '../read/model/key-roles.js';
import type { KeyRoles } from '../read/model/plans.js';
import { asId, duplicateId, notAnId, PLAIN_JSON_HINT, undefinedId } from '../read/model/reference-rules.js';

/** A container and the place where it was found. */
interface Found {
  readonly value: Fields;
  readonly parent: Found | undefined;
  readonly key: PathStep;
  /** Present for an object that has a meta key or an escaped one. */
  readonly roles: KeyRoles | undefined;
}

function refuse(found: Found, refusal: UnplacedError, hint?: string): never {
  const steps: PathStep[] = [];
  for (let at = found; at.parent?.parent !== undefined; at = at.parent) {
    const { meta, name } = documentKeyOf(String(at.key), '@');
    if (typeof at.key === 'number') steps.push(at.key);
    else if (meta !== 'items') steps.push(meta === undefined ? name : `@${meta}`);
  }
  throw refusal.withPlace({ path: formatPath(steps.reverse()) }, hint);
}

function rolesOf(value: object): KeyRoles | undefined {
  const keys = Array.isArray(value) ? [] : Object.keys(value);
  if (!keys.some((key) => key[0] === '@')) return undefined;
  return keyRolesOf(
    keys.map((key) => documentKeyOf(key, '@')),
    'last',
  );
}

function containersIn(holder: unknown[]): Found[] {
  const all: Found[] = [{ value: holder as never, parent: undefined, key: 0, roles: undefined }];
  const seen = new Set<object>();
  for (const parent of all) {
    const isArray = Array.isArray(parent.value);
    for (const [key, value] of Object.entries(parent.value)) {
      if (!isObject(value) || seen.has(value)) continue;
      seen.add(value);
      all.push({ value: value as Fields, parent, key: isArray ? Number(key) : key, roles: rolesOf(value) });
    }
  }
  return all;
}

function memberAt({ value, roles }: Found, index: number): unknown {
  return value[(roles as KeyRoles).keys[index].spelling];
}

function idAt(found: Found, index: number): number {
  const id = memberAt(found, index);
  return asId(id) ?? refuse(found, notAnId(id), isCounterText(id) ? JSOG_HINT : undefined);
}

/** What a definition stands for: an array is wrapped only to carry its id. */
function referentOf(found: Found, { keys, items, id }: KeyRoles): unknown {
  if (items < 0) return found.value;
  const list = memberAt(found, items);
  if (!Array.isArray(list)) refuse(found, malformed(`an array under "${keys[items].spelling}"`, list, PLAIN_JSON_HINT));
  return keys.length === (id < 0 ? 1 : 2) ? list : found.value;
}

/** Keeps the order of the keys. One stays escaped where the meta key that it looks like is there too. */
function dropIdAndEscapes(object: Fields, { keys, id }: KeyRoles): void {
  if (id >= 0) delete object[keys[id].spelling];
  if (keys.every(({ name, spelling }) => name === spelling)) return;
  const members = keys.filter(({ meta, name }) => meta !== 'id' && !isIndexKey(name));
  const values = members.map(({ spelling }) => object[spelling]);
  const taken = new Set(members.filter(({ meta }) => meta !== undefined).map(({ name }) => name));
  for (const { name, spelling } of [...members].sort((one, other) => one.name.length - other.name.length)) {
    if (taken.has(name)) taken.add(spelling);
    delete object[spelling];
  }
  members.forEach(({ name, spelling }, index) => {
    defineData(object, taken.has(spelling) ? spelling : name, values[index]);
  });
}

/**
 * Links each `@ref` to its `@id` in the result of `JSON.parse`, in place, and returns the root. It needs no classes:
 * ids go, shared arrays are unwrapped, escaped keys are restored, and `@type` stays as data. Nothing is changed on an error.
 */
export function resolveRefs<T = unknown>(parsed: unknown): T {
  const holder = [parsed];
  const containers = containersIn(holder);
  const referents = new Map<number, unknown>();
  const replacements = new Map<Found, unknown>();
  for (const found of containers) {
    const { roles } = found;
    if (roles === undefined) continue;
    if (roles.fault !== undefined) refuse(found, roles.fault.refusal);
    const referent = referentOf(found, roles);
    if (referent !== found.value) replacements.set(found, referent);
    if (roles.id < 0) continue;
    const id = idAt(found, roles.id);
    if (referents.has(id)) refuse(found, duplicateId(id));
    referents.set(id, referent);
  }
  for (const found of containers) {
    if (found.roles === undefined || found.roles.ref < 0) continue;
    const id = idAt(found, found.roles.ref);
    replacements.set(found, referents.get(id) ?? refuse(found, undefinedId(id)));
  }
  for (const [{ parent, key }, value] of replacements) defineData(parent?.value as object, key as string, value);
  for (const { value, roles } of containers) if (roles !== undefined) dropIdAndEscapes(value, roles);
  return holder[0] as T;
}

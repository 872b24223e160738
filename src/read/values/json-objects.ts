import { malformed } from '../../base/unplaced-error.js';
import {
  attachProvenance,
  isJsonObject,
  JsonObject,
  type Provenance,
  provenanceOf,
} from '../../builtins/json-object.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import { ARRAY, OBJECT } from '../../parse/tape.js';
import { plainArray } from '../containers/arrays.js';
import { listAt, twoListsAt } from '../containers/lists.js';
import { Deferred } from '../model/deferred.js';
import { dialectOf } from '../model/dialect.js';
import { BARE_ARRAY } from '../model/key-roles.js';
import type { KeyRoles } from '../model/plans.js';
import type { Reader } from '../model/reader.js';
import { PLAIN_JSON_HINT } from '../model/reference-rules.js';

/** Reads an object without its class. `inside` is what its members are expected to be. @optional */
export function readJsonObject(reader: Reader, slot: number, roles: KeyRoles, inside?: TypeConstraint): JsonObject {
  const object = new JsonObject();
  const meta = <T>(index: number, isValid: (value: unknown) => boolean, expected: string): T | undefined => {
    const value = index < 0 ? undefined : reader.peek(reader.memberAt(slot, index));
    if (index >= 0 && !isValid(value)) throw malformed(expected, value, PLAIN_JSON_HINT);
    return value as T;
  };
  const isText = (value: unknown): boolean => typeof value === 'string';
  const id = roles.id < 0 ? undefined : reader.references.idAt(slot, roles.id);
  object.id = typeof id === 'number' ? id : undefined;
  object.type = meta<string | number>(
    roles.type,
    (name) => reader.context.typeNameOf(name) !== undefined,
    'a type name',
  )?.toString();
  object.enumType = meta(roles.enum, isText, 'the name of an enum');
  if (object.type !== undefined) {
    object.version = meta(roles.version, Number.isSafeInteger, 'a whole number as the version');
  }
  // Without a prefix, the writer spells the meta keys its own way.
  const prefix = dialectOf(reader.options).isForeign ? undefined : reader.options.metaPrefix;
  attachProvenance(object, { prefix, keys: roles.keys });

  const list = (at: number): unknown[] =>
    reader.options.returnAsNativeJsonObjects ? nativeArray(reader, at) : plainArray(reader, at, inside);
  if (roles.mapKeys >= 0) [object.mapKeys, object.items] = twoListsAt(reader, slot, roles).map(list);
  else if (roles.items >= 0) object.items = list(listAt(reader, slot, roles, roles.items));
  reader.fill(fillJsonObject, slot, roles, object, roles, inside);
  return object;
}

/** A bare array among JsonObjects. @optional */
export function nativeArray(reader: Reader, slot: number): unknown[] {
  const array: unknown[] = [];
  reader.fill(fillNativeArray, slot, BARE_ARRAY, array, undefined);
  return array;
}

/** The root as a JsonObject, even if it is an array or a scalar. @optional */
export function nativeRoot(reader: Reader): unknown {
  const kind = reader.tape.kinds[0];
  if (kind === OBJECT) return reader.read(0, undefined);
  const root = new JsonObject();
  attachProvenance(root, { isBare: true });
  if (kind === ARRAY) root.items = nativeArray(reader, 0);
  else readMember(reader, 0, root, 'value', undefined, (value) => root.set('value', value));
  return root;
}

function fillJsonObject(
  reader: Reader,
  slot: number,
  object: JsonObject,
  roles: KeyRoles,
  inside: TypeConstraint | undefined,
): void {
  const { tape } = reader;
  for (let member = slot + 1, index = 0; index < roles.keys.length; member = tape.ends[member], index++) {
    const { meta, name } = roles.keys[index];
    const isData = meta === undefined || (meta === 'version' && object.type === undefined);
    if (isData && !roles.superseded?.has(index)) {
      readMember(reader, member, object, name, inside, (value) => object.set(name, value));
    }
  }
}

function fillNativeArray(reader: Reader, slot: number, array: unknown[]): void {
  const { tape } = reader;
  for (let member = slot + 1, index = 0; member < tape.ends[slot]; member = tape.ends[member], index++) {
    readMember(reader, member, array, index, undefined, (value) => {
      array[index] = value;
    });
  }
}

function readMember(
  reader: Reader,
  slot: number,
  container: object,
  key: string | number,
  expected: TypeConstraint | undefined,
  store: (value: unknown) => unknown,
): void {
  const accept = (value: unknown): void => {
    store(value);
    if (reader.options.returnAsNativeJsonObjects) remember(reader, slot, container, key, value);
  };
  const value = reader.read(slot, expected);
  if (value instanceof Deferred) {
    store(undefined);
    reader.backPatches.await(container, value, accept, key);
  } else accept(value);
}

/**
 * Notes what the writer would otherwise do differently: where an object is defined, and unusual spellings.
 * @optional
 */
function remember(reader: Reader, slot: number, container: object, key: string | number, value: unknown): void {
  const { tape, options } = reader;
  let text: string | undefined;
  if (isJsonObject(value)) {
    const { ref, id, keys } = reader.rolesAt(slot);
    if (id >= 0) (provenanceOf(value) as Provenance).home = { container, key };
    if (ref >= 0 && keys[ref].spelling === `${options.metaPrefix}r`) text = keys[ref].spelling;
  } else if (typeof value === 'bigint' || typeof value === 'number') {
    text =
      tape.numberTexts?.get(slot) ??
      (typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER ? undefined : String(reader.peek(slot)));
  }
  if (text === undefined) return;
  const source = provenanceOf(container) ?? attachProvenance(container, {});
  source.spellings ??= new Map();
  source.spellings.set(key, { value, text });
}

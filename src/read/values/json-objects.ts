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
import { Cell } from '../model/deferred.js';
import { BARE, FOREIGN_KEYS, type Header } from '../model/header.js';
import type { Resolver } from '../run/graph-builder.js';

/** Reads an object without its class. `inside` is what its members are expected to be. */
export function readJsonObject(resolver: Resolver, slot: number, header: Header, inside?: TypeConstraint): JsonObject {
  const object = new JsonObject();
  const meta = <T>(index: number, isValid: (value: unknown) => boolean, expected: string): T | undefined => {
    const value = index < 0 ? undefined : resolver.peek(resolver.memberAt(slot, index));
    if (index >= 0 && !isValid(value)) throw malformed(expected, value, FOREIGN_KEYS);
    return value as T;
  };
  const isText = (value: unknown): boolean => typeof value === 'string';
  object.id = header.id < 0 ? undefined : resolver.references.idAt(slot, header.id);
  object.type = meta(header.type, isText, 'a type name');
  object.enumType = meta(header.enum, isText, 'the name of an enum');
  if (object.type !== undefined) {
    object.version = meta(header.version, Number.isSafeInteger, 'a whole number as the version');
  }
  attachProvenance(object, { prefix: resolver.options.metaPrefix, keys: header.keys });

  const list = (at: number): unknown[] =>
    resolver.options.returnAsNativeJsonObjects ? nativeArray(resolver, at) : plainArray(resolver, at, inside);
  if (header.mapKeys >= 0) [object.mapKeys, object.items] = twoListsAt(resolver, slot, header).map(list);
  else if (header.items >= 0) object.items = list(listAt(resolver, slot, header, header.items));
  resolver.fill(fillJsonObject, slot, header, object, header, inside);
  return object;
}

/** A bare array among JsonObjects. */
export function nativeArray(resolver: Resolver, slot: number): unknown[] {
  const array: unknown[] = [];
  resolver.fill(fillNativeArray, slot, BARE, array, undefined);
  return array;
}

/** The root as a JsonObject, even if it is an array or a scalar. */
export function nativeRoot(resolver: Resolver): unknown {
  const kind = resolver.tape.kinds[0];
  if (kind === OBJECT) return resolver.read(0, undefined);
  const root = new JsonObject();
  attachProvenance(root, { isBare: true });
  if (kind === ARRAY) root.items = nativeArray(resolver, 0);
  else readMember(resolver, 0, root, 'value', undefined, (value) => root.set('value', value));
  return root;
}

function fillJsonObject(
  resolver: Resolver,
  slot: number,
  object: JsonObject,
  header: Header,
  inside: TypeConstraint | undefined,
): void {
  const { tape } = resolver;
  for (let member = slot + 1, index = 0; index < header.keys.length; member = tape.ends[member], index++) {
    const { meta, name } = header.keys[index];
    const isData = meta === undefined || (meta === 'version' && object.type === undefined);
    if (isData && !header.superseded?.has(index)) {
      readMember(resolver, member, object, name, inside, (value) => object.set(name, value));
    }
  }
}

function fillNativeArray(resolver: Resolver, slot: number, array: unknown[]): void {
  const { tape } = resolver;
  for (let member = slot + 1, index = 0; member < tape.ends[slot]; member = tape.ends[member], index++) {
    readMember(resolver, member, array, index, undefined, (value) => {
      array[index] = value;
    });
  }
}

function readMember(
  resolver: Resolver,
  slot: number,
  container: object,
  key: string | number,
  expected: TypeConstraint | undefined,
  store: (value: unknown) => unknown,
): void {
  const accept = (value: unknown): void => {
    store(value);
    if (resolver.options.returnAsNativeJsonObjects) remember(resolver, slot, container, key, value);
  };
  const value = resolver.read(slot, expected);
  if (value instanceof Cell) {
    store(undefined);
    resolver.holes.await(container, value, accept);
  } else accept(value);
}

/** Notes what the writer would otherwise do differently: where an object is defined, and unusual spellings. */
function remember(resolver: Resolver, slot: number, container: object, key: string | number, value: unknown): void {
  const { tape, options } = resolver;
  let text: string | undefined;
  if (isJsonObject(value)) {
    const { ref, id, keys } = resolver.headerAt(slot);
    if (id >= 0) (provenanceOf(value) as Provenance).home = { container, key };
    if (ref >= 0 && keys[ref].spelling !== `${options.metaPrefix}ref`) text = keys[ref].spelling;
  } else if (typeof value === 'bigint' || typeof value === 'number') {
    text =
      tape.numberTexts?.get(slot) ??
      (typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER
        ? undefined
        : String(resolver.peek(slot)));
  }
  if (text === undefined) return;
  const source = provenanceOf(container) ?? attachProvenance(container, {});
  source.spellings ??= new Map();
  source.spellings.set(key, { value, text });
}

import { hasHoles, isIndexKey } from '../../base/properties.js';
import { isJsonObject } from '../../builtins/json-object.js';
import { isOwnMark, SymbolKeyed } from '../../classes/own-properties.js';
import { registrationsOf } from '../../classes/registry/registrations.js';
import { Deferred } from '../model/deferred.js';
import type { ReadPlan } from '../model/plans.js';
import type { Reader } from '../model/reader.js';

/** What a container holds, with a {@link Deferred} wherever it still waits for a value. */
export interface Contents {
  readonly fields: [string, unknown][];
  /** The keys of a Map, or the indexes of a sparse array. */
  keys: readonly unknown[] | undefined;
  /** The elements, or the values that go with the keys. */
  items: readonly unknown[] | undefined;
  /** Whether it shows a {@link Deferred}, which only a migration may see. A shared one keeps those that are patched. */
  hasStray: boolean;
  /** Whether more is to come than can be told here. */
  readonly isUnknown: boolean;
}

function awaitedByKey(places: readonly unknown[]): Map<string, Deferred> {
  const awaited = new Map<string, Deferred>();
  for (let index = 0; index < places.length; index += 2)
    awaited.set(String(places[index]), places[index + 1] as Deferred);
  return awaited;
}

/** Takes an object apart. `form` is that of the built-in type which it is or extends. */
export function contentsOf(
  container: object,
  form: ReadPlan['base']['form'],
  reader: Reader,
  isShared: () => boolean,
): Contents {
  const patches = reader.backPatches;
  const gaps = patches.gapsOf(container);
  const waiting = gaps?.waiting ?? [];
  const awaited = gaps && awaitedByKey(gaps.places);
  const isKnown = gaps === undefined || gaps.places.length > 0 || (waiting.length > 0 && form !== 'object');
  const isUnknown = !isKnown || (form !== 'object' && patches.unfinished.has(container));
  const contents: Contents = { fields: [], keys: undefined, items: undefined, hasStray: false, isUnknown };
  const member = (value: unknown, key?: string | number): unknown => {
    const deferred = awaited?.get(String(key));
    if (value instanceof Deferred && (value !== deferred || !isShared())) contents.hasStray = true;
    return value === undefined && deferred?.isSettled === false ? deferred : value;
  };

  if (isJsonObject(container)) {
    for (const [name, value] of container) contents.fields.push([name, member(value, name)]);
    const [keys, items] = [container.mapKeys, container.items].map(
      (list) => list && contentsOf(list, 'array', reader, isShared),
    );
    return { ...contents, keys: keys?.items, items: items?.items };
  }
  const own = container as Record<string, unknown>;
  let names = ArrayBuffer.isView(container) ? [] : Object.keys(container);
  if (Array.isArray(container) && hasHoles(container)) {
    const indexes = names.filter(isIndexKey);
    names = names.slice(indexes.length);
    contents.keys = indexes.map(Number);
    contents.items = indexes.map((index) => member(own[index], index));
  } else if (Array.isArray(container)) {
    names = names.slice(container.length);
    contents.items = [...container].map(member);
  } else if (form === 'map') {
    const map = container as Map<unknown, unknown>;
    contents.keys = [...map.keys()].map(member).concat(waiting.filter((_, index) => index % 2 === 0));
    contents.items = [...map.values()].map(member).concat(waiting.filter((_, index) => index % 2 === 1));
  } else if (form !== 'object') contents.items = [...(container as Set<unknown>)].map(member).concat(waiting);
  for (const name of names) contents.fields.push([name, member(own[name], name)]);
  for (const key of form === 'object' ? Object.getOwnPropertySymbols(container) : []) {
    const { value, enumerable } = Object.getOwnPropertyDescriptor(container, key) as PropertyDescriptor;
    // Any other symbol is the secret of whoever made the object, and no document can have it.
    const isNamed = Symbol.keyFor(key) !== undefined || registrationsOf(reader.options.registry).values?.names.has(key);
    if (isNamed && !isOwnMark(key)) contents.fields.push([String(key), new SymbolKeyed({ key, value, enumerable })]);
  }
  return contents;
}

/** All the values among some contents. */
export function membersIn({ fields, keys = [], items = [] }: Contents): unknown[] {
  return fields.map(([, value]) => value).concat(keys, items);
}

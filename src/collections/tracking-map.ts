import { checkCallback, iterable, pairsIn, presentsAs, wrongArgument } from './arguments.js';
import { CaseInsensitiveSet } from './case-insensitive-set.js';
import { getOrInsertComputed } from './get-or-insert.js';
import { defineState, kindOf, markKind, stateOf } from './internals.js';

/** A live view of a Map that records the keys asked for through `get` and `has`. Iteration marks nothing. */
export class TrackingMap<K = unknown, V = unknown> extends Map<K, V> {
  /** Wraps `map` without copying it. Any other iterable of pairs fills a new Map. */
  constructor(map?: Map<K, V> | Iterable<readonly [K, V]> | null) {
    super();
    const wrapped = presentsAs('Map', map) ? (map as Map<K, V>) : new Map(pairsIn(map ?? []));
    defineState(this, { map: wrapped, used: ignoresCase(wrapped) ? new CaseInsensitiveSet<K>() : new Set() });
  }

  override get size(): number {
    return trackerOf(this).map.size;
  }

  override get(key: K): V | undefined {
    trackerOf(this).used.add(key);
    return trackerOf(this).map.get(key);
  }

  override has(key: K): boolean {
    trackerOf(this).used.add(key);
    return trackerOf(this).map.has(key);
  }

  override set(key: K, value: V): this {
    trackerOf(this).map.set(key, value);
    return this;
  }

  /** Deletes the entry, and forgets that its key was used. */
  override delete(key: K): boolean {
    trackerOf(this).used.delete(key);
    return trackerOf(this).map.delete(key);
  }

  /** Deletes every entry, and forgets all usage. */
  override clear(): void {
    trackerOf(this).used.clear();
    trackerOf(this).map.clear();
  }

  // The name of the iterators' type depends on the version of TypeScript, so it is taken from Map.

  override keys(): ReturnType<Map<K, V>['keys']> {
    return trackerOf(this).map.keys();
  }

  override values(): ReturnType<Map<K, V>['values']> {
    return trackerOf(this).map.values();
  }

  override entries(): ReturnType<Map<K, V>['entries']> {
    return trackerOf(this).map.entries();
  }

  override [Symbol.iterator](): ReturnType<Map<K, V>['entries']> {
    return this.entries();
  }

  override forEach(callback: (value: V, key: K, map: Map<K, V>) => void, thisArg?: unknown): void {
    checkCallback(callback);
    for (const [key, value] of trackerOf(this).map) callback.call(thisArg, value, key, this);
  }

  /** The key's value, after setting it to `value` if the key was absent. Marks the key as used. */
  getOrInsert(key: K, value: V): V {
    return getOrInsertComputed(this, key, () => value);
  }

  /** The key's value, after setting it to what `create` returns if the key was absent. Marks the key as used. */
  getOrInsertComputed(key: K, create: (key: K) => V): V {
    return getOrInsertComputed(this, key, create);
  }

  /** A copy of the keys asked for, present or not, in the order of first use. */
  keysUsed(): Set<K> {
    const { used } = trackerOf(this);
    return used instanceof CaseInsensitiveSet ? new CaseInsensitiveSet(used) : new Set(used);
  }

  /** Deletes every entry whose key has not been asked for. */
  expungeUnused(): void {
    for (const key of [...this.keys()]) if (!trackerOf(this).used.has(key)) this.delete(key);
  }

  /** Marks keys as used: those given, or those that another TrackingMap has recorded. */
  informAdditionalUsage(usage: Iterable<K> | TrackingMap<K, unknown>): void {
    const isTracking = kindOf(usage) === 'TrackingMap';
    if (!isTracking && (typeof usage === 'string' || presentsAs('Map', usage))) {
      throw wrongArgument('a list of keys, such as [key] or map.keys(), or a TrackingMap', usage);
    }
    const keys = isTracking ? (usage as TrackingMap<K, unknown>).keysUsed() : iterable(usage as Iterable<K>);
    for (const key of keys) trackerOf(this).used.add(key);
  }

  /** The Map that holds the entries. Reading it directly marks nothing. */
  getWrappedMap(): Map<K, V> {
    return trackerOf(this).map;
  }

  /** Puts these entries into the wrapped map in place of its own, and forgets all usage. */
  replaceContents(entries: Iterable<readonly [K, V]>): void {
    const pairs = pairsIn(entries);
    this.clear();
    for (const [key, value] of pairs) this.set(key, value);
  }
}

markKind(TrackingMap, 'TrackingMap');
// Node, Bun and Deno would print the size of the base Map, which stays empty.
Object.defineProperty(TrackingMap.prototype, Symbol.for('nodejs.util.inspect.custom'), {
  value: showWrappedMap,
  writable: true,
  configurable: true,
});

function trackerOf<K, V>(tracking: TrackingMap<K, V>): { readonly map: Map<K, V>; readonly used: Set<K> } {
  return stateOf(tracking);
}

/** Whether the innermost of a chain of wrapped maps ignores case. */
function ignoresCase(map: Map<unknown, unknown>): boolean {
  let inner = map;
  while (kindOf(inner) === 'TrackingMap') inner = (inner as TrackingMap).getWrappedMap();
  return kindOf(inner) === 'CaseInsensitiveMap';
}

function showWrappedMap(this: TrackingMap): object {
  return this.getWrappedMap();
}

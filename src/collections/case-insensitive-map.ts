import { checkCallback, pairsIn, presentsAs } from './arguments.js';
import { Spellings, spellingsOf } from './case-folding.js';
import { getOrInsertComputed } from './get-or-insert.js';
import { defineState, markKind } from './internals.js';

/** A Map whose string keys match whatever their case. It keeps the first spelling of each key, and the order. */
export class CaseInsensitiveMap<K = string, V = unknown> extends Map<K, V> {
  constructor(entries?: Iterable<readonly [K, V]> | null) {
    super();
    defineState(this, new Spellings());
    for (const [key, value] of pairsIn(entries ?? [])) this.set(key, value);
  }

  override get(key: K): V | undefined {
    return super.get(key) ?? super.get(spellingsOf(this).find(key));
  }

  override has(key: K): boolean {
    return super.has(key) || super.has(spellingsOf(this).find(key));
  }

  override set(key: K, value: V): this {
    return super.set(spellingsOf(this).claim(key), value);
  }

  override delete(key: K): boolean {
    return super.delete(spellingsOf(this).release(key));
  }

  override clear(): void {
    spellingsOf(this).clear();
    super.clear();
  }

  // The methods below use only those above, so that subclasses and reactive proxies see every change.

  /** The key's value, after setting it to `value` if the key was absent. */
  getOrInsert(key: K, value: V): V {
    return getOrInsertComputed(this, key, () => value);
  }

  /** The key's value, after setting it to what `create` returns if the key was absent. */
  getOrInsertComputed(key: K, create: (key: K) => V): V {
    return getOrInsertComputed(this, key, create);
  }

  /** The key's value, or `fallback` if the key is absent. */
  getOrDefault<D = V>(key: K, fallback: D): V | D {
    return this.has(key) ? (this.get(key) as V) : fallback;
  }

  /** Sets the value of an absent key and returns undefined, or returns the value that is already there. */
  putIfAbsent(key: K, value: V): V | undefined {
    if (this.has(key)) return this.get(key);
    this.set(key, value);
    return undefined;
  }

  /** The key's value. An absent key gets what `create` returns, unless that is undefined. */
  computeIfAbsent<R extends V | undefined>(key: K, create: (key: K) => R): V | Extract<R, undefined>;
  computeIfAbsent(key: K, create: (key: K) => V | undefined): V | undefined {
    checkCallback(create);
    return this.has(key) ? this.get(key) : store(this, key, create(key));
  }

  /** Replaces a present key's value by what `update` returns, and returns that. Undefined deletes the key. */
  computeIfPresent(key: K, update: (key: K, value: V) => V | undefined): V | undefined {
    checkCallback(update);
    return this.has(key) ? store(this, key, update(key, this.get(key) as V)) : undefined;
  }

  /** Sets a key's value to what `update` returns, and returns that. Undefined deletes the key. */
  compute(key: K, update: (key: K, value: V | undefined) => V | undefined): V | undefined {
    checkCallback(update);
    return store(this, key, update(key, this.get(key)));
  }

  /** Sets an absent key to `value` and a present one to what `combine` returns. Undefined deletes the key. */
  merge(key: K, value: V, combine: (held: V, given: V) => V | undefined): V | undefined {
    checkCallback(combine);
    return store(this, key, this.has(key) ? combine(this.get(key) as V, value) : value);
  }

  /** Whether another Map has the same keys but for case, in any order, with identical values. */
  equals(other: unknown): boolean {
    if (!presentsAs('Map', other) || (other as Map<K, V>).size !== this.size) return false;
    const folded = new CaseInsensitiveMap(other as Map<K, V>);
    for (const [key, value] of this) {
      const rival = folded.get(key);
      if (!folded.has(key) || !(rival === value || Object.is(rival, value))) return false;
    }
    return true;
  }
}

markKind(CaseInsensitiveMap, 'CaseInsensitiveMap');

function store<K, V>(map: Map<K, V>, key: K, value: V | undefined): V | undefined {
  if (value === undefined) map.delete(key);
  else map.set(key, value);
  return value;
}

import { iterable, presentsAs, wrongArgument } from './arguments.js';
import { Spellings, spellingsOf } from './case-folding.js';
import { defineState, kindOf, markKind } from './internals.js';

/** What the set operations take: a Set, a Map (for its keys), or anything else with these members. */
export interface SetLike<T> {
  readonly size: number;
  has(value: T): boolean;
  keys(): Iterator<T>;
}

/** A Set whose strings match whatever their case. It keeps the first spelling of each, and the order. */
export class CaseInsensitiveSet<T = string> extends Set<T> {
  constructor(values?: Iterable<T> | null) {
    super();
    defineState(this, new Spellings());
    for (const value of iterable(values ?? [])) this.add(value);
  }

  override has(value: T): boolean {
    return super.has(value) || super.has(spellingsOf(this).find(value));
  }

  override add(value: T): this {
    return super.add(spellingsOf(this).claim(value));
  }

  override delete(value: T): boolean {
    return super.delete(spellingsOf(this).release(value));
  }

  override clear(): void {
    spellingsOf(this).clear();
    super.clear();
  }

  // The methods below use only those above, so that subclasses and reactive proxies see every change.

  /** Adds the values. Returns whether the set changed. */
  addAll(values: Iterable<T>): boolean {
    const { size } = this;
    for (const value of iterable(values)) this.add(value);
    return this.size !== size;
  }

  /** Deletes the values. Returns whether the set changed. */
  removeAll(values: Iterable<T>): boolean {
    const { size } = this;
    for (const value of iterable(values)) this.delete(value);
    return this.size !== size;
  }

  /** Deletes all but these values. Returns whether the set changed. */
  retainAll(values: Iterable<T>): boolean {
    return this.removeAll(this.difference(new CaseInsensitiveSet(iterable(values))));
  }

  /** Whether the set has every one of the values. */
  containsAll(values: Iterable<T>): boolean {
    for (const value of iterable(values)) if (!this.has(value)) return false;
    return true;
  }

  /** Whether another Set has the same members but for case, in any order. */
  equals(other: unknown): boolean {
    return presentsAs('Set', other) && (other as Set<T>).size === this.size && this.isSubsetOf(other as Set<T>);
  }

  /** The members of either set. Where both have one, this set's spelling is kept. */
  union<U>(other: SetLike<U>): CaseInsensitiveSet<T | U> {
    return new CaseInsensitiveSet([...this, ...membersOf(other)]);
  }

  /** The members of both sets, in this set's spelling and order. */
  intersection<U>(other: SetLike<U>): CaseInsensitiveSet<T & U> {
    const others = ignoringCase(other);
    return new CaseInsensitiveSet([...this].filter((value): value is T & U => others.has(value)));
  }

  /** The members that the other set lacks. */
  difference<U>(other: SetLike<U>): CaseInsensitiveSet<T> {
    const others = ignoringCase(other);
    return new CaseInsensitiveSet([...this].filter((value) => !others.has(value)));
  }

  /** The members of exactly one of the sets. */
  symmetricDifference<U>(other: SetLike<U>): CaseInsensitiveSet<T | U> {
    const others = new CaseInsensitiveSet(membersOf(other));
    return this.difference(others).union(others.difference(this));
  }

  /** Whether the other set has every member of this one. */
  isSubsetOf(other: SetLike<unknown>): boolean {
    return ignoringCase(other).containsAll(this);
  }

  /** Whether this set has every member of the other. */
  isSupersetOf(other: SetLike<unknown>): boolean {
    return this.containsAll(membersOf(other as SetLike<T>));
  }

  /** Whether the sets have no member in common. */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    for (const value of membersOf(other as SetLike<T>)) if (this.has(value)) return false;
    return true;
  }
}

markKind(CaseInsensitiveSet, 'CaseInsensitiveSet');

function membersOf<T>(set: SetLike<T>): Iterable<T> {
  if (!Number.isFinite(set?.size) || typeof set.has !== 'function' || typeof set.keys !== 'function') {
    throw wrongArgument('a Set, or an object with a finite size, has() and keys(),', set);
  }
  return { [Symbol.iterator]: () => set.keys() };
}

/** Any other set's `has` would mind the case, so its members are copied. */
function ignoringCase(set: SetLike<unknown>): CaseInsensitiveSet<unknown> {
  return kindOf(set) === 'CaseInsensitiveSet'
    ? (set as CaseInsensitiveSet<unknown>)
    : new CaseInsensitiveSet(membersOf(set));
}

/** Half of what one Map in V8 can hold. */
const PART_SIZE = 2 ** 23;

/** A Map without deletion that goes on past the engine's limit of 2^24 entries. Its values are never undefined. */
export class BigMap<K, V> {
  private current = new Map<K, V>();
  private full: Map<K, V>[] | undefined = undefined;

  get(key: K): V | undefined {
    const value = this.current.get(key);
    if (value !== undefined || this.full === undefined) return value;
    return this.full.find((part) => part.has(key))?.get(key);
  }

  /** Adds a key that is not there yet. */
  add(key: K, value: V): void {
    if (this.current.size === PART_SIZE) {
      this.full = [...(this.full ?? []), this.current];
      this.current = new Map();
    }
    this.current.set(key, value);
  }
}

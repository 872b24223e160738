const PLACE_BITS = 16;
const MOST_TRIES = 3;
const FEW_PLACES = 64;

/**
 * A set of objects that are found by a hash of their content, in a table that does not grow while in use. That takes a
 * fraction of the time of a Set, which is left with those that find no place.
 */
export class LeafSet {
  /** It is small until some leaves have found no place, so that a small message does not pay for it. */
  private places = new Array<object | undefined>(FEW_PLACES);
  private readonly taken: number[] = [];
  private others: Set<object> | undefined = undefined;

  clear(): void {
    const { places, taken } = this;
    while (taken.length > 0) places[taken.pop() as number] = undefined;
    if (this.others !== undefined && places.length === FEW_PLACES) this.places = new Array(1 << PLACE_BITS);
    this.others = undefined;
  }

  /** Adds an object, and returns whether it is new. */
  add(leaf: object, hash: number): boolean {
    const { places } = this;
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const place = ((Math.imul(hash, 0x9e3779b1) >>> (32 - PLACE_BITS)) & (places.length - 1)) ^ tries;
      if (places[place] === leaf) return false;
      if (places[place] !== undefined) continue;
      places[place] = leaf;
      this.taken.push(place);
      return true;
    }
    this.others ??= new Set();
    return this.others.size < this.others.add(leaf).size;
  }
}

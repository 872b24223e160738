import { BigMap } from '../../base/memory/big-map.js';
import { defineData } from '../../base/properties.js';
import { UnplacedError } from '../../base/unplaced-error.js';
import { Deferred, whenAllSettled } from './deferred.js';

/** What an incomplete container is waiting for. */
export interface Gaps {
  count: number;
  /** Settles when the count is down to zero. Made only if someone asks. */
  filled: Deferred | undefined;
  /** Each key that waits, followed by what it waits for. */
  readonly places: unknown[];
  /** The members of a Set, or the keys and values of a Map by turns, that are still to be added. */
  waiting: readonly unknown[] | undefined;
}

/** @optional */
function frozenTooEarly(key: string | number): UnplacedError {
  const problem = `a factory froze an object in a cycle before its member ${JSON.stringify(key)} could be set`;
  const remedy = "Leave the field that holds it out of the factory's needs, and freeze it in populate.";
  return new UnplacedError('CYCLE', problem, remedy);
}

/** The places in containers that wait for a {@link Deferred}. Each is patched once, so the work is linear. */
export class BackPatches {
  /** Whether a migration may have seen a {@link Deferred}, and so may have put it anywhere. */
  hasShownDeferreds = false;
  /** Collections in a cycle that are still to get their fields or their entries, which no gap shows. */
  readonly unfinished = new Set<unknown>();
  private readonly gaps = new BigMap<object, Gaps>();
  private count = 0;

  /** Whether any container is incomplete. */
  get isWaiting(): boolean {
    return this.count > 0;
  }

  /**
   * Keeps the key's place in the order of an object or an array, and stores the value there when it exists. With
   * `isShown` the place holds the {@link Deferred} meanwhile, so that a migration can pass it on.
   */
  keep(container: object, key: string | number, deferred: Deferred, isShown = false): void {
    this.hasShownDeferreds ||= isShown;
    defineData(container, key as string, isShown ? deferred : undefined);
    const store = (value: unknown): void => {
      // A migration may have moved it.
      if (isShown && Reflect.get(container, key) !== deferred) return;
      if (!Reflect.set(container, key, value)) throw frozenTooEarly(key);
    };
    this.await(container, deferred, store, key);
  }

  /** Has a Set or a Map get some entries once they all exist. It keeps its order that way. */
  collectEntries(collection: object, entries: unknown[], add: () => void): void {
    const all = new Deferred();
    this.await(collection, all, () => {
      gaps.waiting = undefined;
      add();
    });
    const gaps = this.gapsOf(collection) as Gaps;
    gaps.waiting = entries;
    whenAllSettled(entries, () => all.settle(undefined));
  }

  /** What a container is waiting for, or undefined if it is complete. */
  gapsOf(container: object): Gaps | undefined {
    const gaps = this.gaps.get(container);
    return gaps?.count ? gaps : undefined;
  }

  /** What settles when a container is complete, or undefined if it is already. */
  filled(container: object): Deferred | undefined {
    const gaps = this.gapsOf(container);
    if (gaps === undefined) return undefined;
    gaps.filled ??= new Deferred();
    return gaps.filled;
  }

  /** Counts a container as incomplete until a value has settled and been stored, under `key` if it has one. */
  await(container: object, deferred: Deferred, store: (value: unknown) => void, key?: string | number): void {
    const known = this.gaps.get(container);
    const gaps = known ?? { count: 0, filled: undefined, places: [], waiting: undefined };
    if (known === undefined) this.gaps.add(container, gaps);
    gaps.count++;
    this.count++;
    if (key !== undefined) gaps.places.push(key, deferred);
    deferred.whenSettled((value) => {
      store(value);
      this.count--;
      if (--gaps.count > 0) return;
      const { filled } = gaps;
      gaps.filled = undefined;
      filled?.settle(container);
    });
  }
}

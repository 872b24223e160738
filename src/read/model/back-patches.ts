import { BigMap } from '../../base/memory/big-map.js';
import { defineData } from '../../base/properties.js';
import { UnplacedError } from '../../base/unplaced-error.js';
import { Deferred } from './deferred.js';

interface Gaps {
  count: number;
  /** Settles when the count is down to zero. Made only if someone asks. */
  filled: Deferred | undefined;
}

/** The places in containers that wait for a {@link Deferred}. Each is patched once, so the work is linear. */
export class BackPatches {
  private readonly gaps = new BigMap<object, Gaps>();

  /** Keeps the key's place in the order of an object or an array, and stores the value there when it exists. */
  keep(container: object, key: string | number, deferred: Deferred): void {
    defineData(container, key as string, undefined);
    this.await(container, deferred, (value) => {
      if (Reflect.set(container, key, value)) return;
      const problem = `a factory froze an object in a cycle before its member ${JSON.stringify(key)} could be set`;
      throw new UnplacedError(
        'CYCLE',
        problem,
        "Leave the field that holds it out of the factory's needs, and freeze it in populate.",
      );
    });
  }

  /** Replaces the deferred ones among values as they settle, and then calls back. A Set or Map keeps its order that way. */
  collect(container: object, values: unknown[], done: () => void): void {
    let left = 1;
    const arrive = (): void => {
      if (--left === 0) done();
    };
    values.forEach((deferred, index) => {
      if (!(deferred instanceof Deferred)) return;
      left++;
      this.await(container, deferred, (value) => {
        values[index] = value;
        arrive();
      });
    });
    arrive();
  }

  /** What settles when a container is complete, or undefined if it is already. */
  filled(container: object): Deferred | undefined {
    const gaps = this.gaps.get(container);
    if (gaps === undefined || gaps.count === 0) return undefined;
    gaps.filled ??= new Deferred();
    return gaps.filled;
  }

  /** Counts a container as incomplete until a value has settled and been stored. */
  await(container: object, deferred: Deferred, store: (value: unknown) => void): void {
    const known = this.gaps.get(container);
    const gaps = known ?? { count: 0, filled: undefined };
    if (known === undefined) this.gaps.add(container, gaps);
    gaps.count++;
    deferred.whenSettled((value) => {
      store(value);
      if (--gaps.count === 0) gaps.filled?.settle(container);
    });
  }
}

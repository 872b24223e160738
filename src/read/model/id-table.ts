import { BigMap } from '../../base/memory/big-map.js';
import type { Id } from './reference-rules.js';

/** Well within the length that an array can grow to. */
const MOST_DENSE_IDS = 1 << 26;

/** Values by id. Ids that count from 1 index a list; any others go to a Map, so a huge id costs nothing. */
export class IdTable<T> {
  private readonly dense: (T | undefined)[] = [undefined];
  private readonly denseLimit: number;
  private sparse: BigMap<Id, [T]> | undefined = undefined;

  /** `mostIds` is as many as the document could hold. */
  constructor(mostIds: number) {
    this.denseLimit = Math.min(mostIds, MOST_DENSE_IDS);
  }

  get(id: Id): T | undefined {
    if (typeof id === 'number' && id >= 0 && id <= this.denseLimit)
      return id < this.dense.length ? this.dense[id] : undefined;
    return this.sparse?.get(id)?.[0];
  }

  set(id: Id, value: T): void {
    if (typeof id === 'number' && id >= 0 && id <= this.denseLimit) {
      const { dense } = this;
      while (dense.length <= id) dense.push(undefined);
      dense[id] = value;
      return;
    }
    this.sparse ??= new BigMap();
    const box = this.sparse.get(id);
    if (box === undefined) this.sparse.add(id, [value]);
    else box[0] = value;
  }

  /** Lets go of the values. The table must not be used afterwards. */
  release(): void {
    // A list that the collector has taken for old would keep them alive, even when it is out of reach itself.
    for (let id = this.dense.length; id > 0; ) this.dense[--id] = undefined;
  }
}

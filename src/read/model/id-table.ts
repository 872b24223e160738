import { BigMap } from '../../base/memory/big-map.js';
import { PagedList } from '../../base/memory/paged-list.js';
import type { Id } from './reference-rules.js';

/** Values by id. Ids that count from 1 index a list; any others go to a Map, so a huge id costs nothing. */
export class IdTable<T> {
  private readonly dense = new PagedList<T | undefined>();
  private readonly denseLimit: number;
  private sparse: BigMap<Id, [T]> | undefined = undefined;

  /** `mostIds` is as many as the document could hold. */
  constructor(mostIds: number) {
    this.denseLimit = mostIds;
  }

  get(id: Id): T | undefined {
    if (typeof id === 'number' && id >= 0 && id <= this.denseLimit)
      return id < this.dense.length ? this.dense.at(id) : undefined;
    return this.sparse?.get(id)?.[0];
  }

  set(id: Id, value: T): void {
    if (typeof id === 'number' && id >= 0 && id <= this.denseLimit) {
      const { dense } = this;
      while (dense.length <= id) dense.push(undefined);
      dense.set(id, value);
      return;
    }
    this.sparse ??= new BigMap();
    const box = this.sparse.get(id);
    if (box === undefined) this.sparse.add(id, [value]);
    else box[0] = value;
  }

  /** Passes the table's memory on. It must not be used afterwards. */
  release(): void {
    this.dense.clear();
  }
}

import { BigMap } from '../memory/big-map.js';

/** The longest array that V8 is sure to keep in one piece. */
const LONGEST_DENSE = 2 ** 25;

/** Values by id. Ids that count from 1 index an array; any others go to a Map, so a huge id costs nothing. */
export class IdTable<T> {
  private readonly dense: (T | undefined)[] = [];
  private readonly denseLimit: number;
  private sparse: BigMap<number, [T]> | undefined = undefined;

  /** `mostIds` is as many as the document could hold. */
  constructor(mostIds: number) {
    this.denseLimit = Math.min(mostIds, LONGEST_DENSE);
  }

  get(id: number): T | undefined {
    if (id >= 0 && id <= this.denseLimit) return id < this.dense.length ? this.dense[id] : undefined;
    return this.sparse?.get(id)?.[0];
  }

  set(id: number, value: T): void {
    if (id >= 0 && id <= this.denseLimit) {
      const { dense } = this;
      while (dense.length < id) dense.push(undefined);
      dense[id] = value;
      return;
    }
    this.sparse ??= new BigMap();
    const box = this.sparse.get(id);
    if (box === undefined) this.sparse.add(id, [value]);
    else box[0] = value;
  }
}

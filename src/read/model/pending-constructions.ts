import { PagedList } from '../../base/memory/paged-list.js';
import type { Deferred } from './deferred.js';

/** What the constructions of one reader keep between being begun and being finished. */
export class PendingConstructions {
  /** Those that wait until the rest is linked. */
  readonly postponed = new PagedList<Deferred>();
  /** Each construction's values, in a run. An array for each would cost the collector more than all else. */
  readonly values = new PagedList<unknown>();

  /** Adds a run of values that are still to be set, and returns where it starts. */
  addValues(count: number): number {
    const start = this.values.length;
    for (let left = count; left > 0; left--) this.values.push(undefined);
    return start;
  }

  dropValuesFrom(start: number): void {
    while (this.values.length > start) this.values.pop();
  }

  /** Passes the memory on, when all are finished. */
  release(): void {
    this.postponed.clear();
    this.values.clear();
  }
}

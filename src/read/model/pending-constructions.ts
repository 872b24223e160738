import { PagedList } from '../../base/memory/paged-list.js';
import type { Deferred } from './deferred.js';

/** A value that the user's code makes or completes, once what it is made from is linked. */
export interface Buildable extends Deferred {
  /** The container that it is made from. */
  readonly slot: number;
  /** For messages. */
  readonly name: string;
  /** The next that is made from the same container, and so from this one. */
  outer: Buildable | undefined;
  /** Whether every value that it has exists. */
  isReady(): boolean;
  /** Builds and finishes a value that is ready. */
  complete(): unknown;
  /** Is told that it is in a cycle, where the following steps are taken one by one. */
  joinCycle?(): void;
  /** The objects that building cannot do without, by name. */
  neededFields(): [string, unknown][];
  /** Every value that building could look at, be it through a migration. */
  visibleValues(): unknown[];
  /** Runs a migration that is due, and says whether one was. What is needed may then have changed. */
  migrateIfOld?(): boolean;
  /** Makes the value, and settles with it. */
  build(): void;
  /** Completes the value, when the rest of its cycle is built. */
  finish?(): void;
}

/** What the constructions of one reader keep between being begun and being finished. */
export class PendingConstructions {
  /** Those that wait until the rest is linked. */
  readonly postponed = new PagedList<Buildable>();
  /** Each construction's values, in a run. An array for each would cost the collector more than all else. */
  readonly values = new PagedList<unknown>();

  /** While they are being built: the first that is made from a container. */
  firstAt: ((slot: number) => Buildable | undefined) | undefined = undefined;
  /** While they are being built: builds those in a container now, ahead of their turn. */
  buildFrom: ((slot: number) => void) | undefined = undefined;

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

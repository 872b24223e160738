import { sharedState } from '../../base/shared-state.js';
import { invalidArgument } from '../../stream/failures.js';
import { Transfer } from '../../stream/transfer.js';
import { Turns } from '../../stream/turns.js';
import type { StreamControl } from '../../stream/types.js';
import { realPathOf } from '../disk.js';
import { withRoomForFiles } from '../open-files.js';
import { absolutePath } from '../paths.js';
import { runAsync, runSync } from '../steps.js';
import { Flights, type Task } from './flights.js';
import { CacheFolder } from './folder.js';
import { checkOptions, type GraphCacheOptions } from './options.js';
import { type Slot, Store, slotOf } from './store.js';

/**
 * Object graphs on disk under string keys. Several processes may use one folder at once.
 * Within a process, the operations on a key take effect in the order of the calls.
 */
export class GraphCache<Value = unknown> {
  private readonly store: Store;
  // By real path, and so shared by all the caches that a process has on one folder.
  private readonly turns = sharedState('cache-turns.1', () => new Turns<string>());
  private readonly flights = sharedState('cache-flights.1', () => new Flights());
  /** Begins the name of each key in `turns` and `flights`, and is itself the name that `clear` takes its turn under. */
  private readonly prefix: string;

  constructor(options: GraphCacheOptions) {
    checkOptions(options);
    const folder = new CacheFolder(absolutePath(options.directory));
    this.store = new Store(folder, { ...options });
    this.prefix = `${runSync(realPathOf(folder.disk, folder.path))}\0`;
  }

  /** A fresh copy of the stored value, or undefined on a miss. */
  async get<T extends Value = Value>(key: string, control?: StreamControl | null): Promise<T | undefined> {
    const slot = checkedSlot(key);
    const hit = await this.inTurn(slot, new Transfer(control), (transfer) => this.store.read(slot, transfer));
    return hit?.value as T | undefined;
  }

  /** Whether an intact, current entry is there. Builds no objects, and does not count as a use. */
  async has(key: string, control?: StreamControl | null): Promise<boolean> {
    const slot = checkedSlot(key);
    return this.inTurn(slot, new Transfer(control), (transfer) => this.store.has(slot, transfer));
  }

  /** Stores a value as it is now, atomically. Gives false, and leaves the key empty, if it alone exceeds `maxBytes`. */
  async set(key: string, value: Value, control?: StreamControl | null): Promise<boolean> {
    const slot = checkedSlot(key);
    const transfer = new Transfer(control);
    this.flights.disown(this.flightName(slot));
    return this.write(slot, value, transfer);
  }

  /** Removes a key's entry, and tells whether there was one. */
  async delete(key: string, control?: StreamControl | null): Promise<boolean> {
    const slot = checkedSlot(key);
    const transfer = new Transfer(control);
    this.flights.disown(this.flightName(slot));
    return this.inTurn(slot, transfer, () => this.store.remove(slot));
  }

  /** Removes the entries of every version. Other files in the folder, and the folder, stay. */
  async clear(control?: StreamControl | null): Promise<void> {
    const { prefix } = this;
    const transfer = new Transfer(control);
    transfer.check();
    this.flights.disownAll(prefix);
    const busy = this.turns.busyKeys().filter((name) => name.startsWith(prefix));
    const task = (): Promise<void> => runAsync(this.store.clear(transfer));
    return this.turns.take(prefix, () => withRoomForFiles(task, transfer), transfer, busy);
  }

  /**
   * The stored value, or else what `compute` gives, which is then stored. Concurrent callers in a process share one
   * computation and its result or failure. Trouble with the cache itself goes to `onError` and fails nobody.
   */
  async getOrCompute<T extends Value = Value>(
    key: string,
    compute: () => T | PromiseLike<T>,
    control?: StreamControl | null,
  ): Promise<T> {
    const slot = checkedSlot(key);
    if (typeof compute !== 'function') throw invalidArgument('a function that computes the value', compute);
    const { store } = this;
    const report = (error: unknown): undefined => void store.report(error, key);
    const lookUpOrCompute: Task = async (computeShared, shared, isWanted) => {
      const hit = await this.inTurn(slot, new Transfer(shared), (transfer) => store.read(slot, transfer)).catch(report);
      if (hit !== undefined) return hit.value;
      const value = await computeShared();
      if (isWanted()) await this.write(slot, value, new Transfer(shared)).catch(report);
      return value;
    };
    return this.flights.join(
      { name: this.flightName(slot), key, compute, task: lookUpOrCompute },
      control,
    ) as Promise<T>;
  }

  private async write(slot: Slot, value: unknown, transfer: Transfer): Promise<boolean> {
    const document = this.store.prepare(value, transfer);
    return this.inTurn(slot, transfer, () => this.store.write(slot, document, transfer));
  }

  private inTurn<T>({ id }: Slot, transfer: Transfer, operation: (transfer: Transfer) => Promise<T>): Promise<T> {
    const task = (): Promise<T> => {
      transfer.check();
      return withRoomForFiles(() => operation(transfer), transfer);
    };
    return this.turns.take(this.prefix + id, task, transfer, [this.prefix]);
  }

  private flightName({ id }: Slot): string {
    return this.prefix + id + this.store.versionDigest.toString('hex');
  }
}

function checkedSlot(key: unknown): Slot {
  if (typeof key !== 'string') throw invalidArgument('a string as the key', key);
  return slotOf(key);
}

import type { Stats } from 'node:fs';
import { JsonIoError } from '../../base/error.js';
import type { ReadOptions } from '../../contracts/specs-and-options.js';
import { pairedOptions } from '../../options/derived.js';
import { ReadOptionsBuilder } from '../../options/read-options-builder.js';
import { readDocument } from '../../stream/read-json.js';
import type { Transfer } from '../../stream/transfer.js';
import { Turns } from '../../stream/turns.js';
import { attempt } from '../disk.js';
import { FileReader } from '../load/file-reader.js';
import { expandIfGzip } from '../load/gunzip.js';
import { prepareDocument } from '../save/document-output.js';
import { type Content, type Output, replaceFile } from '../save/replace-file.js';
import { awaited, runAsync, type Steps } from '../steps.js';
import { damaged, digestOf, documentBytes, idOf, type OpenEntry, verifyEntry, writeEntry } from './entry.js';
import { Evictor } from './evictor.js';
import type { CacheFolder } from './folder.js';
import { Journal } from './journal.js';
import type { GraphCacheOptions } from './options.js';

const TIDY_EVERY_MS = 60 * 60 * 1000;

/** A key, with what follows from it. */
export interface Slot {
  readonly key: string;
  readonly digest: Buffer;
  readonly id: string;
}

/** The place of a key. */
export function slotOf(key: string): Slot {
  const digest = digestOf(key);
  return { key, digest, id: idOf(digest) };
}

/** What each operation of a cache does on the disk. The caller keeps operations on one key from overlapping. */
export class Store {
  /** Tells this cache's entries from those of other versions. */
  readonly versionDigest: Buffer;
  private readonly folder: CacheFolder;
  private readonly options: GraphCacheOptions;
  private readonly journal: Journal;
  private readonly evictor: Evictor | undefined;
  private readonly chores = new Turns<'sweep' | 'trim'>();
  private readonly due = { sweep: 0, trim: 0 };

  constructor(folder: CacheFolder, options: GraphCacheOptions) {
    this.folder = folder;
    this.options = options;
    this.versionDigest = digestOf(options.version?.toString());
    this.journal = new Journal(folder);
    this.evictor = options.maxBytes === undefined ? undefined : new Evictor(folder, this.journal, options.maxBytes);
  }

  /** Whether there is an intact and current entry. */
  async has(slot: Slot, transfer: Transfer): Promise<boolean> {
    return (await this.open(slot, transfer, async () => true)) ?? false;
  }

  /** The stored value, in a box since it may be undefined. */
  async read(slot: Slot, transfer: Transfer): Promise<{ value: unknown } | undefined> {
    const hit = await this.open(slot, transfer, async (entry) => {
      const reader = new FileReader(asUtf8(pairedOptions(this.options.readOptions, this.options.writeOptions)[0]));
      return { value: await readDocument(reader, expandIfGzip(documentBytes(entry)), true, transfer) };
    });
    if (hit !== undefined) await runAsync(this.folder.touch(slot.id));
    return hit;
  }

  /** Takes a value as it is now, for {@link write}. */
  prepare(value: unknown, transfer: Transfer): Content {
    const { readOptions, writeOptions, compress = false } = this.options;
    return prepareDocument(value, pairedOptions(readOptions, writeOptions)[1], compress, transfer);
  }

  /** Stores a document, and tells whether it fitted. If not, the key's older value is gone too. */
  async write(slot: Slot, document: Content, transfer: Transfer): Promise<boolean> {
    const { folder, options, versionDigest } = this;
    const storedAt = Date.now();
    const header = { keyDigest: slot.digest, versionDigest, storedAt, expiresAt: storedAt + (options.ttl ?? Infinity) };
    let room = options.maxBytes ?? Infinity;
    const bounded =
      (output: Output): Output =>
      (bytes) => {
        room -= bytes.length;
        if (room >= 0) return output(bytes);
        const problem = `the entry is larger than the whole cache of ${options.maxBytes} bytes, and was not stored`;
        throw new JsonIoError('LIMIT_EXCEEDED', `${problem}. If it should be, raise maxBytes.`);
      };
    await this.sweep();
    try {
      const write = (output: Output): Steps => writeEntry(bounded(output), header, document);
      const path = folder.pathOf(slot.id);
      await runAsync(replaceFile(folder.disk, { path, temporaryName: folder.temporaryName(), transfer, write }));
    } catch (error) {
      if (room >= 0) throw error;
      await this.remove(slot);
      this.report(error, slot.key);
      return false;
    }
    await runAsync(folder.touch(slot.id));
    await this.tolerate(this.journal.record(slot.id));
    await this.chores.take('trim', () => this.tolerate(this.trim()));
    return true;
  }

  /** Removes an entry for good, and tells whether there was one. */
  async remove({ id }: Slot): Promise<boolean> {
    await this.sweep();
    if (!(await runAsync(this.folder.remove(id)))) return false;
    await this.tolerate(this.journal.record(id));
    await runAsync(this.folder.disk.syncFolder(this.folder.path));
    return true;
  }

  /** Removes all the cache's own files. */
  *clear(transfer: Transfer): Steps {
    const { folder } = this;
    try {
      for (const id of yield* folder.ids()) {
        transfer.check();
        yield* folder.remove(id);
      }
    } finally {
      yield* this.journal.remove();
    }
    yield* folder.removeAbandoned();
    yield* attempt(folder.disk.syncFolder(folder.path), 'ENOENT');
  }

  /** Passes on a failure that the cache gets over. */
  report(error: unknown, key?: string): void {
    if (!(error instanceof JsonIoError)) throw error;
    const { onError } = this.options;
    try {
      if (onError === undefined) process.emitWarning(error);
      else onError(error, key);
    } catch (thrown) {
      process.emitWarning(new JsonIoError('CALLBACK_FAILED', 'the onError of a GraphCache failed', { cause: thrown }));
    }
  }

  /** Uses a key's entry, but only once every byte of it has been checked and it has proved to be current. */
  private async open<T>(slot: Slot, transfer: Transfer, use: (entry: OpenEntry) => Promise<T>): Promise<T | undefined> {
    const { folder, options } = this;
    await this.sweep();
    let uselessFile: Stats | undefined;
    const inspect = async (entry: OpenEntry, stats: Stats): Promise<T | undefined> => {
      try {
        const header = await verifyEntry(entry, transfer);
        if (header === undefined) return undefined;
        if (!header.keyDigest.equals(slot.digest)) throw damaged(entry, 'it belongs to another key');
        const now = Date.now();
        if (now >= header.expiresAt) uselessFile = stats;
        // An entry that is only too old for this cache's ttl, or of another version, may still serve others.
        const isFresh = now < Math.min(header.expiresAt, header.storedAt + (options.ttl ?? Infinity));
        return isFresh && header.versionDigest.equals(this.versionDigest) ? await use(entry) : undefined;
      } catch (error) {
        transfer.check();
        if (!(error instanceof JsonIoError) || error.code === 'IO') throw error;
        if (error.code === 'DAMAGED_ENTRY') uselessFile = stats;
        this.report(error, slot.key);
        return undefined;
      }
    };
    const result = await runAsync(
      folder.withFile(folder.pathOf(slot.id), (entry, stats) => awaited(inspect(entry, stats))),
    );
    if (uselessFile !== undefined) await this.tolerate(this.recorded(slot.id, folder.remove(slot.id, uselessFile)));
    return result;
  }

  /** Clears away abandoned temporary files, at first use and then hourly. */
  private sweep(): Promise<void> {
    return this.chores.take('sweep', async () => {
      if (this.isDue('sweep')) await this.tolerate(this.folder.removeAbandoned());
    });
  }

  /** Makes room after a write. At the first, and then hourly, that includes expired entries that nobody asks for. */
  private *trim(): Steps {
    const { folder, evictor } = this;
    if (this.isDue('trim')) {
      evictor?.forget();
      const ids = this.options.ttl === undefined ? [] : yield* folder.ids();
      for (const id of ids) yield* this.recorded(id, attempt(folder.removeIfExpired(id), 'EACCES'));
    }
    if (evictor !== undefined) yield* evictor.evict();
  }

  private isDue(chore: keyof Store['due']): boolean {
    const now = Date.now();
    if (now < this.due[chore]) return false;
    this.due[chore] = now + TIDY_EVERY_MS;
    return true;
  }

  private *recorded(id: string, removal: Steps<boolean | undefined>): Steps {
    if (yield* removal) yield* this.journal.record(id);
  }

  /** Housekeeping that fails does not fail the operation that set it off. */
  private tolerate(chore: Steps): Promise<void> {
    return runAsync(chore).catch((error) => this.report(error));
  }
}

/** Entries are UTF-8, whatever the options say about the user's other input. */
function asUtf8(options: ReadOptions): ReadOptions {
  return options.charset === undefined ? options : new ReadOptionsBuilder(options).charset(null).build();
}

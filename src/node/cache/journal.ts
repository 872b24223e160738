import { randomBytes } from 'node:crypto';
import { constants } from 'node:fs';
import { attempt } from '../disk.js';
import { within } from '../paths.js';
import { replaceFile } from '../save/replace-file.js';
import type { Steps } from '../steps.js';
import { hasMagic, ID_BYTES, MAGIC } from './entry.js';
import type { CacheFolder } from './folder.js';

/** The magic, then random bytes that tell one journal from the next. */
const HEADER_BYTES = 16;
/** Bounds a journal that only caches without `maxBytes` still add to. */
const MOST_BYTES = 16 * 1024 * 1024;

/**
 * A file to which every process appends the id of each entry that it has stored or removed, so that the others
 * can keep count of the folder without listing it. It holds nothing that a scan cannot find out again.
 */
export class Journal {
  /** How far the journal has been read, which is its size as last seen. */
  size = 0;
  private readonly folder: CacheFolder;
  private readonly path: string;
  private header: Buffer | undefined;

  constructor(folder: CacheFolder) {
    this.folder = folder;
    this.path = within(folder.path, '.json-io-cache-journal');
  }

  /** The number of changes that have been read. */
  get length(): number {
    return Math.max(0, this.size - HEADER_BYTES) / ID_BYTES;
  }

  /** Records a change that has already been made, if there is a journal. */
  *record(id: string): Steps {
    const size = yield* this.folder.withFile(
      this.path,
      function* ({ disk, fd, size }) {
        if (hasMagic(yield* disk.readUpTo(fd, MAGIC.length, 0))) yield* disk.writeAll(fd, Buffer.from(id, 'hex'));
        return size;
      },
      constants.O_RDWR | constants.O_APPEND,
    );
    if (size !== undefined && size > MOST_BYTES) yield* this.remove();
  }

  /** The ids recorded since the last call, or undefined if some may have been missed, which calls for a scan. */
  *news(): Steps<Set<string> | undefined> {
    const { header: known, size: start } = this;
    const found = yield* this.folder.withFile(this.path, function* ({ disk, fd, size }) {
      const header = yield* disk.readUpTo(fd, HEADER_BYTES, 0);
      if (!hasMagic(header) || size % ID_BYTES !== 0) return undefined;
      const isContinued = known?.equals(header) && size >= start;
      return { header, size, records: isContinued ? yield* disk.readUpTo(fd, size - start, start) : undefined };
    });
    this.header = found?.header;
    this.size = found?.size ?? 0;
    if (found === undefined) yield* this.restart();
    if (found?.records === undefined) return undefined;
    const ids = new Set<string>();
    for (let at = 0; at < found.records.length; at += ID_BYTES) {
      ids.add(found.records.toString('hex', at, at + ID_BYTES));
    }
    return ids;
  }

  /** Begins an empty journal, after which every process must scan. A foreign file in its place is left alone. */
  *restart(): Steps {
    const { folder, path } = this;
    this.header = undefined;
    this.size = 0;
    const isTaken = (yield* attempt(folder.disk.call('lstat', path), 'ENOENT')) !== undefined;
    if (isTaken && !(yield* this.isOwn())) return;
    const header = Buffer.concat([Buffer.from(MAGIC), randomBytes(HEADER_BYTES - MAGIC.length)]);
    yield* replaceFile(folder.disk, { path, temporaryName: folder.temporaryName(), write: (output) => output(header) });
    this.header = header;
    this.size = HEADER_BYTES;
  }

  /** Removes the journal, after which every process must scan. */
  *remove(): Steps {
    if (yield* this.isOwn()) yield* attempt(this.folder.disk.call('unlink', this.path), 'ENOENT');
  }

  private isOwn(): Steps<boolean | undefined> {
    return this.folder.withFile(this.path, function* ({ disk, fd }) {
      return hasMagic(yield* disk.readUpTo(fd, MAGIC.length, 0));
    });
  }
}

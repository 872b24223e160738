import { constants, type Stats } from 'node:fs';
import { attempt, Disk } from '../disk.js';
import { within } from '../paths.js';
import { isAbandoned, newTag } from '../save/temporary-files.js';
import type { Steps } from '../steps.js';
import { isEntry, MAGIC, type OpenEntry, readExpiry, SIGNATURE_BYTES } from './entry.js';

const ENTRY_NAME = /^([0-9a-f]{32})\.json-io-cache$/;
const TEMPORARY_NAME = /^\.([0-9a-f]{8}-\d+-[0-9a-f]{16})\.json-io-cache-tmp$/;
/** The finest step that file times reliably keep. */
const TICK_MS = 0.01;
/** Opens without following a link or waiting on a pipe that somebody has put in a file's place. */
const WARILY = (constants.O_NOFOLLOW ?? 0) | (constants.O_NONBLOCK ?? 0);

let lastUse = 0;

/** The files in a cache's folder: what they are called, and which of them are the cache's own. */
export class CacheFolder {
  /** The folder's absolute path. */
  readonly path: string;
  /** For calls on the files in it. */
  readonly disk: Disk;

  constructor(path: string) {
    this.path = path;
    this.disk = new Disk('use the cache in', path);
  }

  /** The path of the entry with this id. */
  pathOf(id: string): string {
    return within(this.path, `${id}.json-io-cache`);
  }

  /** A fresh name for a temporary file, which says what process it belongs to. */
  temporaryName(): string {
    return `.${newTag()}.json-io-cache-tmp`;
  }

  /** The ids of the files that are named like entries. */
  *ids(): Steps<string[]> {
    return (yield* this.names()).flatMap((name) => ENTRY_NAME.exec(name)?.[1] ?? []);
  }

  /** Uses the regular file at a path, if there is one. */
  *withFile<T>(path: string, use: (file: OpenEntry, stats: Stats) => Steps<T>, flags = 0): Steps<T | undefined> {
    const { disk } = this;
    const opened = disk.using(path, flags | WARILY, function* (fd) {
      const stats = yield* disk.call('fstat', fd);
      return stats.isFile() ? yield* use({ disk, path, fd, size: stats.size }, stats) : undefined;
    });
    return yield* attempt(opened, 'ENOENT', 'ELOOP', 'EMLINK', 'ENXIO', 'EISDIR');
  }

  /** The stats of the file with this id, if it is one of the cache's own. */
  ownEntry(id: string): Steps<Stats | undefined> {
    return this.withFile(this.pathOf(id), function* ({ disk, fd }, stats) {
      return isEntry(id, yield* disk.readUpTo(fd, SIGNATURE_BYTES, 0)) ? stats : undefined;
    });
  }

  /** Records a use. The time is set outright, since the file system's own clock is too coarse to keep the order. */
  *touch(id: string): Steps {
    lastUse = Math.max(Date.now(), lastUse + TICK_MS);
    yield* attempt(this.disk.call('utimes', this.pathOf(id), lastUse / 1000, lastUse / 1000));
  }

  /** Removes an entry, unless the file is foreign or has been used or replaced since it was `seen`. */
  *remove(id: string, seen?: Pick<Stats, 'mtimeMs' | 'size'>): Steps<boolean> {
    const stats = yield* this.ownEntry(id);
    if (stats === undefined) return false;
    if (seen !== undefined && (stats.mtimeMs !== seen.mtimeMs || stats.size !== seen.size)) return false;
    yield* attempt(this.disk.call('unlink', this.pathOf(id)), 'ENOENT');
    return true;
  }

  /** Removes an entry if the time that it was stored for has run out. */
  *removeIfExpired(id: string): Steps<boolean> {
    const expired = yield* this.withFile(this.pathOf(id), function* (file, stats) {
      return ((yield* readExpiry(file)) ?? Number.POSITIVE_INFINITY) <= Date.now() ? stats : undefined;
    });
    return expired !== undefined && (yield* this.remove(id, expired));
  }

  /** Removes the temporary files of writers that have died. */
  *removeAbandoned(): Steps {
    for (const name of yield* this.names()) {
      const tag = TEMPORARY_NAME.exec(name)?.[1];
      if (tag === undefined) continue;
      const path = within(this.path, name);
      const inspection = this.withFile(path, function* ({ disk, fd }, stats) {
        const isOwn = MAGIC.startsWith((yield* disk.readUpTo(fd, MAGIC.length, 0)).toString('latin1'));
        return isOwn && isAbandoned(tag, stats.mtimeMs);
      });
      if (yield* attempt(inspection, 'EACCES')) {
        yield* attempt(this.disk.call('unlink', path), 'ENOENT', 'EACCES', 'EROFS');
      }
    }
  }

  private *names(): Steps<string[]> {
    return (yield* attempt(this.disk.call('readdir', this.path), 'ENOENT')) ?? [];
  }
}

import type { Stats } from 'node:fs';
import { dirname } from 'node:path';
import type { Transfer } from '../../stream/transfer.js';
import { attempt, type Disk, systemCodeOf } from '../disk.js';
import { within } from '../paths.js';
import { pause, type Steps } from '../steps.js';

const SET_USER_ID = 0o4000;
const GROUP_BITS = 0o2070;

/** Takes the next bytes of a file. They may be reused once it is done. */
export type Output = (bytes: Uint8Array) => Steps;

/** Writes a file's content. */
export type Content = (output: Output) => Steps;

/** A file's new content, and where it goes. */
export interface Replacement {
  readonly path: string;
  /** An unused name for the temporary file, which goes in the same folder. */
  readonly temporaryName: string;
  readonly transfer?: Transfer;
  readonly write: Content;
  /** Puts the finished temporary file in its place. Default: a plain rename. */
  rename?(temporary: string): Steps;
}

/** Replaces or creates a regular file, so that at any moment, and after a crash, it is wholly old or wholly new. */
export function* replaceFile(disk: Disk, { path, temporaryName, transfer, write, rename }: Replacement): Steps {
  const old = yield* attempt(disk.call('lstat', path), 'ENOENT');
  if (old === undefined) yield* makeFolder(disk, dirname(path));
  else refuseSpecialFile(disk, old);

  function* fill(fd: number): Steps {
    yield* write((bytes) => disk.writeAll(fd, bytes));
    if (old !== undefined) yield* copyAccess(disk, fd, old);
    yield* disk.call('fsync', fd);
  }
  const temporary = within(dirname(path), temporaryName);
  try {
    // Private to begin with: whoever opens the file while it is readable can still read it after a chmod.
    yield* disk.using(temporary, 'wx', fill, old === undefined ? 0o666 : old.mode & 0o600);
    yield* persistently(disk, () => rename?.(temporary) ?? disk.call('rename', temporary, path), transfer);
  } catch (error) {
    yield* attempt(disk.call('unlink', temporary));
    throw error;
  }
  yield* disk.syncFolder(dirname(path));
}

/** Tries a rename again while something else, such as a virus scanner or a reader, holds one of the files. */
function* persistently(disk: Disk, rename: () => Steps, transfer: Transfer | undefined): Steps {
  // Elsewhere only a shared folder refuses for a moment, and a refusal is usually for good.
  let patienceMs = process.platform === 'win32' ? 60_000 : 1000;
  for (let pauseMs = 10; ; pauseMs = Math.min(pauseMs + 10, 100)) {
    transfer?.check();
    try {
      return yield* rename();
    } catch (error) {
      const code = systemCodeOf(error);
      const mayPass = code === 'EPERM' || code === 'EBUSY' || code === 'EACCES';
      if (!mayPass && code !== 'EXDEV') throw error;
      if (!mayPass || patienceMs <= 0) throw disk.failure((error as Error).cause, remedyFor(code));
    }
    yield* pause(pauseMs);
    patienceMs -= pauseMs;
  }
}

function remedyFor(code: string): string | undefined {
  if (process.platform === 'win32') return 'Close the program that has the file open.';
  if (code !== 'EBUSY' && code !== 'EXDEV') return undefined;
  return 'A file that is bind-mounted by itself, as into a container, cannot be replaced. Mount its folder instead.';
}

/** Refuses anything but a regular file. */
export function refuseSpecialFile(disk: Disk, stats: Stats): void {
  if (stats.isFile()) return;
  const kind = stats.isDirectory() ? 'a folder' : stats.isSymbolicLink() ? 'a link' : 'a pipe, a socket or a device';
  throw disk.failure(new Error(`it is ${kind}, and only a regular file is ever replaced`));
}

/** Like `mkdir -p`, but each new folder is made durable too. */
function* makeFolder(disk: Disk, folder: string): Steps {
  if ((yield* attempt(disk.call('stat', folder), 'ENOENT')) !== undefined) return;
  if (dirname(folder) !== folder) yield* makeFolder(disk, dirname(folder));
  yield* attempt(disk.call('mkdir', folder), 'EEXIST');
  yield* disk.syncFolder(dirname(folder));
}

/** Gives the new file the old one's owner, group and mode, as far as this process may. */
function* copyAccess(disk: Disk, fd: number, old: Stats): Steps {
  let now = yield* disk.call('fstat', fd);
  if (now.uid !== old.uid || now.gid !== old.gid) {
    // One at a time, since a process that may not give a file away may still change its group.
    yield* attempt(disk.call('fchown', fd, -1, old.gid));
    yield* attempt(disk.call('fchown', fd, old.uid, -1));
    now = yield* disk.call('fstat', fd);
  }
  let mode = old.mode & 0o7777;
  if (now.uid !== old.uid) mode &= ~SET_USER_ID;
  // Another group gets no more than everybody had.
  if (now.gid !== old.gid) mode &= ~GROUP_BITS | ((mode & 0o7) << 3);
  yield* attempt(disk.call('fchmod', fd, mode), 'EPERM', 'ENOTSUP', 'ENOSYS');
}

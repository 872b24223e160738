import { constants } from 'node:fs';
import { basename, dirname } from 'node:path';
import { attempt, type Disk, systemCodeOf } from '../disk.js';
import { within } from '../paths.js';
import type { Steps } from '../steps.js';
import { refuseSpecialFile } from './replace-file.js';

const MOST_LINKS = 40;
/** Where Linux and macOS show a process's open files, and where /dev/stdout leads. */
const DESCRIPTOR_FOLDER = /^\/(?:dev|proc\/\d+(?:\/task\/\d+)?)\/fd$/;

/** The file that a save to a path creates or replaces: the end of its chain of links. Refuses what must stay. */
export function* findTarget(disk: Disk, start: string): Steps<string> {
  let path = start;
  for (let links = 0; links <= MOST_LINKS; links++) {
    yield* refuseDescriptor(disk, path);
    const stats = yield* attempt(disk.call('lstat', path), 'ENOENT');
    if (stats === undefined) return path;
    if (!stats.isSymbolicLink()) {
      refuseSpecialFile(disk, stats);
      yield* refuseReadOnly(disk, path);
      return path;
    }
    path = within(dirname(path), yield* disk.call('readlink', path));
  }
  throw disk.failure(Object.assign(new Error('its symbolic links form a loop'), { code: 'ELOOP' }));
}

/** Behind a descriptor there may be a log, which whoever opened it goes on writing to. */
function* refuseDescriptor(disk: Disk, path: string): Steps {
  if (!/^\d+$/.test(basename(path))) return;
  if (!DESCRIPTOR_FOLDER.test((yield* attempt(disk.realPath(dirname(path)))) ?? '')) return;
  const problem = new Error('it stands for an open stream, and only a regular file is ever replaced');
  throw disk.failure(problem, 'Write to a stream with writeJson(), as in writeJson(process.stdout, value).');
}

/** A rename asks only the folder's permission, so the file's own is asked here. */
function* refuseReadOnly(disk: Disk, path: string): Steps {
  try {
    // `access` disturbs no watcher, but answers for the real user and not the effective one.
    if (process.geteuid?.() === process.getuid?.()) yield* disk.call('access', path, constants.W_OK);
    else yield* disk.call('close', yield* disk.call('open', path, constants.O_WRONLY));
  } catch (error) {
    const code = systemCodeOf(error);
    if (code !== 'EACCES' && code !== 'EPERM') return;
    throw disk.failure((error as Error).cause, 'The file is read-only. To replace it, make it writable or delete it.');
  }
}

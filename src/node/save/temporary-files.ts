import { createHash, randomBytes } from 'node:crypto';
import { readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { attempt, type Disk } from '../disk.js';
import { within } from '../paths.js';
import type { Steps } from '../steps.js';

/** A temporary file that nobody has written to for this long is abandoned, whoever began it. */
const ABANDONED_AFTER_MS = 60 * 60 * 1000;
/** What a tag looks like: the machine or container, the process, and random digits. */
const TAG = /^([0-9a-f]{8})-(\d+)-[0-9a-f]{16}$/;
/** The first release tagged the files of a save with the random digits alone. */
const SAVE_NAME = /^\.json-io-((?:[0-9a-f]{8}-\d+-)?[0-9a-f]{16})\.tmp$/;
/** A folder is listed once in as many saves as keep the cost to this many names for each. */
const NAMES_PER_SAVE = 100;

let processSpace: string | undefined;
let ownPrefix: string | undefined;
/** For each big folder, the saves that may still pass before it is listed again. */
const savesUntilSweep = /* @__PURE__ */ new Map<string, number>();

/** The part of a temporary file's name that makes it unique, and says what process it belongs to. */
export function newTag(): string {
  ownPrefix ??= `${currentProcessSpace()}-${process.pid}-${randomBytes(3).toString('hex')}`;
  return ownPrefix + randomBytes(5).toString('hex');
}

/** Whether the writer of a temporary file, which was last written at a time, will never finish it. */
export function isAbandoned(tag: string, mtimeMs: number): boolean {
  if (isOwn(tag)) return false;
  const [, space, pid] = TAG.exec(tag) ?? [];
  const hasDied = space === currentProcessSpace() && !isRunning(Number(pid));
  return hasDied || Date.now() - mtimeMs > ABANDONED_AFTER_MS;
}

/** A name for the temporary file of a save. Not made from the target's, which may be as long as a name can be. */
export function temporarySaveName(): string {
  return `.json-io-${newTag()}.tmp`;
}

/** Removes what killed saves have left in a folder, as far as this process may. */
export function* removeAbandonedSaves(disk: Disk, folder: string): Steps {
  const savesLeft = savesUntilSweep.get(folder) ?? 0;
  if (savesLeft > 0) return void savesUntilSweep.set(folder, savesLeft - 1);
  const names = (yield* attempt(disk.call('readdir', folder))) ?? [];
  if (names.length < NAMES_PER_SAVE) savesUntilSweep.delete(folder);
  else savesUntilSweep.set(folder, Math.floor(names.length / NAMES_PER_SAVE));
  for (const name of names) {
    const tag = SAVE_NAME.exec(name)?.[1];
    if (tag === undefined || isOwn(tag)) continue;
    const path = within(folder, name);
    const stats = yield* attempt(disk.call('lstat', path));
    if (stats?.isFile() && isAbandoned(tag, stats.mtimeMs)) yield* attempt(disk.call('unlink', path));
  }
}

function isOwn(tag: string): boolean {
  return ownPrefix !== undefined && tag.startsWith(ownPrefix);
}

/** Tells machines and containers apart, since a process id means nothing outside its own. */
function currentProcessSpace(): string {
  processSpace ??= createHash('sha256').update(`${hostname()} ${pidNamespace()}`).digest('hex').slice(0, 8);
  return processSpace;
}

function pidNamespace(): string {
  try {
    return readlinkSync('/proc/self/ns/pid');
  } catch {
    return '';
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

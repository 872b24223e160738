import { dirname } from 'node:path';
import type { WriteOptions } from '../../contracts/specs-and-options.js';
import { resolveWriteOptions } from '../../options/defaults.js';
import { Transfer } from '../../stream/transfer.js';
import { Turns } from '../../stream/turns.js';
import type { StreamControl } from '../../stream/types.js';
import { Disk } from '../disk.js';
import { withRoomForFiles } from '../open-files.js';
import { absolutePath, type FilePath } from '../paths.js';
import { runAsync, runSync, type Steps } from '../steps.js';
import { prepareDocument } from './document-output.js';
import { type Content, replaceFile } from './replace-file.js';
import { SaveTicket } from './save-order.js';
import { findTarget } from './save-target.js';
import { removeAbandonedSaves, temporarySaveName } from './temporary-files.js';

/** Saves to one path go one at a time, so that they settle in order and need room for only one more copy. */
const pathTurns = /* @__PURE__ */ new Turns<string>();

/**
 * Saves a graph as it is now, atomically and durably: the file always holds the whole old graph or the whole new one.
 * Creates missing folders, follows symbolic links, keeps the file's mode, and compresses if the path ends in `.gz`.
 */
export async function saveGraph(
  path: FilePath,
  value: unknown,
  writeOptions?: WriteOptions | null,
  control?: StreamControl | null,
): Promise<void> {
  const file = absolutePath(path);
  const transfer = new Transfer(control);
  const write = prepare(file, value, writeOptions, transfer);
  const ticket = new SaveTicket();
  const task = (): Promise<void> => runAsync(save(file, write, ticket, transfer));
  try {
    await pathTurns.take(file, () => withRoomForFiles(task, transfer), transfer);
  } finally {
    ticket.end();
  }
}

/** Like {@link saveGraph}, with the same guarantees, but blocks until the file is on the disk. */
export function saveGraphSync(path: FilePath, value: unknown, writeOptions?: WriteOptions | null): void {
  const file = absolutePath(path);
  const transfer = new Transfer();
  const write = prepare(file, value, writeOptions, transfer);
  const ticket = new SaveTicket();
  try {
    runSync(save(file, write, ticket, transfer));
  } finally {
    ticket.end();
  }
}

function prepare(file: string, value: unknown, options: WriteOptions | null | undefined, transfer: Transfer): Content {
  return prepareDocument(value, resolveWriteOptions(options), /\.gz$/i.test(file), transfer);
}

function* save(file: string, write: Content, ticket: SaveTicket, transfer: Transfer): Steps {
  transfer.check();
  const disk = new Disk('save', file);
  const path = yield* findTarget(disk, file);
  // First, since what they take up may be the room that this save needs.
  yield* removeAbandonedSaves(disk, dirname(path));
  const rename = (temporary: string): Steps => ticket.rename(disk, temporary, path);
  yield* replaceFile(disk, { path, temporaryName: temporarySaveName(), transfer, write, rename });
}

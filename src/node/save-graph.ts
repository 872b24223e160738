import { randomBytes } from 'node:crypto';
import type { WriteOptions } from '../contracts/specs-and-options.js';
import { resolveWriteOptions } from '../options/defaults.js';
import { Transfer } from '../stream/transfer.js';
import { Turns } from '../stream/turns.js';
import type { StreamControl } from '../stream/types.js';
import { Disk } from './disk.js';
import { prepareDocument } from './document-output.js';
import { absolutePath, type FilePath } from './paths.js';
import { followLinks, replaceFile } from './replace-file.js';
import { runAsync, runSync, type Steps } from './steps.js';

/** Keeps a slow earlier save from overwriting a later one. */
const pathTurns = /* @__PURE__ */ new Turns<string>();

/**
 * Saves a graph atomically and durably: whatever happens, the file holds the whole old graph or the whole new one.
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
  const steps = save(file, value, resolveWriteOptions(writeOptions), transfer);
  return pathTurns.take(file, () => runAsync(steps), transfer);
}

/** Like {@link saveGraph}, with the same guarantees, but blocks until the file is on the disk. */
export function saveGraphSync(path: FilePath, value: unknown, writeOptions?: WriteOptions | null): void {
  runSync(save(absolutePath(path), value, resolveWriteOptions(writeOptions), new Transfer()));
}

function* save(path: string, value: unknown, options: WriteOptions, transfer: Transfer): Steps {
  const write = prepareDocument(value, options, /\.gz$/i.test(path), transfer);
  const disk = new Disk('save', path);
  // Not made from the target's name, which may already be as long as a name can be.
  const temporaryName = `.json-io-${randomBytes(8).toString('hex')}.tmp`;
  yield* replaceFile(disk, { path: yield* followLinks(disk, path), temporaryName, transfer, write });
}

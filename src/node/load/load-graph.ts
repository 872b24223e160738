import type { Class } from '../../contracts/class.js';
import type { Infer, Type } from '../../contracts/declared-types.js';
import type { ReadOptions } from '../../contracts/specs-and-options.js';
import { resolveReadOptions } from '../../options/defaults.js';
import { readDocument } from '../../stream/read-json.js';
import { Transfer } from '../../stream/transfer.js';
import type { StreamControl } from '../../stream/types.js';
import { Disk } from '../disk.js';
import { withRoomForFiles } from '../open-files.js';
import { absolutePath, type FilePath, namingFile } from '../paths.js';
import { runSync, type Steps } from '../steps.js';
import { FileReader } from './file-reader.js';
import { expandSync, isGzip } from './gunzip.js';
import { inputBytes, READ_BYTES, readHead, readMore } from './input-bytes.js';

/** Loads a graph of a declared type from a file, which may be gzip. */
export function loadGraph<T extends Type>(
  path: FilePath,
  readOptions: ReadOptions | null | undefined,
  rootType: T,
  control?: StreamControl | null,
): Promise<Infer<T>>;
/** Loads a graph from a file, and parses a large one as it is read. Gzip is detected from the bytes. */
export function loadGraph<T = unknown>(
  path: FilePath,
  readOptions?: ReadOptions | null,
  rootType?: Class<T> | null,
  control?: StreamControl | null,
): Promise<T>;
export async function loadGraph(
  path: FilePath,
  readOptions?: ReadOptions | null,
  rootType?: Type | null,
  control?: StreamControl | null,
): Promise<unknown> {
  const options = resolveReadOptions(readOptions);
  const file = absolutePath(path);
  const reader = new FileReader(options, rootType ?? undefined);
  const transfer = new Transfer(control);
  const task = (): Promise<unknown> =>
    readDocument(
      reader,
      inputBytes(file, options.maxInputSize, () => reader.stopGathering()),
      true,
      transfer,
    );
  try {
    return await withRoomForFiles(task, transfer);
  } catch (error) {
    throw error === control?.signal?.reason ? error : namingFile(error, file);
  }
}

/** Like {@link loadGraph} with a declared type, but blocks. */
export function loadGraphSync<T extends Type>(
  path: FilePath,
  readOptions: ReadOptions | null | undefined,
  rootType: T,
): Infer<T>;
/** Like {@link loadGraph}, but blocks, and expands a gzip file in memory before parsing it. */
export function loadGraphSync<T = unknown>(
  path: FilePath,
  readOptions?: ReadOptions | null,
  rootType?: Class<T> | null,
): T;
export function loadGraphSync(path: FilePath, readOptions?: ReadOptions | null, rootType?: Type | null): unknown {
  const file = absolutePath(path);
  const options = resolveReadOptions(readOptions);
  const reader = new FileReader(options, rootType ?? undefined);
  const disk = new Disk('read', file);
  try {
    runSync(disk.using(file, 'r', (fd) => feed(reader, disk, fd, options.maxInputSize)));
    return reader.end();
  } catch (error) {
    throw namingFile(error, file);
  }
}

function* feed(reader: FileReader, disk: Disk, fd: number, maxInputSize: number): Steps {
  const stats = yield* disk.call('fstat', fd);
  if (!stats.isFile()) reader.stopGathering();
  const head = yield* readHead(disk, fd, stats, maxInputSize);
  const compressed: Uint8Array[] | undefined = isGzip(head) ? [] : undefined;
  for (let bytes = head; bytes.length > 0; bytes = yield* readMore(disk, fd)) {
    if (compressed === undefined) reader.write(bytes);
    else compressed.push(bytes);
  }
  if (compressed === undefined) return;
  const expanded = expandSync(Buffer.concat(compressed), maxInputSize);
  for (let start = 0; start < expanded.length; start += READ_BYTES) {
    reader.write(expanded.subarray(start, start + READ_BYTES));
  }
}

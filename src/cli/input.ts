import { JsonIoError } from '../base/error.js';
import type { ReadOptions } from '../contracts/specs-and-options.js';
import { documentBytes, hasMagic, MAGIC, type OpenEntry, verifyEntry } from '../node/cache/entry.js';
import { attempt, Disk } from '../node/disk.js';
import { inputBytes, readMore } from '../node/load/input-bytes.js';
import { runAsync } from '../node/steps.js';
import { ioFailure } from '../stream/failures.js';
import { type DocumentSink, LineReader } from '../stream/line-reader.js';
import { Transfer } from '../stream/transfer.js';
import { Progress } from './progress.js';
import { printable } from './terminal.js';

/** The file name that stands for standard input. */
export const STANDARD_INPUT = '-';
/** Indenting deep nesting makes a chunk up to a thousand times as long, which still has to fit in a string. */
const CHUNK_BYTES = 64 * 1024;

/** One file, or standard input. */
export class Input {
  /** What messages call it. */
  readonly name: string;
  /** Whether each line is a document of its own. */
  readonly hasLines: boolean;
  readonly progress = new Progress();
  /** The bytes of the document so far, after decompression. */
  bytes = 0;
  private readonly path: string;
  private bytesRead = 0;
  private fileSize: number | undefined = undefined;

  constructor(path: string, hasLines: boolean) {
    this.hasLines = hasLines;
    this.path = path;
    this.name = path === STANDARD_INPUT ? '<stdin>' : printable(path);
  }

  /** The bytes that the input takes as it is stored. */
  get storedBytes(): number {
    return Math.max(this.fileSize ?? 0, this.bytesRead);
  }

  /** What the sinks that `begin` gives make of each document: the whole input, or each of its lines. */
  async *documents<T>(
    options: ReadOptions,
    begin: (line: number) => DocumentSink<T, string | Uint8Array>,
    activity: string,
  ): AsyncGenerator<T> {
    if (this.hasLines) {
      const lines = new LineReader(options, begin);
      for await (const chunk of this.chunks()) yield* lines.write(chunk);
      yield* lines.end();
    } else {
      const document = begin(1);
      for await (const chunk of this.chunks()) document.write(chunk);
      this.progress.announce(activity);
      yield document.end();
    }
  }

  /** The bytes of the document, out of any cache entry and gzip that it is wrapped in. */
  async *chunks(): AsyncGenerator<Uint8Array> {
    for await (const bytes of inputBytes(this.counting(this.stored()))) {
      this.bytes += bytes.length;
      this.progress.update(this.bytes, this.fileSize ? this.bytesRead / this.storedBytes : undefined);
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
    }
  }

  private async *counting(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const bytes of source) {
      if (this.bytesRead === 0 && hasMagic(bytes)) {
        throw new JsonIoError('IO', 'a cache entry cannot be read from a pipe. Give the name of its file.');
      }
      this.bytesRead += bytes.length;
      yield bytes;
    }
  }

  private async *stored(): AsyncGenerator<Buffer> {
    const isStandard = this.path === STANDARD_INPUT;
    const disk = new Disk('read', 'it');
    const fd = isStandard ? 0 : await runAsync(disk.call('open', this.path, 'r'));
    try {
      const stats = await runAsync(disk.call('fstat', fd));
      if (stats.isFile()) this.fileSize = stats.size;
      if (stats.isFile() && hasMagic(await runAsync(disk.readUpTo(fd, MAGIC.length, 0)))) {
        yield* entryBytes({ disk, path: 'in this file', fd, size: stats.size });
      } else if (isStandard && !stats.isDirectory()) yield* process.stdin;
      else yield* fileBytes(disk, fd);
    } catch (cause) {
      throw ioFailure('read it', cause);
    } finally {
      if (!isStandard) await runAsync(attempt(disk.call('close', fd)));
    }
  }
}

async function* fileBytes(disk: Disk, fd: number): AsyncGenerator<Buffer> {
  for (;;) {
    const bytes = await runAsync(readMore(disk, fd));
    if (bytes.length === 0) return;
    yield bytes;
  }
}

/** The document in a `GraphCache` entry, whether or not that has expired. */
async function* entryBytes(entry: OpenEntry): AsyncGenerator<Buffer> {
  if ((await verifyEntry(entry, new Transfer(undefined))) === undefined) {
    throw new JsonIoError(
      'NEWER_VERSION',
      'the cache entry comes from a newer release of json-io-ts. Upgrade to read it.',
    );
  }
  yield* documentBytes(entry);
}

import type { Stats } from 'node:fs';
import { limitExceeded } from '../../base/unplaced-error.js';
import { ignore } from '../../stream/failures.js';
import { attempt, Disk } from '../disk.js';
import { runAsync, type Steps } from '../steps.js';
import { expandIfGzip, isGzip } from './gunzip.js';

/** Bytes in one read of a file. */
export const READ_BYTES = 512 * 1024;

/**
 * The bytes of a file or of a stream, expanded if they are gzip. An uncompressed file larger than `maxInputSize`
 * is refused before it is parsed. `onPipe` is called if the path is no regular file.
 */
export function inputBytes(
  source: string | AsyncIterable<Uint8Array>,
  maxInputSize = Number.POSITIVE_INFINITY,
  onPipe?: () => void,
): AsyncGenerator<Uint8Array, void> {
  return expandIfGzip(typeof source === 'string' ? fileBytes(source, maxInputSize, onPipe) : source);
}

/** Reads the first bytes of a file, enough to tell gzip, and refuses a file that is plainly too large. */
export function* readHead(disk: Disk, fd: number, stats: Stats, maxInputSize: number): Steps<Buffer> {
  const head = yield* disk.readUpTo(fd, Math.min(Math.max(stats.size, 2), READ_BYTES), null);
  if (stats.size > maxInputSize && !isGzip(head)) throw limitExceeded('maxInputSize', maxInputSize).withPlace({});
  return head;
}

/** Reads whatever comes next, without waiting for a pipe to fill the buffer. Empty at the end of the file. */
export function* readMore(disk: Disk, fd: number): Steps<Buffer> {
  const bytes = Buffer.allocUnsafe(READ_BYTES);
  return bytes.subarray(0, yield* disk.call('read', fd, bytes, 0, bytes.length, null));
}

async function* fileBytes(path: string, maxInputSize: number, onPipe?: () => void): AsyncGenerator<Uint8Array, void> {
  const disk = new Disk('read', path);
  const fd = await runAsync(disk.call('open', path, 'r'));
  let ahead: Promise<Buffer> | undefined;
  try {
    const stats = await runAsync(disk.call('fstat', fd));
    if (!stats.isFile()) onPipe?.();
    let bytes = await runAsync(readHead(disk, fd, stats, maxInputSize));
    while (bytes.length > 0) {
      // The next bytes are read while these are parsed, except from a pipe, where that read might never end.
      ahead = stats.isFile() ? runAsync(readMore(disk, fd)) : undefined;
      ahead?.catch(ignore);
      yield bytes;
      bytes = await (ahead ?? runAsync(readMore(disk, fd)));
    }
  } finally {
    await ahead?.catch(ignore);
    await runAsync(attempt(disk.call('close', fd)));
  }
}

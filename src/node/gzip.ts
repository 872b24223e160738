import { constants as bufferConstants } from 'node:buffer';
import { pipeline, Readable } from 'node:stream';
import { promisify } from 'node:util';
import { constants, createGunzip, deflateRaw, deflateRawSync, gunzipSync } from 'node:zlib';
import { JsonIoError } from '../base/error.js';
import { limitExceeded } from '../base/unplaced-error.js';
import { ignore } from '../stream/failures.js';
import type { Output } from './replace-file.js';
import { type Steps, step } from './steps.js';

/** Deflate, with no name, no time and no system, so that one graph always gives the same file. */
const HEADER = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff];
const EMPTY_LAST_BLOCK = 0x0003;
const INFLATED_CHUNK_BYTES = 256 * 1024;

let crcTable: Int32Array | undefined;

/** Whether the bytes start as gzip does. No JSON text can, in any encoding that is detected. */
export function isGzip(head: Uint8Array): boolean {
  return head[0] === HEADER[0] && head[1] === HEADER[1];
}

/**
 * Compresses all that `write` gives into one gzip member. zlib has no blocking stream, so each piece is deflated
 * by itself and flushed to a byte boundary, where the next can follow.
 */
export function* writeGzipped(output: Output, write: (output: Output) => Steps): Steps {
  const options = { finishFlush: constants.Z_SYNC_FLUSH };
  let crc = 0;
  let size = 0;
  yield* output(Uint8Array.from(HEADER));
  yield* write(function* (bytes) {
    crc = crc32(bytes, crc);
    size += bytes.length;
    yield* output(
      yield* step(
        () => deflateRawSync(bytes, options),
        () => promisify(deflateRaw)(bytes, options),
      ),
    );
  });
  const trailer = Buffer.alloc(10);
  trailer.writeUInt16LE(EMPTY_LAST_BLOCK, 0);
  trailer.writeInt32LE(crc, 2);
  trailer.writeUInt32LE(size % 2 ** 32, 6);
  yield* output(trailer);
}

/** Passes bytes on, expanding them if they are gzip, no further ahead than they are asked for. */
export async function* expandIfGzip(source: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  const rest = source[Symbol.asyncIterator]();
  try {
    let head: Uint8Array = new Uint8Array(0);
    while (head.length < 2) {
      const next = await rest.next();
      if (next.done) break;
      head = head.length === 0 ? next.value : Buffer.concat([head, next.value]);
    }
    const whole = (async function* (): AsyncGenerator<Uint8Array, void> {
      yield head;
      yield* { [Symbol.asyncIterator]: () => rest };
    })();
    if (!isGzip(head)) return yield* whole;
    const gunzip = createGunzip({ chunkSize: INFLATED_CHUNK_BYTES });
    yield* pipeline(Readable.from(whole, { objectMode: false }), gunzip, ignore);
  } catch (error) {
    throw explainDamage(error);
  } finally {
    await rest.return?.();
  }
}

/** Expands gzip in one go, and stops as soon as it outgrows the limit. */
export function expandSync(compressed: Uint8Array, maxInputSize: number): Uint8Array {
  const maxOutputLength = Math.max(1, Math.min(maxInputSize, bufferConstants.MAX_LENGTH));
  try {
    return gunzipSync(compressed, { maxOutputLength, chunkSize: INFLATED_CHUNK_BYTES });
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw explainDamage(cause);
    const isPastLimit = maxOutputLength >= maxInputSize && 'code' in cause && cause.code === 'ERR_BUFFER_TOO_LARGE';
    if (isPastLimit) throw limitExceeded('maxInputSize', maxInputSize).withPlace({});
    throw new JsonIoError('LIMIT_EXCEEDED', 'the file expands to more than one buffer can hold. Use loadGraph().', {
      cause,
    });
  }
}

function explainDamage(cause: unknown): unknown {
  const { code, message } = (cause ?? {}) as NodeJS.ErrnoException;
  if (typeof code !== 'string' || !code.startsWith('Z_')) return cause;
  const problem = code === 'Z_BUF_ERROR' ? 'is cut off before its end' : `is damaged (${message})`;
  return new JsonIoError('ENCODING', `the gzip data ${problem}`, { cause });
}

/** `zlib.crc32` is missing before Node 20.15. */
function crc32(bytes: Uint8Array, previous: number): number {
  crcTable ??= Int32Array.from({ length: 256 }, (_, byte) => {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
    return remainder;
  });
  const table = crcTable;
  let crc = ~previous;
  for (let index = 0; index < bytes.length; index++) crc = table[(crc ^ bytes[index]) & 0xff] ^ (crc >>> 8);
  return ~crc;
}

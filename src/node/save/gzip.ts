import { promisify } from 'node:util';
import { constants, deflateRaw, deflateRawSync } from 'node:zlib';
import { type Steps, step } from '../steps.js';
import type { Content, Output } from './replace-file.js';

/** Deflate, with no name, no time and no system, so that one graph always gives the same file. */
const HEADER = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff];
const EMPTY_LAST_BLOCK = 0x0003;

let crcTable: Int32Array | undefined;

/**
 * Compresses all that `write` gives into one gzip member. zlib has no blocking stream, so each piece is deflated
 * by itself and flushed to a byte boundary, where the next can follow.
 */
export function* writeGzipped(output: Output, write: Content): Steps {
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

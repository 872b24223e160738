import { constants as bufferConstants } from 'node:buffer';
import { constants, createGunzip, gunzipSync } from 'node:zlib';
import { JsonIoError } from '../../base/error.js';
import { limitExceeded } from '../../base/unplaced-error.js';
import { joinBytes } from '../../parse/charsets/charsets.js';
import { NodeEvents } from '../../stream/node-events.js';

const INFLATED_CHUNK_BYTES = 256 * 1024;
const SPACE = [0x09, 0x0a, 0x0d, 0x20];
/** The most white space that may follow the data. */
const MOST_SPACE = 4096;
const ZERO = /* @__PURE__ */ new Uint8Array(1);

/** Whether the bytes start as gzip does. No JSON text can, in any encoding that is detected. */
export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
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
    yield* isGzip(head) ? expand(whole) : whole;
  } finally {
    await rest.return?.();
  }
}

/**
 * Editors and shells add a newline to gzip data, which zlib takes for the start of another member. White space at
 * the end cannot just be dropped, since a member's own last bytes may look like it. So it is held back and then
 * given with a zero, which zlib ignores after a whole member and calls a bad header after any other byte.
 */
async function* expand(source: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  const gunzip = createGunzip({ chunkSize: INFLATED_CHUNK_BYTES });
  const events = new NodeEvents(gunzip, 'readable', 'end');
  /** Gives all that some bytes expand to, so that no later failure can take any of it away. */
  async function* feed(bytes: Uint8Array, isLast: boolean): AsyncGenerator<Uint8Array, void> {
    let isTaken = false;
    if (isLast) gunzip.end(bytes);
    else {
      gunzip.write(bytes, (error) => {
        isTaken = true;
        events.wake(error);
      });
    }
    for (let output: Uint8Array | null = null; ; yield output) {
      await events.until(() => {
        output = gunzip.read();
        return output !== null || isTaken || events.has('end');
      });
      if (output === null) return;
    }
  }
  let space: Uint8Array = new Uint8Array(0);
  let isProbing = false;
  try {
    for await (const chunk of source) {
      const bytes = joinBytes(space, chunk);
      const length = lengthWithoutSpace(bytes);
      space = bytes.subarray(length);
      if (length > 0) yield* feed(bytes.subarray(0, length), false);
      // After zeros, which pad a tape or a block device, zlib reads no further.
      if (events.has('end')) return;
    }
    isProbing = space.length > 0;
    if (isProbing) for await (const _ of feed(joinBytes(space, ZERO), true));
    else yield* feed(space, true);
  } catch (error) {
    if (!isProbing || !isBadHeader(error)) throw explainDamage(error, isProbing);
  } finally {
    gunzip.destroy();
    events.release();
  }
}

/** Expands gzip in one go, and stops as soon as it outgrows the limit. White space may follow, as for a stream. */
export function expandSync(compressed: Uint8Array, maxInputSize: number): Uint8Array {
  const maxOutputLength = Math.max(1, Math.min(maxInputSize, bufferConstants.MAX_LENGTH));
  const options = { maxOutputLength, chunkSize: INFLATED_CHUNK_BYTES };
  const length = lengthWithoutSpace(compressed);
  try {
    if (length === compressed.length) return gunzipSync(compressed, options);
    try {
      return gunzipSync(joinBytes(compressed, ZERO), options);
    } catch (error) {
      const expanded = gunzipSync(compressed.subarray(0, length), { ...options, finishFlush: constants.Z_SYNC_FLUSH });
      if (isBadHeader(error)) return expanded;
      throw explainDamage(error, true);
    }
  } catch (cause) {
    // By name, since a test runner may give this code other globals than zlib has.
    const { name, code } = cause as NodeJS.ErrnoException;
    if (name !== 'RangeError') throw explainDamage(cause, false);
    if (maxOutputLength >= maxInputSize && code === 'ERR_BUFFER_TOO_LARGE') {
      throw limitExceeded('maxInputSize', maxInputSize).withPlace({});
    }
    throw new JsonIoError('LIMIT_EXCEEDED', 'the file expands to more than one buffer can hold. Use loadGraph().', {
      cause,
    });
  }
}

function lengthWithoutSpace(bytes: Uint8Array): number {
  const shortest = Math.max(0, bytes.length - MOST_SPACE);
  let length = bytes.length;
  while (length > shortest && SPACE.includes(bytes[length - 1])) length--;
  return length;
}

/** The first header is known to be good, so this one comes after a member that was whole. */
function isBadHeader(error: unknown): boolean {
  return (error as Error | undefined)?.message === 'incorrect header check';
}

function explainDamage(cause: unknown, isAtEnd: boolean): unknown {
  const { code, message } = (cause ?? {}) as NodeJS.ErrnoException;
  if (typeof code !== 'string' || !code.startsWith('Z_')) return cause;
  let problem = `is damaged (${message})`;
  if (isAtEnd || code === 'Z_BUF_ERROR') problem = 'is cut off before its end';
  else if (isBadHeader(cause)) problem = 'is followed by something that is not gzip';
  return new JsonIoError('ENCODING', `the gzip data ${problem}`, { cause });
}

import { utf8Size } from '../parse/utf8.js';
import { hasMethods, ignore, invalidArgument, ioFailure, lock } from './failures.js';
import { muteErrors, NodeEvents, type NodeStream } from './node-events.js';
import type { Transfer } from './transfer.js';
import type { WebSource } from './types.js';

/** A huge chunk is handled in pieces of this length, so that progress and an abort are still seen. */
const LONGEST_PIECE = 1024 * 1024;

/** One call's use of a source, of whichever kind. */
export interface Source {
  read(): PromiseLike<{ readonly done?: boolean; readonly value?: unknown }>;
  /** Gives back locks and listeners, and closes the source if it was to. */
  release(hasEnded: boolean): unknown;
}

interface NodeReadable extends NodeStream {
  read(): unknown;
  resume(): unknown;
  readonly readableEnded?: boolean;
  readonly method?: unknown;
  readonly httpVersion?: string;
}

/** An interface of `node:readline`. */
interface Readline extends AsyncIterable<string> {
  readonly input?: unknown;
  prompt(): unknown;
  close(): unknown;
}

/** The chunks of any source. Whatever ends the loop over them also releases the source. */
export async function* chunksOf(source: Source, transfer: Transfer): AsyncGenerator<string | Uint8Array, void> {
  let hasEnded = false;
  try {
    for (;;) {
      await transfer.breathe();
      const result = await transfer.race(readFrom(source));
      hasEnded = result.done === true;
      if (hasEnded) return;
      const chunk = asChunk(result.value);
      for (let start = 0; start < chunk.length; start += LONGEST_PIECE) {
        if (start > 0) await transfer.breathe();
        const end = start + LONGEST_PIECE;
        const piece = typeof chunk === 'string' ? chunk.slice(start, end) : chunk.subarray(start, end);
        if (transfer.isMeasured) transfer.advance(typeof piece === 'string' ? utf8Size(piece) : piece.length);
        yield piece;
      }
    }
  } finally {
    // The outcome is settled by now, and a source that fails to close must not hide it.
    await transfer.race(release(source, hasEnded)).catch(ignore);
  }
}

/** Ends the use of a source, which may fail to close. */
export async function release(source: Source, hasEnded: boolean): Promise<void> {
  await source.release(hasEnded);
}

async function readFrom(source: Source): Promise<Awaited<ReturnType<Source['read']>>> {
  try {
    const { done, value } = await source.read();
    return { done, value };
  } catch (cause) {
    throw ioFailure('read from the source', cause);
  }
}

/** Starts to listen to a source, so that nothing is missed that it emits before the first read. */
export function openSource(source: unknown, closeStream: boolean): Source {
  if (hasMethods<WebSource>(source, 'getReader')) return webSource(source, closeStream);
  if (hasMethods<NodeReadable>(source, 'read', 'resume', 'on', 'removeListener')) {
    return nodeSource(source, closeStream);
  }
  if (hasMethods<Readline>(source, Symbol.asyncIterator, 'prompt', 'close')) return readlineSource(source, closeStream);
  if (hasMethods<AsyncIterable<unknown>>(source, Symbol.asyncIterator)) return iterableSource(source, closeStream);
  const isWhole = typeof source === 'string' || ArrayBuffer.isView(source);
  const remedy = isWhole
    ? 'Use toObjects() for text or bytes, and loadGraph() for a path.'
    : 'For a Response pass its body, and for a Blob its stream().';
  throw invalidArgument('a Node Readable, a web ReadableStream or an async iterable to read from', source, remedy);
}

function webSource(stream: WebSource, closeStream: boolean): Source {
  // Locked only once it is used, since a web stream keeps its chunks and its failure until then.
  let held: ReturnType<WebSource['getReader']> | undefined;
  const reader = (): ReturnType<WebSource['getReader']> => (held ??= lock('source', () => stream.getReader()));
  return {
    read: () => reader().read(),
    release(hasEnded) {
      // Not awaited: one branch of a tee, such as a cloned Response, answers only when the other is cancelled too.
      if (closeStream && !hasEnded) reader().cancel().catch(ignore);
      held?.releaseLock();
    },
  };
}

function iterableSource(iterable: AsyncIterable<unknown>, closeStream: boolean): Source {
  let iterator: AsyncIterator<unknown> | undefined;
  const started = (): AsyncIterator<unknown> => (iterator ??= iterable[Symbol.asyncIterator]());
  // An emitter's iterator may not tell of an error that came before it.
  let earlyFailure: unknown;
  if (hasMethods<NodeStream>(iterable, 'on', 'removeListener')) {
    iterable.on('error', (error) => {
      if (iterator === undefined) earlyFailure ??= error;
    });
  }
  return {
    read: () => (earlyFailure === undefined ? started().next() : Promise.reject(earlyFailure)),
    release: (hasEnded) => closeStream && !hasEnded && started().return?.(),
  };
}

/** Puts back the line ends that the interface strips. */
function readlineSource(lines: Readline, closeStream: boolean): Source {
  const iterator = lines[Symbol.asyncIterator]();
  muteErrors(lines);
  // The interface passes these on only until it is closed.
  muteErrors(lines.input);
  return {
    async read() {
      const { done, value } = await iterator.next();
      return { done, value: `${value}\n` };
    },
    release: (hasEnded) => closeStream && !hasEnded && lines.close(),
  };
}

/** Not through the stream's own iterator, which cannot be called off while it waits and would swallow a chunk. */
function nodeSource(stream: NodeReadable, closeStream: boolean): Source {
  const events = new NodeEvents(stream, 'readable', 'end');
  if (stream.destroyed && !stream.readableEnded) events.wake(new Error('it is already closed'));
  let hasAnswered = false;
  return {
    async read() {
      let value: unknown = null;
      await events.until(() => {
        if (!stream.destroyed) value = stream.read();
        return value !== null || stream.readableEnded === true || events.has('end');
      });
      hasAnswered = true;
      return { done: value === null, value };
    },
    release(hasEnded) {
      // A server has yet to answer its request, and a socket that is read to the end may have yet to be written.
      const isRequest = typeof stream.method === 'string' && stream.httpVersion !== undefined;
      if (closeStream && !isRequest && !(hasEnded && stream.writable)) stream.destroy?.();
      events.release();
      // A file may still be opening, and an older kind of stream cannot be stopped.
      if (!stream.destroyed && (!hasAnswered || (closeStream && !hasEnded))) muteErrors(stream);
      if (closeStream && isRequest) stream.resume();
    },
  };
}

function asChunk(value: unknown): string | Uint8Array {
  if (typeof value === 'string' || value instanceof Uint8Array) return value;
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  if (Object.prototype.toString.call(value) === '[object ArrayBuffer]') return new Uint8Array(value as ArrayBuffer);
  throw invalidArgument('the source to give strings or bytes', value);
}

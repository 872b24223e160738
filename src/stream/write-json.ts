import type { WriteOptions } from '../contracts/specs-and-options.js';
import { resolveWriteOptions } from '../options/defaults.js';
import { DocumentWriter } from '../write/document-writer.js';
import { ioFailure } from './failures.js';
import { openSink } from './sinks.js';
import { Transfer } from './transfer.js';
import { Turns } from './turns.js';
import type { JsonSink, StreamControl } from './types.js';

/** Keeps the documents of overlapping calls on one sink from being interleaved. */
const sinkTurns = /* @__PURE__ */ new Turns<JsonSink>();

/**
 * Writes a graph and a newline to a Node `Writable` or a web `WritableStream`, no faster than the sink takes it.
 * Unless the options say `closeStream(false)`, the sink is closed after the document, or destroyed after a failure.
 */
export async function writeJson(
  sink: JsonSink,
  value: unknown,
  writeOptions?: WriteOptions | null,
  control?: StreamControl | null,
): Promise<void> {
  const options = resolveWriteOptions(writeOptions);
  const transfer = new Transfer(control);
  const nextChunk = capture(value, options, transfer);
  return sinkTurns.take(sink, () => writeDocument(sink, nextChunk, options, transfer), transfer);
}

/**
 * Takes the graph as it is now, although its turn may come later. A small document is written out at once, so that
 * a long queue holds bytes and not writers. A refusal is kept for that turn, in which it ends the sink.
 */
function capture(value: unknown, options: WriteOptions, transfer: Transfer): () => Uint8Array | undefined {
  try {
    transfer.check();
    let rest: DocumentWriter | undefined = new DocumentWriter(value, options, { trailer: '\n' });
    const ready = [rest.nextChunk(), rest.nextChunk()];
    if (ready[1] === undefined) rest = undefined;
    return () => ready.shift() ?? rest?.nextChunk();
  } catch (error) {
    return () => {
      throw error;
    };
  }
}

async function writeDocument(
  target: JsonSink,
  nextChunk: () => Uint8Array | undefined,
  options: WriteOptions,
  transfer: Transfer,
): Promise<void> {
  const sink = openSink(target, options.closeStream);
  try {
    transfer.check();
    for (let chunk = nextChunk(); chunk !== undefined; chunk = nextChunk()) {
      // The sink may transfer the chunk's buffer away.
      const { length } = chunk;
      await transfer.race(sink.write(chunk).catch(blameSink));
      transfer.advance(length);
      await transfer.breathe();
    }
    await transfer.race(sink.finish().catch(blameSink));
  } catch (error) {
    sink.fail(error);
    throw error;
  } finally {
    sink.release();
  }
}

function blameSink(cause: unknown): never {
  throw ioFailure('write to the sink', cause);
}

/**
 * The bytes of `toJson` as a web stream, made as they are asked for: a body for a `Response` or for `fetch`.
 * The graph is traced at once, so most values that cannot be written throw here, before anything is sent.
 */
export function toJsonStream(
  value: unknown,
  writeOptions?: WriteOptions | null,
  control?: StreamControl | null,
): ReadableStream<Uint8Array> {
  const transfer = new Transfer(control);
  const writer = new DocumentWriter(value, resolveWriteOptions(writeOptions));
  let isCancelled = false;
  return new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        await transfer.breathe();
        if (isCancelled) return;
        let chunk = writer.nextChunk();
        while (chunk?.length === 0) chunk = writer.nextChunk();
        if (chunk === undefined) return controller.close();
        transfer.advance(chunk.length);
        controller.enqueue(chunk);
      },
      cancel() {
        isCancelled = true;
      },
    },
    { highWaterMark: 0 },
  );
}

import type { WriteOptions } from '../../contracts/specs-and-options.js';
import type { Transfer } from '../../stream/transfer.js';
import { DocumentWriter } from '../../write/document-writer.js';
import { alongside, type Steps } from '../steps.js';
import { writeGzipped } from './gzip.js';
import type { Content, Output } from './replace-file.js';

/** Few enough trips to the thread pool for speed, and short enough between them for the event loop. */
const BLOCK_BYTES = 512 * 1024;

/**
 * Gives the procedure that writes a graph to an output. Tracing and the first block happen at once, so the graph
 * is taken as it is now, most refusals come before the disk is touched, and a small document waits as mere bytes.
 */
export function prepareDocument(value: unknown, options: WriteOptions, compress: boolean, transfer: Transfer): Content {
  transfer.check();
  const blocks = blocksOf(new DocumentWriter(value, options, { trailer: '\n' }));
  let block = blocks.next();
  function* writePlain(output: Output): Steps {
    while (!block.done) {
      const bytes = block.value;
      block = yield* alongside(output(bytes), () => blocks.next());
      transfer.advance(bytes.length);
    }
  }
  return compress ? (output) => writeGzipped(output, writePlain) : writePlain;
}

/** Gathers chunks in two buffers by turns: one is filled while the other is written, and neither becomes garbage. */
function* blocksOf(writer: DocumentWriter): Generator<Uint8Array, void> {
  let filling: Buffer = Buffer.alloc(0);
  let spare = filling;
  let length = 0;
  for (let chunk = writer.lendChunk(); chunk !== undefined; chunk = writer.lendChunk()) {
    if (length + chunk.length > filling.length) {
      const larger = Buffer.allocUnsafe(2 * (length + chunk.length));
      filling.copy(larger, 0, 0, length);
      filling = larger;
    }
    filling.set(chunk, length);
    length += chunk.length;
    if (length >= BLOCK_BYTES) {
      yield filling.subarray(0, length);
      [filling, spare, length] = [spare, filling, 0];
    }
  }
  if (length > 0) yield filling.subarray(0, length);
}

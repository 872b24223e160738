import type { Class } from '../contracts/class.js';
import type { Infer, Type } from '../contracts/declared-types.js';
import type { ReadOptions } from '../contracts/specs-and-options.js';
import { resolveReadOptions } from '../options/defaults.js';
import { DocumentReader } from '../read/document-reader.js';
import { ignore } from './failures.js';
import { LineReader } from './line-reader.js';
import { muteErrors } from './node-events.js';
import { chunksOf, openSource, release, type Source } from './sources.js';
import { Transfer } from './transfer.js';
import type { JsonSource, StreamControl } from './types.js';

/** Reads one document of a declared type from a stream, parsing it as it arrives. */
export function readJson<T extends Type>(
  source: JsonSource,
  readOptions: ReadOptions | null | undefined,
  rootType: T,
  control?: StreamControl | null,
): Promise<Infer<T>>;
/** Reads one document from a Node `Readable`, a web `ReadableStream` or an async iterable, parsing it as it arrives. */
export function readJson<T = unknown>(
  source: JsonSource,
  readOptions?: ReadOptions | null,
  rootType?: Class<T> | null,
  control?: StreamControl | null,
): Promise<T>;
export async function readJson(
  source: JsonSource,
  readOptions?: ReadOptions | null,
  rootType?: Type | null,
  control?: StreamControl | null,
): Promise<unknown> {
  const [reader, closeStream, transfer] = checking(source, () => {
    const options = resolveReadOptions(readOptions);
    const reader = new DocumentReader(options, rootType ?? undefined);
    return [reader, options.closeStream, new Transfer(control)] as const;
  });
  return readDocument(reader, source, closeStream, transfer);
}

/** Checks the other arguments. If they are refused, the source is left unread, and may yet fail. */
function checking<T>(source: JsonSource, check: () => T): T {
  try {
    return check();
  } catch (error) {
    muteErrors(source);
    throw error;
  }
}

/** Feeds a whole source to a reader, and gives the graph. */
export async function readDocument(
  reader: Pick<DocumentReader, 'write' | 'end'>,
  source: JsonSource,
  closeStream: boolean,
  transfer: Transfer,
): Promise<unknown> {
  for await (const chunk of chunksOf(openSource(source, closeStream), transfer)) reader.write(chunk);
  transfer.check();
  return reader.end();
}

/** Reads a document of a declared type from each line of a stream (NDJSON). */
export function readJsonLines<T extends Type>(
  source: JsonSource,
  readOptions: ReadOptions | null | undefined,
  rootType: T,
  control?: StreamControl | null,
): AsyncIterableIterator<Infer<T>>;
/** Reads a document from each line of a stream (NDJSON). Blank lines and comments are skipped, and limits apply to each line. */
export function readJsonLines<T = unknown>(
  source: JsonSource,
  readOptions?: ReadOptions | null,
  rootType?: Class<T> | null,
  control?: StreamControl | null,
): AsyncIterableIterator<T>;
export function readJsonLines(
  source: JsonSource,
  readOptions?: ReadOptions | null,
  rootType?: Type | null,
  control?: StreamControl | null,
): AsyncIterableIterator<unknown> {
  try {
    return checking(source, () => {
      const options = resolveReadOptions(readOptions);
      const transfer = new Transfer(control);
      const lines = new LineReader(options, (line) => new DocumentReader(options, rootType ?? undefined, line));
      return valuesOf(lines, openSource(source, options.closeStream), transfer);
    });
  } catch (error) {
    return failing(error);
  }
}

function valuesOf(lines: LineReader<unknown>, source: Source, transfer: Transfer): AsyncGenerator<unknown, void> {
  async function* generate(): AsyncGenerator<unknown, void> {
    let isAsked = false;
    try {
      yield;
      isAsked = true;
    } finally {
      if (!isAsked) await release(source, false).catch(ignore);
    }
    for await (const chunk of chunksOf(source, transfer)) {
      for (const value of lines.write(chunk)) {
        yield value;
        await transfer.breathe();
      }
    }
    yield* lines.end();
  }
  const values = generate();
  // Runs to the first `yield`, since a generator that is returned before it has begun would not release the source.
  void values.next();
  return values;
}

/** Every failure comes from the loop, also that of an argument. */
async function* failing(error: unknown): AsyncGenerator<never, void> {
  yield await Promise.reject(error);
}

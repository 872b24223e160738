import type { Class } from '../contracts/class.js';
import type { Infer, Type } from '../contracts/declared-types.js';
import type { ReadOptions } from '../contracts/specs-and-options.js';
import { resolveReadOptions } from '../options/defaults.js';
import { DocumentReader } from '../read/document-reader.js';
import { LineReader } from './line-reader.js';
import { chunksOf } from './sources.js';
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
  const options = resolveReadOptions(readOptions);
  const reader = new DocumentReader(options, rootType ?? undefined);
  return readDocument(reader, source, options.closeStream, new Transfer(control));
}

/** Feeds a whole source to a reader, and gives the graph. */
export async function readDocument(
  reader: DocumentReader,
  source: JsonSource,
  closeStream: boolean,
  transfer: Transfer,
): Promise<unknown> {
  for await (const chunk of chunksOf(source, closeStream, transfer)) reader.write(chunk);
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
/** Reads a document from each line of a stream (NDJSON). Blank lines are skipped, and limits apply to each line. */
export function readJsonLines<T = unknown>(
  source: JsonSource,
  readOptions?: ReadOptions | null,
  rootType?: Class<T> | null,
  control?: StreamControl | null,
): AsyncIterableIterator<T>;
export async function* readJsonLines(
  source: JsonSource,
  readOptions?: ReadOptions | null,
  rootType?: Type | null,
  control?: StreamControl | null,
): AsyncIterableIterator<unknown> {
  const options = resolveReadOptions(readOptions);
  const transfer = new Transfer(control);
  const lines = new LineReader(options, rootType ?? undefined);
  for await (const chunk of chunksOf(source, options.closeStream, transfer)) {
    for (const value of lines.write(chunk)) {
      yield value;
      await transfer.breathe();
    }
  }
  yield* lines.end();
}

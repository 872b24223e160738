import { JsonIoError } from '../base/error.js';
import { describeValue } from '../base/wording.js';
import { isJsonObject, type JsonObject } from '../builtins/json-object.js';
import type { Class, Infer, Type } from '../contracts/declared-types.js';
import type { ReadOptions, WriteOptions } from '../contracts/specs-and-options.js';
import { resolveReadOptions, resolveWriteOptions } from '../options/defaults.js';
import { optionsForCopy } from '../options/derived.js';
import { DocumentReader, readPlainTree } from '../read/document-reader.js';
import { DocumentWriter } from '../write/document-writer.js';
import { stringifyPlainTree } from '../write/fast/plain-tree.js';
import { SmallTree } from '../write/fast/small-tree.js';
import { writeContextFor } from '../write/plan/context.js';

/** Writes any object graph as JSON text. */
export function toJson(value: unknown, writeOptions?: WriteOptions | null): string {
  const options = resolveWriteOptions(writeOptions);
  const context = writeContextFor(options);
  const plain = stringifyPlainTree(value, context);
  if (plain !== undefined) return plain;
  const small = new SmallTree(context);
  return small.stringify(value) ?? new DocumentWriter(value, options, { headStart: small }).toText();
}

/** Reads a document as a value of `rootType`. */
export function toObjects<T extends Type>(
  source: string | Uint8Array | JsonObject,
  readOptions: ReadOptions | null | undefined,
  rootType: T,
): Infer<T>;
/** Reads a document back into the graph that it was written from. */
export function toObjects<T = unknown>(
  source: string | Uint8Array | JsonObject,
  readOptions?: ReadOptions | null,
  rootType?: Class<T> | null,
): T;
export function toObjects(source: unknown, readOptions?: ReadOptions | null, rootType?: Type | null): unknown {
  const options = resolveReadOptions(readOptions);
  const plain =
    typeof source === 'string' && (rootType ?? undefined) === undefined ? readPlainTree(source, options) : undefined;
  if (plain !== undefined) return plain;
  const reader = new DocumentReader(options, rootType ?? undefined);
  if (isJsonObject(source)) return transfer(source, optionsForCopy(options, undefined, false)[1], reader);
  reader.write(textOrBytes(source));
  return reader.end();
}

/** Copies a graph, with its classes, cycles and error stacks. It needs no registration. */
export function deepCopy<T>(value: T, readOptions?: ReadOptions | null, writeOptions?: WriteOptions | null): T {
  const [reading, writing] = optionsForCopy(readOptions, writeOptions, isJsonObject(value));
  return transfer(value, writing, new DocumentReader(reading)) as T;
}

/** Takes a graph through the writer and a reader without ever holding its whole text. */
function transfer(value: unknown, options: WriteOptions, reader: DocumentReader): unknown {
  const classes = new Map<string, Class>();
  const writer = new DocumentWriter(value, options, { copiedClasses: classes });
  for (let text = writer.nextText(); text !== undefined; text = writer.nextText()) reader.write(text);
  return reader.end(classes);
}

/** Checks a document that is given whole. */
export function textOrBytes(source: unknown): string | Uint8Array {
  if (typeof source === 'string') return source;
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  const remedy = 'Await a promise, use readJson() for a stream, and pass JSON.stringify(value) for parsed data.';
  throw new JsonIoError(
    'INVALID_ARGUMENT',
    `expected JSON as a string or a Uint8Array but found ${describeValue(source)}. ${remedy}`,
  );
}

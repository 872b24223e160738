import { JsonIoError } from '../base/error.js';
import type { ReadOptions, WriteOptions } from '../contracts/specs-and-options.js';
import { optionsForText, optionsForValues, pairedOptions } from '../options/derived.js';
import { toJson } from './to-json.js';
import { toObjects } from './to-objects.js';

/** The options of a {@link Serializer}. */
export interface SerializerOptions {
  readonly readOptions?: ReadOptions | null;
  readonly writeOptions?: WriteOptions | null;
}

/** Functions in the shapes that other libraries take. They need no `this`. */
export interface Serializer {
  /** To text, for Keyv, Redis or localStorage. */
  readonly stringify: (value: unknown) => string;
  /** From text. */
  readonly parse: <T = unknown>(text: string) => T;
  /** To a value that survives `JSON.stringify` and `JSON.parse` exactly, for a tRPC transformer. */
  readonly serialize: (value: unknown) => unknown;
  /** From such a value. */
  readonly deserialize: <T = unknown>(json: unknown) => T;
}

/** Binds options to the functions that caches and RPC libraries ask for. */
export function createSerializer(options?: SerializerOptions | null): Serializer {
  const { readOptions, writeOptions, ...others } = options ?? {};
  const [unknownKey] = Object.keys(others);
  if (unknownKey !== undefined) {
    throw new JsonIoError(
      'INVALID_ARGUMENT',
      `expected { readOptions, writeOptions } but found the key "${unknownKey}"`,
    );
  }
  // Wrong options are refused now. Each call resolves them again, to see permanent settings that come later.
  const { dialect } = pairedOptions(readOptions, writeOptions)[0];
  if (dialect !== 'json-io-ts') {
    const problem = `a serializer cannot read its own output with ${dialect}Compatible()`;
    throw new JsonIoError('INVALID_ARGUMENT', `${problem}. Read such documents with toObjects().`);
  }
  const reading = (): ReadOptions => pairedOptions(readOptions, writeOptions)[0];
  const writing = (): WriteOptions => pairedOptions(readOptions, writeOptions)[1];
  const parse = <T>(text: string): T => toObjects<T>(text, reading());
  return Object.freeze({
    stringify: (value: unknown) => toJson(value, writing()),
    parse,
    serialize: (value: unknown): unknown => JSON.parse(toJson(value, optionsForValues(writing()))),
    // A call without an argument or a result reaches a transformer as undefined.
    deserialize: <T>(json: unknown) =>
      json === undefined ? (json as T) : parse<T>(toJson(json, optionsForText(reading()))),
  });
}

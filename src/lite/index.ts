import { beyondLite } from './failures.js';
import { read } from './read.js';
import { write } from './write.js';

export { JsonIoError, type JsonIoErrorCode } from '../base/error.js';
export { type ClassSpec, registerClass } from './classes.js';

/** Functions in the shapes that other libraries take. They need no `this`. */
export interface Serializer {
  /** To text, for localStorage. */
  readonly stringify: (value: unknown) => string;
  /** From text. */
  readonly parse: <T = unknown>(text: string) => T;
  /** To a value that survives `JSON.stringify` and `JSON.parse` exactly, for a tRPC transformer. */
  readonly serialize: (value: unknown) => unknown;
  /** From such a value. */
  readonly deserialize: <T = unknown>(json: unknown) => T;
}

/** Code that was written for the main entry must not have its options ignored. */
function refuseOptions(surplus: unknown[]): void {
  if (surplus.some((option) => option !== undefined && option !== null))
    throw beyondLite('INVALID_ARGUMENT', 'options');
}

/** Writes any graph as JSON, as the main entry does under its default options. */
export function toJson(value: unknown): string;
export function toJson(value: unknown, ...surplus: unknown[]): string {
  refuseOptions(surplus);
  return write(value);
}

/** Reads the graph of a document. The type parameter checks nothing. */
export function toObjects<T = unknown>(text: string): T;
export function toObjects(text: string, ...surplus: unknown[]): unknown {
  refuseOptions(surplus);
  if (typeof text !== 'string') throw beyondLite('INVALID_ARGUMENT', 'input that is no string');
  return read(text);
}

/** Gives the functions that stores and RPC libraries ask for. */
export function createSerializer(): Serializer;
export function createSerializer(...surplus: unknown[]): Serializer {
  refuseOptions(surplus);
  return {
    stringify: (value) => write(value),
    parse: (text) => toObjects(text),
    serialize: (value) => JSON.parse(write(value)),
    deserialize: <T>(json: unknown) => read(write(json, true)) as T,
  };
}

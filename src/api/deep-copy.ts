import { isJsonObject } from '../builtins/json-object.js';
import type { ReadOptions, WriteOptions } from '../contracts/specs-and-options.js';
import { optionsForCopy } from '../options/derived.js';
import { DocumentReader } from '../read/document-reader.js';

import { transfer } from './transfer.js';

/** Copies a graph, with its classes, cycles and error stacks. It needs no registration. */
export function deepCopy<T>(value: T, readOptions?: ReadOptions | null, writeOptions?: WriteOptions | null): T {
  const [reading, writing] = optionsForCopy(readOptions, writeOptions, isJsonObject(value));
  return transfer(value, writing, new DocumentReader(reading)) as T;
}

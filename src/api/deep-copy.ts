import { isJsonObject } from '../builtins/json-object.js';
import { refuseSurplus } from '../contracts/checks.js';
import type { ReadOptions, WriteOptions } from '../contracts/specs-and-options.js';
import { optionsForCopy } from '../options/derived.js';
import { DocumentReader } from '../read/document-reader.js';

import { transfer } from './transfer.js';

/** Copies a graph, with its classes, cycles and error stacks. It needs no registration. */
export function deepCopy<T>(
  value: T,
  readOptions?: ReadOptions | null,
  writeOptions?: WriteOptions | null,
  ...surplus: []
): T {
  refuseSurplus('deepCopy()', surplus);
  const [reading, writing] = optionsForCopy(readOptions, writeOptions, isJsonObject(value));
  return transfer(value, writing, new DocumentReader(reading)) as T;
}

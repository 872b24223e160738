import { isJsonObject } from '../builtins/json-object.js';
import { refuseSurplus } from '../contracts/checks.js';
import type { Class } from '../contracts/class.js';
import type { Infer, Type } from '../contracts/declared-types.js';
import type { ReadOptions } from '../contracts/specs-and-options.js';
import { resolveReadOptions } from '../options/defaults.js';
import { readData } from '../read/data-reader.js';
import { toObjects } from './to-objects.js';

/** Reads data that is parsed already, such as a request's body, as a value of `type`. The data is left as it is. */
export function convertValue<T extends Type>(
  data: unknown,
  readOptions: ReadOptions | null | undefined,
  type: T,
): Infer<T>;
/** Reads a document that is parsed already back into the graph that it was written from. */
export function convertValue<T = unknown>(data: unknown, readOptions?: ReadOptions | null, type?: Class<T> | null): T;
export function convertValue(
  data: unknown,
  readOptions?: ReadOptions | null,
  type?: Type | null,
  ...surplus: []
): unknown {
  refuseSurplus('convertValue()', surplus);
  if (isJsonObject(data)) return toObjects(data, readOptions, type as Type);
  return readData(data, resolveReadOptions(readOptions), type ?? undefined);
}
